package incident

import (
	"math"
	"slices"

	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// Our own figures for a derailment.
const (
	ploughingMS2 = 0.5 // the drag of a bogie on the sleepers
	foulsM       = 6   // a track nearer than this is fouled
	oncomingM    = 900 // beyond where the train comes to rest
	oncomingKmh  = 70
	oncomingMS2  = 1.1
	tooSoonS     = 20 // a train that passes before this could not have been stopped, and gets by
)

// wreck is what a derailment does to the line beside it.
type wreck struct {
	next    int // the track that is fouled; track.None if the route lays none out
	clipped int // the piece that the clip is on, from 1
	warned  bool
}

func (n *Incidents) derail() {
	in, l := &n.Of[state.Derailment], n.way.Layout
	speedMS := n.own.Motion.SpeedMS
	restM := in.AtM + float64(float64(speedMS*speedMS)/(2*(ploughingMS2+usualMS2))*in.Sign)
	n.wreck.next, n.wreck.warned = n.trackBeside(restM), false
	drawn := !slices.ContainsFunc(l.Tracks[1:], func(t track.Track) bool { return t.ToM-t.FromM > l.LengthM/2 }) &&
		!slices.ContainsFunc(l.Tunnels, func(t track.Tunnel) bool { return t.Holds(restM) && t.Bore == track.SingleBore }) &&
		!slices.ContainsFunc(l.SingleLines, func(s track.SingleLine) bool { return s.Holds(restM) })
	n.Fouled = drawn || n.wreck.next != track.None
	if drawn && n.wreck.next == track.None {
		n.Oncoming = state.Oncoming{Coming: true, AtM: restM + float64(oncomingM*in.Sign), SpeedKmh: oncomingKmh}
	}
}

// trackBeside is a track of the route that runs close to the train's at a distance, or track.None.
func (n *Incidents) trackBeside(atM float64) int {
	l, own := n.way.Layout, n.way.Front(way.Own).Track
	for i := range l.Tracks {
		if i != own && l.Tracks[i].Holds(atM) && math.Abs(l.Tracks[i].OffsetM-l.Tracks[own].OffsetM) < foulsM {
			return i
		}
	}
	return track.None
}

func (n *Incidents) followWreck() {
	in, motion := &n.Of[state.Derailment], &n.own.Motion
	motion.SpeedMS = math.Copysign(max(0, math.Abs(motion.SpeedMS)-ploughingMS2/state.TicksPerS), motion.SpeedMS)
	if motion.SpeedMS == 0 {
		motion.SpeedMS = 0 // and never -0
		in.Done.Put(state.Stopped, true)
	}
	has, noseM := n.Standing.Has, n.noseM(in.Sign)
	gapM := float64((n.Oncoming.AtM - noseM) * in.Sign)
	inSight := n.Oncoming.Coming && gapM <= min(seenM, n.way.SightM())
	n.wreck.warned = n.wreck.warned || has(state.SendProtection) || has(state.Clip) || has(state.FlagNextLine) ||
		(has(state.FlashLamps) && inSight) || n.controlProtects()
	if n.Oncoming.Coming {
		n.runOncoming(in.Sign, gapM)
	} else if n.Fouled && !n.wreck.warned && n.way.Tick-in.SinceTick > tooSoonS*state.TicksPerS {
		n.meetTraffic(noseM)
	}
}

func (n *Incidents) runOncoming(sign, gapM float64) {
	o := &n.Oncoming
	if n.wreck.warned && o.SpeedKmh > 0 {
		o.SpeedKmh = max(0, o.SpeedKmh-oncomingMS2*physics.KmhPerMS/state.TicksPerS)
		if o.SpeedKmh == 0 {
			n.tell(state.OncomingStopped)
		}
	}
	o.AtM -= float64(o.SpeedKmh / physics.KmhPerMS / state.TicksPerS * sign)
	if gapM <= 0 {
		n.own.Crash = state.HitTrain
	}
}

// meetTraffic lets a train on the fouled track run into the derailed car.
func (n *Incidents) meetTraffic(noseM float64) {
	for i := way.Own + 1; i < len(n.way.Trains); i++ {
		other := &n.way.Trains[i]
		if !other.Gone && n.way.Front(i).Track == n.wreck.next && math.Abs(other.Front.AtM-noseM) < 1 && n.trains.Fleet.Drives(i) {
			n.own.Crash = state.HitTrain
		}
	}
}

// clip shorts the rails of the next track beside the cab, where the route lays one out, or takes the clip off.
func (n *Incidents) clip(on bool) {
	if n.wreck.clipped > 0 {
		n.way.Clip(n.wreck.clipped-1, false)
		n.wreck.clipped = 0
	}
	span := n.way.Span(way.Own)
	if next := n.trackBeside(span.Front.AtM); on && next != track.None {
		piece := n.way.Layout.PieceAt(next, span.Front.AtM, span.Direction)
		n.way.Clip(piece, true)
		n.wreck.clipped = piece + 1
	}
}
