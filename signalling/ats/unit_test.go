package ats

import "testing"

func TestTheFiltersAccept2kHzEitherWay(t *testing.T) {
	for kHz, want := range map[float64]Setting{
		68: Set45, 78: Set45, 95.9: Set45, 96: SetFree, 100: SetFree, 102: Set45, 112: Set25, 116: Set25, 116.1: Set45,
		120: Set0, 124: Set0, 128: SetNone, 132: SetNone,
	} {
		u := Running(Set45)
		u.Step(&Inputs{HCR: true, Selected: true, ATSN1: true, ATSN2: true})
		if u.Cross(kHz); u.Setting() != want {
			t.Errorf("%v kHz set %v, wanted %v", kHz, u.Setting(), want)
		}
	}
}
