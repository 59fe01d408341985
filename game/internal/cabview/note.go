package cabview

import (
	"math"

	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

// Note is a card that tells the trainee something. Only its title and its colour are needed.
type Note struct {
	Title, Body, Advice text.Text
	Colour              ui.Colour
	Key, KeyDoes        text.Text // offered beside the title
}

// Show cuts the card off the top of a column, if there is room for it.
func (n Note) Show(c *ui.Context, column *ui.Rect) {
	const titleH, mostLines = 24, 6
	body, advice := ui.Small.Sized(15).Elided(), ui.Note.Elided()
	width := column.W - 2*CardPad
	bodyH := min(c.TextHeight(n.Body, body, width), mostLines*body.LineH())
	adviceH := min(c.TextHeight(n.Advice, advice, width), mostLines*advice.LineH())
	height := titleH + bodyH + adviceH
	if height+2*CardPad > column.H {
		return
	}
	r := Card(c, column, height, n.Colour)
	title := r.CutTop(titleH)
	if !n.Key.IsZero() {
		c.Label(title.CutRight(math.Ceil(c.TextWidth(n.KeyDoes, ui.Note))), n.KeyDoes, ui.Note)
		key := title.CutRight(c.KeyCapWidth(n.Key))
		c.KeyCap(&key, n.Key)
	}
	c.Label(title, n.Title, ui.Small.Bold().In(n.Colour).Elided())
	c.Paragraph(r.CutTop(bodyH), n.Body, body)
	c.Paragraph(r, n.Advice, advice)
}
