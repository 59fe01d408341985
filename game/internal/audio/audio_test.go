package audio

import (
	"slices"
	"testing"
	"time"

	"cabsim/assets/sounds"
	"cabsim/cab"
	"cabsim/game/internal/audio/listen"
	"cabsim/internal/base/loudspeaker"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// rig is a speaker at the default volumes, in a train under power.
type rig struct {
	*Speaker
	st state.State
}

func newRig() *rig {
	r := &rig{Speaker: New(), st: state.State{Tick: 1000, Layout: &track.Layout{}}}
	r.SetVolumes(0.8, 0.6)
	r.st.Train.SpeedKmh, r.st.Train.Effort = 50.7, 1 // the whine is at the ATC tone's pitch
	r.tick(1)
	return r
}

func (r *rig) tick(n int) {
	for range n {
		r.st.Tick++
		r.Hear(&r.st)
	}
}

func (r *rig) record(seconds float64) []byte {
	pcm := make([]byte, 8*int(seconds*sounds.SampleRate))
	_, _ = (&loudspeaker.Stream{Mixer: r.mixer.(*sounds.Mixer)}).Read(pcm) // it cannot fail
	return pcm
}

func (r *rig) warnings(seconds float64) (heard []sounds.Sound) {
	pcm := r.record(seconds)
	for s := range sounds.RadioCall + 1 {
		if listen.Heard(pcm, s) {
			heard = append(heard, s)
		}
	}
	return heard
}

func (r *rig) captioned() (shown []sounds.Sound) {
	for _, c := range r.Captions() {
		shown = append(shown, c.Sound)
	}
	return shown
}

func expect(t *testing.T, what string, got []sounds.Sound, want ...sounds.Sound) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: sounds %v, want %v", what, got, want)
	}
}

func TestEachWarningIsHeardAndCaptioned(t *testing.T) {
	for sound, cause := range map[sounds.Sound]func(*state.State){
		sounds.AlarmBell:    func(st *state.State) { st.ATS.Alarm = true },
		sounds.Chime:        func(st *state.State) { st.ATS.Chime = true },
		sounds.ATCTone:      func(st *state.State) { st.ATC.Tone = true },
		sounds.Beep:         func(st *state.State) { st.ATC.Beeps++ },
		sounds.ATPWarning:   func(st *state.State) { st.Auto.Warning = true },
		sounds.Deadman:      func(st *state.State) { st.Deadman = true },
		sounds.Announcement: func(st *state.State) { st.Electric.Announce = true },
		sounds.RadioCall:    func(st *state.State) { st.Radio.Turns++ },
		sounds.Buzzer:       func(st *state.State) { st.Station.Buzzer = true },
		sounds.DoorChime:    func(st *state.State) { st.Doors.Chime = true },
		sounds.Horn:         func(st *state.State) { st.Controls.Held[cab.ButtonHorn] = true },
		sounds.Crash:        func(st *state.State) { st.Crash = state.HitTrain },
	} {
		r := newRig()
		expect(t, "before", r.warnings(1))
		cause(&r.st)
		r.tick(1)
		if !listen.Heard(r.record(0.1), sound) {
			t.Errorf("sound %d is not heard within 0.1 s", sound)
		}
		expect(t, "captions", r.captioned(), sound)
	}
}

func TestShortBellInsideOneSlowFrame(t *testing.T) {
	r := newRig()
	r.st.ATS.Alarm = true
	r.tick(12)
	r.st.ATS.Alarm = false
	r.tick(3)
	expect(t, "heard", r.warnings(1), sounds.AlarmBell)
	r.Update(time.Second)
	expect(t, "after 1 s", r.captioned(), sounds.AlarmBell)
	r.Update(time.Second)
	expect(t, "after 2 s", r.captioned())
	expect(t, "heard later", r.warnings(1))
}

func TestLongWarningsCaptionEndsWithIt(t *testing.T) {
	r := newRig()
	r.st.ATC.Tone = true
	r.tick(1)
	r.Update(time.Minute)
	expect(t, "sounding", r.captioned(), sounds.ATCTone)
	r.st.ATC.Tone = false
	r.tick(1)
	expect(t, "acknowledged", r.captioned())
}

func TestPauseIsSilentAndKeepsTheCaptions(t *testing.T) {
	r := newRig()
	r.st.ATS.Alarm, r.st.ATC.Beeps = true, 1
	r.tick(1)
	r.record(0.5)
	r.Pause()
	r.record(0.1)
	r.Update(time.Minute)
	if slices.Max(r.record(0.5)) != 0 {
		t.Error("sound while paused")
	}
	expect(t, "paused", r.captioned(), sounds.AlarmBell, sounds.Beep)
	r.tick(1)
	expect(t, "resumed", r.warnings(0.5), sounds.AlarmBell)
}

func TestJumpsInTimeSetNothingOff(t *testing.T) {
	for name, jump := range map[string]func(*rig){
		"rewind":     func(r *rig) { r.st.Tick -= 500 },
		"seek":       func(r *rig) { r.st.Tick += 5000 },
		"short seek": func(r *rig) { r.Reset() },
	} {
		r := newRig()
		jump(r)
		r.st.ATC.Beeps, r.st.Radio.Turns, r.st.ATS.Chime = 7, 3, true
		r.tick(1)
		expect(t, name, r.warnings(0.5), sounds.Chime)
		expect(t, name, r.captioned(), sounds.Chime)
	}
}

func TestHandleClicks(t *testing.T) {
	r := &rig{Speaker: New()}
	r.tick(2)
	if slices.ContainsFunc(r.record(0.1), func(b byte) bool { return b&0x7f != 0 }) {
		t.Fatal("a dead cab makes a sound")
	}
	r.st.Controls.Handle = cab.B1
	r.tick(1)
	if !listen.Heard(append(make([]byte, 8*1000), r.record(0.1)...), sounds.HandleClick) {
		t.Error("no click")
	}
}

func TestSamplesEndByThemselves(t *testing.T) {
	r := &rig{Speaker: New()}
	r.SampleWarning()
	expect(t, "sample", r.warnings(1), sounds.AlarmBell)
	r.SampleBackground()
	during := r.record(1)
	r.Update(2 * time.Second)
	r.record(0.1)
	if slices.Max(during) == 0 || slices.Max(r.record(0.1)) != 0 {
		t.Error("the background sample did not start, or did not end")
	}
}

func TestNoDeviceLeavesTheCaptions(t *testing.T) {
	r := newRig()
	r.st.ATS.Alarm = true
	r.tick(1)
	if r.Output() != NoDevice || r.Captions()[0].Text.Ko != "ATS 경보 벨" || !r.Change().IsZero() {
		t.Errorf("output %v, captions %v", r.Output(), r.Captions())
	}
}

func BenchmarkHear(b *testing.B) {
	r := newRig()
	b.ReportAllocs()
	for b.Loop() {
		r.tick(1)
	}
}
