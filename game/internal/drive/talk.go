package drive

import (
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/cabview"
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
	lingerTicks = 8 * state.TicksPerS // that a finished call stays in view
	guardTicks  = state.TicksPerS / 2 // after a choice, in which a digit pressed twice trips no breaker
)

// talk is what the driver says, and what control answers.
type talk struct {
	menu    menu
	phrases []radio.Phrase // that can be said now
	marked  int            // from 1: the one that a gamepad has moved to

	heard      state.Radio
	transcript []radio.Turn
	readBacks  []radio.Phrase
	untilTick  int // of the transcript
	hidden     bool
	guardTick  int
}

// follow is called after each tick.
func (t *talk) follow(s *state.State) {
	if s.Radio.Phase != state.Idle || t.heard.Phase != state.Idle {
		t.untilTick = s.Tick + lingerTicks
	}
	if r := &s.Radio; r.Turns != t.heard.Turns || r.Phase != t.heard.Phase {
		t.heard, t.transcript, t.readBacks = *r, radio.Transcript(s), radio.ReadBacks(s)
		t.untilTick, t.hidden = s.Tick+lingerTicks, false
	}
}

func (t *talk) toggle(m menu, s *state.State) {
	switch t.marked = 0; {
	case t.menu == m:
		t.menu = noMenu
	case m == pointMenu:
		t.menu, t.phrases = m, radio.Calls(s)
	case t.readBacks != nil: // control is waiting, so there is nothing else to say
		t.hidden = !t.hidden && t.menu == noMenu
		t.menu = noMenu
	default:
		t.menu, t.phrases = m, radio.Requests()
	}
}

// dismiss closes a menu, and reports whether one was open.
func (t *talk) dismiss() bool {
	open := t.menu != noMenu
	t.menu = noMenu
	return open
}

// choices is what can be said with a digit.
func (s *Screen) choices() []radio.Phrase {
	switch t := &s.talk; {
	case t.menu != noMenu:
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

// chooseByKey takes a digit, or else left, right and Enter, which a gamepad has too.
func (s *Screen) chooseByKey(c *ui.Context) {
	choices, t := s.choices(), &s.talk
	if choices == nil {
		return
	}
	digits := s.TakenKeys() // the menu may have opened in this very frame, too late to take them
	s.swallow(func(a input.Action) bool { return slices.Contains(digits, ebiten.Key(s.Controls.Keys.Of(a))) })
	t.marked = min(t.marked, len(choices))
	switch {
	case c.Key(ebiten.KeyArrowRight):
		t.marked = t.marked%len(choices) + 1
	case c.Key(ebiten.KeyArrowLeft):
		t.marked = (max(t.marked, 1)+len(choices)-2)%len(choices) + 1
	case t.marked > 0 && c.Key(ebiten.KeyEnter, ebiten.KeyNumpadEnter):
		s.say(c, choices[t.marked-1])
	default:
		for i, phrase := range choices {
			if c.Digit(i + 1) {
				s.say(c, phrase)
				break
			}
		}
		return
	}
	button := s.Controls.Pushed()
	s.swallow(func(a input.Action) bool { return button != input.NoButton && s.Controls.Buttons.Of(a) == button })
}

// swallow keeps what has worked a menu from working the cab as well.
func (s *Screen) swallow(worked func(input.Action) bool) {
	for action := range input.Pause {
		for worked(action) && s.Controls.Pressed(action) {
		}
	}
}

func (s *Screen) say(c *ui.Context, phrase radio.Phrase) {
	s.talk.menu, s.talk.marked, s.talk.guardTick = noMenu, 0, s.attempt.State().Tick+guardTicks
	s.give(c, phrase.Command)
	if phrase.Command.Verb == command.Point {
		c.Toast(phrase.Text, ui.Accent)
	}
}

// showTalk shows a menu, or else the call in hand with its read-backs.
func (s *Screen) showTalk(c *ui.Context, column ui.Rect) {
	t := &s.talk
	panel := talkPanel{title: text.Of("drive.radio_talk"), action: input.Radio, choices: s.choices()}
	switch {
	case t.menu == radioMenu:
		panel.title = text.Of("drive.radio")
	case t.menu == pointMenu:
		panel.title, panel.action = text.Of("drive.point"), input.Point
		column.CutLeft(column.W / 3)
	case t.hidden || t.transcript == nil || s.attempt.State().Tick > t.untilTick:
		return
	case panel.choices != nil:
		panel.title, panel.turns = text.Of("drive.read_back"), t.transcript
	default:
		panel.turns = t.transcript
	}
	panel.fit(c, column.Inset(cabview.CardPad, cabview.CardPad))
	r := cabview.Card(c, &column, panel.height(c, column.W-2*cabview.CardPad), ui.Accent)
	title := r.CutTop(talkTitleH)
	if panel.choices != nil {
		key := title.CutRight(c.KeyCapWidth(s.Key(panel.action)) - 6)
		c.KeyCap(&key, s.Key(panel.action))
	}
	c.Label(title, panel.title, ui.Small.Bold().In(ui.Accent))
	panel.showTurns(c, &r)
	if chosen := panel.showChoices(c, r, t.marked); chosen != nil && s.phase <= running {
		s.say(c, *chosen)
	}
}

// talkPanel lays out some turns of a call, and the choices under them.
type talkPanel struct {
	title   text.Text
	action  input.Action
	turns   []radio.Turn
	choices []radio.Phrase
	style   ui.Style
}

const (
	talkTitleH = 26
	speakerW   = 52
	digitW     = 34
	choicePad  = 4
)

// fit leaves out the driver's own first call if there is no room for it, and then makes the text smaller.
func (p *talkPanel) fit(c *ui.Context, room ui.Rect) {
	for size := uint8(15); size >= 11; size-- {
		if p.style = ui.Small.Sized(size); p.height(c, room.W) > room.H && len(p.turns) > 1 && !p.turns[0].Control {
			p.turns = p.turns[1:]
		}
		if p.height(c, room.W) <= room.H {
			return
		}
	}
}

func (p *talkPanel) height(c *ui.Context, width float64) float64 {
	height := float64(talkTitleH)
	for _, turn := range p.turns {
		height += c.TextHeight(turn.Text, p.style, width-speakerW) + choicePad
	}
	for _, choice := range p.choices {
		height += c.TextHeight(choice.Text, p.style, width-digitW) + 2*choicePad + 2
	}
	return height
}

func (p *talkPanel) showTurns(c *ui.Context, r *ui.Rect) {
	for _, turn := range p.turns {
		speaker, colour, ink := text.Of("drive.driver"), ui.Muted, ui.Muted
		if turn.Control {
			speaker, colour, ink = text.Of("drive.control"), ui.Caution, ui.Ink
		}
		row := r.CutTop(c.TextHeight(turn.Text, p.style, r.W-speakerW) + choicePad)
		who := row.CutLeft(speakerW)
		c.Label(who.CutTop(p.style.LineH()), speaker, ui.Small.Sized(12).Bold().In(colour))
		c.Paragraph(row, turn.Text, p.style.In(ink))
	}
}

func (p *talkPanel) showChoices(c *ui.Context, r ui.Rect, marked int) (chosen *radio.Phrase) {
	c.MouseOnly(func() {
		for i, choice := range p.choices {
			row, look := r.CutTop(c.TextHeight(choice.Text, p.style, r.W-digitW)+2*choicePad+2).Inset(0, 1), ui.Plain
			if i+1 == marked {
				look = ui.Lit
			}
			if _, clicked := c.Face(row, look); clicked {
				chosen = &p.choices[i]
			}
			key := row.CutLeft(digitW).Inset(6, 0)
			c.KeyCap(&key, text.Plain(strconv.Itoa(i+1)))
			c.Paragraph(row.Inset(0, choicePad), choice.Text, p.style)
		}
	})
	return chosen
}
