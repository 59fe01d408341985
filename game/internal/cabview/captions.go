package cabview

import (
	"math"

	"cabsim/game/internal/audio"
	"cabsim/game/internal/ui"
)

// Captions names the most urgent sounds, over the rails, where neither a signal nor a stop marker is. A diagram or a wall has
// room for only one, in the gap in its heading.
func (v *View) Captions(c *ui.Context, captions []audio.Caption) {
	const most, height, headingH = 3, 30, 24
	column := v.areas.Glass
	if v.Covered() && len(captions) > 0 {
		gapAt := 0.45 // of the width
		if v.Circuits {
			gapAt = 0.6
		}
		if v.Circuits && v.full() { // it has more tabs
			gapAt = 0.67
		}
		showCaption(c, ui.Rect{X: column.X + column.W*gapAt, Y: column.Y + 2, H: headingH}, captions[0])
		return
	}
	column.CutBottom(sillH)
	for _, caption := range captions[:min(len(captions), most)] {
		column.CutBottom(4)
		showCaption(c, column.CutBottom(height), caption)
	}
}

// showCaption centres one on a row.
func showCaption(c *ui.Context, row ui.Rect, caption audio.Caption) {
	style, ground := ui.Small.Sized(15).Bold(), ui.Backdrop
	if caption.Urgent {
		ground = 0xb3261eff
	}
	r := row.Centred(math.Ceil(c.TextWidth(caption.Text, style))+50, row.H)
	c.Box(r, ui.Radius, ground)
	c.Icon(r.CutLeft(38), ui.Speaker, 18, ui.Ink)
	c.Label(r, caption.Text, style)
}
