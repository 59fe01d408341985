package drive

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/radio"
)

// menu is a list of things to say. The train runs on while one is open, and the handle's keys still work.
type menu uint8

const (
	noMenu menu = iota
	radioMenu
	pointMenu
)

const (
	lingerTicks = 8 * state.TicksPerS     // that a finished call stays in view
	guardTicks  = 3 * state.TicksPerS / 2 // after a menu, in which a digit that was meant for it trips no breaker
)

// talk is what the driver says, and what control answers.
type talk struct {
	menu    menu
	phrases []option // that can be pointed at and called
	handset handset
	marked  int // from 1: the one that a gamepad has moved to

	heard      state.Radio
	transcript []radio.Turn
	readBacks  []option
	untilTick  int // of the transcript
	hidden     bool
	guardTick  int
	answering  bool // the driver has just answered control's call

	aboard      []radio.Turn // to and from the conductor, and to the passengers
	aboardTurns int
	aboardTick  int // until which they stay in view
}

// follow is called after each tick.
func (t *talk) follow(s *state.State) {
	if s.Radio.Phase != state.Idle || t.heard.Phase != state.Idle || awaited(s) {
		t.untilTick = s.Tick + lingerTicks
	}
	if r := &s.Radio; r.Turns != t.heard.Turns || r.Phase != t.heard.Phase {
		t.heard, t.transcript, t.readBacks = *r, radio.Transcript(s), saying(radio.ReadBacks(s))
		t.untilTick, t.hidden = s.Tick+lingerTicks, false
	}
	if s.Crew.Turns != t.aboardTurns {
		t.aboard, t.aboardTurns, t.aboardTick = radio.CrewTalk(s), s.Crew.Turns, s.Tick+lingerTicks
	}
}

// awaited reports whether control is waiting to hear from the driver.
func awaited(s *state.State) bool {
	return s.Radio.Phase == state.Idle && ((s.Talk.Ringing && s.Talk.Rings > 0) || s.Talk.Asks != 0)
}

// hailed reports whether control is calling, so that the radio key would answer it.
func hailed(s *state.State) bool { return s.Talk.Ringing && awaited(s) }

// useRadio answers control if it is calling. Otherwise it opens the radio's menu, or goes back a page in it.
func (s *Screen) useRadio(c *ui.Context) {
	t, st := &s.talk, s.attempt.State()
	switch {
	case t.menu == radioMenu && t.handset.back():
		t.marked = 0
	case t.menu != radioMenu && hailed(st):
		// The key may have been meant for the menu, so the digits that follow it must not reach the desk.
		t.menu, t.answering, t.guardTick = noMenu, true, st.Tick+2*guardTicks
		s.give(c, command.Command{Verb: command.GoAhead})
	default:
		t.toggle(radioMenu, st)
		if t.menu == radioMenu {
			t.handset.open(st, s.attempt.Lesson.Setup, s.exam())
		}
	}
}

// takeQuestion offers what control asks for, once its call has been answered.
func (s *Screen) takeQuestion(c *ui.Context) {
	t, talk := &s.talk, &s.attempt.State().Talk
	if !t.answering || talk.Ringing {
		return
	}
	t.answering = false
	if talk.Asks != 0 && t.menu == noMenu {
		s.useRadio(c)
	}
}

func (t *talk) toggle(m menu, s *state.State) {
	switch t.marked = 0; {
	case t.menu == m:
		t.menu = noMenu
	case m == pointMenu:
		t.menu, t.phrases = m, saying(radio.Calls(s))
	case t.readBacks != nil: // control is waiting, so there is nothing else to say
		t.hidden = !t.hidden && t.menu == noMenu
		t.menu = noMenu
	default:
		t.menu = m
	}
}

// dismiss closes a menu, and reports whether one was open.
func (t *talk) dismiss() bool {
	open := t.menu != noMenu
	t.menu = noMenu
	return open
}

// choices is what can be said with a digit.
func (s *Screen) choices() []option {
	switch t := &s.talk; {
	case t.menu == radioMenu:
		return t.handset.options
	case t.menu == pointMenu:
		return t.phrases
	case t.hidden || s.runner != nil:
		return nil
	}
	return s.talk.readBacks
}

// TakenKeys keeps the digits from the breakers while they choose what to say.
func (s *Screen) TakenKeys() []ebiten.Key {
	if s.choices() == nil && s.attempt.State().Tick >= s.talk.guardTick {
		return nil
	}
	var digits []ebiten.Key
	for n := range ebiten.Key(10) {
		digits = append(digits, ebiten.KeyDigit0+n, ebiten.KeyNumpad0+n)
	}
	return digits
}

// dropStrayDigit keeps the guard up for as long as the driver goes on choosing from a menu that has closed.
func (s *Screen) dropStrayDigit(c *ui.Context) {
	if s.choices() != nil || s.pad.open || s.responses.page > 0 || !c.Key(s.TakenKeys()...) {
		return
	}
	s.talk.guardTick = max(s.talk.guardTick, s.attempt.State().Tick+guardTicks)
	c.Toast(text.Of("drive.stray_digit"), ui.Caution)
}

// chooseByKey takes a digit, or else left, right and Enter, which a gamepad has too.
func (s *Screen) chooseByKey(c *ui.Context) {
	s.takeQuestion(c)
	choices, t := s.choices(), &s.talk
	if choices == nil {
		return
	}
	s.swallowDigits() // the menu may have opened in this very frame, too late to take them
	t.marked = min(t.marked, len(choices))
	if s.steer(c, &t.marked, len(choices)) {
		s.choose(c, choices[t.marked-1])
		return
	}
	for _, o := range choices {
		if o.digit != radio.NoDigit && c.Digit(o.digit) {
			s.choose(c, o)
			return
		}
	}
}

// steer moves a menu's mark, which counts from 1, by left and right. It reports whether Enter has chosen.
func (s *Screen) steer(c *ui.Context, marked *int, count int) (chosen bool) {
	switch {
	case c.Key(ebiten.KeyArrowRight):
		*marked = *marked%count + 1
	case c.Key(ebiten.KeyArrowLeft):
		*marked = (max(*marked, 1)+count-2)%count + 1
	case *marked > 0 && c.Key(ebiten.KeyEnter, ebiten.KeyNumpadEnter):
		chosen = true
	default:
		return false
	}
	button := s.Controls.Pushed()
	s.swallow(func(a input.Action) bool { return button != input.NoButton && s.Controls.Buttons.Of(a) == button })
	return chosen
}

func (s *Screen) swallowDigits() {
	digits := s.TakenKeys()
	s.swallow(func(a input.Action) bool { return slices.Contains(digits, ebiten.Key(s.Controls.Keys.Of(a))) })
}

// swallow keeps what has worked a menu from working the cab as well.
func (s *Screen) swallow(worked func(input.Action) bool) {
	for action := range input.Pause {
		for worked(action) && s.Controls.Pressed(action) {
		}
	}
}

// choose says an option, or turns to the page that it leads to.
func (s *Screen) choose(c *ui.Context, o option) {
	done := true
	if o.turn != nil {
		o.Command, done = o.turn()
	}
	if done {
		s.say(c, o.Phrase)
	} else if !o.toggles {
		s.talk.marked = 0
	}
}

func (s *Screen) say(c *ui.Context, phrase radio.Phrase) {
	s.talk.menu, s.talk.marked, s.talk.guardTick = noMenu, 0, s.attempt.State().Tick+guardTicks
	s.give(c, phrase.Command)
	if phrase.Command.Verb == command.Point {
		c.Toast(phrase.Text, ui.Accent)
	}
}

// showTalk shows a menu, or else what has been said in the train and the call in hand with its read-backs.
func (s *Screen) showTalk(c *ui.Context, column ui.Rect) {
	t, st := &s.talk, s.attempt.State()
	panel := talkPanel{title: text.Of("drive.radio_talk"), other: text.Of("drive.control"), options: s.choices()}
	if panel.options != nil {
		panel.key = s.Key(input.Radio)
	} else if t.aboard != nil && st.Tick <= t.aboardTick {
		crew := talkPanel{title: text.Of("talk.aboard"), other: text.Of("talk.conductor"), turns: t.aboard}
		crew.show(c, &column, 0)
	}
	switch {
	case t.menu == radioMenu:
		t.handset.head(&panel)
	case t.menu == pointMenu:
		panel.title, panel.key = text.Of("drive.point"), s.Key(input.Point)
		column.CutLeft(column.W / 3)
	case t.hidden || t.transcript == nil || st.Tick > t.untilTick:
		return
	case panel.options != nil:
		panel.title, panel.turns = text.Of("drive.read_back"), t.transcript
	default:
		panel.turns = t.transcript
		if awaited(st) && s.runner == nil {
			panel.key, panel.keyDoes = s.Key(input.Radio), text.Of("talk.key_answer")
		}
	}
	if t.menu != noMenu && hailed(st) {
		panel.turns = append(panel.turns, radio.Turn{Control: true, Text: text.Of("talk.ring_behind_menu", s.Key(input.Radio))})
	}
	if chosen := panel.show(c, &column, t.marked); chosen != nil && s.phase <= running {
		s.choose(c, *chosen)
	}
}
