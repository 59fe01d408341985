package cabview

import (
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

// CardPad is the margin inside a card.
const CardPad = 12

// Card cuts a card off the top of a column over the windscreen, and returns its inside, which has the given height.
func Card(c *ui.Context, column *ui.Rect, height float64, colour ui.Colour) ui.Rect {
	r := column.Row(height + 2*CardPad - 4)
	c.Cover(r)
	c.Box(r, ui.Radius, ui.Surface)
	c.Outline(r, ui.Radius, 1, ui.Surface.Mix(colour, 0.6))
	return r.Inset(CardPad, CardPad-2)
}

// Note is a card that tells the trainee something. Only its title and its colour are needed.
type Note struct {
	Title, Cost, Body, Advice text.Text
	Colour                    ui.Colour
	Key, KeyDoes              text.Text // offered at the foot
}

// Show cuts the card off the top of a column. Short of room, it gives up the advice and then the end of the body.
func (n Note) Show(c *ui.Context, column *ui.Rect) {
	const rowH = 24
	body, advice := ui.Small.Sized(15).Elided(), ui.Note.Elided()
	room, rowsH := column.Inset(CardPad, CardPad), float64(rowH)
	if !n.Key.IsZero() {
		rowsH += rowH + 2
	}
	lines := int((room.H - rowsH) / body.LineH())
	if lines < 1 {
		return
	}
	bodyH, adviceH := min(c.TextHeight(n.Body, body, room.W), float64(lines)*body.LineH()), c.TextHeight(n.Advice, advice, room.W)
	if rowsH+bodyH+adviceH > room.H {
		n.Advice, adviceH = text.Text{}, 0
	}
	r := Card(c, column, rowsH+bodyH+adviceH, n.Colour)
	title := r.CutTop(rowH)
	if !n.Key.IsZero() {
		row := r.CutBottom(rowH)
		c.KeyCap(&row, n.Key)
		c.Label(row, n.KeyDoes, ui.Small)
	}
	if !n.Cost.IsZero() {
		c.Badge(&title, n.Cost, n.Colour)
	}
	c.Label(title, n.Title, ui.Small.Bold().In(n.Colour).Elided())
	c.Paragraph(r.CutTop(bodyH), n.Body, body)
	c.Paragraph(r, n.Advice, advice)
}
