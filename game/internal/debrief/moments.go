package debrief

import (
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

const momentH = 34

// showMoments lists the errors, and explains the one that is chosen.
func (s *screen) showMoments(c *ui.Context, r ui.Rect) {
	if len(s.moments) == 0 {
		r = c.Panel(r).Centred(r.W-2*ui.Pad, 110)
		c.Icon(r.CutTop(48), ui.Tick, 36, ui.Good)
		c.Label(r.CutTop(34), text.Of("debrief.no_errors"), ui.Heading.Aligned(ui.Centre))
		c.Label(r, text.Of("debrief.no_errors_note"), ui.Note.Aligned(ui.Centre))
		return
	}
	list := c.Panel(r.CutLeft(470)).Inset(-12, -9)
	r.CutLeft(ui.Gap)
	c.Prefer(list)
	pick := c.List(list, &s.list, len(s.moments), momentH, func(i int, row ui.Rect) {
		m := s.moments[i]
		m.pin(c, row.CutLeft(pinSize).Middle(), false)
		c.Label(row.CutLeft(58), text.Plain(clock(m.Tick)), ui.Note.Aligned(ui.Right))
		row.CutLeft(12)
		if m.number > 0 {
			cost, style := m.cost(), ui.Small.Bold().In(ui.Bad).Aligned(ui.Right)
			c.Label(row.CutRight(c.TextWidth(cost, style)+ui.Gap), cost, style)
		}
		c.Label(row, m.title(), ui.Body.Elided())
	})
	if pick.Changed || pick.Clicked || pick.Opened {
		s.choose(s.list.Selected)
	}
	s.wanted = s.wanted || pick.Opened
	c.Scroll(c.Panel(r).Inset(0, -4), &s.detail, func(area *ui.Rect) { s.explain(c, area, s.moments[s.list.Selected]) })
}

func (m moment) cost() text.Text {
	if m.Fails {
		return text.Of("debrief.fails")
	}
	return text.Of("debrief.points", m.Points)
}

func (s *screen) explain(c *ui.Context, area *ui.Rect, m moment) {
	head := area.CutTop(32)
	where := text.Of("debrief.where", clock(m.Tick), s.chart.graph.At(m.Tick).PositionM)
	if m.number > 0 {
		where = text.Join(" · ", text.Of("debrief.where", clock(m.Tick), m.PositionM), m.Subject.Title())
	}
	c.Label(head.CutRight(c.TextWidth(where, ui.Note)+ui.Gap), where, ui.Note.Aligned(ui.Right))
	c.Label(head, m.title(), ui.Body.Bold().In(m.colour()).Elided())
	if m.number == 0 {
		c.Flow(area, m.What, ui.Body)
		return
	}
	body := ui.Small.Sized(15)
	for _, part := range [...]struct {
		label string
		says  text.Text
		style ui.Style
	}{
		{"debrief.what", m.What, body}, {"authority.label", m.Authority, body},
		{"debrief.rule", m.Says, body}, {"debrief.instead", m.Instead, body.In(ui.Good)},
	} {
		if part.says.IsZero() {
			continue
		}
		const labelW = 116
		area.CutTop(3)
		row := area.CutTop(c.TextHeight(part.says, part.style, area.W-labelW))
		label := row.CutLeft(labelW)
		c.Label(label.CutTop(body.LineH()), text.Of(part.label), ui.Note)
		c.Paragraph(row, part.says, part.style)
	}
}
