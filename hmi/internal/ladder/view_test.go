package ladder

import (
	"bytes"
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

var (
	size720  = image.Pt(1280, 360)
	circuits = []*relay.Circuit{ats.Circuit, atc.Circuit, cab.Circuit, cab.SupplyCircuit}
)

func everyPart() (parts []Part) {
	for _, c := range circuits {
		for id := range c.Parts {
			parts = append(parts, Part{c, relay.ID(id)})
		}
	}
	return parts
}

func part(c *relay.Circuit, name string) Part {
	id, _ := c.Find(name)
	return Part{c, id}
}

// overspeed is a train that has run at 50 km/h under the 45 setting for some ticks.
func overspeed(ticks int) *state.State {
	unit := ats.Running(ats.Set45)
	for range ticks {
		unit.Step(&ats.Inputs{HCR: true, Selected: true, ATSN1: true, ATSN2: true, SpeedKmh: 50})
	}
	s := &state.State{Loop: relay.NewBoard(cab.Circuit)}
	s.ATS = state.ATS{Board: unit.Board, KHz: 78, BeaconKHz: 106}
	s.ATC = state.ATC{Board: relay.NewBoard(atc.Circuit), RateHz: 13.6, TrackHz: 2670}
	return s
}

func (v *View) areasOf(p Part) (areas []image.Rectangle) {
	for _, z := range v.zones {
		if z.part == p {
			areas = append(areas, z.area)
		}
	}
	return areas
}

func count(picture *image.RGBA, area image.Rectangle, colour paint.Colour) (n int) {
	want := []byte{byte(colour >> 24), byte(colour >> 16), byte(colour >> 8)}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if bytes.HasPrefix(picture.Pix[picture.PixOffset(x, y):], want) {
				n++
			}
		}
	}
	return n
}

func TestEveryPartHasAPurpose(t *testing.T) {
	for _, p := range everyPart() {
		if purpose := p.Purpose(); purpose.Ko == purpose.En {
			t.Errorf("no text for %s", purpose.En)
		}
	}
}

func TestEveryPartIsDrawnAndNoTextIsClipped(t *testing.T) {
	for _, size := range []image.Point{size720, size720.Mul(3), {1000, 500}} {
		for _, lang := range []text.Lang{text.English, text.Korean} {
			v := View{chosen: true, overflow: func(words string) { t.Errorf("%v, %v: %q is clipped", size, lang, words) }}
			s, seen := overspeed(90), map[Part]bool{}
			for v.page = range cabPages {
				v.Update(size, s, &Options{Lang: lang})
				for i, z := range v.zones {
					overlaps := func(other zone) bool { return other.area.Inset(2).Overlaps(z.area.Inset(2)) }
					if !z.area.In(image.Rectangle{Max: size}) || slices.ContainsFunc(v.zones[:i], overlaps) {
						t.Errorf("%v: page %d: %v is outside the view or over another part", size, v.page, z.area)
					}
					if !seen[z.part] && size == size720 { // its purpose must fit too
						v.input.pointed = z.part
						v.sheet.Update(&v.input)
					}
					seen[z.part] = true
				}
			}
			for _, p := range everyPart() {
				if !seen[p] {
					t.Errorf("%s is on no page", p.Name())
				}
			}
		}
	}
}

func TestACoilIsFilledExactlyWhileItIsUp(t *testing.T) {
	for _, ticks := range []int{1, 200} {
		s, v := overspeed(ticks), View{chosen: true}
		for v.page = range 3 {
			picture, _ := v.Update(size720, s, &Options{})
			for _, id := range cabPages[v.page].rungs {
				p := Part{ats.Circuit, id}
				coil := slices.MinFunc(v.areasOf(p), func(a, b image.Rectangle) int { return a.Dy() - b.Dy() }) // lower than a contact
				filled := count(picture, coil, flowing)+count(picture, coil, lamp) > coil.Dx()*coil.Dy()/8
				if filled != s.ATS.Board.Up(p.ID) {
					t.Errorf("after %d ticks %s is filled: %v", ticks, p.Name(), filled)
				}
			}
		}
	}
}

func TestCurrentIsShownOnlyAlongACompletePath(t *testing.T) {
	var v View
	picture, _ := v.Update(size720, overspeed(200), &Options{})
	for name, want := range map[string]paint.Colour{"ATSN2": flowing, "EB": flowing, "SDR": flowing, "V≤45": reached, "V≤25": dead} {
		if contact := v.areasOf(part(ats.Circuit, name))[0].Inset(1); count(picture, contact, want) == 0 ||
			(want != flowing && count(picture, contact, flowing) > 0) {
			t.Errorf("the wire at %s is not %08x", name, want)
		}
	}
}

func TestATimerShowsOnlyWhileItRuns(t *testing.T) {
	var v View
	for ticks, running := range map[int]bool{90: true, 200: false} {
		picture, _ := v.Update(size720, overspeed(ticks), &Options{})
		if got := count(picture, picture.Rect, timing) > 0; got != running {
			t.Errorf("after %d ticks a timer shows: %v", ticks, got)
		}
	}
}

func TestPages(t *testing.T) {
	var v View
	s, o := overspeed(1), &Options{}
	expect := func(what string, page int) {
		t.Helper()
		if v.Update(size720, s, o); v.built.page != page {
			t.Errorf("%s: page %d, want %d", what, v.built.page, page)
		}
	}
	v.Turn(0) // a wheel at rest
	expect("under ATS", atsBrakePage)
	s.Controls.Selector = cab.SelectATC
	expect("under ATC", atcBrakePage)
	o.Marked = []Part{{cab.Circuit, cab.EMR}, part(cab.Circuit, "ATSEBR")}
	expect("with the loop marked", loopPage)
	if count(v.sheet.Picture, v.areasOf(o.Marked[1])[0], marking) == 0 {
		t.Error("the marked contact has no frame")
	}
	v.Click(v.areasOf(o.Marked[1])[0].Min)
	expect("after a click on ATSEBR's contact", atsBrakePage)
	v.Turn(-2)
	expect("two pages back", len(cabPages)-1)
	v.Click(v.zones[0].area.Min)
	expect("after a click on the first tab", 0)
}

func TestPaintingChangesGivesTheSamePictureAsPaintingAfresh(t *testing.T) {
	random, parts := rand.New(rand.NewPCG(1, 2)), everyPart()
	for page := range cabPages {
		kept, s := View{page: page, chosen: true}, overspeed(30)
		for range 20 {
			for _, b := range []*relay.Board{&s.ATS.Board, &s.ATC.Board, &s.Loop} {
				b.Set(relay.ID(random.IntN(len(b.Circuit().Parts))), random.IntN(3) > 0)
				b.Step()
			}
			kept.Point(image.Pt(random.IntN(size720.X), random.IntN(size720.Y)))
			kept.Update(size720, s, &Options{Marked: parts[random.IntN(60):]})
		}
		fresh := View{page: kept.page, chosen: true, pointer: kept.pointer, input: input{marked: []Part{parts[0]}}}
		want, _ := fresh.Update(size720, s, &Options{Marked: kept.input.marked})
		if !bytes.Equal(kept.sheet.Picture.Pix, want.Pix) {
			t.Errorf("page %d has stale pixels", page)
		}
	}
}

func TestNothingIsPaintedWhileNothingChanges(t *testing.T) {
	var v View
	s, o := overspeed(200), &Options{}
	v.Update(size720, s, o)
	allocations := testing.AllocsPerRun(10, func() {
		if _, changed := v.Update(size720, s, o); len(changed) > 0 {
			t.Errorf("%v changed", changed)
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations in a frame", allocations)
	}
}

func BenchmarkFrameWithATimerRunning(b *testing.B) {
	var v View
	states, o := []*state.State{overspeed(60), overspeed(90)}, &Options{}
	v.Update(size720, states[1], o)
	for i := 0; b.Loop(); i++ {
		v.Update(size720, states[i%2], o)
	}
}
