package command

import (
	"strings"
	"testing"
)

func TestEveryFormIsReadBackAsItWasWritten(t *testing.T) {
	for verb, form := range Forms {
		c, numbers := Command{Verb: Verb(verb)}, 0
		for _, slot := range form.Slots {
			switch slot.Kind {
			case Choice:
				c.Word = uint8(len(slot.Words) - 1)
			case Switch:
				c.On = true
			case ID, Prose:
				c.ID = "출발 1"
			case PartName:
				c.ID = "adan"
			case Position:
				c.Position = "in"
			case Car:
				c.Car = InCar(0)
			case Number:
				c.Numbers[numbers], numbers = slot.Min+0.5, numbers+1
			}
		}
		if c.Verb == Report {
			c.ID = "train=K4512 at=1500.5 symptom=ci car=7 state=stranded need=rescue,119"
		}
		if got, err := Parse(c.String()); got != c || err != nil {
			t.Errorf("%q came back as %+v, with error %v", c, got, err)
		}
	}
}

func TestSpellings(t *testing.T) {
	for written, want := range map[string]string{
		"HANDLE b4": "handle B4", "ｈａｎｄｌｅ　Ｐ２": "handle P2", `code T1 "60"`: "code T1 60", "signal 출발 1 r0": `signal "출발 1" R0`,
		"signal “S1” G": "signal S1 G", "fault track_circuit S4 ON": "fault track_circuit S4 on",
	} {
		if got, err := Parse(written); err != nil || got.String() != want {
			t.Errorf("%q gave %q, with error %v", written, got, err)
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	for written, want := range map[string]string{
		"hadnle B4": "handle", "handle B8": "B7, EB", "handle": "handle P4|", "power B1": "P1, N.", "key in now": "key in|out",
		"fault weak_break on": `"weak_brake"`, "fault obstruction far on": "number", "signal S1 dark": "R0", "deduct NaN x": "number",
	} {
		c, err := Parse(written)
		if err == nil {
			err = c.CheckParts(nil)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", written, err)
		}
	}
}
