package input_test

import (
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/saves"
)

// zuiki is the controller with its handle at the given byte of its report.
func zuiki(handle byte) input.Pad {
	p := input.Pad{Model: "03000000dd3300000300000000000000", Axes: []float64{0, float64(handle)/127.5 - 1, 0, 0}, HasStandard: true}
	if handle == 0 {
		p.Standard = 1 << input.ButtonLT
	}
	return p
}

func (r *rig) pad(pads ...input.Pad) string {
	r.Plugged = pads
	return r.run(frame)
}

func TestZuikiNotches(t *testing.T) {
	bytes := []byte{0x00, 0x05, 0x13, 0x20, 0x2e, 0x3c, 0x49, 0x57, 0x65, 0x80, 0x9f, 0xb7, 0xce, 0xe6, 0xff}
	notches := strings.Fields("EB B7 B7 B6 B5 B4 B3 B2 B1 N P1 P2 P3 P4 P4")
	for from := range bytes {
		for to := range bytes {
			r := newRig(cab.OneHandle, cab.P2)
			want(t, "plugged in", r.pad(zuiki(bytes[from])), "")
			command := "handle " + notches[to]
			if notches[from] == notches[to] {
				command = ""
			}
			want(t, notches[from]+" to "+notches[to], r.pad(zuiki(bytes[to])), command)
		}
	}
}

func TestZuikiIsKnownByNameOrNumber(t *testing.T) {
	for _, c := range []struct {
		model, name string
		lever       bool
	}{
		{"030000000d0f0000c100000011010000", "Horipad Nintendo Switch Controller", true},
		{"", "One Handle MasCon for Nintendo Switch", true},
		{"03000000dd3300000200000000000000", "", true},
		{"030000005e0400008e02000000000000", "Xbox 360 Controller", false},
	} {
		r := newRig(cab.OneHandle, cab.N)
		r.pad(input.Pad{Model: c.model, Name: c.name, Axes: []float64{0, 0}})
		if _, lever := r.Controllers()[0].Notch(); lever != c.lever {
			t.Errorf("%s %s: lever %v", c.model, c.name, lever)
		}
	}
}

func TestLeverMovedInAPauseActsAfterItButNotOneMovedInTheMenu(t *testing.T) {
	r := newRig(cab.OneHandle, cab.B7)
	move := func(handle byte) {
		r.Plugged = []input.Pad{zuiki(handle)}
		r.Update(frame)
	}
	move(0x80)
	move(0xff)
	r.Start()
	want(t, "a new drive", r.run(frame), "")
	r.LetGo(&r.st)
	move(0x3c)
	want(t, "after a pause", r.run(frame), "handle B4")
}

func TestGamepadDrivesAndUnpluggingIsReported(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	holding := func(b input.Button) input.Pad { return input.Pad{HasStandard: true, Standard: 1 << b, Numbered: 1} }
	want(t, "up", r.pad(holding(input.ButtonUp)), "handle B1")
	want(t, "held", r.run(20*frame), "handle B2")
	want(t, "B", r.pad(holding(input.ButtonB)), "handle EB")
	want(t, "LB", r.pad(holding(input.ButtonLB)), "press 15ks")
	if r.Unplugged() {
		t.Error("unplugged too soon")
	}
	if want(t, "gone", r.pad(), "release 15ks"); !r.Unplugged() {
		t.Error("unplugging was not reported")
	}
	r.Away = true
	if want(t, "in another program", r.pad(holding(input.ButtonB)), ""); r.Unplugged() {
		t.Error("unplugging was reported twice")
	}
}

// teach teaches a lever whose readings are given by notch, and skips the other notches.
func teach(t *testing.T, r *rig, readings map[cab.Notch]input.Pad) {
	t.Helper()
	teaching := input.Teach(readings[cab.EB])
	for notch, more := teaching.Next(); more; notch, more = teaching.Next() {
		if reading, ok := readings[notch]; !ok {
			teaching.Skip()
		} else if err := teaching.Take(reading); err != nil {
			t.Fatal(err)
		}
	}
	if err := r.Configure(saves.Settings{Levers: []saves.Lever{teaching.Lever()}, Pad: map[string]string{"horn": "9", "key": "1"}}); err != nil {
		t.Fatal(err)
	}
}

func TestTaughtAnalogueLever(t *testing.T) {
	at := func(stick, lever float64) input.Pad {
		return input.Pad{Model: "throttle", Axes: []float64{stick, 0, lever}}
	}
	r := newRig(cab.OneHandle, cab.N)
	teach(t, r, map[cab.Notch]input.Pad{cab.EB: at(0, 1), cab.B7: at(0.01, 0.9), cab.B4: at(0, 0.5), cab.N: at(0, 0.1), cab.P4: at(0, -1)})
	r.pad(at(0, 0.1))
	want(t, "another axis", r.pad(at(1, 0.1)), "")
	want(t, "just past half way", r.pad(at(0, 0.31)), "")
	want(t, "well past", r.pad(at(0, 0.4)), "handle B4")
	want(t, "trembling back", r.pad(at(0, 0.29)), "")
	want(t, "near the end", r.pad(at(0, 0.92)), "handle B7")
	want(t, "the end", r.pad(at(0, 0.99)), "handle EB")
	want(t, "fewer axes than were taught", r.pad(input.Pad{Model: "throttle"}), "")
}

func TestTaughtSwitchCodedLever(t *testing.T) {
	at := func(buttons uint32) input.Pad { return input.Pad{Model: "switches", Numbered: buttons} }
	r := newRig(cab.TwoHandle, cab.N)
	teach(t, r, map[cab.Notch]input.Pad{cab.EB: at(0b111), cab.B7: at(0b011), cab.N: at(0), cab.P2: at(0b100)})
	r.pad(at(0))
	want(t, "between notches", r.pad(at(0b001)), "")
	want(t, "B7, with a free button", r.pad(at(1<<8|0b011)), "handle B7, press horn")
}

func TestTeachingRefusesALeverThatHasNotMoved(t *testing.T) {
	teaching := input.Teach(zuiki(0))
	teaching.Skip()
	if notch, _ := teaching.Next(); notch != cab.EB {
		t.Fatal("EB was skipped")
	}
	if teaching.Take(zuiki(0)) != nil || teaching.Take(zuiki(1)) == nil || teaching.Take(zuiki(5)) != nil {
		t.Fatal("want the second reading alone refused")
	}
	teaching.Skip()
	teaching.Undo()
	teaching.Undo()
	if notch, _ := teaching.Next(); notch != cab.B7 || teaching.Has(cab.B7) || !teaching.Has(cab.EB) {
		t.Errorf("after going back twice it asks for %s and has %v", notch, teaching.Lever())
	}
}
