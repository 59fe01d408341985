package world

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

const (
	trafficLoad = 0.5
	// thinkTicks is how often a driver looks ahead. The trains take turns, which keeps the steps even.
	thinkTicks = 12
	// markerSlackM is how far short of a marker a careful driver accepts a stop.
	markerSlackM = 0.7
)

// traffic is another train. It runs on the same physics, with a careful driver in place of the cab.
type traffic struct {
	id         string
	train      physics.Train
	conditions physics.Conditions
	notch      cab.Notch
	demand     physics.Demand
	drives     bool
	failed     bool
	signalKmh  float64 // of the last signal
	nextKmh    float64 // of the next, as last seen
	next       int     // that signal
	served     int     // the station that it has last called at
	dwellTicks int
}

func (w *World) startTraffic() {
	for i, t := range w.setup.Traffic {
		other := traffic{
			id: t.Name(i), drives: t.Drives && !t.Failed, failed: t.Failed,
			signalKmh: noLimit, next: track.None, served: track.None,
		}
		other.setNotch(pick(t.SpeedKmh > 0 && other.drives, cab.N, cab.B7))
		other.train = physics.NewTrain(&w.setup.TrafficTrain.Spec, trafficLoad, t.SpeedKmh, other.demand)
		w.traffic = append(w.traffic, other)
	}
	w.s.Others = make([]state.Other, 0, len(w.traffic))
}

func (t *traffic) setNotch(n cab.Notch) {
	t.notch, t.demand = n, n.Demand()
	t.demand.Supplied = true
}

func (w *World) stepTraffic() {
	for i := range w.traffic {
		t, train := &w.traffic[i], i+1
		if w.line.Trains[train].Gone || train == w.coupled {
			continue
		}
		if (w.s.Tick+i)%thinkTicks == 0 {
			w.think(t, train)
		}
		movedM := t.train.Step(w.trafficDemand(t, train), &t.conditions)
		if movedM == 0 {
			continue
		}
		end := w.line.Move(train, movedM, nil)
		other := w.line.Touching(train, movedM < 0)
		switch span := &w.line.Trains[train].Span; {
		case other == player:
			w.crash(state.HitTrain)
		case end != 0 && w.leavesLine(span.Front.Piece, span.Direction):
			w.line.Remove(train)
		case end != 0 || other != track.None:
			t.train.SpeedMS, t.drives = 0, false
		}
	}
}

// think is one look ahead by another train's driver.
func (w *World) think(t *traffic, train int) {
	span := &w.line.Trains[train].Span
	t.conditions.Permille, t.conditions.DragNPerT = w.setup.Layout.Forces(span)
	t.conditions.Rail = w.conditions.Rail
	if !t.drives {
		t.setNotch(cab.B7)
		return
	}
	if t.next != track.None && (w.setup.Layout.Signals[t.next].BeaconM()-span.Front.AtM)*span.Direction.Sign() < 0 {
		t.signalKmh, t.next = t.nextKmh, track.None
	}
	limitKmh, _ := w.under(span)
	o := newOutlook(&t.train, &w.setup.TrafficTrain.Spec, &t.conditions, min(limitKmh, w.trafficKmh(t, train)))
	o.coast = w.s.Faults[state.LinePower]
	first := true
	w.survey(&o, train, func(signal int) float64 {
		if !w.obeys(signal, false) || w.unheeded(signal, span) {
			return noLimit
		}
		aspect := w.line.Meaning(signal)
		kmh := pick(aspect.IsStop(), 0, w.aspectKmh(aspect))
		if first { // a signal that drops too late to stop at is followed by a check run
			t.next, t.nextKmh, first = signal, max(kmh, checkRunKmh), false
		}
		return kmh
	})
	w.underCurve(&o, train, w.callAtStations(t, span, &o))
	t.setNotch(o.notch(t.notch))
}

// trafficKmh is the speed that the last signal or the code allows another train.
func (w *World) trafficKmh(t *traffic, train int) float64 {
	piece := &w.setup.Layout.Pieces[w.line.Trains[train].Front.Piece]
	if piece.System.GivesAuthority() {
		return noLimit
	}
	if piece.System != track.ATC {
		return t.signalKmh
	}
	if block := w.line.BlockUnder(train); block != track.None {
		return w.line.CodeFor(block, train).SpeedKmh()
	}
	return pick[float64](piece.Yard, track.YardKmh, 0)
}

// callAtStations returns how far off the next call is.
func (w *World) callAtStations(t *traffic, span *track.Span, o *outlook) (callM float64) {
	l, callM := w.setup.Layout, noLimit
	// Looking from the rear finds a marker that the front has just run past.
	from := track.Span{Front: span.Rear, Direction: span.Direction}
	w.along(&from, o.reachM()+w.setup.TrafficTrain.LengthM, func(piece int, _ float64) bool {
		station := l.Pieces[piece].Entry[span.Direction].Stop
		if station == track.None || station == t.served {
			return true
		}
		toGoM := (l.Stations[station].StopM - span.Front.AtM) * span.Direction.Sign()
		if toGoM < -leftM {
			return true
		}
		callM = toGoM
		o.stopAt(toGoM, state.DoorWindowM/2)
		if t.train.SpeedMS == 0 && toGoM <= state.DoorWindowM/2 {
			if t.dwellTicks += thinkTicks; float64(t.dwellTicks) >= math.Ceil(l.Stations[station].DwellS*state.TicksPerS) {
				t.served, t.dwellTicks = station, 0
			}
		}
		return false
	})
	return callM
}

func (w *World) orderTraffic(c command.Command) {
	i := w.setup.Index(command.TrafficID, c.ID)
	if i == track.None || i+1 == w.coupled {
		return
	}
	t, train := &w.traffic[i], i+1
	if c.Verb == command.MoveTraffic {
		w.liftTraffic(t, train, c.Numbers[0])
		return
	}
	t.drives = command.Order(c.Word) == command.Go
	t.failed = t.failed && !t.drives
	if command.Order(c.Word) == command.Remove {
		w.line.Remove(train)
	}
}

// liftTraffic stands a train at another place on its track, if there is room.
func (w *World) liftTraffic(t *traffic, train int, atM float64) {
	l, was := w.setup.Layout, &w.line.Trains[train]
	on := l.Pieces[was.Front.Piece].Track
	if !l.Tracks[on].Holds(atM) {
		on = 0
	}
	span, fits := w.line.Place(on, min(atM, l.LengthM), was.Direction, w.setup.TrafficTrain.LengthM)
	if fits && w.line.Overlapping(&span, train) == track.None {
		w.line.Put(train, span)
		t.train.SpeedMS, t.signalKmh, t.next, t.served = 0, noLimit, track.None, track.None
	}
}
