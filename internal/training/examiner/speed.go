package examiner

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Our own figures for an overspeed.
const (
	// settledKmh is how far under the limit a train must come for a spell above it to have ended, so that hovering
	// round a limit is one act.
	settledKmh = 0.5
	// againTicks is how long a spell may last before it costs as much again, so that staying over is no cheaper than
	// going over twice.
	againTicks = 30 * state.TicksPerS

	// After a limit that came with no warning, the train may gain a little while the driver takes it in, and must
	// then slow at no less than a gentle rate.
	heedTicks   = 5 * state.TicksPerS
	gainKmh     = 6
	slowingKmhS = 1.0
)

type speedWatch struct {
	over      spell
	overTicks int

	suddenKmh  float64 // a tick ago
	ceilingKmh float64 // what is put up with while the train slows for it; 0 once it has
	heedTick   int
	byATO      bool // ATO has taken the train over the limit
}

func (e *Examiner) newSpeedWatch() speedWatch { return speedWatch{suddenKmh: e.Authority.Sudden.Kmh} }

// markedLimit is the authority's speed, less the time allowed for slowing to a sudden limit.
func (e *Examiner) markedLimit() state.Limit {
	w, s, sudden := &e.speed, e.s, e.Authority.Sudden
	switch speed := s.Train.SpeedKmh; {
	case sudden.Kmh < w.suddenKmh && speed+gainKmh > sudden.Kmh && speed > 0:
		w.ceilingKmh, w.heedTick = speed+gainKmh, s.Tick+heedTicks
	case w.ceilingKmh == 0:
	case speed <= sudden.Kmh && (s.Tick >= w.heedTick || (!s.Train.Power && s.Train.AccelKmhS <= 0)):
		w.ceilingKmh = 0
	case s.Tick >= w.heedTick:
		w.ceilingKmh = max(0, w.ceilingKmh-slowingKmhS/state.TicksPerS)
	}
	w.suddenKmh = sudden.Kmh
	if s.Train.SpeedKmh <= w.ceilingKmh {
		return e.Authority.Foreseen
	}
	return s.Limit
}

func (e *Examiner) watchSpeed() {
	w, speed, marking := &e.speed, e.s.Train.SpeedKmh, &e.lesson.Marking
	limit := e.markedLimit()
	overKmh := speed - limit.Kmh
	if overKmh <= -settledKmh {
		w.over, w.byATO = spell{}, false
	}
	if overKmh <= marking.OverKmh+1e-9 || e.excusedByATO(limit) {
		return
	}
	if !w.over.on {
		e.begin(&w.over, rules.Overspeed, text.Text{})
		w.overTicks = 0
	}
	w.overTicks++
	// It costs a third more by the time that it is dangerous.
	times := 1 + overKmh/(3*marking.Dangerous.OverKmh) + float64(w.overTicks/againTicks)
	e.grow(&w.over, moment{measure: overLimit, size: overKmh, limit: limit}, times, overKmh > marking.Dangerous.OverKmh)
}

// excusedByATO reports whether ATO has broken a limit that nothing told the trainee to take over for. It holds until
// the trainee takes power by hand.
func (e *Examiner) excusedByATO(limit state.Limit) bool {
	w, s := &e.speed, e.s
	dictated := limit.Why == state.ByCutOut || limit.Why == state.BySubstitute || limit.Why == state.ByRescue
	if s.Auto.Driving && !w.over.on {
		w.byATO = !dictated && !slices.Contains(e.lesson.Teaches, rules.Overspeed)
	}
	w.byATO = w.byATO && s.Controls.Notch() >= cab.N
	return w.byATO
}
