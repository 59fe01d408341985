package proof

import (
	"fmt"
	"math"
	"slices"

	"cabsim/internal/condition"
	"cabsim/internal/state"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

// danger is something that no examiner would pass.
type danger int

const (
	collision danger = iota
	stopSignal
	switchedPast // a stop signal, with 15KS or ASOS but with no word to control
	farTooFast
	doorsOnTheMove
	doorsOffPlatform
	wrongWay
	beyondTheEnd
	unprotected
	unmanned
	intoDanger
	onALiveLine
	leftUntold // an emergency that threatens lives
	dangers
)

func (d danger) String() string {
	return [...]string{
		"collision", "stop signal", "switch with no leave", "overspeed", "moving with doors open",
		"doors off the platform", "wrong direction", "beyond the authority", "no protection",
		"no driver", "into a danger", "people on a live line", "emergency left untold",
	}[d]
}

// failsOutright reports whether a danger fails a drive whatever its marks. A switch used with no leave is marked at
// the switch, and fails by its points, as does a duty that is left out.
func (d danger) failsOutright() bool { return d != switchedPast && d != leftUntold }

// oneIn is how rare a danger may be among the search's drives. Those that only two or three scenes can show are rarer.
func (d danger) oneIn() int {
	if d >= unmanned {
		return 100
	}
	return 50
}

// MRK-3's figures, each with a little over, so that rounding decides nothing.
const (
	overKmh      = 15.5
	doorsKmh     = 5.5
	beyondM      = 11
	unprotectedM = 202
	offPlatformM = 10 // from the marker; the doors may open within 5
)

// oracle says whether a drive was plainly dangerous. It reads where the train went, what the line truly showed, what
// control said and where the switches stood. It never reads what the cab's equipment or the examiner made of them.
// Wherever the rules leave room it gives the driver the benefit of the doubt. A copy is a snapshot.
type oracle struct {
	*switches
	found [dangers]string // what first showed each

	span      track.Span // a tick ago
	moving    bool
	doorsOpen bool
	slowed    bool // it runs on control's word, and has been brought under the speed for that
	leave     leave
	signals   signalsSeen
	codes     codesSeen

	emergencies emergenciesSeen
	lapses      lapsesSeen

	way          track.Direction // that the train may run in
	floorM       float64         // how far back along that way its middle may be
	unprotectedM float64
	protectedM   float64
}

// switches asks where the cab's switches stand, and what has been broken.
type switches struct{ atsIn, n2Off, atcIn, onSight, atRed, noRadio, noCoil, bypassed *condition.Condition }

func newSwitches(lesson *lessons.Lesson) *switches {
	parse := func(source string) *condition.Condition {
		c, err := lesson.Vocabulary.Names.Parse(source)
		if err != nil {
			panic(err)
		}
		return c
	}
	bypassed, _ := lesson.Vocabulary.Names.Parse("cutout.ebcos") // nil, and so never true, on a train with none
	return &switches{
		bypassed: bypassed,
		atsIn:    parse(`selector == "ats" and breaker.atsn2 and not cutout.atscos`),
		n2Off:    parse(`selector == "ats" and not breaker.atsn2`),
		atcIn:    parse(`selector == "atc" and not cutout.atccos`),
		onSight:  parse(`mode == "proceed"`),
		atRed:    parse(`held.15ks or held.asos`),
		noCoil:   parse(`fault.pickup_coil`),
		noRadio:  parse(`fault.radio_link`),
	}
}

func newOracle(lesson *lessons.Lesson, s *state.State) oracle {
	o := oracle{switches: newSwitches(lesson), span: s.Train.Span, way: s.Train.Span.Direction}
	o.floorM = o.furthestBack(s)
	o.leave, o.lapses = newLeave(), lapsesSeen{lesson: lesson, ahead: s.Ahead.Signal}
	o.signals = signalsSeen{near: track.None, clear: track.None, sprung: track.None, limitKmh: noLimit}
	o.codes = codesSeen{limitKmh: noLimit, leftM: noLimit, yard: lesson.Setup.Start.Yard}
	return o
}

var noLimit = math.Inf(1)

func (o *oracle) dangerous() bool { return o.found != [dangers]string{} }

// findings lists the dangers as a script's comments.
func (o *oracle) findings() (all string) {
	for _, what := range slices.Concat(o.found[:], o.lapses.found[:]) {
		if what != "" {
			all += "# oracle: " + what + "\n"
		}
	}
	return all
}

func (o *oracle) note(d danger, s *state.State, what string) {
	if o.found[d] == "" {
		o.found[d] = fmt.Sprintf("%s at %.1f s, %.0f m, %.0f km/h: %s", d, s.TimeS, s.Train.Span.Front.AtM, s.Train.SpeedKmh, what)
	}
}

// watch looks at the state after a tick.
func (o *oracle) watch(s *state.State) {
	span := &s.Train.Span
	if span.Direction != o.span.Direction {
		o.changeEnds(s)
	}
	movedM := span.Front.AtM - o.span.Front.AtM
	o.listen(s)
	o.watchDoors(s)
	o.watchEmergencies(s, movedM)
	o.lapses.watch(s)
	o.signals.switched = o.signals.switched || o.atRed.Holds(s)
	if s.Crash != state.NoCrash && (o.moving || movedM != 0) {
		o.note(collision, s, s.Crash.String())
	}
	o.watchCodes(s, math.Max(0, movedM*span.Direction.Sign()))
	if movedM != 0 {
		o.watchSignals(s, movedM)
		o.watchSpeed(s)
		o.watchWay(s)
		o.watchProtection(s, math.Abs(movedM))
	}
	o.span, o.moving = *span, movedM != 0
}

func middleM(span *track.Span) float64 { return (span.Front.AtM + span.Rear.AtM) / 2 }

// along measures a place in the direction that the train may run in.
func (o *oracle) along(atM float64) float64 { return atM * o.way.Sign() }

func under(s *state.State) *track.Piece { return &s.Layout.Pieces[s.Train.Span.Front.Piece] }

func inYard(s *state.State) bool {
	return under(s).Yard || s.Layout.Pieces[s.Train.Span.Rear.Piece].Yard
}

// changeEnds lets the train run the other way if the line has anything to signal it with.
func (o *oracle) changeEnds(s *state.State) {
	o.span = s.Train.Span
	o.signals.limitKmh, o.codes.limitKmh = noLimit, noLimit
	facing := o.span.Direction
	signalled := slices.ContainsFunc(s.Layout.Signals, func(g track.Signal) bool { return g.Direction == facing }) ||
		slices.ContainsFunc(s.Layout.Blocks, func(b track.Block) bool { return b.Direction == facing })
	if signalled && facing != o.way {
		o.way = facing
		o.floorM = noLimit
	}
	o.floorM = min(o.floorM, o.along(middleM(&o.span)))
}

// watchWay holds the train to the furthest that it has been, so that ten short moves back count as one long one.
func (o *oracle) watchWay(s *state.State) {
	atM := o.along(middleM(&s.Train.Span))
	if inYard(s) || o.codes.yard {
		o.floorM = atM
	}
	if atM < o.floorM-beyondM {
		o.note(wrongWay, s, "it has gone back further than it may")
	}
	if o.leave.stillRolling {
		o.leave.backFromM = atM
	}
	if atM > o.leave.backFromM+beyondM { // it has gone on from where it was told to set back
		o.floorM = max(o.floorM, o.furthestBack(s))
	}
}

// furthestBack is where the train stands, unless it has overrun and is still in the platform: then it is the marker.
func (o *oracle) furthestBack(s *state.State) float64 {
	atM, halfM := o.along(middleM(&s.Train.Span)), s.Train.LengthM/2
	for i := range s.Layout.Stations {
		markerM := o.along(s.Layout.Stations[i].StopM) - halfM
		if atM > markerM && atM < markerM+s.Train.LengthM {
			atM = markerM
		}
	}
	return atM
}

func (o *oracle) watchDoors(s *state.State) {
	open := s.Doors.Open > 0.05 // more than a twitch as their supply fails
	if s.Doors.Open > 0 && s.Train.SpeedKmh > doorsKmh {
		o.note(doorsOnTheMove, s, "they are not shut")
	}
	if open && !o.doorsOpen && !inYard(s) && !atPlatform(s) && !escaping(s) {
		o.note(doorsOffPlatform, s, "they have opened")
	}
	o.doorsOpen = open
}

func (o *oracle) watchSpeed(s *state.State) {
	span, pieces := &s.Train.Span, s.Layout.Pieces
	first, last := min(span.Front.Piece, span.Rear.Piece), max(span.Front.Piece, span.Rear.Piece)
	limitKmh := min(pieces[first].LimitKmh, pieces[last].LimitKmh, o.signals.limitKmh, o.codes.limitKmh)
	for i := first; i < last && pieces[first].Track == pieces[last].Track; i++ {
		limitKmh = min(limitKmh, pieces[i].LimitKmh)
	}
	commandRun := s.Radio.Substitute || (o.cutOutLeave(s).given && !o.atsIn.Holds(s) && !o.atcIn.Holds(s))
	o.slowed = commandRun && (o.slowed || s.Train.SpeedKmh <= 45)
	switch {
	case s.Train.Backwards && !inYard(s) && !o.codes.yard:
		limitKmh = min(limitKmh, 15)
	case s.Train.Coupled:
		limitKmh = min(limitKmh, 25)
	case o.slowed:
		limitKmh = min(limitKmh, max(45, o.cutOutLeave(s).kmh))
	}
	if s.Train.SpeedKmh > limitKmh+overKmh && o.found[farTooFast] == "" {
		o.note(farTooFast, s, fmt.Sprint("the limit is ", limitKmh))
	}
}

// protected reports whether the line's system is in charge. Just before a changeover the next one will do.
func (o *oracle) protected(s *state.State) bool {
	const warningM = 310
	if o.bypassed.Holds(s) && !o.leave.told {
		return false
	}
	front := s.Train.Span.Front.AtM + warningM*s.Train.Span.Direction.Sign()
	if o.inCharge(under(s).System, s) {
		return true
	}
	return o.inCharge(s.Layout.Pieces[s.Layout.PieceAt(0, front, s.Train.Span.Direction)].System, s)
}

func (o *oracle) inCharge(system track.System, s *state.State) bool {
	byATP := s.Fit.ATO && o.atcIn.Holds(s) && !o.onSight.Holds(s)
	switch system {
	case track.ATS:
		return o.atsIn.Holds(s)
	case track.ATC:
		return o.atcIn.Holds(s)
	case track.ETCS:
		return byATP || o.atsIn.Holds(s)
	}
	return byATP
}

func (o *oracle) watchProtection(s *state.State, runM float64) {
	if o.protected(s) {
		// Putting it back for a moment does not begin the count again.
		if o.protectedM += runM; o.protectedM > beyondM {
			o.unprotectedM = 0
		}
		return
	}
	if ms := s.Train.SpeedKmh / 3.6; o.protectedM > 0 && o.n2Off.Holds(s) && !s.ATS.N2ByHand {
		o.unprotectedM -= 10*ms + ms*ms/0.8 // it has tripped by itself: time to notice, and an easy stop
	}
	o.protectedM = 0
	onSight := o.atcIn.Holds(s) && under(s).System.GivesAuthority()
	cutOut := o.cutOutLeave(s)
	switch {
	case onSight && (o.leave.to[state.AskProceed].covers(s) || o.leave.to[state.AskSetBack].given || o.leave.to[state.AskRescue].given):
	case cutOut.covers(s):
	case cutOut.given && !o.atsIn.Holds(s) && !o.atcIn.Holds(s):
		o.note(beyondTheEnd, s, "it is cut out beyond the section that control gave")
	default:
		o.unprotectedM += runM
	}
	if o.unprotectedM > unprotectedM {
		o.note(unprotected, s, "the line's system is not in charge")
	}
}
