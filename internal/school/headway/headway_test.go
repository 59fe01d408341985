package headway

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"cabsim/internal/sim"
	"cabsim/internal/text"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

func trainOf(t *testing.T, name string) *sim.Train {
	train, err := lessons.ReadTrain(name)
	if err != nil {
		t.Fatal(err)
	}
	return train
}

func studyOf(t *testing.T, route, train string) map[string]Row {
	layout, err := lessons.ReadRoute(route)
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string]Row{}
	for _, row := range Measure(layout, trainOf(t, train)).Rows {
		if rows[row.System.ID] = row; row.HeadwayS == 0 {
			t.Fatalf("%s has no headway under %s", route, row.System.ID)
		}
	}
	return rows
}

func TestThePlanningFigures(t *testing.T) {
	p := Plan(140, 800)
	if math.Round(p.StoppingM) != 1291 || math.Round(p.WithMarginM) != 1549 || p.FiveAspectM != 3800 {
		t.Errorf("got %+v, want 1291, 1549 and 3800 m", p)
	}
}

// descending checks that each system's headway is no longer than that of the one before, and the last shorter than
// the first.
func descending(t *testing.T, rows map[string]Row, ids ...string) {
	t.Helper()
	for i, id := range ids[1:] {
		if before := rows[ids[i]]; rows[id].HeadwayS > before.HeadwayS {
			t.Errorf("%s needs %d s, more than the %d s of %s", id, rows[id].HeadwayS, before.HeadwayS, ids[i])
		}
	}
	if first, last := ids[0], ids[len(ids)-1]; rows[last].HeadwayS >= rows[first].HeadwayS {
		t.Errorf("%s gains nothing on %s", last, first)
	}
}

func TestTheMainLine(t *testing.T) {
	rows := studyOf(t, "mainline", "express")
	// The headway is found to a second, which is 38 m, and the driver's speed wanders by a few km/h.
	if five := rows["aspects_5"]; math.Abs(five.SpacingM-200-3800) > 100 || five.TopKmh < 135 {
		t.Errorf("five aspects keep trains %.0f m apart at %.0f km/h, want 3800 m and a train's length", five.SpacingM, five.TopKmh)
	}
	descending(t, rows, "cbtc_1", "cbtc_2", "cbtc_3", "cbtc_4")
	descending(t, rows, "aspects_5", "etcs")
	descending(t, rows, "etcs", "etcs_infill_balise")
	descending(t, rows, "etcs", "etcs_infill_loop")
}

func TestTheMetro(t *testing.T) {
	rows := studyOf(t, "metro", "standard")
	descending(t, rows, "cbtc_1", "cbtc_2", "cbtc_3", "cbtc_4")
	descending(t, rows, "aspects_3", "aspects_metro", "distance_to_go")
	descending(t, rows, "etcs", "etcs_infill_balise", "etcs_infill_loop")
}

// Seoul's ATS lines are said to allow 2.5 minutes, which takes blocks about as short as the trains.
func TestShortBlocksBringATSNearTwoAndAHalfMinutes(t *testing.T) {
	for blockM, within := range map[float64][2]int{200: {115, 150}, 300: {150, 175}} {
		plan := track.Plan{LengthM: 3600, LineSpeedKmh: 80}
		for atM := 0.0; atM < plan.LengthM; atM += blockM {
			plan.Signals = append(plan.Signals, track.Signal{Post: track.Post{ID: fmt.Sprint(atM), AtM: atM + 50}})
		}
		for _, stopM := range []float64{1210, 2410} {
			plan.Stations = append(plan.Stations, track.Station{ID: fmt.Sprint(stopM), StopM: stopM, DwellS: 30})
		}
		row := newLine(track.Build(plan)).measure(Systems()[3], trainOf(t, "standard"))
		t.Logf("%s with blocks of %.0f m: %d s", row.System.ID, row.BlockM, row.HeadwayS)
		if row.HeadwayS < within[0] || row.HeadwayS > within[1] {
			t.Errorf("blocks of %v m give %d s, want %v", blockM, row.HeadwayS, within)
		}
	}
}

func TestALineThatCannotBeClimbedHasNoHeadway(t *testing.T) {
	weak := *trainOf(t, "standard")
	weak.EmptyT *= 5
	plan := track.Plan{LengthM: 3000, LineSpeedKmh: 60, Gradients: []track.Gradient{{Permille: 60}}}
	if row := newLine(track.Build(plan)).measure(Systems()[0], &weak); row.HeadwayS != 0 || row.PerHour() != 0 {
		t.Errorf("got %d s", row.HeadwayS)
	}
}

func TestTheChartKeepsNamesAsText(t *testing.T) {
	plan := track.Plan{LengthM: 600, LineSpeedKmh: 60, Stations: []track.Station{{ID: "A", Name: text.Plain("<script>&\x01"), StopM: 400}}}
	study := Measure(track.Build(plan), trainOf(t, "standard"))
	var words strings.Builder
	followers := 0
	for d := xml.NewDecoder(bytes.NewReader(study.Chart("<b>", text.Korean))); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			words.Write(token)
		case xml.StartElement:
			if token.Name.Local == "polygon" && token.Attr[0].Value == "follower" {
				followers++
			}
		}
	}
	if !strings.Contains(words.String(), "<script>&") || !strings.Contains(words.String(), "<b>의 운전시격") || followers != len(Systems()) {
		t.Errorf("%d followers in: %s", followers, words.String())
	}
}
