package menu

import (
	"slices"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// trainees chooses who drives, and keeps the list of people.
type trainees struct {
	*app.App
	people []saves.Trainee // the guest first
	list   ui.List

	form     traineeForm
	removing bool
}

func newTrainees(a *app.App) *trainees {
	s := &trainees{App: a}
	s.read(a.Trainee)
	return s
}

func (s *trainees) read(selected saves.Trainee) {
	s.people = append([]saves.Trainee{{}}, s.Store.Trainees()...)
	s.list.Selected = max(0, slices.IndexFunc(s.people, func(t saves.Trainee) bool { return t.ID == selected.ID }))
}

func (s *trainees) Frame(c *ui.Context) {
	body, foot := c.Page(text.Of("menu.trainees"))
	side := c.Panel(body.CutRight(400))
	body.CutRight(ui.Pad)
	rows := c.Panel(body).Inset(-ui.Gap, -4)
	c.Prefer(rows)
	pick := c.List(rows, &s.list, len(s.people), 44, func(i int, r ui.Rect) {
		if badge := r.CutRight(120); s.people[i].ID == s.Trainee.ID {
			c.Badge(&badge, text.Of("menu.driving_now"), ui.Good)
		}
		c.Label(r.CutRight(120), text.Plain(s.people[i].Class), ui.Note.Elided())
		c.Label(r.CutRight(170), text.Plain(s.people[i].Number), ui.Note.Elided())
		c.Label(r, record.TraineeName(s.people[i]), ui.Body.Elided())
	})
	selected := s.people[s.list.Selected]
	s.sidePanel(c, side, selected)
	if c.ButtonRight(&foot, text.Of("menu.choose_trainee"), ui.Primary) || pick.Opened {
		s.Choose(selected)
		c.Pop()
	}
	s.form.show(c, func(trainee saves.Trainee) error { return s.save(c, trainee) })
	if s.removing {
		s.removeDialog(c, selected)
	}
}

func (s *trainees) sidePanel(c *ui.Context, r ui.Rect, selected saves.Trainee) {
	c.Flow(&r, text.Of("menu.trainees_about"), ui.Body)
	r.CutTop(ui.Pad)
	if c.Button(r.Row(ui.RowH), text.Of("menu.add_trainee"), ui.Plain) {
		s.form.open(text.Of("menu.add_trainee"), saves.Trainee{})
	}
	c.Disabled(selected.ID == "", func() {
		row := r.Row(ui.RowH)
		if c.Button(row.Column(0, 2), text.Of("menu.rename"), ui.Plain) {
			s.form.open(text.Of("menu.rename"), selected)
		}
		if c.Button(row.Column(1, 2), text.Of("menu.remove"), ui.Danger) {
			s.removing = true
		}
	})
	r.CutTop(ui.Pad)
	c.Divider(r)
	r.CutTop(ui.Pad)
	c.Label(r.Row(24), text.Of("menu.roster"), ui.Body.Bold())
	c.Flow(&r, text.Of("menu.roster_about"), ui.Note)
}

// save keeps the form's trainee. Somebody who has just added their name wants to drive under it.
func (s *trainees) save(c *ui.Context, trainee saves.Trainee) (err error) {
	added := []saves.Trainee{trainee}
	if trainee.ID == "" {
		added, err = s.Store.AddTrainees(trainee)
	} else {
		err = s.Store.RenameTrainee(trainee)
	}
	if err != nil {
		return err
	}
	if trainee.ID == "" || trainee.ID == s.Trainee.ID {
		s.Choose(added[0])
		c.Toast(text.Of("menu.now_driving", record.TraineeName(added[0])), ui.Good)
	}
	s.read(added[0])
	return nil
}

func (s *trainees) removeDialog(c *ui.Context, trainee saves.Trainee) {
	answer := c.Confirm(text.Of("menu.remove_title"), text.Of("menu.remove_question", record.TraineeName(trainee)), text.Of("menu.remove"))
	if s.removing = answer == ui.Undecided; answer != ui.Yes {
		return
	}
	err := s.Store.RemoveTrainee(trainee.ID)
	if s.Report(err); err == nil && trainee.ID == s.Trainee.ID {
		s.Choose(saves.Trainee{})
	}
	s.read(s.Trainee)
}
