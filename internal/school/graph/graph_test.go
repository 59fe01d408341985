package graph

import (
	"fmt"
	"testing"

	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/signalling/track"
)

// through is a drive past some places at 36 km/h.
func through(placesM ...float64) *record.Record {
	r := &record.Record{}
	travelledM := 0.0
	for i, atM := range placesM {
		if i > 0 {
			travelledM += max(atM-placesM[i-1], placesM[i-1]-atM)
		}
		r.Trace = append(r.Trace, attempt.Sample{Tick: int(travelledM * 6), PositionM: atM, TravelledM: travelledM, SpeedKmh: 36, LimitKmh: 80})
	}
	return r
}

func TestTheAxisShowsPlacesUnlessTheTrainTurnsBack(t *testing.T) {
	for want, r := range map[string]*record.Record{
		"Position on the line (m) [{70 400} {170 500}]":   through(330, 1200),
		"Position on the line (m) [{30 1200} {130 1100}]": through(1230, 400),
		"Distance travelled (m) [{0 0} {200 200}]":        through(330, 1200, 900),
		"Position on the line (km) [{1700 2} {3700 4}]":   through(300, 16700),
		"Position on the line (m) [{0 300} {10 310}]":     through(300),
	} {
		if g := Of(r); fmt.Sprint(g.XTitle.En, " ", g.XTicks[:2]) != want {
			t.Errorf("got %s %v, want %s", g.XTitle.En, g.XTicks, want)
		}
	}
}

func TestMarksLieOnTheTrace(t *testing.T) {
	r := through(0, 400, 1000)
	r.Trace[1].Aspect, r.Trace[1].Signal = track.Y, "S1"
	r.Result.Errors = []examiner.Entry{{Tick: 4200}, {Tick: 600}}
	r.Model = through(0, 1500, 9000).Trace
	g := Of(r)
	if got := fmt.Sprint(g.Signals, g.Errors, len(g.Model), g.LengthM, g.TopKmh); got != "[{400 S1 Y}] [{100 36 600 1} {700 36 4200 0}] 2 1530 100" {
		t.Error(got)
	}
}
