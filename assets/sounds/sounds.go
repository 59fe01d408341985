// Package sounds synthesises everything that the driver hears, sample by sample, so that nothing is loaded or
// prepared at start-up. Only speech comes from outside, and is mixed in.
//
// A bell or a tone is a few sine partials whose loudness follows a short score. The train's own noise is filtered
// random noise and gliding sines. No oscillator ever jumps in phase and no loudness ever steps, which is why there
// are no clicks. Pitches and rhythms are our own choice: each warning has a pitch to itself, so that the ear, or a
// test, can tell it from the others.
package sounds

// SampleRate is how many samples a Mixer makes for each second.
const SampleRate = 48000

// Sound is a bell, a tone or a knock.
type Sound uint8

// The sounds, the most urgent first. Those from Horn on follow the background volume.
const (
	AlarmBell       Sound = iota // ATS: a continuously struck bell
	ATCTone                      // ATC overspeed: a steady beep
	ATPWarning                   // the braking curve is near
	ProtectionAlarm              // the protection radio
	FireAlarm
	QuakeAlert
	Deadman      // the deadman's device has been let go
	Chime        // ATS at 15 km/h: two notes, repeated
	Beep         // ATC's 8-second tone
	Announcement // a neutral section is ahead
	Changeover   // so is the boundary between ATS and ATC
	PassengerAlarm
	RadioCall
	Buzzer // the conductor's signal to start
	DoorChime
	Horn
	Crash
	Rumble // an earthquake, or wheels on the sleepers
	HandleClick
	SwitchClick
	BreakerThud // the main circuit breaker opens or closes
	railJoint
	count
)

// PitchHz is the sound's strongest frequency as it begins.
func (s Sound) PitchHz() float64 { return scoreOf(s).notes[0].hz }

// partial is one sine of a timbre. After its note ends it dies away with the time constant ringS.
type partial struct{ ratio, gain, ringS float64 }

// note is driven from atS for lengthS. A struck note is driven only for an instant, and rings.
type note struct{ hz, atS, lengthS float64 }

// score says how to play one Sound.
type score struct {
	gain    float64
	attackS float64
	timbre  []partial
	notes   []note
	periodS float64 // the notes repeat at this interval
	leastS  float64 // how long it plays, however briefly it was asked for
}

const strikeS = 0.004

func scoreOf(s Sound) score {
	gong := []partial{{1, 1, 0.11}, {1.52, 0.45, 0.06}, {2.16, 0.3, 0.035}, {0.53, 0.2, 0.15}}
	bar := []partial{{1, 1, 0.3}, {2.76, 0.2, 0.08}, {5.4, 0.05, 0.03}}
	beeper := []partial{{1, 1, 0.006}, {3, 0.14, 0.006}}
	reed := []partial{{1, 1, 0.01}, {2, 0.6, 0.01}, {3, 0.5, 0.01}, {5, 0.25, 0.01}, {7, 0.12, 0.01}}
	brass := []partial{{1, 1, 0.05}, {2, 0.8, 0.04}, {3, 0.5, 0.03}, {4, 0.35, 0.03}, {5, 0.2, 0.02}, {6, 0.1, 0.02}}
	knock := []partial{{1, 1, 0.014}, {2.3, 0.7, 0.009}, {4.1, 0.5, 0.006}, {6.7, 0.3, 0.004}}
	thud := []partial{{1, 1, 0.06}, {1.7, 0.7, 0.04}, {2.9, 0.4, 0.025}, {5.3, 0.2, 0.015}}
	wreck := []partial{{1, 1, 0.35}, {1.43, 0.8, 0.3}, {2.71, 0.6, 0.2}, {4.9, 0.5, 0.15}, {8.3, 0.3, 0.2}, {13.9, 0.2, 0.25}}
	return [count]score{
		AlarmBell:    {0.22, 0.001, gong, []note{{2350, 0, strikeS}}, 1.0 / 16, 0.2},
		ATCTone:      {0.26, 0.004, beeper, []note{{1000, 0, 1}}, 1, 0.15},
		ATPWarning:   {0.22, 0.004, beeper, []note{{1900, 0, 0.09}, {1900, 0.16, 0.09}}, 0.6, 0.3},
		Deadman:      {0.17, 0.005, reed, []note{{560, 0, 0.15}}, 0.25, 0.2},
		Chime:        {0.27, 0.001, bar, []note{{784, 0, strikeS}, {622, 0.45, strikeS}}, 1.2, 0.1},
		Beep:         {0.26, 0.004, beeper, []note{{1500, 0, 0.3}}, 1, 0.3},
		Announcement: {0.2, 0.001, bar, []note{{880, 0, strikeS}, {1109, 0.3, strikeS}, {1319, 0.6, strikeS}}, 2.5, 0.7},
		Changeover:   {0.2, 0.001, bar, []note{{1568, 0, strikeS}, {1109, 0.2, strikeS}}, 1, 0.3},
		RadioCall:    {0.16, 0.004, beeper, []note{{1240, 0, 0.1}, {1650, 0.12, 0.16}}, 1, 0.3},
		Buzzer:       {0.16, 0.005, reed, []note{{185, 0, 1}}, 1, 0.4},
		DoorChime:    {0.15, 0.001, bar, []note{{698, 0, strikeS}, {466, 0.25, strikeS}}, 0.8, 0.3},
		Horn:         {0.17, 0.02, brass, []note{{350, 0, 1}, {440, 0, 1}}, 1, 0.2},
		Crash:        {0.3, 0.003, wreck, []note{{52, 0, 0.03}, {67, 0.12, 0.02}}, 1, 0.2},
		HandleClick:  {0.12, 0.0006, knock, []note{{410, 0, 0.002}}, 1, 0.01},
		SwitchClick:  {0.09, 0.0006, knock, []note{{690, 0, 0.002}}, 1, 0.01},
		BreakerThud:  {0.25, 0.002, thud, []note{{84, 0, 0.008}}, 1, 0.02},

		ProtectionAlarm: {0.2, 0.004, beeper, []note{{2900, 0, 0.12}, {2650, 0.13, 0.12}}, 0.26, 0.3},
		FireAlarm:       {0.2, 0.004, beeper, []note{{3200, 0, 0.4}, {3200, 0.6, 0.4}, {3200, 1.2, 0.4}}, 2.4, 0.4},
		QuakeAlert:      {0.22, 0.004, beeper, []note{{1380, 0, 0.2}, {1750, 0.22, 0.2}, {2120, 0.44, 0.3}}, 1.1, 0.8},
		PassengerAlarm:  {0.18, 0.004, beeper, []note{{2070, 0, 0.5}}, 1.5, 0.5},
		Rumble:          {0.2, 0.01, wreck, []note{{41, 0, 0.03}, {57, 0.17, 0.02}, {47, 0.29, 0.03}}, 0.43, 0.4},

		railJoint: {0.16, 0.002, thud, []note{{68, 0, 0.006}}, 1, 0.01},
	}[s]
}
