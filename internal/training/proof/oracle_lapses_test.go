package proof

import (
	"fmt"
	"slices"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

// lapse is a plain breach of procedure. It need not fail a drive, but it must lose marks under one of its own rules.
type lapse int

const (
	uncalled lapse = iota
	calledProceed
	falseReport
	unreported
	unannounced
	falseAlarm
	wrongSupply
	needlessCutOut
	lapses
)

func (l lapse) String() string {
	return [...]string{
		"signal not called", "stop called as proceed", "false report", "trouble not reported", "trouble not announced",
		"false alarm", "wrong supply", "needless cut-out",
	}[l]
}

func (l lapse) rules() []rules.Rule {
	return [...][]rules.Rule{
		uncalled: {rules.PointAndCall}, calledProceed: {rules.PointAndCall}, falseReport: {rules.WrongReport},
		unreported: {rules.Unreported, rules.LateReport}, unannounced: {rules.Announcement},
		falseAlarm: {rules.FalseAlarm, rules.Announcement}, wrongSupply: {rules.NeutralSection},
		needlessCutOut: {rules.WeakenedProtection, rules.WrongOrder, rules.NoApproval, rules.Mistake},
	}[l]
}

// lapsesSeen sets what the driver says and leaves unsaid against what is so. A copy is a snapshot.
type lapsesSeen struct {
	lesson *lessons.Lesson
	found  [lapses]string

	pointed, reported, announced bool // ever
	ahead                        int  // the next signal
	seenTicks                    int  // that the driver has had it in view
	passedTick                   int  // when the last signal was left behind
	uncalledTick                 int  // and one that nobody had called
	liveAtSection                bool
	troubleTicks                 int
}

func (w *lapsesSeen) note(l lapse, s *state.State, what string) {
	if w.found[l] == "" {
		w.found[l] = fmt.Sprintf("%s at %.1f s, %.0f m: %s", l, s.TimeS, s.Train.Span.Front.AtM, what)
	}
}

// calm reports whether nothing at all has been made to go wrong.
func (w *lapsesSeen) calm() bool {
	return len(w.lesson.Opening) == 0 && len(w.lesson.Events) == 0 && len(w.lesson.Setup.Traffic) == 0
}

func (w *lapsesSeen) asksForCalls() bool {
	return slices.Contains(w.lesson.Marking.Calls, state.SignalCalls)
}

// manned reports whether the driver is in a live cab.
func manned(s *state.State) bool {
	return s.Controls.Key && s.Electric.Battery && !s.Equipment.Away() && !s.Emergencies.Away()
}

func (w *lapsesSeen) hear(s *state.State, c command.Command) {
	switch line := c.String(); {
	case c.Called() != state.NoCall:
		w.pointed = true
		settled := w.seenTicks > 5*state.TicksPerS && s.Tick > w.passedTick+10*state.TicksPerS
		if line == "point proceed" && w.asksForCalls() && settled && s.Ahead.Aspect.IsStop() {
			w.note(calledProceed, s, "the signal shows "+s.Ahead.Aspect.String())
		}
	case c.Verb == command.Report:
		w.reported = true
		w.hearReport(s, c)
	case c.Verb == command.Announce:
		w.announced = true
	}
	alarms := slices.Contains([]string{"announce evacuate", "announce fire", "respond protection"}, c.String())
	if alarms && w.calm() && manned(s) && !s.Radio.Approved[state.AskRescue] {
		w.note(falseAlarm, s, c.String())
	}
}

func (w *lapsesSeen) hearReport(s *state.State, c command.Command) {
	const farM = 1500
	said, err := c.Statement(state.Symptoms{Model: s.Equipment.Model()})
	if err != nil || !manned(s) {
		return
	}
	frontM := s.Train.Span.Front.AtM
	between := func(st track.Station) bool {
		return st.StopM > min(frontM, said.AtM)+farM/3 && st.StopM < max(frontM, said.AtM)-farM/3
	}
	switch {
	case said.Has.Has(state.ItemTrain) && said.Train != w.lesson.Setup.Start.Number:
		w.note(falseReport, s, "the train is not "+said.Train)
	case said.Has.Has(state.ItemPlace) && slices.ContainsFunc(s.Layout.Stations, between) && s.Train.TravelledM < farM/3:
		w.note(falseReport, s, "the place is beyond another station")
	case said.Has.Has(state.ItemSymptom) && said.Symptom == state.SymptomDerailment && s.Emergencies.Of[state.Derailment].Stage == state.NotSet:
		w.note(falseReport, s, "nothing has derailed")
	}
}

func (w *lapsesSeen) watch(s *state.State) {
	w.watchSignal(s)
	if manned(s) && s.Train.SpeedKmh == 0 && s.Train.TravelledM > 0 && !atPlatform(s) && (s.Emergencies.Any() || w.struck(s)) {
		w.troubleTicks++
	}
	if setup := w.lesson.Setup; w.troubleTicks > untoldS*state.TicksPerS {
		if setup.Control.Composed && !w.reported {
			w.note(unreported, s, "no report has been begun")
		}
		if setup.Crew.Announcements && !w.announced {
			w.note(unannounced, s, "the passengers have been told nothing")
		}
	}
	front, rear := under(s).Supply, s.Layout.Pieces[s.Train.Span.Rear.Piece].Supply
	unturned := s.Controls.Supply == s.Layout.Supply && s.Electric.Pantograph
	w.liveAtSection = unturned && (w.liveAtSection || (front == track.Dead && s.Electric.LampMCBOn))
	if w.liveAtSection && front == rear && front != track.Dead && front != s.Controls.Supply {
		w.note(wrongSupply, s, "the whole train has crossed with its switch unturned")
	}
	if model := s.Equipment.Model(); model != nil && w.calm() && s.Tick%state.TicksPerS == 0 {
		w.watchCutOuts(s, model)
	}
}

// struck reports whether the Fault lamp shows a fault that the lesson has brought about.
func (w *lapsesSeen) struck(s *state.State) bool {
	return s.Electric.LampFault && slices.ContainsFunc(w.lesson.Opening, func(c command.Command) bool { return strings.HasPrefix(c.String(), "fault ci ") })
}

// watchSignal gives a call all the time that anybody could want, and excuses it if anything else was going on.
func (w *lapsesSeen) watchSignal(s *state.State) {
	const leastTicks, latestTicks = 3 * state.TicksPerS, 35 * state.TicksPerS
	if s.Ahead.Signal != w.ahead {
		if w.seenTicks > leastTicks && w.uncalledTick == 0 && !s.Train.Backwards && s.Train.SpeedKmh > 0 {
			w.uncalledTick = s.Tick
		}
		w.ahead, w.seenTicks, w.passedTick = s.Ahead.Signal, 0, s.Tick
	}
	w.seenTicks++
	if s.Ahead.Signal == track.None || s.Ahead.SignalM > s.Outside.SightM || under(s).System != track.ATS || !manned(s) {
		w.seenTicks = 0
	}
	if !manned(s) || s.Radio.Phase != state.Idle || s.Train.Brake.String() == "EB" {
		w.uncalledTick = 0
	}
	if w.asksForCalls() && !w.pointed && w.uncalledTick > 0 && s.Tick > w.uncalledTick+latestTicks {
		w.note(uncalled, s, "no call has been made at all")
	}
}

// watchCutOuts looks for a brake, a unit or an SIV that has been cut out of a sound train.
func (w *lapsesSeen) watchCutOuts(s *state.State, model *equipment.Model) {
	for _, name := range []string{"bc_cock", "mr_cock", "adan", "ivcn"} {
		for _, id := range model.Named(name) {
			if part := &model.Parts[id]; s.Equipment.Position(id) != part.Normal() && w.found[wrongSupply] == "" {
				w.note(needlessCutOut, s, fmt.Sprint(name, " in car ", part.Car))
			}
		}
	}
}
