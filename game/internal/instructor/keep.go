package instructor

import (
	"path/filepath"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/author"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// Keeper offers to keep a drive as its lesson's model answer. The zero value is ready.
type Keeper struct {
	asking, kept bool
	outcome      text.Text
	scroll       ui.Scroll
}

// Offer cuts its button off the bottom of an area, if the lesson is one of the user's own. After an exam it
// offers nothing: whoever sat it is a trainee, and the button would rewrite the lesson that was set.
func (k *Keeper) Offer(c *ui.Context, area *ui.Rect, a *attempt.Attempt) {
	if a == nil || a.Lesson.Sources.Lesson.BuiltIn || a.Mode == lessons.Exam {
		return
	}
	row := area.CutBottom(ui.RowH)
	area.CutBottom(ui.Gap)
	c.Disabled(k.kept, func() {
		if !c.ButtonRight(&row, text.Of("instructor.keep"), ui.Plain) {
			return
		}
		if err := author.Keepable(a); err != nil {
			k.outcome = text.From(err)
		} else {
			k.asking = true
		}
	})
	c.Label(row, text.Plain(filepath.Base(a.Lesson.Sources.Lesson.Name)), ui.Note.Aligned(ui.Right).Elided())
}

// Dialogs shows the question and the outcome. State it after everything else.
func (k *Keeper) Dialogs(c *ui.Context, a *attempt.Attempt) {
	title := text.Of("instructor.keep")
	if !k.outcome.IsZero() && c.Message(title, k.outcome, &k.scroll) {
		k.outcome = text.Text{}
	}
	if !k.asking {
		return
	}
	question := text.Of("instructor.keep_question", filepath.Base(a.Lesson.Sources.Lesson.Name))
	if a.Lesson.Drawn {
		question = text.Join("\n\n", question, text.Of("instructor.keep_drawn", a.Lesson.Setup.Seed))
	}
	answer := c.Confirm(title, question, text.Of("instructor.keep_yes"))
	if k.asking = answer == ui.Undecided; answer != ui.Yes {
		return
	}
	backup, err := author.KeepModel(a)
	if k.kept, k.outcome = err == nil, text.Of("instructor.kept", backup); err != nil {
		k.outcome = text.From(err)
	}
}
