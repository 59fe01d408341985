// Package audio turns the railway's successive states into sound, speech and captions.
//
// A warning that is a state, such as the alarm bell, sounds while the state lasts. One that is an event, such as
// the 8-second tone or a click of the handle, is found by comparing a state with the one before. After a jump in
// time there is no state before, so a rewind or a seek sets off nothing. Captions do not need a sound device.
package audio

import (
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2/audio"

	"cabsim/assets/sounds"
	"cabsim/cab"
	"cabsim/internal/base/loudspeaker"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Speaker is the sound of one cab. Its methods are for the game's goroutine.
type Speaker struct {
	mixer    mixer
	captions captions
	voices   voices
	talk     talk

	warningVolume, backgroundVolume float64

	device  *loudspeaker.Loudspeaker
	virtual *audio.Player // kept from the collector
	told    Output        // as Change last saw it
	missed  bool          // the device has been lost, and is not back

	last      heard
	following bool // last is the state before the next one
	paused    bool
	sample    time.Duration // what is left of the test sound
}

// heard is the part of a state whose changes make a sound.
type heard struct {
	tick, beeps, turns int
	controls           cab.Controls
	cylinderKgf        float64
	mainBreaker        bool
	battery, raised    bool
	doors, away        bool
	crash              state.Crash
}

// New returns a speaker that gives captions but no sound until it is connected.
func New() *Speaker {
	return &Speaker{mixer: sounds.NewMixer(), captions: newCaptions(), warningVolume: 1, backgroundVolume: 1}
}

// SetVolumes sets the volumes, each from 0 to 1.
func (s *Speaker) SetVolumes(warnings, background float64) {
	s.warningVolume, s.backgroundVolume = warnings, background
	s.mixer.SetVolumes(warnings, background)
}

// Update is called once a frame, on every screen, after Hear, with the real time that has passed.
func (s *Speaker) Update(elapsed time.Duration) {
	if !s.paused {
		s.captions.age(elapsed)
		s.voices.update(s.mixer, elapsed, s.last.tick)
	}
	if s.sample > 0 {
		if s.sample -= elapsed; s.sample <= 0 {
			s.mixer.Silence()
		}
	}
	if s.device != nil {
		s.device.Flush()
	}
}

// longestStep is the most ticks between two states that still count as following each other.
const longestStep = 2 * state.TicksPerS

// Hear follows the railway. Call it after every tick, not once a frame, so that the shortest bell is heard.
func (s *Speaker) Hear(st *state.State) {
	now := heard{
		tick: st.Tick, beeps: st.ATC.Beeps, turns: st.Radio.Turns, controls: st.Controls,
		cylinderKgf: st.Train.CylinderKgf, mainBreaker: st.Electric.Supplied, battery: st.Electric.Battery,
		raised: st.Electric.Pantograph, doors: st.Doors.Opening, crash: st.Crash, away: st.Equipment.Away(),
	}
	ticks := now.tick - s.last.tick
	jumped := !s.following || ticks < 0 || ticks > longestStep
	if jumped {
		s.captions.clear()
		s.last, ticks = now, 0
	}
	s.following, s.paused, s.sample = true, false, 0
	s.hearWarnings(st)
	s.hearEmergencies(st)
	s.hearChanges(s.last, now)
	s.hearTalk(st, jumped)
	running := sounds.Running{
		SpeedKmh: st.Train.SpeedKmh, Effort: math.Abs(st.Train.Effort), Compressor: st.Train.Compressor,
		Fans: st.Electric.Supplied, Tunnel: inTunnel(st), Rain: st.Outside.Weather == state.Rain,
	}
	if ticks > 0 {
		running.AirKgfS = (now.cylinderKgf - s.last.cylinderKgf) * state.TicksPerS / float64(ticks)
	}
	s.mixer.Run(running)
	s.last = now
}

// quietestTone keeps the ATC tone audible just above 15 km/h with ATC cut out, where its level starts from 0.
const quietestTone = 0.4

func (s *Speaker) hearWarnings(st *state.State) {
	inCab := !st.Equipment.Away()
	s.hold(sounds.AlarmBell, inCab && st.ATS.Alarm, 1)
	s.hold(sounds.Chime, inCab && st.ATS.Chime, 1)
	s.hold(sounds.ATCTone, inCab && st.ATC.Tone, quietestTone+(1-quietestTone)*st.ATC.ToneLevel)
	s.hold(sounds.ATPWarning, inCab && st.Auto.Warning, 1)
	s.hold(sounds.Deadman, inCab && st.Deadman, 1)
	s.hold(sounds.Announcement, inCab && st.Electric.Announce, 1)
	s.hold(sounds.Buzzer, st.Station.Buzzer || st.Crew.Sounding, 1)
	s.hold(sounds.DoorChime, st.Doors.Chime, 1)
	s.hold(sounds.Horn, st.Controls.Held[cab.ButtonHorn], 1)
}

func (s *Speaker) hearChanges(was, now heard) {
	s.playIf(sounds.Beep, now.beeps > was.beeps && !now.away)
	s.playIf(sounds.RadioCall, now.turns > was.turns)
	s.playIf(sounds.Crash, was.crash == state.NoCrash && now.crash != state.NoCrash)
	s.playIf(sounds.BreakerThud, now.mainBreaker != was.mainBreaker)

	before, after := was.controls, now.controls
	s.playIf(sounds.HandleClick, before.Handle != after.Handle || before.PowerHandle != after.PowerHandle)
	before.Handle, before.PowerHandle = after.Handle, after.PowerHandle
	s.playIf(sounds.SwitchClick, before != after || now.battery != was.battery || now.raised != was.raised || now.doors != was.doors)
}

func (s *Speaker) hold(sound sounds.Sound, on bool, level float64) {
	if !on {
		level = 0
	}
	s.mixer.Hold(sound, level)
	s.captions.hold(sound, on)
}

func (s *Speaker) playIf(sound sounds.Sound, happened bool) {
	if happened {
		s.mixer.Play(sound)
		s.captions.hold(sound, true)
		s.captions.hold(sound, false)
	}
}

func inTunnel(st *state.State) bool {
	atM := st.Train.Span.Front.AtM
	return st.Layout != nil && slices.ContainsFunc(st.Layout.Tunnels, func(t track.Tunnel) bool {
		return t.FromM <= atM && atM < t.ToM
	})
}

// Pause silences the cab until the next Hear. The captions stay as they are, and a spoken line goes on then.
func (s *Speaker) Pause() {
	if !s.paused {
		s.mixer.Silence()
		s.voices.interrupt()
	}
	s.paused = true
}

// Reset silences the cab and forgets what it has heard. Call it on leaving a drive, and before a seek.
func (s *Speaker) Reset() {
	s.mixer.Silence()
	s.captions.clear()
	s.voices.clear()
	s.following, s.sample = false, 0
}

// SampleWarning rings the alarm bell for a moment, for setting the volume by.
func (s *Speaker) SampleWarning() {
	s.mixer.Run(sounds.Running{})
	s.mixer.Play(sounds.AlarmBell)
}

// SampleBackground plays a train under power for a moment.
func (s *Speaker) SampleBackground() {
	s.mixer.Run(sounds.Running{SpeedKmh: 50, Effort: 1})
	s.sample = 1500 * time.Millisecond
}
