package cbtc

import (
	"testing"

	"cabsim/signalling/block"
	"cabsim/signalling/track"
)

func TestTheSafeSpanFollowsTheReports(t *testing.T) {
	l := track.Build(track.Plan{LengthM: 5000, LineSpeedKmh: 80, System: track.CBTC})
	line, z := block.NewLine(l), NewZone(l, 2)
	hear := func(train int, frontM, doubtM float64, whole bool) {
		z.Hear(train, &Report{Tracks: 1, FrontM: frontM, LengthM: 200, DoubtM: doubtM, Whole: whole})
	}
	hear(0, 300, 1, true)
	for _, c := range []struct {
		what                 string
		frontM, doubtM, endM float64
		whole                bool
	}{
		{"the rear, less the doubt and room to roll back", 1000, 3, 792, true},
		{"it moves up", 1200, 1, 994, true},
		{"rolling back takes nothing from the follower", 1198, 1, 994, true},
		{"with no integrity the rear stays", 1800, 1, 994, false},
		{"until it is proved again", 1900, 1, 1694, true},
		{"setting back is protected", 1850, 1, 1649, true},
	} {
		hear(1, c.frontM, c.doubtM, c.whole)
		if endM := z.Grant(line, 0, Request{ReachM: 3000, Signals: -1}); endM != c.endM {
			t.Errorf("%s: the authority ends at %v, want %v", c.what, endM, c.endM)
		}
	}
}

func TestASilentTrainMayBeAnywhereInItsAuthority(t *testing.T) {
	r := Record{Last: Report{SpeedMS: 20}, frontM: 1000, grantedM: 1500}
	if soon, later := r.SafeFrontM(1), r.SafeFrontM(100); soon < 1020 || soon > 1022 || later != 1500 {
		t.Errorf("the safe front is at %v after a second and %v later", soon, later)
	}
}

func TestOnlyADeadLinkIsLost(t *testing.T) {
	for quality, wantLost := range map[Quality]bool{Good: false, Late: false, Dead: true} {
		c, lost := NewChannel[int](1, 2), false
		for tick := range 100000 {
			if sent := c.Step(quality); sent != nil && tick-*sent < quickestTicks {
				t.Fatalf("a message took %d ticks", tick-*sent)
			}
			if lost = lost || c.Lost(); c.Idle() {
				c.Send(tick, quality)
			}
		}
		if lost != wantLost {
			t.Errorf("quality %d: lost is %v", quality, lost)
		}
	}
}
