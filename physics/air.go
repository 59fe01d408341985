package physics

// Assumed figures of the air system, the same for every train.
const (
	electricShare = 0.85  // the trailers keep a little air on
	blendPerS     = 1.0   // how fast the share changes hands
	fadeKmh       = 5     // the electric brake fades out over this much speed
	usePerKgf     = 0.06  // reservoir pressure spent on each kgf/cm² put into the cylinders
	seepKgfS      = 0.002 // a sound train's leakage
	leakKgfS      = 0.15  // a burst pipe's, more than any compressor makes up
	drainedKgf    = 4.5   // what the check valves keep, and what is left after a night

	safetyValveKgf = 0.7 // above the governor's cut-out
)

// blend hands the brake from the air to the motors and back. The total does not change.
func (t *Train) blend(d *Demand) {
	b := &t.spec.Brake
	if t.brakingS += StepS; t.brakeMS2 == 0 {
		t.brakingS, t.electric = 0, 0
		return
	}
	share := 0.0
	if d.Electric && d.Supplied && !d.Emergency && t.brakingS > b.ElectricAfterS {
		share = float64(electricShare * max(0, min(1, (t.SpeedKmh()-b.ElectricDownToKmh)/fadeKmh+0.5)))
	}
	approach(&t.electric, share, blendPerS*StepS)
}

func (t *Train) cylinderKgf() float64 {
	if t.brakeMS2 == 0 {
		return 0
	}
	a := &t.spec.Air
	full := a.CylinderEmptyKgf + float64((a.CylinderCrushKgf-a.CylinderEmptyKgf)*t.load)
	return full * (1 - t.electric) * t.brakeMS2 * KmhPerMS / t.spec.Brake.EmergencyKmhS
}

// charge fills the cylinders from the main reservoir, and that from the compressor.
func (t *Train) charge(d *Demand, c *Conditions) {
	a := &t.spec.Air
	cylinder := t.cylinderKgf()
	change := -seepKgfS * StepS
	if cylinder > t.CylinderKgf {
		change -= float64(usePerKgf * (cylinder - t.CylinderKgf))
	}
	t.CylinderKgf = cylinder
	t.Compressor = d.Supplied && c.CompressorLoss < 1 &&
		(c.Overcharge || t.ReservoirKgf <= a.CompressorOnKgf || (t.Compressor && t.ReservoirKgf < a.CompressorOffKgf))
	if t.Compressor && t.ReservoirKgf < a.CompressorOffKgf+safetyValveKgf {
		change += float64(a.ChargeKgfS * StepS * (1 - c.CompressorLoss))
	}
	if c.AirLeak {
		change = min(change, 0) - leakKgfS*StepS
	}
	if next := t.ReservoirKgf + change; next >= drainedKgf || change > 0 {
		t.ReservoirKgf = next
	} else {
		t.ReservoirKgf = min(drainedKgf, t.ReservoirKgf)
	}
	t.AirLow = t.ReservoirKgf < a.BrakeBelowKgf || (t.AirLow && t.ReservoirKgf < a.ReleaseAboveKgf)
}

// Drain leaves the train with the air that it would have after a night in the depot.
func (t *Train) Drain() {
	t.ReservoirKgf, t.AirLow = drainedKgf, true
	if t.spec.Air.EmptyWhenCold {
		t.ReservoirKgf = 0
	}
}

// NPerTPerKgf is the friction that each kgf/cm² in every brake cylinder gives at half load.
func (s *Spec) NPerTPerKgf() float64 {
	fullKgf := (s.Air.CylinderEmptyKgf + s.Air.CylinderCrushKgf) / 2
	return s.Brake.EmergencyKmhS / KmhPerMS / fullKgf * 1000 * (1 + s.RotatingPercent/100)
}
