package audio

import (
	"time"

	"cabsim/assets/sounds"
	"cabsim/internal/text"
)

// readingTime is the least time for which a caption shows. A longer sound's caption ends with it, so that a
// trainee who cannot hear sees at once that a warning has been answered.
const readingTime = 1500 * time.Millisecond

// Caption names a sound that is being heard.
type Caption struct {
	Sound  sounds.Sound
	Text   text.Text
	Urgent bool // the driver must act, or the brake will
}

type caption struct {
	Caption
	sounding bool
	owed     time.Duration
}

type captions struct {
	all   []caption // indexed by sound
	shown []Caption
}

func newCaptions() (c captions) {
	for sound, key := range []string{
		sounds.AlarmBell: "sound.alarm", sounds.ATCTone: "sound.tone", sounds.ATPWarning: "sound.atp",
		sounds.Deadman: "sound.deadman", sounds.Chime: "sound.chime", sounds.Beep: "sound.beep",
		sounds.Announcement: "sound.announcement", sounds.Changeover: "sound.changeover",
		sounds.RadioCall: "sound.radio", sounds.Buzzer: "sound.buzzer",
		sounds.DoorChime: "sound.door", sounds.Horn: "sound.horn", sounds.Crash: "sound.crash",
		sounds.ProtectionAlarm: "emergency.sound_protection", sounds.FireAlarm: "emergency.sound_fire",
		sounds.QuakeAlert: "emergency.sound_quake", sounds.PassengerAlarm: "emergency.sound_passenger",
		sounds.Rumble: "emergency.sound_rumble",
	} {
		sound := sounds.Sound(sound)
		c.all = append(c.all, caption{Caption: Caption{sound, text.Of(key), sound <= sounds.Deadman}})
	}
	return c
}

func (c *captions) hold(sound sounds.Sound, on bool) {
	if int(sound) >= len(c.all) {
		return // clicks have no caption
	}
	one := &c.all[sound]
	if on && !one.sounding {
		one.owed = readingTime
	}
	one.sounding = on
}

func (c *captions) age(elapsed time.Duration) {
	for i := range c.all {
		c.all[i].owed = max(c.all[i].owed-elapsed, 0)
	}
}

func (c *captions) clear() {
	for i := range c.all {
		c.all[i].sounding, c.all[i].owed = false, 0
	}
}

// Captions lists what is being heard, the most urgent first. The slice is valid until the next call.
func (s *Speaker) Captions() []Caption {
	c := &s.captions
	c.shown = c.shown[:0]
	for _, one := range c.all {
		if one.sounding || one.owed > 0 {
			c.shown = append(c.shown, one.Caption)
		}
	}
	return c.shown
}
