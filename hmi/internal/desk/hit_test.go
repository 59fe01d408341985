package desk

import (
	"image"
	"maps"
	"slices"
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/internal/control"
)

// clicks lists, for each control in view, the commands that its pixels give.
func clicks(d *Desk, size image.Point, step int) map[control.Control]map[string]bool {
	found := map[control.Control]map[string]bool{}
	for y := 0; y < size.Y; y += step {
		for x := 0; x < size.X; x += step {
			hit := d.At(image.Pt(x, y))
			if found[hit.Control] == nil {
				found[hit.Control] = map[string]bool{}
			}
			if hit.Acts {
				found[hit.Control][hit.Command.String()] = true
			}
		}
	}
	return found
}

func TestEveryControlCanBeFoundAndGivesItsCommands(t *testing.T) {
	want := map[control.Control]string{
		control.Handle:   "handle B1,B2,B3,B4,B5,B6,B7,EB,N,P1,P2,P3,P4",
		control.Power:    "power N,P1,P2,P3,P4",
		control.Reverser: "reverser forward,neutral,reverse", control.Key: "key out",
		control.Selector: "selector atc,ats", control.Supply: "supply ac,dc", control.Doors: "doors close,open",
		control.Horn: "press horn", control.Deadman: "press deadman", control.Switch15KS: "press 15ks",
		control.SwitchASOS: "press asos", control.Depart: "press depart", control.Restore: "press restore",
		control.Reset: "press reset", control.Mode: "mode auto,driverless,manual,proceed,yard",
		control.ATSN1: "breaker atsn1 off", control.ATSN2: "breaker atsn2 off", control.ATCN: "breaker atcn on",
		control.ATCPSN: "breaker atcpsn off", control.HCRN: "breaker hcrn off",
		control.ATSCOS: "cutout atscos on", control.ATCCOS: "cutout atccos off", control.DIRS: "cutout dirs on",
		control.Battery: "battery off", control.Pantograph: "pantograph down", control.MCB: "mcb off",
		control.ChangeEnds: "change_ends",
	}
	for i, fit := range fits {
		s, size, step := running(fit), size720, 2
		s.Controls.Tripped[cab.ATCN], s.Controls.CutOut[cab.ATCCOS] = true, true
		if i == 0 {
			size, step = size4K, 7
		}
		var d Desk
		d.Update(size, s, &Options{})
		front := clicks(&d, size, step)
		d.Update(size, s, &Options{Panel: true})
		side := clicks(&d, size, step)
		for c := control.Handle; c < control.Count; c++ {
			commands, found := pick(c.OnPanel(), side, front)[c]
			if _, inFront := front[c]; found != c.Fitted(fit, false) || (inFront && c.OnPanel()) {
				t.Errorf("%v: %v is found: %v, in front: %v", fit, c, found, inFront)
			}
			expected := want[c]
			if c == control.Handle && fit.Desk == cab.TwoHandle {
				expected = "brake B1,B2,B3,B4,B5,B6,B7,EB,N"
			}
			verb, _, _ := strings.Cut(expected, " ")
			got := strings.ReplaceAll(strings.Join(slices.Sorted(maps.Keys(commands)), ","), ","+verb+" ", ",")
			if found && got != expected {
				t.Errorf("%v: %v gives %q, want %q", fit, c, got, expected)
			}
		}
	}
}

// The name of a lever's position lights up, and a click on that light must ask for the same position.
func TestAClickOnANotchAsksForThatNotch(t *testing.T) {
	for _, fit := range fits[:2] {
		var d Desk
		s := running(fit)
		for notch := pick(fit.Desk == cab.TwoHandle, cab.N, cab.P4); notch <= cab.EB; notch++ {
			s.Controls.Handle = notch
			picture, _ := d.Update(size720, s, &Options{})
			colour, area := notchColour(notch), d.Bounds(control.Handle)
			var light image.Rectangle
			for y := area.Min.Y; y < d.Bounds(control.Handle).Max.Y-pick(fit.Desk == cab.TwoHandle, 75, 0); y++ {
				for x := area.Min.X; x < area.Max.X; x++ {
					if p := picture.RGBAAt(x, y); p.R == uint8(colour>>24) && p.G == uint8(colour>>16) {
						light = light.Union(image.Rect(x, y, x+1, y+1))
					}
				}
			}
			if got := d.At(middleOf(light)); got.Control != control.Handle || cab.Notch(got.Command.Word) != notch {
				t.Errorf("%v: a click on %v gives %v", fit, notch, got.Command)
			}
		}
	}
}

func TestADragBeyondTheEndsStopsAtThem(t *testing.T) {
	for _, c := range []struct {
		fit     cab.Fit
		lever   control.Control
		up, low string
	}{
		{fits[0], control.Handle, "handle EB", "handle P4"},
		{fits[0], control.Reverser, "reverser forward", "reverser reverse"},
		{fits[1], control.Handle, "brake EB", "brake N"},
		{fits[1], control.Power, "power N", "power P4"},
	} {
		var d Desk
		d.Update(size720, running(c.fit), &Options{})
		x := middleOf(d.Bounds(c.lever)).X
		up, low := d.Drag(c.lever, image.Pt(x, -400)).Command, d.Drag(c.lever, image.Pt(x+300, 900)).Command
		if up.String() != c.up || low.String() != c.low {
			t.Errorf("%v goes from %v to %v", c.lever, up, low)
		}
		if d.Drag(control.Horn, image.Point{}).Acts {
			t.Error("a button can be dragged")
		}
	}
}
