package examiner

import (
	"math"

	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/signalling/track"
)

// Our own figures for telling control.
const (
	reportOverrunByM = 500 // from where the train set back, since the passengers come first
	reportByM        = 200 // from where the train stopped
	// askAfterTicks is how long a train may stand on a stop code, with no signal to explain it, before control is asked.
	askAfterTicks = 30 * state.TicksPerS
)

const stopCodeUnreported = "error.stop_code_unreported"

// reportWatch expects control to be told of what is out of the ordinary, then or soon after. Any call will do.
type reportWatch struct {
	owed      string  // the key of the error, if none is made
	sinceM    float64 // as TravelledM, like the rest: a call made from here on counts
	dueM      float64 // 0 until the train has stopped
	calledAtM float64

	breakersOff int
	codeAtM     float64 // where the train last had a code
	heldTicks   int

	talk talkWatch
}

func (e *Examiner) newReportWatch() reportWatch {
	return reportWatch{calledAtM: math.Inf(-1), breakersOff: e.breakersOff()}
}

func (e *Examiner) breakersOff() (count int) {
	for _, off := range &e.s.Controls.Tripped {
		if off {
			count++
		}
	}
	return count
}

func (w *reportWatch) owe(key string, sinceM, dueM float64) {
	w.owed, w.sinceM, w.dueM = key, sinceM, dueM
}

func (e *Examiner) watchTrips() {
	w, s, off := &e.reports, e.s, e.breakersOff()
	if off > w.breakersOff && s.Train.SpeedKmh > 0 && e.Authority.Lapse != authority.CutOut && !s.Radio.Approved[state.AskATSCOS] {
		w.owe("error.trip_unreported", s.Train.TravelledM, 0)
	}
	w.breakersOff = off
}

func (e *Examiner) watchReports() {
	w, s := &e.reports, e.s
	atM := s.Train.TravelledM
	if e.world.Dispatcher.Attentive {
		w.talk.with(e).watch()
	}
	e.watchStopCode()
	if s.Radio.Phase == state.Calling {
		w.calledAtM = atM
	}
	switch {
	case w.owed == "":
	case s.Talk.Composed && w.owed != stopCodeUnreported: // it is owed in full, and judged with the other reports
		w.owed = ""
	case w.calledAtM >= w.sinceM:
		w.owed = ""
	case w.dueM == 0 && s.Train.SpeedKmh == 0:
		w.dueM = atM + reportByM
	case w.dueM > 0 && atM > w.dueM:
		e.enter(rules.Unreported, text.Of(w.owed))
		w.owed = ""
	}
}

// watchStopCode notes a long wait on a stop code between stations. ATO waits, and goes on, by itself.
func (e *Examiner) watchStopCode() {
	w, s := &e.reports, e.s
	if s.Ahead.Code != track.NoCode {
		w.codeAtM, w.heldTicks = s.Train.TravelledM, 0
		return
	}
	explained := s.Station.Standing || s.Controls.Mode.ByATO() || (s.Ahead.Aspect.IsStop() && s.Ahead.SignalM <= s.Outside.SightM)
	if e.Authority.Hold != authority.On15 || explained || s.Train.SpeedKmh > 0 {
		return
	}
	w.heldTicks++
	if w.heldTicks == askAfterTicks {
		w.owe(stopCodeUnreported, w.codeAtM, 0)
	}
}
