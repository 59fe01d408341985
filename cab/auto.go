package cab

import (
	"math"

	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/atp"
)

// Automatic is what ATP and ATO ask of the cab. It is zero on a train without them.
type Automatic struct {
	Supervising bool // the line gives an authority, so ATP takes the place of the ATC receiver
	ATP         atp.Level
	Driving     bool // ATO is working the train
	ATO         physics.Demand
}

// ByATO reports whether the mode gives the driving to ATO.
func (m Mode) ByATO() bool { return m == Auto || m == Driverless }

// LimitKmh is the speed that the mode allows.
func (m Mode) LimitKmh() float64 {
	switch m {
	case YardMode:
		return 25
	case StopAndProceed:
		return 15
	}
	return math.Inf(1)
}

// ATPWorks reports whether ATP is selected and has power. It shares ATC's breakers, its two units and its cut-out
// switch, so when it fails the cab behaves as it does when ATC has.
func (c *Cab) ATPWorks() bool {
	k := &c.Controls
	return c.fit.ATO && c.Loop.Up(hcr) && k.Selector == SelectATC && !k.CutOut[ATCCOS] && !k.Tripped[ATCN] &&
		!k.Tripped[ATCPSN] && (!c.Failed.ATC1 || !c.Failed.ATC2)
}

// SetForATO reports whether everything on the desk is as ATO needs it.
func (c *Cab) SetForATO() bool {
	k := &c.Controls
	return k.Mode.ByATO() && k.Notch() == N && k.Reverser == Forward && c.ATPWorks() && c.Loop.Up(EMR) &&
		(c.Doors.Shut() || k.CutOut[DIRS])
}

// stepAutomatic hands over between ATP and ATC, and works out what ATO asks for.
func (c *Cab) stepAutomatic(s *Senses) {
	k := &c.Controls
	if !c.fit.ATO {
		return
	}
	if c.auto.Supervising && !s.Auto.Supervising {
		c.ATC.Start()
	}
	c.auto = s.Auto
	c.auto.Supervising = c.auto.Supervising && c.ATPWorks()
	switch {
	case !k.Mode.ByATO():
		c.auto.Driving, c.auto.ATO = false, physics.Demand{}
	case c.auto.Driving && k.Notch() == N:
	case s.SpeedKmh == 0:
		c.auto.Driving, c.auto.ATO = false, B7.Demand()
	case k.Handle <= N: // nobody is driving
		c.auto.Driving, c.auto.ATO = false, B5.Demand()
	default:
		c.auto.Driving, c.auto.ATO = false, physics.Demand{}
	}
}

// underCodes reports whether the ATC receiver is in charge.
func (c *Cab) underCodes() bool { return c.Controls.Selector == SelectATC && !c.auto.Supervising }

// wireAutomatic puts ATP's contacts into the loop, and ATO in the place of the handle and the deadman.
func (c *Cab) wireAutomatic() {
	c.Loop.Set(atpebr, c.auto.ATP == atp.Emergency)
	c.Loop.Set(atpsbr, c.auto.ATP == atp.Service)
	if c.Controls.Mode.ByATO() {
		c.Loop.Set(handlePower, c.auto.ATO.Power > 0)
		c.Loop.Set(deadmanHeld, c.Controls.Held[ButtonDeadman] || c.auto.Driving)
	}
}

// atoAcknowledges reports whether ATO answers an ATC overspeed, as a driver would with the brake handle.
func (c *Cab) atoAcknowledges() bool { return c.auto.Driving && !c.ATC.Up(atc.US) }

// addATO joins ATO's demand to the others. ATO is not bound to notches, so Brake shows the nearest.
func (c *Cab) addATO() {
	if !c.Controls.Mode.ByATO() || c.Brake == EB {
		return
	}
	c.Demand.Brake, c.Demand.Power = max(c.Demand.Brake, c.auto.ATO.Brake), 0
	if c.Loop.Up(PowerRelay) {
		c.Demand.Power = c.auto.ATO.Power
	}
	if c.Demand.Brake > 0 {
		c.Brake = max(B1, N+Notch(math.Round(c.Demand.Brake*float64(B7-N))))
	}
}
