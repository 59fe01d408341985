package audio

import (
	"slices"

	"cabsim/assets/sounds"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/radio"
	"cabsim/signalling/track"
)

// talk is what has been said in the cab so far.
type talk struct {
	radio, crew conversation
	news        int
	neutral     bool
	changeover  bool
}

// conversation follows a transcript, which grows during a call and starts afresh with the next.
type conversation struct {
	count int
	turns []radio.Turn
}

// follow returns what the other party has just said. A turn of the driver's own gives no words, but is news too.
func (c *conversation) follow(count int, transcript func(*state.State) []radio.Turn, st *state.State) (words text.Text, news bool) {
	if count == c.count {
		return words, false
	}
	turns, old := transcript(st), 0
	for old < min(len(turns), len(c.turns)) && turns[old] == c.turns[old] {
		old++
	}
	if old == len(turns) && old > 0 { // the same again, as after a second wrong read-back
		old--
	}
	c.count, c.turns = count, turns
	for _, turn := range turns[old:] {
		if turn.Control && !turn.Unspoken {
			words = text.Join(" ", words, turn.Text)
		}
	}
	return words, true
}

// hearTalk finds what there is to say. After a jump in time it only catches up.
func (s *Speaker) hearTalk(st *state.State, jumped bool) {
	was := &s.talk
	if jumped {
		s.voices.clear()
		s.talk = talk{}
		s.prepareWarnings(st)
	}
	quiet := jumped && st.Tick > 1 // what a lesson opens with has not been heard yet
	say := func(from source, words text.Text) {
		if !quiet {
			s.voices.say(from, words, st.Tick)
		}
	}
	if words, news := was.radio.follow(st.Radio.Turns, radio.Transcript, st); news {
		say(fromRadio, words)
	}
	if words, _ := was.crew.follow(st.Crew.Turns, radio.CrewTalk, st); !words.IsZero() { // an announcement cuts no answer short
		say(fromCrew, words)
	}
	if st.Emergencies.NewsCount != was.news && st.Emergencies.News >= state.GoOn {
		say(fromNews, st.Emergencies.Says(st.Rules()))
	}
	changeover := nearChangeover(st)
	if st.Electric.Announce && !was.neutral {
		say(fromCab, text.Of("speech.neutral"))
	}
	if changeover && !was.changeover && !quiet {
		s.playIf(sounds.Changeover, true)
		say(fromCab, text.Of("speech.changeover"))
	}
	was.news, was.neutral, was.changeover = st.Emergencies.NewsCount, st.Electric.Announce, changeover
}

// prepareWarnings has those of this line rendered before they are needed.
func (s *Speaker) prepareWarnings(st *state.State) {
	if st.Layout == nil || !s.voices.able() {
		return
	}
	if len(st.Layout.Neutrals) > 0 {
		s.voices.warning(text.Of("speech.neutral"))
	}
	if len(st.Layout.Changeovers) > 0 && st.Equipment.Model().HasFullCab() {
		s.voices.warning(text.Of("speech.changeover"))
	}
}

// nearChangeover is when the licence train's cab tells of the boundary between ATS and ATC. The textbook does not
// say how early, so we take the warning board.
func nearChangeover(st *state.State) bool {
	span := &st.Train.Span
	return st.Equipment.Model().HasFullCab() && st.Electric.Battery && slices.ContainsFunc(st.Layout.Changeovers, func(c track.Changeover) bool {
		aheadM := (c.AtM - span.Front.AtM) * span.Direction.Sign()
		return aheadM > 0 && aheadM <= track.ChangeoverWarningM
	})
}

// SetSpeech turns the voices on or off, and gives their language. It is cheap enough for every frame.
func (s *Speaker) SetSpeech(on bool, lang text.Lang) {
	on = on && (s.device == nil || s.device.Output() != NoDevice) // nobody would hear
	if on != s.voices.on || lang != s.voices.lang {
		s.voices.forget()
		s.voices.on, s.voices.lang = on, lang
	}
}

// SampleSpeech has control say something, for Settings.
func (s *Speaker) SampleSpeech() {
	s.paused = false
	s.voices.say(fromRadio, text.Of("speech.sample"), s.last.tick)
}

// NoVoice reports whether the last line in this language found no voice to say it.
func (s *Speaker) NoVoice() bool { return s.voices.missing[s.voices.lang].Load() }
