package atc

import "testing"

func TestEachRateGivesItsLimit(t *testing.T) {
	// At a stand and acknowledged, so that stop shows as 15.
	for hz, want := range map[float64]float64{
		0: 15, 3.2: 25, 5.0: 25, 6.6: 40, 8.6: 60, 8.8: 60, 9.7: 15, 10.8: 70, 13.6: 80, 20.4: 100, 16.8: 15,
	} {
		u := New(false)
		u.Step(&Inputs{HCR: true, Selected: true, ATCN: true, ATCPSN: true, Forward: true, Service: true, RateHz: hz})
		if u.LimitKmh() != want || u.Up(LampYard) != (hz == 3.2) || u.Up(YCR) != (hz == 16.8) {
			t.Errorf("%v Hz shows %v, with YARD %v and YCR %v", hz, u.LimitKmh(), u.Up(LampYard), u.Up(YCR))
		}
	}
}
