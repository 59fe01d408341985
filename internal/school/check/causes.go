package check

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/problem"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/why"
)

// holdUp says where a train stands and what keeps it there, which is usually why a script got no further. It is
// zero for a train that is moving.
func holdUp(o outcome) text.Text {
	s := o.State()
	if s.Train.SpeedKmh > 0 {
		return text.Text{}
	}
	where := text.Of("check.stands", s.Train.Span.Front.AtM, float64(o.movedTick)/state.TicksPerS)
	return text.Join(" ", where, standingCause(s))
}

func standingCause(s *state.State) text.Text {
	const nearM = 100
	answer := why.Brake(s)
	var remedy []text.Text
	for _, step := range answer.Remedy {
		remedy = append(remedy, step.Text())
	}
	if len(remedy) > 0 {
		remedy = append([]text.Text{text.Of("check.script_must")}, remedy...)
	}
	explained := text.Join(" ", answer.Cause, text.Join(" ", remedy...))
	switch ahead := &s.Ahead; {
	case s.Train.Brake == cab.EB:
		return text.Of("check.emergency", explained)
	case s.Train.SystemBrake > cab.N:
		return text.Of("check.held", explained)
	case ahead.SignalM < nearM && ahead.Aspect.IsStop():
		return text.Of("check.at_signal", s.Layout.Signals[ahead.Signal].ID, ahead.Aspect.String())
	case s.Radio.Phase == state.Calling:
		return text.Of("check.calling")
	case len(answer.Chain) > 0 || len(remedy) > 0:
		return explained
	}
	return text.Of("check.handle", s.Controls.Handle.String())
}

// judgeStart refuses a start that loses marks whatever the trainee does: under the same rule with no brake, the
// full brake and the emergency brake, before the train can be stopped. It returns those rules.
func (t *trial) judgeStart(idle outcome) (unavoidable []rules.Rule) {
	if idle.Attempt == nil {
		return nil
	}
	entries := slices.DeleteFunc(slices.Clone(idle.Errors()), func(e examiner.Entry) bool { return e.Points == 0 && !e.Fails })
	for _, notch := range []string{"B7", "EB"} {
		if len(entries) == 0 {
			return nil
		}
		lines, _ := t.lesson.Vocabulary.Parse("handle "+notch+"\nuntil stopped", func(int) problem.Place { return problem.Place{} })
		braked := t.drive(attempt.NewRunner(lines), mostIdleS)
		entries = slices.DeleteFunc(entries, func(e examiner.Entry) bool {
			return braked.Attempt == nil || e.Rule == rules.Unfinished ||
				!slices.ContainsFunc(braked.Errors(), func(other examiner.Entry) bool { return other.Rule == e.Rule })
		})
	}
	for _, e := range entries {
		if !slices.Contains(unavoidable, e.Rule) {
			t.refuse(t.placeOf("start.speed_kmh"), "check.bad_start", e.Rule.String(), e.What)
			unavoidable = append(unavoidable, e.Rule)
		}
	}
	return unavoidable
}

// noteEvents records which events came about in a drive.
func (t *trial) noteEvents(o outcome) {
	for i, event := range t.lesson.Events {
		if o.EventMet(i) && o.metS[i]+event.AfterS <= o.State().TimeS {
			t.happened[i] = true
		}
	}
}

// judgeEvents notes the events that no drive has brought about. One may wait for a trainee's mistake, so it is no
// problem. One that only says something on the way is taken to be such a one.
func (t *trial) judgeEvents() {
	if t.modelEnd == nil {
		return
	}
	startM, endM, endS := t.lesson.Setup.Start.AtM, t.modelEnd.Train.Span.Front.AtM, t.modelEnd.TimeS
	for i, event := range t.lesson.Events {
		onTheWay := event.When.Possible("position_m", min(startM, endM), max(startM, endM)) && event.When.Possible("time_s", 0, endS)
		coaches := onTheWay && len(event.Do) == 0 && event.AfterS == 0
		if !t.happened[i] && !coaches && !has(t.Notes, event.Place) && !has(t.Problems, event.Place) {
			t.Notes.Add(event.Place, "check.event_unseen", event.When.Source, endM, endS)
		}
	}
}
