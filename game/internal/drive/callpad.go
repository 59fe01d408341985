package drive

import (
	"strconv"

	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/training/calls"
	"cabsim/lessons"
)

const (
	padTabsH, padWordH   = 30, 38
	wallTabsX, wallTabsH = 466, 26 // in the heading, between the cards and its hint
)

// room takes the tabs' place from a column over the windscreen, if the lesson asks for calls. They stand clear
// of the sight mark, where the driver lines up a stop, and of the switches on the wall.
func (p *callPad) room(s *Screen, column *ui.Rect) (tabs ui.Rect) {
	waiting := s.phase == ready && !p.open // the banner has their place
	if waiting || !s.attempt.Calls().Asked() || s.attempt.State().Equipment.Away() {
		return tabs
	}
	if s.Cab.TurnedAway() {
		return ui.Rect{X: wallTabsX, W: column.W, H: wallTabsH}
	}
	if !s.Cab.Covered() {
		column.CutBottom(cabview.StopAidH - ui.Gap)
	}
	tabs = column.CutBottom(padTabsH)
	column.CutBottom(4)
	return tabs
}

// show draws the tabs, and next to them the page in hand or else what was last called.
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
		if shown >= 0 {
			over = p.showPage(s, c, tabs, p.pages[shown]) || over
		} else if !p.said.IsZero() && st.Tick < p.saidTick+padSaidTicks {
			p.showSaid(s, c, tabs)
		}
		if !over {
			p.hovered = 0
		}
	})
}

// showTabs reports whether the mouse is on them. Only guided mode lights one that has a call due.
func (p *callPad) showTabs(s *Screen, c *ui.Context, row ui.Rect, shown int) (over bool) {
	style, gap := p.fitTabs(c, row.W)
	row = row.CutRight(p.titlesW(c, style) + gap*float64(len(p.pages)))
	left := row
	if key := s.Key(input.Point); s.runner == nil && !key.IsZero() { // beside the tabs, which may fill their column
		beside := ui.Rect{X: row.X - c.KeyCapWidth(key), Y: row.Y, W: c.KeyCapWidth(key), H: row.H}
		c.KeyCap(&beside, key)
	}
	c.Cover(row)
	c.Box(row, ui.Radius, ui.Surface)
	for i, page := range p.pages {
		tab, look := left.CutLeft(c.TextWidth(page.Title, style)+gap), ui.Quiet
		if i == shown {
			look = ui.Lit
		}
		ink, _ := c.Face(tab, look)
		if page.Due && s.attempt.Mode == lessons.Guided {
			c.Box(ui.Rect{X: tab.X + 6, Y: tab.Bottom() - 4, W: tab.W - 12, H: 3}, 1, ui.Caution)
			ink = ui.Caution
		}
		c.Label(tab, page.Title, style.Aligned(ui.Centre).In(ink))
		if c.Hover(tab) && s.runner == nil && (c.Pointing() || c.Input().Pressed) {
			p.hovered, p.open = i+1, false
		}
	}
	return c.Hover(row)
}

// fitTabs gives the largest type in which the titles fit a width, and the room that each then has round it.
func (p *callPad) fitTabs(c *ui.Context, width float64) (style ui.Style, gap float64) {
	const leastGap, mostGap = 8, 36
	for size := uint8(14); size >= 9 && gap < leastGap; size-- {
		style = ui.Small.Sized(size)
		gap = min(mostGap, (width-p.titlesW(c, style))/float64(len(p.pages)))
	}
	return style, gap
}

func (p *callPad) titlesW(c *ui.Context, style ui.Style) (width float64) {
	for _, page := range p.pages {
		width += c.TextWidth(page.Title, style)
	}
	return width
}

// nextTo is the place of something that stands on the tabs, or hangs from them where there is no room above.
func nextTo(tabs ui.Rect, height float64) ui.Rect {
	r := ui.Rect{X: tabs.X, Y: tabs.Y - height, W: tabs.W, H: height}
	if r.Y < 0 {
		r.Y = tabs.Bottom()
	}
	return r
}

// showPage shows a page's words, and reports whether the mouse is on them.
func (p *callPad) showPage(s *Screen, c *ui.Context, tabs ui.Rect, page calls.Page) (over bool) {
	const pad = 4
	rows := (len(page.Choices) + page.Columns - 1) / page.Columns
	card := nextTo(tabs, float64(rows)*padWordH+2*pad+padHeadH(p.open))
	c.Cover(card)
	c.Box(card, ui.Radius, ui.Surface)
	c.Outline(card, ui.Radius, 1, ui.Surface.Mix(ui.Accent, 0.6))
	over = c.Hover(card)
	r := card.Inset(pad, pad)
	if p.open {
		p.showHead(s, c, r.CutTop(padHeadH(true)).Inset(6, 0), page.Title)
	}
	w := r.W / float64(min(page.Columns, len(page.Choices)))
	for i, choice := range page.Choices {
		cell := ui.Rect{X: r.X + float64(i%page.Columns)*w, Y: r.Y + float64(i/page.Columns)*padWordH, W: w, H: padWordH}.Inset(2, 2)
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
func (p *callPad) showSaid(s *Screen, c *ui.Context, tabs ui.Rect) {
	colour := ui.Ink
	if st := s.attempt.State(); !s.exam() && st.Tick > p.saidTick {
		colour = ui.Caution
		if st.Pointing.Right {
			colour = ui.Good
		}
	}
	words, style := text.Of("call.said", p.said), ui.Heading.In(colour).Aligned(ui.Centre).Elided()
	row := nextTo(tabs, 44).Inset(0, 4)
	r := row.CutRight(min(row.W, c.TextWidth(words, style)+28))
	c.Box(r, ui.Radius, ui.Surface)
	c.Label(r, words, style)
}
