package cabview

import (
	"math"

	"cabsim/game/internal/audio"
	"cabsim/game/internal/ui"
)

// Captions names the sounds, in a row along the foot of the windscreen.
func (v *View) Captions(c *ui.Context, captions []audio.Caption) {
	row := v.areas.Glass.Inset(ui.Gap, ui.Gap)
	row.CutBottom(sillH)
	row = row.CutBottom(captionsH - 4)
	style := ui.Small.Sized(15).Bold()
	for _, caption := range captions {
		width := math.Ceil(c.TextWidth(caption.Text, style)) + 50
		if width > row.W {
			return // the most urgent came first
		}
		r, ground := row.CutLeft(width), ui.Backdrop
		row.CutLeft(ui.Gap)
		if caption.Urgent {
			ground = 0xb3261eff
		}
		c.Box(r, ui.Radius, ground)
		c.Icon(r.CutLeft(38), ui.Speaker, 18, ui.Ink)
		c.Label(r, caption.Text, style)
	}
}
