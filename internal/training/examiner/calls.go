package examiner

import (
	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/calls"
)

// Our own weights for a call, as shares of the rule's points.
const (
	lateShare = 0.5
	// graveShare is for a stop that was called as something that lets the train go.
	graveShare = 2
)

// callMarker marks point-and-call: the kinds that the lesson asks for, or else under point_and_call each signal
// passed and each departure.
type callMarker struct {
	calls.Ledger
	wrongPoints [len(rules.InOrder)]float64 // by subject
}

func (m *callMarker) watch(e *Examiner) {
	m.Step(e.world, &e.Authority)
	m.mark(e)
}

// mark enters a call as missed when its time runs out, and makes that a late call if it comes soon after.
func (m *callMarker) mark(e *Examiner) {
	items := m.Items()
	for i := range items {
		switch it := &items[i]; {
		case it.Stage == calls.Missed && it.Entry == 0:
			it.Entry = -1
			if entry := m.enter(e, it.Call, text.Of("call.missed", it.Thing(e.s), m.Words(e.s, it.Seen))); entry.Points > 0 {
				it.Entry = e.Count()
			}
		case it.Stage == calls.Late && it.Entry > 0:
			entry := &e.entries[it.Entry-1]
			entry.What = text.Of("call.late", it.Thing(e.s), m.Words(e.s, it.Seen))
			entry.began, entry.Points, it.Entry = entry.What, float64(entry.Points*lateShare), -1
		}
	}
}

func (m *callMarker) hear(e *Examiner, c command.Command) {
	if !m.Asked() || c.Called() == state.NoCall {
		return
	}
	said := m.Said(c)
	wrong, meant := m.Hear(said)
	m.mark(e)
	if !wrong || (meant == nil && m.wrongPoints[subjectOf(e, said.Call)] >= 100) { // more would only lengthen the list
		return
	}
	what := text.Of("call.groundless", m.Words(e.s, said))
	if meant != nil {
		what = text.Of("call.wrong", meant.Thing(e.s), m.Words(e.s, said), m.Words(e.s, meant.Seen))
	}
	entry := m.enter(e, said.Call, what)
	if meant != nil && calls.SaysStop(meant.Call) && !calls.SaysStop(said.Call) {
		entry.Points = min(100, float64(entry.Points*graveShare))
	}
	m.wrongPoints[entry.Subject] += entry.Points
}

func (*callMarker) enter(e *Examiner, call state.Call, what text.Text) *Entry {
	entry := e.enter(rules.PointAndCall, what)
	entry.Subject, entry.Authority = subjectOf(e, call), text.Text{}
	entry.Says, entry.Instead = text.Of("call.says"), text.Of("call.when_"+call.Kind().String())
	return entry
}

func subjectOf(e *Examiner, call state.Call) rules.Subject {
	switch call.Kind() {
	case state.InspectionCalls:
		return e.examined(rules.Preparation)
	case state.SwitchingCalls, state.DoorCalls, state.PlatformCalls:
		return e.examined(rules.Controls)
	}
	return rules.Signals
}

// finish marks what the end of the drive would otherwise hide.
func (m *callMarker) finish(e *Examiner) {
	m.Close()
	m.mark(e)
}

// passed expects a signal to have been called, under point_and_call.
func (*callMarker) passed(e *Examiner, pass *state.Pass) {
	s := e.s
	if e.lesson.Marking.PointAndCall && !pass.AtBeacon && pass.End == state.CabEnd && !s.Train.Coupled && s.Pointing.Signal != pass.Signal {
		e.enter(rules.PointAndCall, text.Of("error.signal_not_called", s.Layout.Signals[pass.Signal].ID))
	}
}

// departed expects the door lamp to have been called, under point_and_call.
func (*callMarker) departed(e *Examiner, station text.Text) {
	if e.lesson.Marking.PointAndCall && !e.s.Pointing.Doors && e.s.Electric.LampDoor {
		e.enter(rules.PointAndCall, text.Of("error.doors_not_called", station))
	}
}

// Calls is the calls that are due.
func (e *Examiner) Calls() *calls.Ledger { return &e.calling.Ledger }
