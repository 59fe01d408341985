package headway

import (
	"sync"

	"cabsim/internal/base/crash"
	"cabsim/internal/railway/trains"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

const (
	// A run is noted this many times a second. The follower is hindered once it is lateSamples behind its free run.
	samplesPerS = 5
	lateSamples = 2
	lateM       = 1 // and by more than a stop can differ
	// LongestS is the longest interval that is tried.
	LongestS = 3600
	stuckS   = 4 * 3600
)

// Row is the headway under one system.
type Row struct {
	System System
	BlockM float64 // the mean length of a block
	// HeadwayS is 0 if no interval up to LongestS would do, or if a train cannot get through at all.
	HeadwayS  int
	SpacingM  float64 // from front to front, on average over the route
	TightestM float64 // where a train that came a second sooner would be hindered
	TopKmh    float64
	RunS      float64   // over the route
	FrontM    []float64 // of a train at each second from its entry, in the route's own metres
}

// Study is a route under every system.
type Study struct {
	LengthM  float64
	TrainM   float64
	Stations []track.Station
	Planning Planning
	Rows     []Row
}

// Measure compares the systems on the first MostM of a route's main track, going up.
func Measure(route *track.Layout, train *sim.Train) *Study {
	l, systems := newLine(route), Systems()
	study := &Study{LengthM: l.lengthM, TrainM: train.LengthM, Planning: Plan(route.LineSpeedKmh, l.blockM), Rows: make([]Row, len(systems))}
	for _, s := range l.plan.Stations {
		s.StopM -= leadInM
		study.Stations = append(study.Stations, s)
	}
	var all sync.WaitGroup
	for i, system := range systems {
		all.Go(func() {
			defer crash.Guard()
			study.Rows[i] = l.measure(system, train)
		})
	}
	all.Wait()
	return study
}

// trial is the line under one system, with the run that the follower makes when it is alone.
type trial struct {
	layout   *track.Layout
	train    *sim.Train
	entry    sim.Position
	finishM  float64
	lineside bool
	freeM    []float64
}

func (l *line) measure(s System, train *sim.Train) Row {
	row := Row{System: s}
	t := trial{train: train, finishM: leadInM + l.lengthM, lineside: s.system == track.ATS}
	t.layout, row.BlockM = l.signalled(s)
	t.entry = sim.Position{AtM: train.LengthM + 1, SpeedKmh: 0.95 * l.plan.LineSpeedKmh}
	if s.system == track.ATC {
		t.entry.SpeedKmh = min(t.entry.SpeedKmh, 0.95*track.Code100.SpeedKmh())
	}
	if !t.runFree(&row) {
		return row
	}
	// A train that is clear at one interval is clear at any longer one.
	for tooSoon, enough := 0, 0; enough != tooSoon+1 && tooSoon < LongestS; {
		tryS := (tooSoon + enough) / 2
		if enough == 0 {
			tryS = min(LongestS, max(64, 2*tooSoon))
		}
		if atM, spacingM, clear := t.follow(tryS); clear {
			enough, row.HeadwayS, row.SpacingM = tryS, tryS, spacingM
		} else {
			tooSoon, row.TightestM = tryS, max(0, atM-leadInM)
		}
	}
	return row
}

func sample(c *trains.Convoy) {
	for range state.TicksPerS / samplesPerS {
		c.Step()
	}
}

// runFree drives the follower over the empty line, and reports whether it got through.
func (t *trial) runFree(row *Row) bool {
	c := trains.NewConvoy(t.layout, t.train, t.entry)
	c.Enter(trains.Follower)
	for n := 0; n < stuckS*samplesPerS; n++ {
		atM, kmh := c.Where(trains.Follower)
		if t.freeM = append(t.freeM, atM); n%samplesPerS == 0 {
			row.FrontM = append(row.FrontM, atM-leadInM)
		}
		if atM >= leadInM {
			row.TopKmh, row.RunS = max(row.TopKmh, kmh), row.RunS+1.0/samplesPerS
		}
		if atM >= t.finishM {
			return true
		}
		sample(c)
	}
	return false
}

// follow sends the follower in some seconds after the leader. If it is hindered, atM is where.
func (t *trial) follow(afterS int) (atM, spacingM float64, clear bool) {
	c := trains.NewConvoy(t.layout, t.train, t.entry)
	c.Enter(trains.Leader)
	for range afterS * samplesPerS {
		sample(c)
	}
	if !c.Enter(trains.Follower) {
		return 0, 0, false
	}
	count := 0.0
	for n := range t.freeM {
		atM, _ = c.Where(trains.Follower)
		if atM < t.freeM[max(0, n-lateSamples)]-lateM || (t.lineside && c.SeesRestriction(trains.Follower)) {
			return atM, 0, false
		}
		if leaderM, _ := c.Where(trains.Leader); atM >= leadInM {
			spacingM, count = spacingM+leaderM-atM, count+1
		}
		sample(c)
	}
	return 0, spacingM / count, true
}

// PerHour is how many trains an hour the headway allows.
func (r *Row) PerHour() int {
	if r.HeadwayS == 0 {
		return 0
	}
	return 3600 / r.HeadwayS
}
