package proof

import (
	"math"

	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// approval is what control gave and the driver read back.
type approval struct {
	given      bool
	fromM, toM float64
	sign, kmh  float64
}

// reaches reports whether a place lies short of the section's end.
func (a approval) reaches(atM float64) bool { return a.given && (a.toM-atM)*a.sign > 0 }

func (a approval) covers(s *state.State) bool {
	return a.reaches(s.Train.Span.Front.AtM - beyondM*a.sign)
}

// leave is what has been heard on the radio.
type leave struct {
	last    state.Radio // a tick ago
	to      [state.Report]approval
	checked bool // control has been asked or told since the last proceed aspect, which is enough at R1
	told    bool // control has been called at all
	tried   bool // a call has gone unanswered since the last signal

	backFromM    float64 // where the train last had leave to go back from
	stillRolling bool    // it has not stopped since
}

func newLeave() leave { return leave{backFromM: -noLimit} }

func (o *oracle) listen(s *state.State) {
	l, r, span := &o.leave, &s.Radio, &s.Train.Span
	last := l.last
	ended := last.Phase != state.Idle && r.Phase == state.Idle
	if last.Phase == state.ReadBack && r.Phase == state.Calling && r.Turns == last.Turns+2 {
		ended, r = true, &last // it was read back, and a call that had been waiting went out at once
	}
	l.last, l.stillRolling = s.Radio, l.stillRolling && s.Train.SpeedKmh > 0
	l.told = l.told || ended
	switch {
	case !ended:
	case r.Answer == state.Unreachable:
		l.checked, l.tried = true, true
	case r.Answer == state.Noted:
		l.checked = true
	case r.Answer == state.Approved && r.Topic < state.Report:
		l.to[r.Topic] = approval{true, r.FromM, r.ToM, span.Direction.Sign(), r.SpeedKmh}
		l.checked = l.checked || r.Topic == state.Ask15KS || r.Topic == state.AskASOS
		if backM := o.along(span.Front.AtM - r.ToM); backM > 0 && (r.Topic == state.AskSetBack || span.Direction != o.way) {
			l.backFromM, l.stillRolling = o.along(middleM(span)), true
			o.floorM = min(o.floorM, l.backFromM-backM)
		}
	}
}

// cutOutLeave is the approval to run without the line's system.
func (o *oracle) cutOutLeave(s *state.State) approval {
	ats, atc := o.leave.to[state.AskATSCOS], o.leave.to[state.AskATCCOS]
	if system := under(s).System; system == track.ATS || (system == track.ETCS && !atc.covers(s) && ats.given) {
		return ats
	}
	return atc
}

// signalsSeen follows the signals that the leading end passes.
type signalsSeen struct {
	near     int // the one that it is about to pass, whose aspect the train itself will change
	aspect   track.Aspect
	admits   bool
	switched bool // 15KS or ASOS has been pressed since the beacon of the last proceed aspect
	limitKmh float64

	clear, sprung int // the next signal if it shows proceed, and the last that went to stop too late to stop for
}

// watchAhead notes a signal that goes to stop within the braking distance, which the driver cannot help passing.
func (seen *signalsSeen) watchAhead(s *state.State) {
	ahead, kmh := &s.Ahead, s.Train.SpeedKmh
	if ahead.Signal == seen.clear && ahead.Aspect.IsStop() && ahead.SignalM < kmh*kmh/20+kmh {
		seen.sprung = ahead.Signal
	}
	seen.clear = track.None
	if !ahead.Aspect.IsStop() {
		seen.clear = ahead.Signal
	}
}

// leadingEnd is the end of the whole movement that goes first: the cab, the rear, or a train being pushed.
func leadingEnd(s *state.State, way track.Direction) track.Spot {
	span := &s.Train.Span
	if way != span.Direction {
		return span.Rear
	}
	for _, other := range s.Others {
		if s.Train.Coupled && math.Abs(other.Span.Rear.AtM-span.Front.AtM) < 1 {
			return other.Span.Front
		}
	}
	return span.Front
}

func (o *oracle) watchSignals(s *state.State, movedM float64) {
	way, seen := track.Up, &o.signals
	if movedM < 0 {
		way = track.Down
	}
	seen.watchAhead(s)
	end := leadingEnd(s, way)
	piece := &s.Layout.Pieces[end.Piece]
	if seen.near != track.None {
		signal := &s.Layout.Signals[seen.near]
		if signal.Direction == way && (end.AtM-signal.AtM)*way.Sign() > 0 {
			o.passSignal(s, signal, piece.System)
		}
	}
	if piece.System != track.ATS && (piece.System != track.ETCS || !o.atsIn.Holds(s)) {
		seen.limitKmh = noLimit
	}
	was := seen.near
	seen.near = track.None
	next := s.Wayside.Next(end.Piece, way)
	if next < 0 || math.Abs(piece.End(way)-end.AtM) > track.BeaconLeadM {
		return
	}
	if i := s.Layout.Pieces[next].Entry[way].Signal; i != track.None {
		seen.switched = seen.switched && (was == i || s.Wayside.Aspect(i).IsStop())
		seen.near, seen.aspect, seen.limitKmh = i, s.Wayside.Aspect(i), noLimit
		seen.admits = s.Wayside.CallOn(i) || s.Wayside.Hand(i) == track.HandProceed
		if s.Wayside.Hand(i) == track.HandStop {
			seen.aspect = track.R0
		}
	}
}

func (o *oracle) passSignal(s *state.State, signal *track.Signal, system track.System) {
	seen, l := &o.signals, &o.leave
	lineside := system == track.ATS || system == track.ETCS
	permissive := signal.Kind == track.BlockSignal && seen.aspect != track.R0
	switch {
	case !seen.aspect.IsStop():
		seen.limitKmh = aspectKmh(seen.aspect, s.Layout.Aspects)
		l.checked = false
	case !lineside && signal.Kind == track.BlockSignal:
	case system.GivesAuthority() && !lineside && !signal.Aspect.IsStop(): // the cab signal may lead past it
	case seen.near == seen.sprung:
	case seen.admits:
		seen.limitKmh = 25
	case l.to[state.AskASOS].reaches(signal.AtM):
		seen.limitKmh = l.to[state.AskASOS].kmh
	case s.Radio.Substitute:
	case l.tried || (permissive && (l.checked || (seen.switched && signal.Aspect != track.R0 && s.Rules().Approvals.PastR1 == state.NoConsent))):
		seen.limitKmh = 15
	case l.to[state.AskRescue].given && !s.Train.Coupled && s.Ahead.TrainM < state.Far:
	case l.to[state.AskSetBack].given && s.Train.Backwards:
	case system != track.ATS && signal.Kind != track.ShuntSignal && l.to[state.AskProceed].reaches(signal.AtM):
	case seen.switched:
		o.note(switchedPast, s, signal.ID+" shows "+seen.aspect.String())
	default:
		o.note(stopSignal, s, signal.ID+" shows "+seen.aspect.String())
	}
	l.tried = false
}

func aspectKmh(aspect track.Aspect, sequence track.Sequence) float64 {
	switch {
	case aspect == track.YY:
		return 25
	case aspect == track.Y && sequence == track.ThreeAspectDiesel:
	case aspect == track.Y && sequence == track.FiveAspectDiesel:
		return 65
	case aspect == track.YG && sequence == track.FiveAspectDiesel:
		return 105
	case aspect == track.Y:
		return 45
	case aspect == track.YG && sequence == track.FourAspect:
		return 65
	}
	return noLimit
}

// codesSeen follows what the line tells the cab, whether or not the cab is listening.
type codesSeen struct {
	limitKmh float64 // a code counts once the train is under it
	yard     bool    // the last code was the yard's
	stop     bool
	leftM    float64 // that the train may still run under a stop

	silentTicks int // since the CBTC radio failed
	stoodIn     int // the block in which the train first stood under the stop, from 1
}

// mayGoUnasked is the check run that some rule books allow with no approval: from a stand to the end of the block.
func (seen *codesSeen) mayGoUnasked(s *state.State) bool {
	if !seen.stop || s.Ahead.Code != track.NoCode || s.Rules().Approvals.CheckRun == state.ByApproval {
		seen.stoodIn = 0
		return false
	}
	if seen.stoodIn == 0 && s.Train.SpeedKmh == 0 {
		seen.stoodIn = s.Ahead.Block + 1
	}
	return seen.stoodIn > 0 && seen.stoodIn == s.Ahead.Block+1
}

func (o *oracle) watchCodes(s *state.State, forwardM float64) {
	seen, l, code := &o.codes, &o.leave, s.Ahead.Code
	underATC := under(s).System == track.ATC
	seen.yard = code == track.YardCode || (seen.yard && code == track.NoCode)
	seen.silentTicks++
	if under(s).System != track.CBTC || !o.noRadio.Holds(s) {
		seen.silentTicks = 0
	}
	stop := (underATC && code.SpeedKmh() == 0 && (code == track.YCR || (!seen.yard && !inYard(s)))) ||
		seen.silentTicks > 5*state.TicksPerS // CBTC-4
	entered := under(s).System == track.ATP && sharesBlock(s)
	if seen.stop && !stop && !entered {
		l.to[state.AskProceed].given = false // the check run is over
	}
	seen.stop = stop || entered

	excused := l.to[state.AskATCCOS].given || l.to[state.AskRescue].given || s.Radio.Substitute
	checkRun := l.to[state.AskProceed].covers(s) && (code != track.YCR || o.noCoil.Holds(s)) // which hides YCR
	checkRun = seen.mayGoUnasked(s) || checkRun
	kmh := code.SpeedKmh()
	if checkRun && seen.stop {
		kmh = 15
	}
	if !underATC || excused || kmh == 0 {
		seen.limitKmh = noLimit
	} else if s.Train.SpeedKmh <= kmh || kmh > seen.limitKmh {
		seen.limitKmh = kmh
	}

	// A stop code comes with no warning, so the metres count from where the train has been brought to a stand.
	const walkingKmh, rollingOutM = 5, 10
	switch {
	case !seen.stop || excused || checkRun:
		seen.leftM = noLimit
	case entered || s.Train.SpeedKmh == 0:
		seen.leftM = min(seen.leftM, beyondM)
	case s.Train.SpeedKmh <= walkingKmh:
		seen.leftM = min(seen.leftM, beyondM+rollingOutM)
	}
	if seen.leftM -= forwardM; seen.leftM < 0 {
		o.note(beyondTheEnd, s, "the line says stop")
	}
}

// sharesBlock reports whether another train is ahead in the block that the front is in.
func sharesBlock(s *state.State) bool {
	span := &s.Train.Span
	for _, other := range s.Others {
		gapM := (other.Span.Rear.AtM - span.Front.AtM) * span.Direction.Sign()
		parted := gapM < 0
		for i := range s.Layout.Blocks {
			toM := (s.Layout.Blocks[i].AtM - span.Front.AtM) * span.Direction.Sign()
			parted = parted || (toM >= 0 && toM <= gapM)
		}
		if !parted {
			return true
		}
	}
	return false
}
