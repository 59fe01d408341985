package incident

import (
	"math"

	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Our own figures for where things are put, and seen.
const (
	seenM     = 400 // something on the track, or a platform's stop lamp, in clear weather
	nearestM  = 120
	usualMS2  = 0.8 // a firm service brake
	noticingS = 4
)

// place decides where an emergency that has just been set is.
func (n *Incidents) place(kind state.Emergency) {
	in := &n.Of[kind]
	switch {
	case kind.OnTheLine():
		aheadM := max(nearestM, min(seenM, n.stoppingM()+nearestM/3))
		n.lay(kind, max(0, min(n.way.Layout.LengthM, in.AtM+float64(aheadM*in.Sign))))
	case kind == state.PlatformStop:
		n.aim(in, n.stationHere(0))
		if in.Station != track.None {
			station := &n.way.Layout.Stations[in.Station]
			in.AtM = station.Platform().Start(station.Direction)
		}
	case kind == state.PlatformDoors || kind == state.PlatformJam:
		n.aim(in, n.stationHere(0))
	}
}

// lay puts an emergency at a distance, on the way that the train is set to go.
func (n *Incidents) lay(kind state.Emergency, atM float64) {
	in, span := &n.Of[kind], n.way.Span(way.Own)
	in.AtM, in.Track = atM, n.way.Front(way.Own).Track
	n.way.Along(span, (atM-span.Front.AtM)*in.Sign, func(piece int, _ float64) bool {
		in.Track = n.way.Layout.Pieces[piece].Track
		return true
	})
}

// aim ties an emergency to a station's stop marker.
func (n *Incidents) aim(in *state.Incident, station int) {
	in.Station = station
	if station != track.None {
		in.AtM, in.Sign = n.way.Layout.Stations[station].StopM, n.way.Span(way.Own).Direction.Sign()
		in.AheadM = float64((in.AtM - n.noseM(in.Sign)) * in.Sign)
	}
}

func (n *Incidents) stoppingM() float64 {
	speedMS := max(0, n.own.Motion.SpeedMS)
	return float64(speedMS*speedMS)/(2*usualMS2) + float64(noticingS*speedMS)
}

// stationHere is the station that the train stands at, or else the first whose marker is beyond a distance.
func (n *Incidents) stationHere(beyondM float64) int {
	if n.Platform != track.None {
		return n.Platform
	}
	return n.stationBeyond(beyondM)
}

func (n *Incidents) stationBeyond(beyondM float64) int {
	found, l, span := track.None, n.way.Layout, n.way.Span(way.Own)
	n.way.Along(span, l.LengthM, func(piece int, distanceM float64) bool {
		if distanceM >= beyondM {
			found = l.Pieces[piece].Entry[span.Direction].Stop
		}
		return found == track.None
	})
	return found
}

// platform is the station at whose marker the train stands, or track.None.
func (n *Incidents) platform() int {
	if !n.stopped() {
		return track.None
	}
	l, span := n.way.Layout, n.way.Span(way.Own)
	for i := range l.Stations {
		station := &l.Stations[i]
		near := math.Abs(n.noseM(station.Direction.Sign())-station.StopM) <= state.DoorWindowM
		if near && l.TrackIndex(station.Track) == l.Pieces[span.Front.Piece].Track {
			return i
		}
	}
	return track.None
}

// leavingM is how much of a platform the train's rear has yet to run, once its front has reached the marker. It is 0
// for a train that is leaving none.
func (n *Incidents) leavingM() float64 {
	l, span := n.way.Layout, n.way.Span(way.Own)
	sign := span.Direction.Sign()
	for i := range l.Stations {
		station := &l.Stations[i]
		leftM := float64((station.Platform().End(span.Direction) - span.Rear.AtM) * sign)
		reached := float64((span.Front.AtM-station.StopM)*sign) >= -state.DoorWindowM
		if station.Direction == span.Direction && reached && leftM > 0 && l.TrackIndex(station.Track) == l.Pieces[span.Rear.Piece].Track {
			return leftM
		}
	}
	return 0
}

// noseM is where the end of the train that leads in a direction is, whichever way the cab faces.
func (n *Incidents) noseM(sign float64) float64 {
	span := n.way.Span(way.Own)
	if span.Direction.Sign() == sign {
		return span.Front.AtM
	}
	return span.Rear.AtM
}

// passed reports whether the whole train is beyond an emergency on the line.
func (n *Incidents) passed(kind state.Emergency) bool {
	return n.Of[kind].AheadM < -kind.LengthM()-n.way.Setup.Train.LengthM
}

// shows reports whether an emergency that has been set can now be seen or heard in the cab.
func (n *Incidents) shows(kind state.Emergency) bool {
	in := &n.Of[kind]
	sightM := min(seenM, n.way.SightM())
	switch {
	case kind.OnTheLine():
		if sign := n.way.Span(way.Own).Direction.Sign(); sign != in.Sign { // the driver has changed ends
			in.AtM, in.Sign = in.AtM+float64(kind.LengthM()*in.Sign), sign
			n.lay(kind, in.AtM)
			return false
		}
		return in.AheadM >= 0 && in.AheadM <= sightM
	case kind == state.PlatformStop:
		return in.Station != track.None && in.AheadM <= sightM
	case kind == state.PlatformDoors || kind == state.PlatformJam:
		return n.doorsShow(kind)
	}
	return true
}
