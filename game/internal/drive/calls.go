package drive

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/calls"
	"cabsim/internal/training/radio"
)

const (
	padOpenTicks = 6 * state.TicksPerS // after which a pad that has been left open gives the digits back
	padSaidTicks = 2 * state.TicksPerS
	padFreshness = state.TicksPerS / 2
)

// callPad is where the trainee points and calls in a lesson that asks for it. The key points and a digit says the
// word; or the mouse rests on a tab and clicks the word. The handle's keys and buttons work throughout.
type callPad struct {
	pages    []calls.Page
	turns    []int // the pages in the order that the key turns to them
	readTick int
	readDue  uint8

	open      bool // by the key
	byGamepad bool
	turn      int
	untilTick int
	hovered   int // the page under the mouse, from 1

	logged   int // how much of the attempt's log has been looked at
	said     text.Text
	saidTick int
}

// read takes the pages as they stand. They hold still while one is shown, so that no word moves under a finger.
func (p *callPad) read(a *attempt.Attempt) {
	s := a.State()
	p.pages, p.turns = a.Calls().Pages(s)
	p.readTick, p.readDue = s.Tick, s.Pointing.Due
	token := calls.Page{Title: text.Of("call.page_token"), Columns: 1}
	for _, phrase := range radio.Calls(s) {
		if phrase.Command.Verb == command.Token {
			token.Choices = append(token.Choices, calls.Choice(phrase))
		}
	}
	if token.Choices != nil {
		p.turns, p.pages = append([]int{len(p.pages)}, p.turns...), append(p.pages, token)
	}
}

// point opens the pad, or turns to its next page.
func (p *callPad) point(s *Screen) {
	if p.open {
		p.turn = (p.turn + 1) % len(p.turns)
	} else {
		p.read(s.attempt)
		p.open, p.turn, p.hovered = true, 0, 0
	}
	pushed := s.Controls.Pushed()
	p.byGamepad = pushed != input.NoButton && pushed == s.Controls.Buttons.Of(input.Point)
	p.untilTick = s.attempt.State().Tick + padOpenTicks
}

// dismiss closes the pad, and reports whether it was open.
func (p *callPad) dismiss() bool {
	open := p.open
	p.open = false
	return open
}

// wordButtons is a gamepad's button for each word: those that neither work the handle nor stop the train.
func wordButtons(controls *input.Controls) []input.Button {
	kept := []input.Action{input.HandleUp, input.HandleDown, input.PowerMore, input.PowerLess, input.Emergency, input.Point, input.Pause}
	return slices.DeleteFunc([]input.Button{
		input.ButtonLeft, input.ButtonRight, input.ButtonY, input.ButtonLB, input.ButtonRB, input.ButtonLS, input.ButtonRS,
		input.ButtonSelect, input.ButtonA, input.ButtonX, input.ButtonLT, input.ButtonRT, input.ButtonUp, input.ButtonDown,
	}, func(b input.Button) bool {
		return slices.ContainsFunc(kept, func(a input.Action) bool { return controls.Buttons.Of(a) == b })
	})
}

// act takes this frame's keys before the cab and the radio do, so that a word works nothing else.
func (p *callPad) act(s *Screen, c *ui.Context) {
	if !s.attempt.Calls().Asked() || s.runner != nil {
		return
	}
	for s.Controls.Pressed(input.Point) {
		p.point(s)
	}
	tick := s.attempt.State().Tick
	p.open = p.open && tick <= p.untilTick && !s.attempt.State().Equipment.Away()
	if !p.open {
		return
	}
	s.talk.guardTick = tick + guardTicks // which keeps the digits from the breakers
	digits, pushed := s.TakenKeys(), s.Controls.Pushed()
	chosen := slices.Index(wordButtons(s.Controls), pushed)
	for action := range input.FullScreen {
		worked := slices.Contains(digits, ebiten.Key(s.Controls.Keys.Of(action))) || (chosen >= 0 && s.Controls.Buttons.Of(action) == pushed)
		for worked && s.Controls.Pressed(action) {
		}
	}
	if chosen >= 0 {
		c.DropKeys() // a gamepad's button is also a menu's key
	}
	for digit := range calls.MostChoices {
		if c.Digit(digit + 1) {
			chosen = digit
		}
	}
	if choices := p.pages[p.turns[p.turn]].Choices; chosen >= 0 && chosen < len(choices) {
		p.say(s, c, choices[chosen])
	}
}

func (p *callPad) say(s *Screen, c *ui.Context, choice calls.Choice) {
	p.open, p.hovered = false, 0
	s.give(c, choice.Command)
}

// listen notes the last call, whether the trainee or a script has made it.
func (p *callPad) listen(a *attempt.Attempt) {
	for _, given := range a.Log[min(p.logged, len(a.Log)):] {
		if given.Command.Called() != state.NoCall {
			p.said, p.saidTick = a.Calls().Words(a.State(), a.Calls().Said(given.Command)), given.Tick
		}
	}
	p.logged = len(a.Log)
}
