package desk

import (
	"image"
	"testing"

	"cabsim/cab"
	"cabsim/internal/control"
	"cabsim/internal/state"
)

// glowing counts the pixels of an area in which some primary is brighter than anything printed or unlit.
func glowing(picture *image.RGBA, area image.Rectangle) (n int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if p := picture.RGBAAt(x, y); max(p.R, p.G, p.B) > 190 {
				n++
			}
		}
	}
	return n
}

func isLit(picture *image.RGBA, area image.Rectangle) bool {
	return glowing(picture, area) > area.Dx()*area.Dy()/3
}

func TestEachLampShowsItsOwnFieldAndNoOther(t *testing.T) {
	for _, fit := range fits {
		s := &state.State{Fit: fit}
		e, a := &s.Electric, &s.ATS
		lamps := map[control.Control]*bool{
			control.LampACV: &e.LampACV, control.LampDCV: &e.LampDCV, control.LampPower: &e.LampPower,
			control.LampMCBOn: &e.LampMCBOn, control.LampDoor: &e.LampDoor, control.LampMCBOff: &e.LampMCBOff,
			control.LampFault: &e.LampFault, control.LampATSOn: &a.LampOn, control.LampASO: &a.LampASO,
			control.Lamp15K: &a.Lamp15K, control.LampATSOff: &a.LampOff, control.LampR0: &a.LampR0, control.LampR1: &a.LampR1,
			control.Lamp15: &a.Lamp15, control.Lamp25: &a.Lamp25, control.Lamp45: &a.Lamp45, control.LampFD: &a.LampFD,
		}
		var d Desk
		for lit, field := range lamps {
			*field = true
			picture, _ := d.Update(size720, s, &Options{Panel: true})
			for lamp := range lamps {
				middle := middleOf(d.Bounds(lamp))
				if got := isLit(picture, image.Rectangle{Min: middle, Max: middle}.Inset(-8)); got != (lamp == lit) {
					t.Errorf("%v: with only %v on, %v is lit: %v", fit, lit, lamp, got)
				}
			}
			*field = false
		}
	}
}

func TestADarkADUIsWhollyDark(t *testing.T) {
	for _, fit := range fits {
		s := running(fit)
		s.ATC = state.ATC{LimitKmh: 60, Unit: 1, Yard: true, Stop: true, Flash: true}
		s.Auto.Supervising = false
		var d, blank Desk
		picture, _ := d.Update(size720, s, &Options{})
		want, _ := blank.Update(size720, &state.State{Fit: fit}, &Options{})
		if adu := d.Bounds(control.ADU); glowing(picture, adu) > 0 || differ(picture, want, adu) {
			t.Errorf("%v: the ADU shows something", fit)
		}
	}
}

// aduSpot is a small square of the ADU, about a point of its own.
func aduSpot(d *Desk, x, y int) image.Rectangle {
	return image.Rect(x-7, y-7, x+7, y+7).Add(d.Bounds(control.ADU).Min)
}

func TestTheRoundADULightsOnlyTheLampOfItsLimit(t *testing.T) {
	lamps := map[float64]image.Point{
		15: {16, 108}, 25: {19, 79}, 40: {43, 41}, 60: {99, 20}, 70: {129, 25}, 80: {155, 41}, 100: {182, 93},
	}
	var d Desk
	s := running(fits[0])
	for _, s.ATC.LimitKmh = range []float64{0, 15, 25, 40, 60, 70, 80, 100} {
		picture, _ := d.Update(size720, s, &Options{})
		for kmh, at := range lamps {
			if got := isLit(picture, aduSpot(&d, at.X, at.Y)); got != (kmh == s.ATC.LimitKmh) {
				t.Errorf("at a limit of %v, lamp %v is lit: %v", s.ATC.LimitKmh, kmh, got)
			}
		}
	}
}

func TestStopAndYardLamps(t *testing.T) {
	for adu, at := range map[cab.ADU][2]image.Point{
		cab.RoundADU: {{71, 171}, {127, 171}}, cab.BarADU: {{42, 150}, {42, 114}}, cab.LCDADU: {{99, 126}, {121, 150}},
	} {
		var d Desk
		s := running(cab.Fit{ADU: adu})
		for _, want := range [][2]bool{{false, false}, {true, false}, {false, true}} {
			s.ATC.Stop, s.ATC.Yard = want[0], want[1]
			picture, _ := d.Update(size720, s, &Options{})
			got := [2]bool{isLit(picture, aduSpot(&d, at[0].X, at[0].Y)), isLit(picture, aduSpot(&d, at[1].X, at[1].Y))}
			if got != want {
				t.Errorf("ADU %v: STOP and YARD are %v, want %v", adu, got, want)
			}
		}
	}
}

func TestTheBarADUsRedBarHangsDownToTheLimit(t *testing.T) {
	var d Desk
	picture, _ := d.Update(size720, running(cab.Fit{ADU: cab.BarADU}), &Options{})
	const at60 = 182 - 166*60/110
	if !isLit(picture, aduSpot(&d, 170, at60-8)) || glowing(picture, aduSpot(&d, 170, at60+8)) > 0 {
		t.Error("the red bar does not end at 60")
	}
	if !isLit(picture, aduSpot(&d, 94, at60+13)) || glowing(picture, aduSpot(&d, 94, at60-4)) > 0 {
		t.Error("the amber bar does not end at 57")
	}
}

func TestTheLimitFlashesOnlyOnOverspeed(t *testing.T) {
	for _, fit := range fits {
		for _, over := range []bool{false, true} {
			s := running(fit)
			s.ATC.Flash, s.Auto.Warning = over, over
			var a, b Desk
			first, _ := a.Update(size720, s, &Options{TimeS: 0.1})
			second, _ := b.Update(size720, s, &Options{TimeS: 0.4})
			if got := differ(first, second, first.Rect); got != over {
				t.Errorf("%v: overspeed %v, flashing %v", fit, over, got)
			}
		}
	}
}
