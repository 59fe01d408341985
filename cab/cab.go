package cab

import (
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

// stoppedKmh is the speed up to which a relay takes the train for stopped.
const stoppedKmh = 5

// Cab is the driving cab with all that it works. It is a plain value: a copy is a snapshot.
type Cab struct {
	fit      Fit
	Controls Controls
	Failed   Failures
	ATS      ats.Unit
	ATC      atc.Unit
	Loop     relay.Board
	Electric Electric
	Doors    Doors

	Brake       Notch // the strongest demand; N for none
	SystemBrake Notch // the strongest that is not the driver's
	Demand      physics.Demand

	handleTo, powerTo Notch
	otherEnd          Controls
	otherFailed       Failures
	speedKmh          float64
	auto              Automatic
	rest              rest
}

// Failures is what is broken in one cab's equipment.
type Failures struct {
	Breaker        [breakers]bool // it will not reset
	SpeedGenerator bool
	ATSReceiver    bool
	PickUpCoil     bool
	ATC1, ATC2     bool
}

// Senses is what the cab learns from the train and the line each tick.
type Senses struct {
	SpeedKmh  float64
	DecelKmhS float64
	RateHz    float64 // of the ATC code in the rails
	AirLow    bool
	Wire      track.Supply
	InNeutral bool
	Auto      Automatic
}

// Readiness is how far a cab has been started up.
type Readiness uint8

// Ready can drive off. Off has power and air but no key. Cold has stood all night.
const (
	Ready Readiness = iota
	Off
	Cold
)

// Words lists the spellings.
func (Readiness) Words() []string { return []string{"ready", "off", "cold"} }

// Start is how a cab is found at the start of a drive.
type Start struct {
	Readiness Readiness
	Selector  Selector
	ATS       ats.Setting
	Yard      bool
}

// New returns a cab that has settled in its starting state.
func New(fit Fit, start Start, senses *Senses) Cab {
	c := Cab{fit: fit, ATS: ats.New(), ATC: atc.New(start.Yard), Loop: relay.NewBoard(Circuit)}
	c.Controls = Controls{Handle: EB, PowerHandle: N, Selector: start.Selector, Supply: senses.Wire}
	c.Controls.Held[ButtonDeadman] = true
	if senses.Wire == track.Dead {
		c.Controls.Supply = track.AC
	}
	c.otherEnd = c.Controls
	c.Electric = newElectric(start.Readiness != Cold)
	if start.Readiness == Ready {
		c.Controls.Key, c.Controls.Reverser, c.Controls.Handle = true, Forward, B7
		if senses.SpeedKmh > 0 {
			c.Controls.Handle = N
		}
		c.ATS, c.Loop = ats.Running(start.ATS), relay.NewBoard(Circuit, EMR, atcebr, airEnough)
		c.ATC.Start()
	}
	c.handleTo, c.powerTo = c.Controls.Handle, N
	c.Step(senses)
	return c
}

// Step lets one tick pass, and leaves in Demand what the motors and brakes are to do.
func (c *Cab) Step(s *Senses) {
	c.speedKmh = s.SpeedKmh
	r := &c.rest
	if c.Rests(s) {
		c.Brake, c.SystemBrake, c.Demand = r.brake, r.systemBrake, r.demand
		return
	}
	*r = c.restBefore(s)
	c.work(s)
	r.brake, r.systemBrake, r.demand = c.Brake, c.SystemBrake, c.Demand
	r.known = r.known && !c.ATC.Up(atc.SS) // ATC counts the ticks between its tones
}

func (c *Cab) work(s *Senses) {
	k := &c.Controls
	k.Handle, k.PowerHandle = toward(k.Handle, c.handleTo), toward(k.PowerHandle, c.powerTo)
	c.Electric.step(s.Wire, k)
	c.Doors.step()

	// HCR wakes the two systems, and the rest of the loop is worked only once they have answered.
	c.Loop.Set(battery, c.Electric.Battery)
	c.Loop.Set(key, k.Key)
	c.Loop.Set(hcrn, !k.Tripped[HCRN])
	c.Loop.Settle()
	c.stepAutomatic(s)
	c.stepSystems(s)
	c.wireDesk(s)
	if c.fit.ATO {
		c.wireAutomatic()
	}
	c.Loop.Set(atsebr, c.ATS.Up(ats.ATSEBR))
	c.Loop.Set(atcebr, c.ATC.Up(atc.ATCEBR))
	c.Loop.Set(atcsbr, c.ATC.Up(atc.ATCSBR))
	c.Loop.Step()
	c.demand(s)
	c.addATO()
}

// toward moves a handle one notch, so that it passes through all those between.
func toward(at, to Notch) Notch {
	switch {
	case at < to:
		return at + 1
	case at > to:
		return at - 1
	}
	return at
}

func (c *Cab) wireDesk(s *Senses) {
	k, loop := &c.Controls, &c.Loop
	cutsPower := B1
	if c.fit.Desk == TwoHandle && s.SpeedKmh <= stoppedKmh {
		cutsPower = B5 // for a hill start
	}
	loop.Set(selectedATC, c.underCodes())
	loop.Set(handleEB, k.Handle == EB)
	loop.Set(handleB7, k.Handle == B7)
	loop.Set(handlePower, k.power() < N)
	loop.Set(handleBrake, k.Handle >= cutsPower)
	loop.Set(handleService, k.Handle >= B1 && k.Handle <= B7)
	loop.Set(deadWire, s.InNeutral)
	loop.Set(reverserSet, k.Reverser != Neutral)
	loop.Set(deadmanHeld, k.Held[ButtonDeadman])
	loop.Set(running, s.SpeedKmh > stoppedKmh)
	loop.Set(airEnough, !s.AirLow)
	loop.Set(doorsShut, c.Doors.Shut())
	loop.Set(mcbClosed, c.Electric.MCB)
	loop.Set(atscos, k.CutOut[ATSCOS])
	loop.Set(atccos, k.CutOut[ATCCOS])
	loop.Set(dirs, k.CutOut[DIRS])
}

func (c *Cab) stepSystems(s *Senses) {
	k, awake := &c.Controls, c.Loop.Up(hcr)
	c.ATS.Step(&ats.Inputs{
		HCR: awake, Selected: k.Selector == SelectATS, ATSN1: !k.Tripped[ATSN1], ATSN2: !k.Tripped[ATSN2],
		BVR1: k.Handle >= B4, HandleEB: k.Handle == EB,
		Switch15KS: k.Held[Button15KS], SwitchASOS: k.Held[ButtonASOS], SpeedKmh: s.SpeedKmh,
		ReceiverFailed: c.Failed.ATSReceiver, GeneratorFailed: c.Failed.SpeedGenerator,
	})
	c.ATC.Step(&atc.Inputs{
		HCR: awake, Selected: c.underCodes(), ATCN: !k.Tripped[ATCN], ATCPSN: !k.Tripped[ATCPSN],
		CutOut: k.CutOut[ATCCOS], Forward: k.Reverser == Forward, Service: (k.Handle >= B1 && k.Handle <= B7) || c.atoAcknowledges(),
		Restore: k.Held[ButtonRestore], RateHz: s.RateHz, SpeedKmh: s.SpeedKmh, DecelKmhS: s.DecelKmhS,
		Failed1: c.Failed.ATC1, Failed2: c.Failed.ATC2, CoilFailed: c.Failed.PickUpCoil,
	})
}

func (c *Cab) demand(s *Senses) {
	k := &c.Controls
	c.SystemBrake = N
	if c.ATC.Up(atc.ATCSBR) || c.Loop.Up(atpsbr) {
		c.SystemBrake = B7
	}
	c.Brake = max(k.Handle, c.SystemBrake)
	if !c.Loop.Up(EMR) {
		c.Brake = EB
		if c.tripped() {
			c.SystemBrake = EB
		}
	}
	c.Demand = demands[c.Brake]
	c.Demand.Supplied = c.Electric.MCB
	// ATC's own B7 is air alone until it is acknowledged.
	c.Demand.Electric = !s.InNeutral && (!c.ATC.Up(atc.ATCSBR) || c.ATC.Up(atc.ACK))
	if c.Loop.Up(PowerRelay) {
		c.Demand.Power = demands[k.power()].Power
		if k.Reverser == Reverse {
			c.Demand.Power = -c.Demand.Power
		}
	}
}

// tripped reports whether anything but the handle and the key keeps the loop open.
func (c *Cab) tripped() bool {
	trial := c.Loop
	trial.Free(EMR) // a train's own loop may have taken its place
	trial.Set(battery, true)
	trial.Set(handleEB, false)
	trial.Set(handleB7, true)
	trial.Settle()
	return c.Loop.Up(battery) && c.Controls.Key && !trial.Up(EMR)
}

// Demand is what a notch asks for. The steps of power and of service brake are equal.
func (n Notch) Demand() physics.Demand {
	switch {
	case n == EB:
		return physics.Demand{Emergency: true}
	case n >= N:
		return physics.Demand{Brake: float64(n-N) / float64(B7-N)}
	}
	return physics.Demand{Power: float64(N-n) / float64(N-P4)}
}

// demands is Demand for each notch, worked out once.
var demands = func() (all [EB + 1]physics.Demand) {
	for n := range all {
		all[n] = Notch(n).Demand()
	}
	return all
}()

func (k *Controls) power() Notch { return min(k.Handle, k.PowerHandle, N) }

// Notch is the one position that sums up either desk: the brake if any is on, else the power.
func (k *Controls) Notch() Notch {
	if k.Handle > N {
		return k.Handle
	}
	return k.power()
}
