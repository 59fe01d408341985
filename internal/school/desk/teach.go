package desk

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"cabsim/internal/command"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/saves"
)

// In the instructor's actions, who is some trainees. Nil is the whole room, with those who have yet to join.

// Set sends a lesson, by its id or its path, and ends what those trainees were driving. If it is held, it waits for Start.
func (d *Desk) Set(who []TraineeID, lesson string, mode lessons.Mode, held bool) error {
	t, read, err := d.readTask(lesson, mode)
	if err != nil {
		return err
	}
	if !slices.Contains(read.Modes, mode) {
		return text.Error("menu.no_such_mode", read.ID, mode.String(), read.Modes[0].String())
	}
	return d.act(func() error {
		if d.sittingOn() && (who == nil || slices.ContainsFunc(d.chosen(who), d.sits)) {
			return text.Error("wire.sitting_on")
		}
		d.assign(who, t, held)
		return nil
	})
}

func (d *Desk) readTask(idOrPath string, mode lessons.Mode) (*task, *lessons.Lesson, error) {
	lesson, err := lessons.Read(idOrPath, 1)
	if err != nil {
		return nil, nil, err
	}
	_, err = d.sealOrder(d.journal.seal, room.Order{Set: &room.Set{Sources: lesson.Sources}}) // to see that it fits
	return &task{Sources: lesson.Sources, Title: lesson.Title, Mode: mode}, lesson, err
}

func (c *class) assign(who []TraineeID, t *task, held bool) {
	clock, places := room.Running, c.chosen(who)
	if held {
		clock = room.Ready
	}
	t.ID = saves.NewID(c.now)
	t.Folder = cmp.Or(t.Folder, c.folderFor(t, places))
	c.tasks[t.ID] = t
	c.unsaved.task(t)
	c.hide()
	if who == nil {
		c.Task, c.Clock = t.ID, clock
		c.unsaved.plan()
	}
	for _, p := range places {
		waited := c.asksToResume(p)
		c.end(p, c.now)
		p.Task, p.Clock, p.Due, p.Drive, p.Tries, p.Marks = t.ID, clock, true, "", 0, nil
		if waited {
			c.tellStanding(c.cabs[p.Seat])
		}
		c.deal(p)
	}
}

// folderFor names a folder after the class, the time and the lesson.
func (c *class) folderFor(t *task, places []*place) string {
	group := "all"
	if len(places) > 0 && !slices.ContainsFunc(places, func(p *place) bool { return p.Trainee.Class != places[0].Trainee.Class }) {
		group = cmp.Or(places[0].Trainee.Class, group)
	}
	name := c.now.Local().Format("2006-01-02-1504-") + fileName(t.Sources.ID) + "-" + t.ID[len(t.ID)-4:]
	return filepath.Join(Records(c.rules.Folder), "class-"+fileName(group), name)
}

func fileName(words string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '-'
	}, label(words))
}

// Start lets time pass, for the first time or after Pause.
func (d *Desk) Start(who []TraineeID) { d.setClocks(who, room.Running) }

// Pause stops the trains where they are. For the whole room, it stops a sitting's time too.
func (d *Desk) Pause(who []TraineeID) { d.setClocks(who, room.Paused) }

// End finishes the drives, which are marked as they stand, and gives no more tries. For the whole room, it ends a sitting.
func (d *Desk) End(who []TraineeID) { d.setClocks(who, room.Ended) }

func (d *Desk) setClocks(who []TraineeID, clock room.Clock) {
	_ = d.act(func() error {
		if who == nil {
			d.Clock = turned(d.Clock, clock)
		}
		for _, p := range d.chosen(who) {
			if clock == room.Ended {
				d.end(p, d.now)
			} else {
				p.Clock = turned(p.Clock, clock)
				d.unsaved.place(p)
				d.setClock(d.drives[p.Drive], clock, d.now)
			}
		}
		if d.sittingOn() && (who == nil || clock == room.Running && slices.ContainsFunc(d.chosen(who), d.sits)) {
			d.Sitting.turn(clock, d.now)
		}
		d.unsaved.plan()
		return nil
	})
}

// turned is a clock after the instructor has asked for a state.
func turned(is, asked room.Clock) room.Clock {
	if is == "" || is == room.Ended || (is == room.Ready && asked == room.Paused) {
		return is
	}
	return asked
}

// Give has the cabs give an instructor's command, such as a fault. If it names something that some trainee's lesson
// does not have, the others still get it, and the error says who did not.
func (d *Desk) Give(who []TraineeID, c command.Command) error {
	return d.act(func() error {
		var refusal error
		count := 0
		for _, p := range d.chosen(who) {
			drive := d.openDrive(p)
			if drive == nil || drive.Clock == room.Ended {
				continue
			}
			count++
			if err := d.giveTo(drive, c); err != nil {
				refusal = cmp.Or(refusal, text.Error("wire.not_given", p.Trainee.String(), err))
			}
		}
		if count == 0 {
			return text.Error("wire.nobody_driving")
		}
		return refusal
	})
}

func (c *class) giveTo(d *drive, asked command.Command) error {
	if d.attempt == nil || len(d.Given) >= mostGiven {
		return text.Error("wire.not_ready")
	}
	read, err := d.attempt.Lesson.Vocabulary.Command(asked.String()) // as the cab will
	if err != nil {
		return err
	}
	g := given{Command: read.String(), Tick: d.tick}
	if b := c.driver(d); b != nil {
		g.Life, g.Order = b.Life, c.order(b, order{Order: room.Order{Attempt: d.ID, Give: g.Command}})
	}
	d.Given = append(d.Given, g)
	c.unsaved.drive(d)
	return nil
}

// ShowReplay puts a trainee's latest drive, as far as it has got, on every cab's screen.
func (d *Desk) ShowReplay(id TraineeID) error {
	return d.act(func() error {
		shown := d.latest(id)
		switch {
		case d.sittingOn():
			return text.Error("wire.sitting_on")
		case shown == nil || shown.attempt.State().Tick == 0:
			return text.Error("wire.no_drive")
		}
		d.Showing = id
		d.unsaved.plan()
		for _, p := range d.places {
			d.order(d.cabs[p.Seat], order{Order: room.Order{Attempt: shown.ID, Show: &room.Show{}}})
		}
		return nil
	})
}

// HideReplay takes it off them.
func (d *Desk) HideReplay() { _ = d.act(func() error { d.hide(); return nil }) }

func (c *class) hide() {
	if c.Showing == "" {
		return
	}
	c.Showing = ""
	c.unsaved.plan()
	for _, p := range c.places {
		c.order(c.cabs[p.Seat], order{Order: room.Order{Hide: true}})
	}
}

// latest is a trainee's latest drive, if the desk has a run of it.
func (c *class) latest(id TraineeID) *drive {
	if p := c.places[id]; p != nil && c.drives[p.Drive] != nil && c.drives[p.Drive].attempt != nil {
		return c.drives[p.Drive]
	}
	return nil
}

// Attempt is a copy of the desk's own run of a trainee's latest attempt, with its id, or nil. While it is asked for
// at least once a second, that cab tells its tick 20 times a second in place of 4.
func (d *Desk) Attempt(id TraineeID) (a *attempt.Attempt, attemptID string) {
	d.with(func() {
		if latest := d.latest(id); latest != nil {
			d.places[id].watchedAt = d.now
			a, attemptID = latest.attempt.Clone(), latest.ID
		}
	})
	return a, attemptID
}

// at does something to one trainee's place, if there is one.
func (d *Desk) at(id TraineeID, action func(*place)) {
	_ = d.act(func() error {
		if p := d.places[id]; p != nil {
			action(p)
			d.unsaved.place(p)
		}
		return nil
	})
}

// LowerHand says that the instructor has seen to a trainee.
func (d *Desk) LowerHand(id TraineeID) {
	d.at(id, func(p *place) {
		if b := d.cabs[p.Seat]; b != nil {
			b.Lowered = max(b.Lowered, b.hand)
			d.unsaved.cab(b)
		}
	})
}

// ClearFlag takes the flag off a tile. The notes of its attempts stay.
func (d *Desk) ClearFlag(id TraineeID) { d.at(id, func(p *place) { p.Flag = text.Text{} }) }

// AllowResume answers a cab that was restarted in the middle of a drive. If it may not go on, the drive is marked as
// it stands, and the trainee gets the next try if there is one.
func (d *Desk) AllowResume(id TraineeID, allow bool) {
	d.at(id, func(p *place) {
		if !d.asksToResume(p) {
			return
		}
		if allow {
			d.resume(d.openDrive(p), d.cabs[p.Seat])
		} else {
			d.cutShort(d.openDrive(p))
			d.again(p)
		}
		d.tellStanding(d.cabs[p.Seat])
	})
}

// ChooseCab settles which of two cabs is a trainee's. The second then asks to resume any drive that the first began.
func (d *Desk) ChooseCab(id TraineeID, second bool) {
	d.at(id, func(p *place) {
		rival := d.cabs[p.Rival]
		switch {
		case rival == nil:
			return
		case second:
			d.seat(p, rival)
			d.tellStanding(rival)
		default:
			d.unseat(p.Rival, text.Of("wire.seat_taken", p.Trainee.String()))
		}
		p.Flag = text.Text{}
	})
}

// FreeSeat sends a trainee's cab away, so that another can join without a question.
func (d *Desk) FreeSeat(id TraineeID) {
	d.at(id, func(p *place) {
		d.unseat(p.Rival, text.Of("wire.freed"))
		d.unseat(p.Seat, text.Of("wire.freed"))
	})
}

// MarkNow marks the drives of some trainees with what the desk has, and waits no longer for their cabs.
func (d *Desk) MarkNow(who []TraineeID) {
	_ = d.act(func() error {
		for _, drive := range d.drives {
			if who == nil || slices.Contains(who, IDOf(drive.Trainee)) {
				d.cutShort(drive)
			}
		}
		return nil
	})
}
