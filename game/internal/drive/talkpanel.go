package drive

import (
	"strconv"

	"cabsim/game/internal/cabview"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/training/radio"
)

// talkPanel lays out some turns of a call, and the options under them.
type talkPanel struct {
	title, other text.Text // other names whoever is not the driver
	key, keyDoes text.Text
	turns        []radio.Turn
	options      []option
	columns      int // of the options; 0 is one
	style        ui.Style
}

const (
	talkTitleH = 26
	digitW     = 34
	choicePad  = 4
	columnGap  = 4
)

// show cuts the panel off the top of a column, and returns the option that has been clicked, if one has.
func (p *talkPanel) show(c *ui.Context, column *ui.Rect, marked int) *option {
	p.columns = max(p.columns, 1)
	p.fit(c, column.Inset(cabview.CardPad, cabview.CardPad))
	r := cabview.Card(c, column, p.height(c, column.W-2*cabview.CardPad), ui.Accent)
	title := r.CutTop(talkTitleH)
	if !p.keyDoes.IsZero() {
		c.Label(title.CutRight(c.TextWidth(p.keyDoes, ui.Note)+8), p.keyDoes, ui.Note.Aligned(ui.Right))
	}
	if !p.key.IsZero() {
		key := title.CutRight(c.KeyCapWidth(p.key) - 6)
		c.KeyCap(&key, p.key)
	}
	c.Label(title, p.title, ui.Small.Bold().In(ui.Accent))
	p.showTurns(c, &r)
	return p.showOptions(c, r, marked)
}

// fit leaves out the driver's own first call if there is no room for it, puts a long list in two columns, and then
// makes the text smaller.
func (p *talkPanel) fit(c *ui.Context, room ui.Rect) {
	const longList = 7
	for size := uint8(15); size >= 11; size-- {
		p.style = ui.Small.Sized(size)
		if p.height(c, room.W) > room.H && len(p.turns) > 1 && !p.turns[0].Control {
			p.turns = p.turns[1:]
		}
		if p.height(c, room.W) > room.H && len(p.options) >= longList {
			p.columns = 2
		}
		if p.height(c, room.W) <= room.H {
			return
		}
	}
}

func speakerStyle() ui.Style { return ui.Small.Sized(12).Bold() }

func (p *talkPanel) speakerW(c *ui.Context) float64 {
	return max(52, c.TextWidth(p.other, speakerStyle())+8)
}

func (p *talkPanel) height(c *ui.Context, width float64) float64 {
	height := float64(talkTitleH)
	for _, turn := range p.turns {
		height += c.TextHeight(turn.Text, p.style, width-p.speakerW(c)) + choicePad
	}
	for first := 0; first < len(p.options); first += p.columns {
		height += p.rowH(c, first, width)
	}
	return height
}

func (p *talkPanel) cellW(width float64) float64 {
	return (width - float64(p.columns-1)*columnGap) / float64(p.columns)
}

// rowH is the height of the row that begins with an option.
func (p *talkPanel) rowH(c *ui.Context, first int, width float64) (height float64) {
	for _, o := range p.options[first:min(first+p.columns, len(p.options))] {
		height = max(height, c.TextHeight(o.Text, p.style, p.cellW(width)-digitW))
	}
	return height + 2*choicePad + 2
}

func (p *talkPanel) showTurns(c *ui.Context, r *ui.Rect) {
	for _, turn := range p.turns {
		speaker, colour, ink := text.Of("drive.driver"), ui.Muted, ui.Muted
		if turn.Control {
			speaker, colour, ink = p.other, ui.Caution, ui.Ink
		}
		row := r.CutTop(c.TextHeight(turn.Text, p.style, r.W-p.speakerW(c)) + choicePad)
		who := row.CutLeft(p.speakerW(c))
		c.Label(who.CutTop(p.style.LineH()), speaker, speakerStyle().In(colour))
		c.Paragraph(row, turn.Text, p.style.In(ink))
	}
}

func (p *talkPanel) showOptions(c *ui.Context, r ui.Rect, marked int) (chosen *option) {
	c.MouseOnly(func() {
		var row ui.Rect
		for i, o := range p.options {
			if i%p.columns == 0 {
				row = r.CutTop(p.rowH(c, i, r.W)).Inset(0, 1)
			}
			cell, look := row.CutLeft(p.cellW(r.W)), ui.Plain
			row.CutLeft(columnGap)
			if o.on {
				look = ui.Primary
			} else if i+1 == marked {
				look = ui.Lit
			}
			ink, clicked := c.Face(cell, look)
			if clicked {
				chosen = &p.options[i]
			}
			key := cell.CutLeft(digitW).Inset(6, 0)
			if o.digit != radio.NoDigit {
				c.KeyCap(&key, text.Plain(strconv.Itoa(o.digit)))
			}
			c.Paragraph(cell.Centred(cell.W, c.TextHeight(o.Text, p.style, cell.W)), o.Text, p.style.In(ink))
		}
	})
	return chosen
}
