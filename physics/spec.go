// Package physics is how a train moves: traction, brakes, air, resistance and adhesion.
//
// The train is one rigid mass. Its motors and brakes are load-weighed, so forces are kept as the accelerations
// that they give, and load shows in the effort and the cylinder pressure that those take. Brakes and resistance
// are friction: they oppose motion and can hold a train, but never move it.
//
// A step gives the same digits on every processor. Go may fuse a multiplication into an addition, which rounds
// once where others round twice, so each such product is wrapped in float64().
package physics

// Constants of the simulation.
const (
	StepS    = 1.0 / 60
	KmhPerMS = 3.6
	Gravity  = 9.80665 // m/s², and so N per kgf
)

// Spec is a train as its file describes it.
type Spec struct {
	Cars            int        `toml:"cars,required" range:"1,20"`
	MotorCars       int        `toml:"motor_cars,required" range:"1,20"`
	LengthM         float64    `toml:"length_m,required" range:"10,400"`
	EmptyT          float64    `toml:"empty_t,required" range:"10,2000"`
	PassengersTCar  float64    `toml:"passengers_t_per_car,required" range:"0,50"`
	RotatingPercent float64    `toml:"rotating_percent,required" range:"0,30"`
	Traction        Traction   `toml:"traction,required"`
	Brake           Brake      `toml:"brake,required"`
	Air             Air        `toml:"air,required"`
	Resistance      Resistance `toml:"resistance,required"`
	Adhesion        Adhesion   `toml:"adhesion,required"`
}

// Traction is the effort at P4 with a crush load, by rising speed. Lighter loads get it in proportion.
type Traction struct {
	Effort []Effort `toml:"effort,required"`
}

// Effort is one row of the tractive-effort table.
type Effort struct {
	SpeedKmh float64 `toml:"speed_kmh,required" range:"0,250"`
	KN       float64 `toml:"kn,required" range:"0,3000"`
}

// Brake is the rates and build-up times.
type Brake struct {
	ServiceKmhS       float64 `toml:"service_kmh_s,required" range:"1,6"`
	EmergencyKmhS     float64 `toml:"emergency_kmh_s,required" range:"1,8"`
	EmergencyDelayS   float64 `toml:"emergency_delay_s,required" range:"0,5"`
	EmergencyBuildS   float64 `toml:"emergency_build_s,required" range:"0.1,10"`
	JerkMS3           float64 `toml:"jerk_m_s3,required" range:"0.1,5"`
	ElectricAfterS    float64 `toml:"electric_after_s,required" range:"0,10"`
	ElectricDownToKmh float64 `toml:"electric_down_to_kmh,required" range:"1,40"`
}

// Air is the pressures, in kgf/cm².
type Air struct {
	CompressorOnKgf  float64 `toml:"compressor_on_kgf,required" range:"1,12"`
	CompressorOffKgf float64 `toml:"compressor_off_kgf,required" range:"1,12"`
	BrakeBelowKgf    float64 `toml:"brake_below_kgf,required" range:"1,12"`
	ReleaseAboveKgf  float64 `toml:"release_above_kgf,required" range:"1,12"`
	ChargeKgfS       float64 `toml:"charge_kgf_s,required" range:"0.01,1"`
	CylinderEmptyKgf float64 `toml:"cylinder_empty_kgf,required" range:"1,8"` // at EB
	CylinderCrushKgf float64 `toml:"cylinder_crush_kgf,required" range:"1,8"`
	EmptyWhenCold    bool    `toml:"empty_when_cold"`
}

// Resistance is the starting resistance, and the running resistance a + bv + cv² in kgf/t with v in km/h.
type Resistance struct {
	StartingNPerT float64 `toml:"starting_n_t,required" range:"0,200"`
	A             float64 `toml:"a,required" range:"0,20"`
	B             float64 `toml:"b,required" range:"0,1"`
	C             float64 `toml:"c,required" range:"0,0.1"`
}

// Adhesion is the share of its weight that a wheel can put into the rail.
type Adhesion struct {
	Dry    float64 `toml:"dry,required" range:"0.02,0.5"`
	Wet    float64 `toml:"wet,required" range:"0.02,0.5"`
	Frost  float64 `toml:"frost,required" range:"0.02,0.5"`
	Leaves float64 `toml:"leaves,required" range:"0.02,0.5"`
}

// Rail is the condition of the rail head.
type Rail uint8

// The conditions.
const (
	Dry Rail = iota
	Wet
	Frost
	Leaves
)

// Words lists the spellings.
func (Rail) Words() []string  { return []string{"dry", "wet", "frost", "leaves"} }
func (r Rail) String() string { return r.Words()[r] }

func (a *Adhesion) on(rail Rail) float64 {
	if rail == Dry {
		return a.Dry
	}
	return [...]float64{Wet: a.Wet, Frost: a.Frost, Leaves: a.Leaves}[rail]
}

// MassT is the train's mass at a load from 0 (empty) to 1 (crush).
func (s *Spec) MassT(load float64) float64 {
	return s.EmptyT + float64(float64(s.Cars)*s.PassengersTCar*load)
}

// kn reads the table, in straight lines between its rows. There is no effort beyond the last.
func (t *Traction) kn(speedKmh float64) float64 {
	for i := range t.Effort {
		if row := &t.Effort[i]; speedKmh <= row.SpeedKmh {
			if i == 0 {
				return row.KN
			}
			before := &t.Effort[i-1]
			return before.KN + (row.KN-before.KN)*(speedKmh-before.SpeedKmh)/(row.SpeedKmh-before.SpeedKmh)
		}
	}
	return 0
}

// startingKmh is the speed up to which a train is still breaking away.
const startingKmh = 3

func (r *Resistance) nPerT(speedKmh float64) float64 {
	running := Gravity * (r.A + float64(speedKmh*(r.B+float64(speedKmh*r.C))))
	if speedKmh < startingKmh {
		return max(running, r.StartingNPerT)
	}
	return running
}
