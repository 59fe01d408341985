package drive

import (
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/calls"
	"cabsim/internal/training/radio"
	"cabsim/lessons"
)

const (
	padOpenTicks = 6 * state.TicksPerS // after which a pad that has been left open gives the digits back
	padSaidTicks = 2 * state.TicksPerS
	padFreshness = state.TicksPerS / 2

	padTabsH   = 30
	padWordH   = 40
	padColumns = 3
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
	token := calls.Page{Title: text.Of("call.page_token")}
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

// room takes the tabs' place from a column over the windscreen, if the lesson asks for calls.
func (p *callPad) room(s *Screen, column *ui.Rect) (tabs ui.Rect) {
	if s.attempt.Calls().Asked() && !s.attempt.State().Equipment.Away() {
		tabs = column.CutBottom(padTabsH)
		column.CutBottom(4)
	}
	return tabs
}

// show draws the tabs, and over them the page in hand or else what was last called.
func (p *callPad) show(s *Screen, c *ui.Context, tabs ui.Rect) {
	if tabs.H == 0 {
		return
	}
	a, st := s.attempt, s.attempt.State()
	p.listen(a)
	stale := p.pages == nil || st.Pointing.Due != p.readDue || st.Tick >= p.readTick+padFreshness
	if stale && !p.open && p.hovered == 0 {
		p.read(a)
	}
	shown := p.hovered - 1
	if p.open {
		shown = p.turns[p.turn]
	}
	c.MouseOnly(func() {
		over := p.showTabs(s, c, tabs, shown)
		above := ui.Rect{X: tabs.X, W: tabs.W, H: tabs.Y}
		if shown >= 0 {
			over = p.showPage(s, c, above, p.pages[shown]) || over
		} else if !p.said.IsZero() && st.Tick < p.saidTick+padSaidTicks {
			p.showSaid(s, c, above)
		}
		if !over {
			p.hovered = 0
		}
	})
}

// showTabs reports whether the mouse is on them. Only guided mode lights one that has a call due.
func (p *callPad) showTabs(s *Screen, c *ui.Context, row ui.Rect, shown int) (over bool) {
	const mostTabW = 92
	row = row.CutRight(min(row.W, float64(len(p.pages))*mostTabW))
	c.Cover(row)
	c.Box(row, ui.Radius, ui.Surface)
	for i, page := range p.pages {
		tab, look := row, ui.Quiet
		tab.X, tab.W = row.X+row.W*float64(i)/float64(len(p.pages)), row.W/float64(len(p.pages))
		if i == shown {
			look = ui.Lit
		}
		ink, _ := c.Face(tab, look)
		if page.Due && s.attempt.Mode == lessons.Guided {
			c.Box(ui.Rect{X: tab.X + 6, Y: tab.Bottom() - 4, W: tab.W - 12, H: 3}, 1, ui.Caution)
			ink = ui.Caution
		}
		style := ui.Small.Sized(13)
		for size := uint8(12); size >= 10 && c.TextWidth(page.Title, style) > tab.W-2; size-- {
			style = style.Sized(size)
		}
		c.Label(tab, page.Title, style.Aligned(ui.Centre).In(ink))
		if c.Hover(tab) && s.runner == nil && (c.Pointing() || c.Input().Pressed) {
			p.hovered, p.open = i+1, false
		}
	}
	return c.Hover(row)
}

// showPage stands a page's words on the foot of an area, and reports whether the mouse is on them.
func (p *callPad) showPage(s *Screen, c *ui.Context, area ui.Rect, page calls.Page) (over bool) {
	const pad = 4
	rows := (len(page.Choices) + padColumns - 1) / padColumns
	card := area.CutBottom(float64(rows)*padWordH + 2*pad + padHeadH(p.open))
	c.Cover(card)
	c.Box(card, ui.Radius, ui.Surface)
	c.Outline(card, ui.Radius, 1, ui.Surface.Mix(ui.Accent, 0.6))
	over = c.Hover(card)
	r := card.Inset(pad, pad)
	if p.open {
		p.showHead(s, c, r.CutTop(padHeadH(true)).Inset(6, 0), page.Title)
	}
	w := r.W / float64(min(padColumns, len(page.Choices)))
	for i, choice := range page.Choices {
		cell := ui.Rect{X: r.X + float64(i%padColumns)*w, Y: r.Y + float64(i/padColumns)*padWordH, W: w, H: padWordH}.Inset(2, 2)
		if _, clicked := c.Face(cell, ui.Plain); clicked && s.phase <= running {
			p.say(s, c, choice)
		}
		cell = cell.Inset(6, 0)
		if p.open {
			c.KeyCap(&cell, p.capOf(s, i))
		}
		c.Fit(cell, choice.Text, ui.Small.Sized(15).Elided(), 11)
	}
	return over
}

func padHeadH(open bool) float64 {
	if open {
		return 26
	}
	return 0
}

func (p *callPad) showHead(s *Screen, c *ui.Context, row ui.Rect, title text.Text) {
	c.Label(row, title, ui.Body.Bold().In(ui.Accent))
	if len(p.pages) == 1 {
		return
	}
	key, does := s.Key(input.Point), text.Of("call.next_page")
	if p.byGamepad {
		key = s.Controls.Buttons.Of(input.Point).Label()
	}
	row = row.CutRight(c.KeyCapWidth(key) + c.TextWidth(does, ui.Note) + 1)
	c.KeyCap(&row, key)
	c.Label(row, does, ui.Note)
}

func (p *callPad) capOf(s *Screen, word int) text.Text {
	buttons := wordButtons(s.Controls)
	switch {
	case !p.byGamepad || word >= len(buttons):
		return text.Plain(strconv.Itoa(word + 1))
	case buttons[word] >= input.ButtonUp:
		return text.Plain(string([]rune("↑↓←→")[buttons[word]-input.ButtonUp]))
	}
	return buttons[word].Label()
}

// showSaid stands for the driver's voice. An exam does not tell whether the call was right.
func (p *callPad) showSaid(s *Screen, c *ui.Context, area ui.Rect) {
	colour := ui.Ink
	if st := s.attempt.State(); !s.exam() && st.Tick > p.saidTick {
		colour = ui.Caution
		if st.Pointing.Right {
			colour = ui.Good
		}
	}
	words, style := text.Of("call.said", p.said), ui.Heading.In(colour).Aligned(ui.Centre).Elided()
	area.CutBottom(4)
	row := area.CutBottom(36)
	r := row.CutRight(min(row.W, c.TextWidth(words, style)+28))
	c.Box(r, ui.Radius, ui.Surface)
	c.Label(r, words, style)
}
