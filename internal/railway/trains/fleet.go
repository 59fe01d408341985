package trains

import (
	"math"
	"slices"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/careful"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

const trafficLoad = 0.5

// Fleet is the other trains.
type Fleet struct {
	traffic []traffic
	bySight bool    // their drivers heed only the signals that they can see
	haltM   float64 // within this of the driver's train, they have been warned to stop
	behind  bool    // but only those that come up behind it

	way *way.Way
	own *Own
	atp *ATP
}

func (f *Fleet) clone() Fleet {
	c := *f
	c.traffic = slices.Clone(f.traffic)
	return c
}

// Failed reports whether one of the line's trains, other than the driver's, waits to be rescued.
func (f *Fleet) Failed(train int) bool { return f.traffic[train-1].failed }

// Drives reports whether one of the line's trains, other than the driver's, has been told to run.
func (f *Fleet) Drives(train int) bool { return f.traffic[train-1].drives }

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
	reading    reading
}

// reading is what a driver last made of the first signal ahead. It holds until the line's version changes.
type reading struct {
	signal, version int
	kmh             float64
}

func (f *Fleet) start() {
	for i, t := range f.way.Setup.Traffic {
		other := traffic{
			id: t.Name(i), drives: t.Drives && !t.Failed, failed: t.Failed,
			signalKmh: way.NoLimit, next: track.None, served: track.None,
		}
		other.setNotch(pick(t.SpeedKmh > 0 && other.drives, cab.N, cab.B7))
		other.train = physics.NewTrain(&f.way.Setup.TrafficTrain.Spec, trafficLoad, t.SpeedKmh, other.demand)
		f.traffic = append(f.traffic, other)
	}
}

func (t *traffic) setNotch(n cab.Notch) {
	t.notch, t.demand = n, n.Demand()
	t.demand.Supplied = true
}

func (f *Fleet) step() {
	line := f.way.Line
	for i := range f.traffic {
		t, train := &f.traffic[i], i+1
		if line.Trains[train].Gone || train == f.own.Coupled || f.own.isRescuer(train) {
			continue
		}
		if (f.way.Tick+i)%thinkTicks == 0 {
			f.think(t, train)
		}
		if notch := f.atp.intervention(train); notch > cab.N {
			t.setNotch(notch)
		}
		movedM := t.train.Step(&t.demand, &t.conditions)
		if movedM < 0 && t.drives && t.notch <= cab.N {
			t.train.SpeedMS, movedM = 0, 0 // its driver holds it on a hill until the motors have taken the weight
		}
		if movedM == 0 {
			continue
		}
		end, other := line.Move(train, movedM, nil), line.Touching(train, movedM < 0)
		if end != 0 || other != track.None {
			f.meet(train, end != 0, other)
		}
	}
}

// meet follows another train coming to the end of its track, or up against a train.
func (f *Fleet) meet(train int, atEnd bool, other int) {
	switch t, span := &f.traffic[train-1], f.way.Span(train); {
	case other == way.Own:
		f.own.crash(state.HitTrain)
	case atEnd && f.way.RunsOff(span.Front.Piece, span.Direction):
		f.way.Remove(train)
	default:
		t.train.SpeedMS, t.drives = 0, false
	}
}

// think is one look ahead by another train's driver.
func (f *Fleet) think(t *traffic, train int) {
	span := &f.way.Trains[train].Span
	t.conditions.Permille, t.conditions.DragNPerT = f.way.Layout.Forces(span)
	t.conditions.Rail = f.way.Rail()
	if f.haltM > 0 && f.halted(span) {
		t.setNotch(cab.EB)
		return
	}
	if !t.drives {
		t.setNotch(cab.B7)
		return
	}
	if t.next != track.None && (f.way.Layout.Signals[t.next].BeaconM()-span.Front.AtM)*span.Direction.Sign() < 0 {
		t.signalKmh, t.next = t.nextKmh, track.None
	}
	limitKmh, _ := f.way.Beneath(span)
	o := careful.New(&t.train, &f.way.Setup.TrafficTrain.Spec, &t.conditions, min(limitKmh, f.limitKmh(t, train)))
	o.Coast = f.way.PowerCut
	first := true
	o.Survey(f.way, careful.Driver{Train: train}, func(signal int) float64 {
		if !f.heeds(signal, span) {
			return way.NoLimit
		}
		if !first {
			return f.passingKmh(signal)
		}
		if t.reading.signal != signal || t.reading.version != f.way.Version {
			t.reading = reading{signal, f.way.Version, f.passingKmh(signal)}
		}
		// A signal that drops too late to stop at is followed by a check run.
		t.next, t.nextKmh, first = signal, max(t.reading.kmh, state.CheckRunKmh), false
		return t.reading.kmh
	})
	f.atp.UnderCurve(&o, train, f.callAtStations(t, span, &o))
	if f.way.PowerCut && t.train.SpeedKmh() <= state.CreepKmh {
		t.setNotch(cab.B7) // it would only roll away
		return
	}
	t.setNotch(o.Notch(t.notch))
}

// heeds reports whether another train's driver takes notice of a signal. A stop hand signal is for every train.
func (f *Fleet) heeds(signal int, span *track.Span) bool {
	if f.bySight && math.Abs(f.way.Layout.Signals[signal].AtM-span.Front.AtM) > way.ClearSightM {
		return false
	}
	return f.way.Hand(signal) == track.HandStop || (f.way.Speaks(signal, true) && !f.way.SystemAt(signal).GivesAuthority())
}

// passingKmh is the speed at which another train may pass a signal, 0 for stop.
func (f *Fleet) passingKmh(signal int) float64 {
	switch aspect := f.way.Order(signal); {
	case !aspect.IsStop():
		return f.way.AspectKmh(aspect)
	case f.way.Hand(signal) == track.HandProceed:
		return state.CautionKmh
	}
	return 0
}

// limitKmh is the speed that the last signal or the code allows another train.
func (f *Fleet) limitKmh(t *traffic, train int) float64 {
	piece := &f.way.Layout.Pieces[f.way.Trains[train].Front.Piece]
	if piece.System.GivesAuthority() {
		return way.NoLimit
	}
	if piece.System != track.ATC {
		return t.signalKmh
	}
	if block := f.way.BlockUnder(train); block != track.None {
		return f.way.CodeFor(block, train).SpeedKmh()
	}
	return pick[float64](piece.Yard, track.YardKmh, 0)
}

// callAtStations returns how far off the next call is.
func (f *Fleet) callAtStations(t *traffic, span *track.Span, o *careful.Outlook) (callM float64) {
	l, callM := f.way.Layout, way.NoLimit
	// Looking from the rear finds a marker that the front has just run past.
	from := track.Span{Front: span.Rear, Direction: span.Direction}
	f.way.Along(&from, o.ReachM()+f.way.Setup.TrafficTrain.LengthM, func(piece int, _ float64) bool {
		station := l.Pieces[piece].Entry[span.Direction].Stop
		if station == track.None || station == t.served {
			return true
		}
		toGoM := (l.Stations[station].StopM - span.Front.AtM) * span.Direction.Sign()
		if toGoM < -state.LeftM {
			return true
		}
		callM = toGoM
		o.StopAt(toGoM, state.DoorWindowM/2)
		if t.train.SpeedMS == 0 && toGoM <= state.DoorWindowM/2 {
			if t.dwellTicks += thinkTicks; float64(t.dwellTicks) >= math.Ceil(l.Stations[station].DwellS*state.TicksPerS) {
				t.served, t.dwellTicks = station, 0
			}
		}
		return false
	})
	return callM
}

// Order tells another train to run, to hold or to leave the line, or lifts it to another place.
func (f *Fleet) Order(c command.Command) {
	i := f.way.Setup.Index(command.TrafficID, c.ID)
	if i == track.None || i+1 == f.own.Coupled || f.own.isRescuer(i+1) {
		return
	}
	t, train := &f.traffic[i], i+1
	if c.Verb == command.MoveTraffic {
		f.lift(t, train, c.Numbers[0])
		return
	}
	t.drives = command.Order(c.Word) == command.Go
	t.failed = t.failed && !t.drives
	if command.Order(c.Word) == command.Remove {
		f.way.Remove(train)
	}
}

// lift stands a train at another place on its track, if there is room.
func (f *Fleet) lift(t *traffic, train int, atM float64) {
	l, was := f.way.Layout, &f.way.Trains[train]
	on := l.Pieces[was.Front.Piece].Track
	if !l.Tracks[on].Holds(atM) {
		on = 0
	}
	span, fits := f.way.Place(on, min(atM, l.LengthM), was.Direction, f.way.Setup.TrafficTrain.LengthM)
	if fits && f.way.Overlapping(&span, train) == track.None {
		f.way.Put(train, span)
		t.train.SpeedMS, t.signalKmh, t.next, t.served = 0, way.NoLimit, track.None, track.None
	}
}

func (f *Fleet) observe(s *state.State) {
	all, placed := f.traffic, f.way.Trains[1:]
	others, count := slices.Grow(s.Others[:0], len(all))[:len(all)], 0
	for i := range all {
		if !placed[i].Gone { // filled in place, which is much the quicker
			other, t := &others[count], &all[i]
			other.ID, other.Span, other.SpeedKmh, other.Failed = t.id, placed[i].Span, t.train.SpeedKmh(), t.failed
			count++
		}
	}
	s.Others = others[:count]
}
