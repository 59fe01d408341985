package desk

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/lessons"
	"cabsim/saves"
)

// TraineeID names a trainee within the room.
type TraineeID string

// IDOf is a trainee's number, or for one who has none, the name and the class.
func IDOf(t saves.Trainee) TraineeID { return TraineeID(cmp.Or(t.Number, t.Name+"\n"+t.Class)) }

// checkRoster refuses two trainees who would get one seat, as when each class counts from 1.
func checkRoster(roster []saves.Trainee) error {
	seen := map[TraineeID]saves.Trainee{}
	for _, trainee := range roster {
		if other, taken := seen[IDOf(trainee)]; taken {
			return text.Error("room.shared_number", other.String(), trainee.String())
		}
		seen[IDOf(trainee)] = trainee
	}
	return nil
}

// class is all that the desk knows. In the types below, the exported fields are kept in the journal, and whoever
// changes one tells unsaved. The others are worked out again.
type class struct {
	plan
	tasks  map[string]*task
	places map[TraineeID]*place
	cabs   map[room.SeatID]*visit
	drives map[string]*drive

	rules     Options
	now       time.Time
	openedAt  time.Time
	lastAlive time.Time // of the desk before this one
	resumed   bool      // that one left a sitting unfinished
	consumed  uint64    // the last report taken in

	unsaved     unsaved
	troubles    troubles
	sendable    []posting
	unloaded    []*drive
	tabulating  bool
	spreadsheet string // the last that was written
}

// plan is what holds for the whole room.
type plan struct {
	Roster  []saves.Trainee `json:"roster,omitzero"`
	Task    string          `json:"task,omitzero"` // what was last set for all, which one who comes late gets too
	Clock   room.Clock      `json:"clock,omitzero"`
	Sitting *sitting        `json:"sitting,omitzero"`
	Showing TraineeID       `json:"showing,omitzero"`
}

// task is a lesson as it was set once.
type task struct {
	ID      string          `json:"id"`
	Sources lessons.Sources `json:"sources"`
	Title   text.Text       `json:"title"`
	Mode    lessons.Mode    `json:"mode"`
	Tries   int             `json:"tries,omitzero"` // 0 unless it is a sitting's
	Folder  string          `json:"folder"`         // of its records

	untabulated bool // it has records that the spreadsheet lacks
	spreadsheet string
}

// place is one trainee's part of the room.
type place struct {
	Trainee saves.Trainee `json:"trainee"`
	Seat    room.SeatID   `json:"seat,omitzero"`
	Rival   room.SeatID   `json:"rival,omitzero"` // a second cab that claims to be this trainee's
	Flag    text.Text     `json:"flag,omitzero"`

	Task  string     `json:"task,omitzero"`
	Clock room.Clock `json:"clock,omitzero"`
	Due   bool       `json:"due,omitzero"`   // an attempt is to be sent as soon as there is a cab to take it
	Drive string     `json:"drive,omitzero"` // the latest
	Tries int        `json:"tries,omitzero"` // sent, of this task
	Marks []Outcome  `json:"marks,omitzero"` // of this task

	watchedAt time.Time
}

func (p *place) id() TraineeID { return IDOf(p.Trainee) }

// visit is one life of a cab: from its joining until it leaves, or joins again.
type visit struct {
	Seat     room.SeatID `json:"seat"`
	Life     room.Life   `json:"life"`
	PC       string      `json:"pc"`
	Place    TraineeID   `json:"place"`
	Unseated text.Text   `json:"unseated,omitzero"`
	Left     bool        `json:"left,omitzero"` // it said so
	Orders   int         `json:"orders,omitzero"`
	Outbox   []order     `json:"outbox,omitzero"` // those that it has not said that it has
	Lowered  int         `json:"lowered,omitzero"`

	heardAt, handAt time.Time
	hand            int
	stored          int       // the last order that the stream has taken
	awaitedAt       time.Time // since when the oldest in the outbox could have reached the cab
	resends         int
	inboxDoubted    bool // the consumer that its joining made may have been lost since
	beats, reports  int  // the number of the last of each
}

func newClass(rules Options) *class {
	c := &class{rules: rules}
	c.troubles = troubles{now: &c.now, tell: rules.Problem}
	c.clear()
	return c
}

func (c *class) clear() {
	c.plan, c.unsaved = plan{}, newUnsaved()
	c.tasks, c.places, c.cabs, c.drives = map[string]*task{}, map[TraineeID]*place{}, map[room.SeatID]*visit{}, map[string]*drive{}
}

// reopen takes up what the journal has told.
func (c *class) reopen() {
	c.openedAt, c.resumed = c.now, c.sittingOn()
	c.unsaved.Whole, c.unsaved.urgent = true, true
	if !c.resumed && (c.now.Sub(c.lastAlive) > schoolDay || !c.attended()) {
		for _, d := range c.drives {
			c.cutShort(d)
		}
		roster := c.Roster
		c.plan, c.places, c.cabs = plan{}, map[TraineeID]*place{}, map[room.SeatID]*visit{}
		c.setRoster(roster)
	}
	if !c.resumed && (c.rules.Roster != nil || !c.attended()) {
		c.setRoster(c.rules.Roster)
	}
	c.collect()
	for _, d := range c.drives {
		d.heardAt, d.fileable, c.unloaded = c.lastAlive, d.Closed, append(c.unloaded, d)
	}
	for _, p := range c.places {
		if len(p.Marks) > 0 {
			c.tasks[p.Task].untabulated = true
		}
	}
	for _, b := range c.cabs {
		b.inboxDoubted = true
		c.post(b, b.Outbox...)
	}
}

// collect drops the drives and tasks that nothing needs any more.
func (c *class) collect() {
	needed := map[string]bool{c.Task: true}
	if c.Sitting != nil {
		needed[c.Sitting.Task] = true
	}
	for _, p := range c.places {
		needed[p.Task], needed[p.Drive] = true, true
	}
	maps.DeleteFunc(c.drives, func(id string, d *drive) bool { return d.Filed && !needed[id] })
	for _, d := range c.drives {
		needed[d.Task] = true
	}
	maps.DeleteFunc(c.tasks, func(id string, t *task) bool { return !needed[id] && !t.untabulated })
}

func (c *class) setRoster(roster []saves.Trainee) {
	c.Roster, c.unsaved.Whole = slices.Clone(roster), true
	listed := map[TraineeID]bool{}
	for _, trainee := range roster {
		listed[IDOf(trainee)] = true
		c.placeOf(trainee).Trainee = trainee
	}
	for id, p := range c.places {
		if listed[id] || (len(roster) == 0 && p.Seat != "") {
			continue
		}
		c.cutShort(c.drives[p.Drive])
		c.unseat(p.Rival, text.Of("wire.off_roster"))
		c.unseat(p.Seat, text.Of("wire.off_roster"))
		delete(c.places, id)
	}
}

// placeOf makes a trainee's place, if there is none yet.
func (c *class) placeOf(trainee saves.Trainee) *place {
	p := c.places[IDOf(trainee)]
	if p == nil {
		p = &place{Trainee: trainee, Task: c.Task, Clock: c.Clock, Due: c.Task != "" && c.Clock != room.Ended}
		c.places[p.id()] = p
		c.unsaved.place(p)
	}
	return p
}

// chosen gives the places of some trainees, or with nil of all, in the roster's order or else by number.
func (c *class) chosen(who []TraineeID) (places []*place) {
	if who == nil {
		for _, trainee := range c.Roster {
			who = append(who, IDOf(trainee))
		}
	}
	if who == nil {
		who = slices.SortedFunc(maps.Keys(c.places), func(a, b TraineeID) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	}
	taken := make(map[TraineeID]bool, len(who))
	for _, id := range who {
		if p := c.places[id]; p != nil && !taken[id] {
			places, taken[id] = append(places, p), true
		}
	}
	return places
}

// openDrive is the attempt that a trainee is in the middle of, or nil.
func (c *class) openDrive(p *place) *drive {
	if d := c.drives[p.Drive]; d != nil && !d.Closed && !d.Done {
		return d
	}
	return nil
}

// driver is the cab that is driving an attempt, or nil if that life of it is over.
func (c *class) driver(d *drive) *visit {
	if b := c.cabs[d.Seat]; b != nil && b.Life == d.Life && b.Unseated.IsZero() {
		return b
	}
	return nil
}

// up reports whether a cab, which may be nil, is in touch.
func (c *class) up(b *visit) bool { return b != nil && !b.Left && c.now.Sub(b.heardAt) < room.Silence }

func (c *class) unfiled() (ids []string) {
	for id, d := range c.drives {
		if !d.Filed {
			ids = append(ids, id)
		}
	}
	return ids
}

// attended reports whether there is an instructor to ask.
func (c *class) attended() bool { return c.rules.Unattended == nil }
