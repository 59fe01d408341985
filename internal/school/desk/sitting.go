package desk

import (
	"context"
	"path/filepath"
	"slices"
	"time"

	"cabsim/internal/base/safefile"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

// MostTries is the most that a sitting may allow, and how often a lesson that is taught may be driven.
const MostTries = 99

// Exam is what a sitting fixes.
type Exam struct {
	Lesson     string        // its id or its path
	Candidates []TraineeID   // nil for the whole room
	Tries      int           // from 1
	Time       time.Duration // from the start; 0 for no limit
	Held       bool          // it waits for Start
	Folder     string        // for the records; by default a new one under Records
}

// sitting is the latest one, on or over.
type sitting struct {
	Task     string        `json:"task"`
	Clock    room.Clock    `json:"clock"`
	Timed    bool          `json:"timed,omitzero"`
	Left     time.Duration `json:"left,omitzero"`     // while its clock stands
	EndsAt   time.Time     `json:"ends_at,omitzero"`  // while it runs
	Returned bool          `json:"returned,omitzero"` // the candidates have been sent their records
}

func (s *sitting) left(now time.Time) time.Duration {
	if s.Timed && s.Clock == room.Running {
		return max(s.EndsAt.Sub(now), time.Nanosecond)
	}
	return s.Left
}

func (s *sitting) turn(asked room.Clock, now time.Time) {
	s.Left, s.Clock = s.left(now), turned(s.Clock, asked)
	s.EndsAt = now.Add(s.Left)
}

func (c *class) sittingOn() bool { return c.Sitting != nil && c.Sitting.Clock != room.Ended }

// sits reports whether a trainee is a candidate of a sitting that is on.
func (c *class) sits(p *place) bool { return c.sittingOn() && p.Task == c.Sitting.Task }

// BeginSitting sends an exam to its candidates, each with a seed of the desk's drawing.
func (d *Desk) BeginSitting(e Exam) error {
	if e.Tries < 1 || e.Tries > MostTries {
		return text.Error("wire.bad_tries", MostTries)
	}
	t, lesson, err := d.readTask(e.Lesson, lessons.Exam)
	if err != nil {
		return err
	}
	if _, err := lesson.Paper(); err != nil {
		return err
	}
	if t.Tries = e.Tries; e.Folder != "" {
		if t.Folder, err = filepath.Abs(e.Folder); err != nil {
			return safefile.Explain(e.Folder, err)
		}
		if err := safefile.MakeFolder(t.Folder); err != nil {
			return err
		}
	}
	return d.act(func() error { return d.beginSitting(e, t) })
}

func (c *class) beginSitting(e Exam, t *task) error {
	if c.sittingOn() {
		was := c.tasks[c.Sitting.Task]
		switch {
		case c.attended():
			return text.Error("wire.sitting_on")
		case record.Edition(was.Sources) == record.Edition(t.Sources) && was.Tries == t.Tries && (t.Folder == "" || t.Folder == was.Folder):
			return nil
		}
		c.troubles.mention(text.Of("wire.sitting_dropped", was.Title, was.Folder))
		c.endSitting(c.now)
		for _, d := range c.drives {
			c.cutShort(d)
		}
		c.setRoster(c.rules.Roster)
	}
	if e.Candidates != nil && len(c.chosen(e.Candidates)) == 0 {
		return text.Error("wire.no_candidates")
	}
	c.assign(e.Candidates, t, e.Held)
	c.Sitting, c.resumed = &sitting{Task: t.ID, Clock: room.Ready, Timed: e.Time > 0, Left: max(e.Time, 0)}, false
	if !e.Held {
		c.Sitting.turn(room.Running, c.now)
	}
	c.unsaved.plan()
	return nil
}

func (c *class) endSitting(at time.Time) {
	if !c.sittingOn() {
		return
	}
	for _, p := range c.places {
		if c.sits(p) {
			c.end(p, at)
		}
	}
	if c.Task == c.Sitting.Task {
		c.Clock = room.Ended
	}
	c.Sitting.Clock, c.unsaved.urgent = room.Ended, true
	c.unsaved.plan()
}

// end finishes a trainee's part in a task.
func (c *class) end(p *place, at time.Time) {
	c.setClock(c.drives[p.Drive], room.Ended, at)
	p.Clock, p.Due = turned(p.Clock, room.Ended), false
	c.unsaved.place(p)
}

// keepSitting ends a sitting when its time is up or every try is used, and then gives out the records.
func (c *class) keepSitting() {
	s := c.Sitting
	switch {
	case s == nil || s.Returned:
	case s.Clock == room.Running && s.Timed && c.now.After(s.EndsAt):
		c.endSitting(s.EndsAt)
	case c.busyWith(s.Task):
	case s.Clock == room.Ended:
		c.returnRecords()
	case c.attended() && (len(c.Roster) > 0 || c.Task != s.Task) &&
		!slices.ContainsFunc(c.chosen(nil), func(p *place) bool { return c.sits(p) && c.hasTry(p) }):
		c.endSitting(c.now)
	}
}

// busyWith reports whether some attempt at a task has no record yet.
func (c *class) busyWith(task string) bool {
	for _, d := range c.drives {
		if d.Task == task && !d.Filed {
			return true
		}
	}
	return false
}

func (c *class) returnRecords() {
	for _, p := range c.places {
		for _, mark := range p.Marks {
			if p.Task == c.Sitting.Task {
				c.order(c.cabs[p.Seat], order{room.Order{Attempt: mark.ID}, mark.File})
			}
		}
	}
	c.Sitting.Returned = true
	c.unsaved.plan()
}

// lastWord is how long Settle gives the cabs to report the end of their drives.
const lastWord = 5 * time.Second

// Settle is for a desk that is about to close for good. It ends everything, and waits until every record is filed and
// the spreadsheets are written. An error says what is left for the next Open to do.
func (d *Desk) Settle(ctx context.Context) error {
	d.End(nil)
	brief, cancel := context.WithTimeout(ctx, lastWord)
	defer cancel()
	d.until(brief, func() bool { return len(d.unfiled()) == 0 })
	d.caughtUp(ctx)
	d.MarkNow(nil)
	var trouble text.Text
	settled := d.until(ctx, func() bool {
		trouble = d.troubles.lasting()
		d.toTabulate.raiseIf(true)
		return !trouble.IsZero() || (len(d.unfiled()) == 0 && d.toBeTabulated() == nil && !d.tabulating)
	})
	if !settled || !trouble.IsZero() {
		return text.Error("wire.unsettled", trouble)
	}
	brief, cancel = context.WithTimeout(ctx, lastWord)
	defer cancel()
	d.until(brief, d.delivered)
	d.with(d.publish)
	return nil
}

// delivered reports whether every cab that is in touch has had all that is meant for it.
func (c *class) delivered() bool {
	for _, b := range c.cabs {
		if c.up(b) && len(b.Outbox) > 0 {
			return false
		}
	}
	return c.Sitting == nil || c.Sitting.Returned
}
