package sounds

import "math"

// Running is what the train is doing, as far as it can be heard.
type Running struct {
	SpeedKmh   float64
	Effort     float64 // of the motors, pulling or braking: 0 to 1
	AirKgfS    float64 // how fast the brake cylinder's pressure is rising (positive) or falling
	Compressor bool
	Fans       bool // the cab has power
	Tunnel     bool
	Rain       bool
}

// glide is a value that follows its target smoothly.
type glide struct{ now, target, rate float64 }

func glideOver(tauS float64) glide { return glide{rate: approach(tauS)} }

func (g *glide) next() float64 {
	if g.now += (g.target - g.now) * g.rate; math.Abs(g.target-g.now) < 1e-7 {
		g.now = g.target
	}
	return g.now
}

// lowPass is a two-pole filter.
type lowPass struct{ a, b float64 }

func (f *lowPass) next(x, hz float64) float64 {
	k := hz * (2 * math.Pi / SampleRate)
	k /= 1 + k
	f.a += (x - f.a) * k
	f.b += (f.a - f.b) * k
	return f.b
}

// oscillator is a phase, in turns.
type oscillator float64

func (o *oscillator) next(hz float64) float64 {
	if *o += oscillator(hz / SampleRate); *o >= 1 {
		*o--
	}
	return math.Sin(2 * math.Pi * float64(*o))
}

// train makes the noise of running.
type train struct {
	speed, rolling, motors, air, pump, fans, rain, carrierHz glide

	seed                              uint32
	rumble, roar, hissTop, hissBottom lowPass
	whine, overtone, carrier, hum     oscillator
	piston, pumpMotor                 oscillator
	railM                             float64 // since the last joint
}

func newTrain() train {
	return train{
		speed: glideOver(0.12), rolling: glideOver(0.3), motors: glideOver(0.1), air: glideOver(0.08),
		pump: glideOver(0.3), fans: glideOver(0.5), rain: glideOver(0.5), carrierHz: glideOver(0.02),
		seed: 1, railM: axlesM + 1,
	}
}

func oneIf(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (t *train) set(r Running) {
	t.speed.target = within(r.SpeedKmh, 160)
	t.rolling.target = math.Pow(t.speed.target/80, 0.8) * (1 + 0.6*oneIf(r.Tunnel))
	t.motors.target = math.Sqrt(within(r.Effort, 1))
	// Air that leaves the cylinder blows off under the cab, and is the louder.
	t.air.target = math.Sqrt(within(max(r.AirKgfS/8, -r.AirKgfS/2), 1))
	t.pump.target, t.fans.target, t.rain.target = oneIf(r.Compressor), oneIf(r.Fans), oneIf(r.Rain && !r.Tunnel)
	t.carrierHz.target = carrierHz(t.speed.target)
}

// carrierHz is the inverter's switching tone. It is steady at first; then it rises with the motors, and drops
// each time that the inverter changes to fewer pulses a cycle.
func carrierHz(speedKmh float64) float64 {
	for _, mode := range [...]struct{ fromKmh, pulses float64 }{{42, 5}, {27, 9}, {16, 15}, {8, 27}} {
		if speedKmh >= mode.fromKmh {
			return 1.7 * speedKmh * mode.pulses
		}
	}
	return 1.7 * 8 * 27
}

// whineHz is the inverter's main whine.
func whineHz(speedKmh float64) float64 { return 240 + 15*speedKmh }

func (t *train) noise() float64 {
	t.seed ^= t.seed << 13
	t.seed ^= t.seed >> 17
	t.seed ^= t.seed << 5
	return float64(int32(t.seed)) / (1 << 31)
}

func (t *train) addTo(out []float64) {
	for i := range out {
		speed, white := t.speed.next(), t.noise()
		rumble := t.rumble.next(white, 70+speed)
		hiss := t.hissTop.next(white, 5000) - t.hissBottom.next(white, 1500)
		sample := t.rolling.next() * (1.3*rumble + 0.16*t.roar.next(t.noise(), 300+9*speed))
		sample += hiss * (0.3*t.air.next() + 0.04*t.rain.next())
		if carrier, motors := t.carrierHz.next(), t.motors.next(); motors > 0 {
			hz := whineHz(speed)
			sample += motors * (0.05*t.whine.next(hz) + 0.012*t.overtone.next(2*hz) + 0.028*t.carrier.next(carrier))
		}
		if pump := t.pump.next(); pump > 0 {
			stroke := 0.6 + 0.4*t.piston.next(13*pump)
			sample += pump * stroke * (0.06*t.pumpMotor.next(98*pump) + 0.5*rumble)
		}
		if fans := t.fans.next(); fans > 0 {
			sample += fans * (0.006*t.hum.next(120) + 0.1*rumble)
		}
		out[i] += sample
	}
}

// The leading bogie's two axles each knock on a rail joint.
const jointsM, axlesM = 50, 2.1

// roll moves the train on by so many samples, and reports whether an axle crossed a joint.
func (t *train) roll(samples int) bool {
	before := t.railM
	t.railM = math.Mod(before+t.speed.now/3.6*float64(samples)/SampleRate, jointsM)
	return t.railM < before || (before < axlesM && t.railM >= axlesM)
}
