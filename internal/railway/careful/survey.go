package careful

import (
	"cabsim/internal/railway/way"
	"cabsim/signalling/track"
)

// Where a careful driver stops, in metres short of each thing.
const (
	beforeSignalM = track.BeaconLeadM + 15
	behindTrainM  = 55
	BeforeEndM    = 10
	// MarkerSlackM is how far short of a marker a careful driver accepts a stop.
	MarkerSlackM = 0.7
)

// Driver is whose eyes a survey is made with.
type Driver struct {
	Train    int
	Beckoned bool // a pilot calls it on to the train ahead
	Calling  bool // at a station whose marker is MarkerM ahead
	MarkerM  float64
}

// stopShort plans a stop at the usual place before something. A driver who calls at a station draws up to its marker
// instead, if that lies a little further on and still short of the last safe place.
func (d Driver) stopShort(o *Outlook, usualM, lastM, slackM float64) {
	if d.Calling && d.MarkerM > usualM-slackM && d.MarkerM < lastM-MarkerSlackM {
		usualM, slackM = max(usualM, d.MarkerM), MarkerSlackM
	}
	o.StopAt(usualM, slackM)
}

// Survey looks along the line: at limits, signals, the end of the track, and whatever stands in the way. The function
// gives the speed at which a signal may be passed, 0 for stop.
func (o *Outlook) Survey(w *way.Way, d Driver, signalKmh func(signal int) float64) {
	span, reachM := w.Span(d.Train), o.ReachM()
	last, endM := w.Along(span, reachM, func(piece int, distanceM float64) bool {
		p := &w.Layout.Pieces[piece]
		o.SlowTo(distanceM, p.LimitKmh)
		signal := p.Entry[span.Direction].Signal
		if signal == track.None {
			return true
		}
		kmh := signalKmh(signal)
		if kmh == 0 {
			d.stopShort(o, distanceM-beforeSignalM, distanceM-track.BeaconLeadM, BeforeEndM)
			return false
		}
		o.SlowTo(distanceM-track.BeaconLeadM, kmh)
		return true
	})
	if last != track.None && (d.Train == way.Own || !w.RunsOff(last, span.Direction)) {
		d.stopShort(o, endM-BeforeEndM, endM, BeforeEndM/2)
	}
	if toM, ok := w.ToObstruction(span, 0); ok {
		o.StopAt(toM-behindTrainM, BeforeEndM)
	}
	if other, gapM := w.Gap(d.Train, false, reachM); other != track.None && !d.Beckoned {
		o.StopAt(gapM-behindTrainM, BeforeEndM)
	}
}
