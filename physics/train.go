package physics

import "math"

// Demand is what the cab asks of the motors and brakes.
type Demand struct {
	Power     float64 // share of P4; negative in reverse
	Brake     float64 // share of B7
	Emergency bool
	Electric  bool // the electric brake may take over from the air
	Supplied  bool // the motors and the compressor have power
}

// Conditions is what the train is running through, and what is wrong with it.
type Conditions struct {
	Permille  float64 // positive is uphill
	DragNPerT float64 // of curves and tunnels
	Rail      Rail
	BrakeLoss float64 // share of the service brake that is missing
	AirLeak   bool
	HauledT   float64 // a dead train coupled on; its brakes work

	Unbraked       float64 // share of the cars whose brakes are cut out
	CompressorLoss float64 // share of the compressors that have no supply
	Overcharge     bool    // the compressors run whatever the pressure
}

// Train is one train in motion. It is a plain value: a copy is a snapshot.
type Train struct {
	SpeedMS  float64 // negative when it rolls backwards
	AccelMS2 float64
	JerkMS3  float64 // of traction and brakes together
	// DecelMS2 is what an inertial decelerometer reads: the slowing by all but gravity.
	DecelMS2 float64
	Slipping bool

	CylinderKgf  float64
	ReservoirKgf float64
	Compressor   bool
	AirLow       bool // too low to trust the brakes

	spec        *Spec
	load        float64
	perKN       float64 // m/s² for each kN of the effort table
	perNPerT    float64 // m/s² for each N/t
	driveMS2    float64
	brakeMS2    float64
	electric    float64 // share of the brake that the motors give
	brakingS    float64
	emergencyS  float64
	motoredPart float64
}

// slipShare is what slip and slide control leaves of the force that the rail could take.
const slipShare = 0.9

// NewTrain returns a train whose brakes have already settled at a demand.
func NewTrain(spec *Spec, load, speedKmh float64, d Demand) Train {
	inertia := 1 + spec.RotatingPercent/100
	t := Train{
		SpeedMS: speedKmh / KmhPerMS, ReservoirKgf: spec.Air.CompressorOffKgf,
		spec: spec, load: load, perKN: 1 / (spec.MassT(1) * inertia), perNPerT: 1 / (1000 * inertia),
		motoredPart: float64(spec.MotorCars) / float64(spec.Cars),
		brakeMS2:    d.Brake * spec.Brake.ServiceKmhS / KmhPerMS,
	}
	if d.Emergency {
		t.brakeMS2, t.emergencyS = spec.Brake.EmergencyKmhS/KmhPerMS, spec.Brake.EmergencyDelayS
	}
	t.CylinderKgf = t.cylinderKgf()
	return t
}

// SpeedKmh is the speed whichever way the train is rolling.
func (t *Train) SpeedKmh() float64 { return float64(math.Abs(t.SpeedMS) * KmhPerMS) }

// BrakeMS2 is the brake that has built up.
func (t *Train) BrakeMS2() float64 { return t.brakeMS2 }

// Effort is what the motors are doing, from -1 (all of B7, electrically) to 1 (starting at P4).
func (t *Train) Effort() float64 {
	if t.driveMS2 == 0 && t.electric == 0 {
		return 0
	}
	return math.Abs(t.driveMS2)/max(t.spec.Traction.Effort[0].KN*t.perKN, 1e-9) -
		t.electric*t.brakeMS2*KmhPerMS/t.spec.Brake.ServiceKmhS
}

// FullPowerMS2 is the acceleration that P4 gives at the present speed, before resistance.
func (t *Train) FullPowerMS2() float64 { return t.spec.Traction.kn(t.SpeedKmh()) * t.perKN }

// CoastingMS2 is how fast the train slows with neither power nor brake; it is negative down a steep hill.
func (t *Train) CoastingMS2(c *Conditions) float64 {
	return (t.spec.Resistance.nPerT(t.SpeedKmh()) + c.DragNPerT + float64(c.Permille*Gravity)) * t.perNPerT
}

// GripMS2 is the most brake that the rail can take.
func (t *Train) GripMS2(rail Rail) float64 {
	return t.spec.Adhesion.on(rail) * Gravity * 1000 * t.perNPerT
}

// Step moves the train on by one tick and returns how far it went.
func (t *Train) Step(d *Demand, c *Conditions) (movedM float64) {
	drive, brake := t.exert(d, c)
	t.charge(d, c)
	push := drive - float64(c.Permille*Gravity*t.perNPerT)
	friction := brake + float64((t.spec.Resistance.nPerT(t.SpeedKmh())+c.DragNPerT)*t.perNPerT)

	was := t.SpeedMS
	free := was + float64(push*StepS)
	t.SpeedMS = 0
	if left := math.Abs(free) - float64(friction*StepS); left > 0 {
		t.SpeedMS = math.Copysign(left, free)
	}
	t.AccelMS2 = (t.SpeedMS - was) / StepS
	t.DecelMS2 = 0
	if was != 0 {
		t.DecelMS2 = friction - float64(drive*math.Copysign(1, was))
	}
	return float64((was + t.SpeedMS) * (StepS / 2))
}

// exert works the motors and the brakes, and returns what each does at the rail.
func (t *Train) exert(d *Demand, c *Conditions) (drive, brake float64) {
	if t.driveMS2 == 0 && t.brakeMS2 == 0 && d.Power == 0 && d.Brake == 0 && !d.Emergency { // coasting, as trains mostly do
		t.JerkMS3, t.emergencyS, t.brakingS, t.electric, t.Slipping = 0, 0, 0, 0, false
		return 0, 0
	}
	before := t.driveMS2 - t.brakeMS2
	t.buildUp(d, c)
	t.JerkMS3 = (t.driveMS2 - t.brakeMS2 - before) / StepS
	t.blend(d)
	return t.atTheRail(c)
}

// buildUp moves traction and brake towards the demand. In service they share one jerk limit, so one is taken
// off before the other is put on.
func (t *Train) buildUp(d *Demand, c *Conditions) {
	b := &t.spec.Brake
	if !d.Supplied {
		t.driveMS2 = 0
	}
	if d.Emergency {
		approach(&t.driveMS2, 0, float64(b.JerkMS3*StepS)) // the motors' current takes a moment to die
		if t.emergencyS += StepS; t.emergencyS > b.EmergencyDelayS {
			full := b.EmergencyKmhS / KmhPerMS
			t.brakeMS2 = min(full, t.brakeMS2+full*StepS/b.EmergencyBuildS)
		}
		return
	}
	t.emergencyS = 0
	drive := 0.0
	if d.Power != 0 && d.Supplied {
		drive = float64(d.Power * t.FullPowerMS2())
	}
	brake := d.Brake * (1 - c.BrakeLoss) * b.ServiceKmhS / KmhPerMS
	left := float64(b.JerkMS3 * StepS)
	if math.Abs(drive) < math.Abs(t.driveMS2) {
		left = approach(&t.driveMS2, drive, left)
	}
	left = approach(&t.brakeMS2, brake, left)
	approach(&t.driveMS2, drive, left)
}

// approach moves a value towards a target by no more than most, and returns what is left of most.
func approach(value *float64, target, most float64) float64 {
	gap := target - *value
	if math.Abs(gap) <= most {
		*value = target
		return most - math.Abs(gap)
	}
	*value += math.Copysign(most, gap)
	return 0
}

// atTheRail is the traction and the brake that adhesion lets through.
func (t *Train) atTheRail(c *Conditions) (drive, brake float64) {
	drive, brake = t.driveMS2, float64(t.brakeMS2*(1-c.Unbraked))
	grip := t.GripMS2(c.Rail)
	t.Slipping = false
	if motored := grip * t.motoredPart; math.Abs(drive) > motored {
		drive, t.Slipping = math.Copysign(motored*slipShare, drive), true
	}
	if brake > grip {
		brake = grip
		if t.SpeedMS != 0 {
			brake, t.Slipping = float64(grip*slipShare), true
		}
	}
	if c.HauledT > 0 {
		own := t.spec.MassT(t.load)
		drive = drive * own / (own + c.HauledT)
	}
	return drive, brake
}

// Turn makes the other end the front.
func (t *Train) Turn() { t.SpeedMS, t.driveMS2 = -t.SpeedMS, 0 }
