package cab

import (
	"math/rand/v2"
	"testing"

	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/atp"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

func TestACabThRestssDoesAsOneThatIsWorkedAtEveryTick(t *testing.T) {
	const seeds, ticks = 40, 10_000
	rested := 0
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 1))
		senses := Senses{Wire: track.AC}
		resting := New(Fit{Desk: Desk(seed % 2), ATO: seed%4 > 1}, Start{Selector: Selector(seed / 4 % 2)}, &senses)
		worked := resting
		for tick := range ticks {
			senses.SpeedKmh = max(0, senses.SpeedKmh-senses.DecelKmhS/relay.TicksPerS)
			if random.IntN(150) == 0 {
				change := random.Uint64()
				disturb(&resting, &senses, change)
				disturb(&worked, &senses, change)
			}
			if resting.Rests(&senses) {
				rested++
			}
			resting.Step(&senses)
			worked.rest = rest{}
			worked.Step(&senses)
			if worked.rest = resting.rest; worked != resting {
				t.Fatalf("seed %d: the two differ at tick %d", seed, tick)
			}
		}
	}
	if rested < seeds*ticks/4 {
		t.Errorf("the cab rested at only %d ticks of %d", rested, seeds*ticks)
	}
}

// disturb makes one change of those that the driver, the line and the instructor can make.
func disturb(c *Cab, s *Senses, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	n, k := random.IntN, &c.Controls
	seldom := n(4) == 0
	changes := []func(){
		func() { c.handleTo = Notch(n(int(EB) + 1)) },
		func() { c.powerTo = Notch(n(int(N) + 1)) },
		func() { k.Key = !seldom },
		func() { k.Reverser = Reverser(n(3)) },
		func() { k.Selector = Selector(n(2)) },
		func() { k.Mode = Mode(n(len(Auto.Words()))) },
		func() { k.Held[n(len(k.Held))] = n(2) == 0 },
		func() { k.Tripped[n(len(k.Tripped))] = seldom },
		func() { k.CutOut[n(len(k.CutOut))] = seldom },
		func() { c.Failed = Failures{ATC1: seldom, SpeedGenerator: n(4) == 0, PickUpCoil: n(4) == 0} },
		func() { c.Doors.Opening = seldom },
		func() { c.Electric.Battery = !seldom },
		func() { c.SetPantograph(!seldom) },
		func() { c.SetMCB(!seldom) },
		func() { c.ATS.Cross(ats.BeaconKHz(track.G + track.Aspect(n(6)))) },
		func() { c.Loop.Stick(EMR, !seldom) },
		func() { c.Loop.Free(EMR) },
		func() { s.SpeedKmh = float64(5 * n(22)) }, // exactly at a relay's setting
		func() { s.DecelKmhS = [...]float64{-0.9, 0, 0.9, 2.3, 2.5}[n(5)] },
		func() { s.RateHz = atc.RateHz(track.YCR + track.Code(n(8))) },
		func() { s.AirLow, s.InNeutral = seldom, n(4) == 0 },
		func() { s.Wire = track.Supply(n(3)) },
		func() {
			s.Auto = Automatic{n(2) == 0, atp.Level(n(int(atp.Emergency) + 1)), n(2) == 0, physics.Demand{Power: random.Float64()}}
		},
	}
	changes[n(len(changes))]()
}
