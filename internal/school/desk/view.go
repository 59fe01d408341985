package desk

import (
	"cmp"
	"slices"
	"time"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// Snapshot is the room at one moment. It is never changed.
type Snapshot struct {
	Time        time.Time
	Roster      []saves.Trainee
	Tiles       []Tile    // in the roster's order; without a roster, of those who have joined, by number
	Sitting     *Sitting  // the latest, or nil
	Showing     TraineeID // whose replay is on every screen
	Spreadsheet string    // the last that was written, of a sitting or a lesson
	Problems    []Problem
}

// Link is how a trainee's cab stands with the desk.
type Link uint8

// The links.
const (
	Absent Link = iota // there is no cab, or it has left
	Up
	Down
)

// Phase is where a trainee is in an attempt.
type Phase uint8

// The phases.
const (
	Idle    Phase = iota // there is none
	Held                 // it waits for Start
	Driving              // or is answering its questions
	Paused
	Ending // it has been ended, and the desk waits for the cab's last word or for its own record
	Over
)

// Tile is one trainee.
type Tile struct {
	ID      TraineeID
	Trainee saves.Trainee
	PC      string
	Link    Link
	Heard   time.Time // when the cab last was; zero if not since the desk opened

	Hand        time.Time // when it was raised; zero while it is down
	Flag        text.Text // what the cab has done that no cab should
	RivalPC     string    // of a second cab that claims this trainee, for ChooseCab
	AsksResume  bool      // for AllowResume
	IsCandidate bool      // of the latest sitting

	Lesson text.Text // its title
	Mode   lessons.Mode
	Phase  Phase
	Tries  int       // used
	Marks  []Outcome // of this lesson, the oldest first

	// These are of the latest attempt, as the desk has driven it.
	Attempt            string
	Tick, Commands     int
	Step, Steps        int // from 1; 0 when all are done
	Say                text.Text
	SpeedKmh, LimitKmh float64
	Handle             cab.Notch
	Brake, SystemBrake cab.Notch
	Calling            bool // the driver is waiting for control's answer
	Lost               float64
	Errors             []examiner.Entry
	Notes              []record.Note

	task       string
	errorSteps []int
	lesson     *lessons.Lesson
}

// troubleTicks is how long a tile stands out after an error.
const troubleTicks = 600

// InTrouble reports whether a tile should stand out for its driving.
func (t *Tile) InTrouble() bool {
	if t.Phase != Driving && t.Phase != Paused {
		return false
	}
	return t.SystemBrake == cab.EB || slices.ContainsFunc(t.Errors, func(e examiner.Entry) bool { return e.Fails || t.Tick-e.Tick < troubleTicks })
}

// Sitting is how an exam stands.
type Sitting struct {
	Lesson      text.Text
	Tries       int
	Clock       room.Clock    // Ended once it is over
	Left        time.Duration // 0 if there is no limit
	Resumed     bool          // it was on when the desk opened
	Settled     bool          // it is over, and every record is filed
	Folder      string
	Spreadsheet string // once the last train has stopped
}

// Snapshot takes no lock and copies nothing. A new one is made 25 times a second, and at each action.
func (d *Desk) Snapshot() *Snapshot { return d.snapshot.Load() }

func (d *Desk) publish() { d.snapshot.Store(d.view()) }

func (c *class) view() *Snapshot {
	places := c.chosen(nil)
	s := &Snapshot{Time: c.now, Roster: c.Roster, Tiles: make([]Tile, len(places)), Showing: c.Showing, Spreadsheet: c.spreadsheet, Problems: c.troubles.problems}
	for i, p := range places {
		c.fillTile(&s.Tiles[i], p)
	}
	if on := c.Sitting; on != nil {
		t := c.tasks[on.Task]
		s.Sitting = &Sitting{t.Title, t.Tries, on.Clock, on.left(c.now), c.resumed, on.Returned, t.Folder, t.spreadsheet}
	}
	return s
}

func (c *class) fillTile(t *Tile, p *place) {
	*t = Tile{
		ID: p.id(), Trainee: p.Trainee, Flag: p.Flag, AsksResume: c.asksToResume(p), Tries: p.Tries, Marks: p.Marks, task: p.Task,
		IsCandidate: c.Sitting != nil && p.Task == c.Sitting.Task,
	}
	if b := c.cabs[p.Seat]; b != nil && !b.Left {
		t.PC, t.Link, t.Heard = b.PC, Down, b.heardAt
		if c.up(b) {
			t.Link = Up
		}
		if b.hand > b.Lowered {
			t.Hand = b.handAt
		}
	}
	if rival := c.cabs[p.Rival]; rival != nil {
		t.RivalPC = rival.PC
	}
	if set := c.tasks[p.Task]; set != nil {
		t.Lesson, t.Mode = set.Title, set.Mode
	}
	if d := c.drives[p.Drive]; d != nil {
		d.fillTile(t)
	}
}

func (d *drive) fillTile(t *Tile) {
	t.Attempt, t.Phase, t.Notes = d.ID, d.phase(), slices.Clone(d.Notes)
	if d.attempt == nil {
		return
	}
	s := d.attempt.State()
	t.lesson, t.Tick, t.Commands, t.Steps = d.attempt.Lesson, s.Tick, d.applied, len(d.attempt.Lesson.Steps)
	if step, number := d.attempt.Step(); step != nil {
		t.Step, t.Say = number, step.Say
	}
	t.SpeedKmh, t.LimitKmh, t.Calling = s.Train.SpeedKmh, s.LimitKmh(), s.Radio.Phase == state.Calling
	t.Handle, t.Brake, t.SystemBrake = s.Controls.Notch(), s.Train.Brake, s.Train.SystemBrake
	t.Errors, t.errorSteps = d.errors, slices.Clip(d.errorSteps)
	for _, e := range d.errors {
		t.Lost += e.Points
	}
}

func (d *drive) phase() Phase {
	switch {
	case d.Marked:
		return Over
	case d.Closed || d.Clock == room.Ended:
		return Ending
	case d.Clock == room.Ready:
		return Held
	case d.Clock == room.Paused:
		return Paused
	}
	return Driving
}

// Tile is one trainee's, or nil.
func (s *Snapshot) Tile(id TraineeID) *Tile {
	i := slices.IndexFunc(s.Tiles, func(t Tile) bool { return t.ID == id })
	if i < 0 {
		return nil
	}
	return &s.Tiles[i]
}

// RuleTally is how the class is doing on one rule.
type RuleTally struct {
	Rule   rules.Rule
	Who    []TraineeID
	Errors int
}

// FailingRules lists the rules broken in the latest attempts, by how many trainees broke each.
func (s *Snapshot) FailingRules() (tallies []RuleTally) {
	for _, t := range s.Tiles {
		for _, e := range t.Errors {
			i := slices.IndexFunc(tallies, func(r RuleTally) bool { return r.Rule == e.Rule })
			if i < 0 {
				i, tallies = len(tallies), append(tallies, RuleTally{Rule: e.Rule})
			}
			tallies[i].Errors++
			tallies[i].Who = withLast(tallies[i].Who, t.ID)
		}
	}
	slices.SortStableFunc(tallies, func(a, b RuleTally) int { return cmp.Or(len(b.Who)-len(a.Who), b.Errors-a.Errors) })
	return tallies
}

// StepTally is how the class is doing on one step of a lesson.
type StepTally struct {
	Lesson text.Text
	Step   int         // from 1
	Say    text.Text   // as one of the trainees has it, since draws may change it
	At     []TraineeID // who is at it now
	Failed []TraineeID // who made an error during it

	task string
}

// FailingSteps lists the steps that somebody is at or has failed, by how many have failed each.
func (s *Snapshot) FailingSteps() (tallies []StepTally) {
	for _, t := range s.Tiles {
		tally := func(step int) *StepTally {
			i := slices.IndexFunc(tallies, func(s StepTally) bool { return s.task == t.task && s.Step == step })
			if i < 0 {
				i, tallies = len(tallies), append(tallies, StepTally{Lesson: t.Lesson, Step: step, Say: t.lesson.Steps[step-1].Say, task: t.task})
			}
			return &tallies[i]
		}
		if t.Step > 0 && t.Phase != Over {
			now := tally(t.Step)
			now.At = append(now.At, t.ID)
		}
		for _, step := range t.errorSteps {
			if step > 0 {
				then := tally(step)
				then.Failed = withLast(then.Failed, t.ID)
			}
		}
	}
	slices.SortStableFunc(tallies, func(a, b StepTally) int {
		return cmp.Or(len(b.Failed)-len(a.Failed), len(b.At)-len(a.At), a.Step-b.Step)
	})
	return tallies
}

func withLast(who []TraineeID, id TraineeID) []TraineeID {
	if len(who) > 0 && who[len(who)-1] == id {
		return who
	}
	return append(who, id)
}
