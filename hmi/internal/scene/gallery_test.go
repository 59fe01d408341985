package scene

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

var (
	galleryDir   = flag.String("gallery", "", "a folder to write a picture of each situation to")
	galleryScale = flag.Int("gallery-scale", 1, "3 gives the pictures at the size of a 4K screen")
)

func surfaceLine() track.Plan {
	plan := track.Plan{
		Signals:   []track.Signal{signalAt(700), signalAt(1300), signalAt(1640), signalAt(2300)},
		Stations:  []track.Station{stationAt(1600)},
		Curves:    []track.Curve{{Stretch: span(1900, 2400), RadiusM: 400, Side: track.Right}},
		Gradients: []track.Gradient{{AtM: 2500, Permille: 25}, {AtM: 2900, Permille: -30}, {AtM: 3500}},
		Neutrals:  []track.Neutral{{AtM: 4400, To: track.DC}},
	}
	plan.Signals[1].Kind, plan.Signals[2].Kind = track.HomeSignal, track.StarterSignal
	return plan
}

func undergroundLine() track.Plan {
	plan := track.Plan{
		Tunnels:  []track.Tunnel{{Stretch: span(500, 2000)}, {Stretch: span(2000, 3500), Bore: track.SingleBore}},
		Stations: []track.Station{stationAt(1500), stationAt(3000)},
		Curves:   []track.Curve{{Stretch: span(800, 1100), RadiusM: 300}, {Stretch: span(2300, 2600), RadiusM: 400, Side: track.Right}},
		Blocks:   []track.Block{{Post: track.Post{ID: "T12", AtM: 640}}, {Post: track.Post{ID: "T14", AtM: 2240}}},
		Signals:  []track.Signal{signalAt(2330)},
	}
	plan.Stations[0].PlatformDoors, plan.Stations[1].Side = true, track.Right
	return plan
}

func depot() track.Plan {
	plan := track.Plan{Depots: []track.Stretch{span(0, 1200)}, Signals: []track.Signal{signalAt(490), signalAt(560)}}
	plan.Signals[0].Kind, plan.Signals[1].Direction = track.ShuntSignal, track.Down
	for i, offsetM := range []float64{4.5, -4.5, 9, -9} {
		id, fromM := string(rune('a'+i)), 500+45*float64(i)
		plan.Tracks = append(plan.Tracks, track.Track{ID: id, Stretch: span(fromM, 950), OffsetM: offsetM, Yard: true})
		plan.Points = append(plan.Points, track.Points{ID: id, AtM: fromM, Track: []string{"", "", "a", "b"}[i], Branch: id})
	}
	return plan
}

func everyBoard(first, last track.BoardKind, lang text.Lang) *stage {
	s := on(track.Plan{}, 100)
	for kind := first; kind <= last; kind++ {
		s.Layout.Boards = append(s.Layout.Boards, track.Board{Kind: kind, AtM: 114, SpeedKmh: 45, System: track.ATC, ACDC: true})
	}
	s.options.Lang = lang
	return s
}

func situations() map[string]*stage {
	surface, underground := surfaceLine(), undergroundLine()
	down := func(s *stage) { s.Train.Span = s.span(0, s.Train.Span.Front.AtM, track.Down) }
	return map[string]*stage{
		"day":    on(surface, 100),
		"signal": on(surface, 660).with(func(s *stage) { s.aspect, s.Train.SpeedKmh = track.YG, 80 }),
		"night":  on(surface, 620).with(night).withTrain(0, 1000, track.Up),
		"rain":   on(surface, 580).with(rain),
		"fog":    on(surface, 600).with(fog),
		"call_on": on(surface, 1280).with(func(s *stage) {
			s.aspect, s.callOn, s.hand, s.options.Letters = track.R0, true, track.HandProceed, true
		}),
		"station":      on(surface, 1370),
		"platform":     on(surface, 1560).with(night),
		"marker":       on(surface, 1600).with(func(s *stage) { s.Station.Index, s.options.StopAid = 0, true }),
		"curve":        on(surface, 1880).withTrain(0, 2260, track.Up),
		"crest":        on(surface, 2780),
		"downhill":     on(surface, 3100).with(func(s *stage) { s.Outside.Obstructed, s.Outside.Obstruction = true, s.span(0, 3250, track.Up).Front }),
		"neutral":      on(surface, 4378),
		"rescue":       on(surface, 200).withTrain(0, 416, track.Up).with(func(s *stage) { s.Ahead.Pilot, s.Ahead.TrainM = state.PilotCome, 16 }),
		"pushing":      on(surface, 400).withTrain(0, 600, track.Up).with(pushing),
		"portal":       on(underground, 420),
		"tunnel":       on(underground, 622),
		"tunnel_curve": on(underground, 850).withTrain(0, 1100, track.Up),
		"tunnel_end":   on(underground, 1240),
		"screen_doors": on(underground, 1470),
		"two_bores":    on(underground, 1950),
		"bore":         on(underground, 2225),
		"island":       on(underground, 2900),
		"daylight":     on(underground, 3440),
		"down":         on(underground, 3560).with(down),
		"depot":        on(depot(), 478).withTrain(2, 940, track.Up),
		"points":       on(depot(), 489).with(func(s *stage) { s.reversed[0] = true }),
		"depot_night":  on(depot(), 680).with(night).withTrain(1, 720, track.Down),
		"buffer":       on(depot(), 0).with(func(s *stage) { s.Train.Span = s.span(3, 930, track.Up) }),
		"boards_ko":    everyBoard(track.LimitBoard, track.NeutralWarningBoard, text.Korean),
		"boards_en":    everyBoard(track.NeutralWarningBoard, track.ChangeoverBoard, text.English),
	}
}

func TestEverySituationCoversEveryPixel(t *testing.T) {
	c := newCamera(t, designW**galleryScale, designH**galleryScale)
	for name, s := range situations() {
		checkCover(t, name, c.shoot(s))
	}
}

// checkCover looks for holes: the game does not clear the screen, so they would keep an old frame's colour. Rounding
// leaves a few lone pixels partly covered, which cannot be seen.
func checkCover(t *testing.T, name string, photo *image.RGBA) {
	t.Helper()
	holes, last := 0, image.Point{}
	for i := 3; i < len(photo.Pix); i += 4 {
		if photo.Pix[i] < 250 {
			holes, last = holes+1, image.Pt(i%photo.Stride/4, i/photo.Stride)
		}
	}
	if holes > 12 {
		t.Errorf("%s: %d pixels are not covered, such as %v", name, holes, last)
	}
	if *galleryDir == "" {
		return
	}
	var file bytes.Buffer
	if err := png.Encode(&file, photo); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(*galleryDir, name+".png"), file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}

// BenchmarkBuild is the work of a frame on our side of Ebitengine.
func BenchmarkBuild(b *testing.B) {
	eachBusy(b, func(c *camera, s *stage) (int, int) { return c.Build(c.film.Bounds(), &s.State, s.options) })
}

// BenchmarkDraw also shades the pixels and reads them back. With LP_NUM_THREADS=0 that is software rendering's cost.
func BenchmarkDraw(b *testing.B) {
	eachBusy(b, func(c *camera, s *stage) (int, int) {
		c.Draw(c.film, c.film.Bounds(), &s.State, s.options)
		c.film.At(0, 0)
		return c.pen.mesh.Size()
	})
}

func eachBusy(b *testing.B, frame func(*camera, *stage) (triangles, calls int)) {
	for _, name := range []string{"day", "station", "platform", "tunnel", "screen_doors", "depot_night"} {
		b.Run(name, func(b *testing.B) {
			c, s := newCamera(b, designW, designH), situations()[name]
			triangles, calls := frame(c, s)
			b.ReportAllocs()
			for b.Loop() {
				frame(c, s)
			}
			b.ReportMetric(float64(triangles), "triangles")
			b.ReportMetric(float64(calls), "calls")
		})
	}
}
