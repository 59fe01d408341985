package menu

import (
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/saves"
)

// traineeForm is the dialog for a trainee's name, student number and class.
type traineeForm struct {
	title               text.Text // zero while it is closed
	id                  string
	name, number, class ui.Field
	refusal             text.Text
}

func (f *traineeForm) open(title text.Text, trainee saves.Trainee) {
	f.title, f.id, f.refusal = title, trainee.ID, text.Text{}
	f.name.SetText(trainee.Name)
	f.number.SetText(trainee.Number)
	f.class.SetText(trainee.Class)
}

func (f *traineeForm) close() { f.title = text.Text{} }

// show keeps the dialog open until it is cancelled or save accepts the trainee.
func (f *traineeForm) show(c *ui.Context, save func(saves.Trainee) error) {
	if f.title.IsZero() {
		return
	}
	dismissed := c.Dialog(f.title, 460, 260, func(r ui.Rect) {
		c.Label(r.CutTop(26), text.Of("menu.name"), ui.Note)
		c.Prefer(ui.Rect{X: r.X, Y: r.Y})
		done := c.Field(r.Row(ui.RowH), &f.name, text.Text{})
		labels, fields := r.CutTop(26), r.Row(ui.RowH)
		c.Label(labels.Column(0, 2), text.Of("menu.number"), ui.Note)
		done = c.Field(fields.Column(0, 2), &f.number, text.Of("menu.optional")) || done
		c.Label(labels.Column(1, 2), text.Of("roster.class"), ui.Note)
		done = c.Field(fields.Column(1, 2), &f.class, text.Of("menu.optional")) || done
		foot := r.CutBottom(ui.RowH)
		c.Paragraph(r, f.refusal, ui.Small.In(ui.Bad).Elided())
		if c.ButtonRight(&foot, text.Of("menu.save"), ui.Primary) || done {
			f.submit(save)
		}
		if c.ButtonRight(&foot, text.Of("ui.cancel"), ui.Plain) {
			f.close()
		}
	})
	if dismissed {
		f.close()
	}
}

func (f *traineeForm) submit(save func(saves.Trainee) error) {
	trainee, err := saves.Trainee{ID: f.id, Name: f.name.Text(), Number: f.number.Text(), Class: f.class.Text()}.Tidied()
	if err == nil {
		err = save(trainee)
	}
	if err != nil {
		f.refusal = text.From(err)
		return
	}
	f.close()
}
