package cabview

import (
	"math"

	"cabsim/game/internal/audio"
	"cabsim/game/internal/ui"
)

// Captions names the most urgent sounds, over the rails, where neither a signal nor a stop marker is.
func (v *View) Captions(c *ui.Context, captions []audio.Caption) {
	const most, height = 3, 30
	column, style := v.areas.Glass, ui.Small.Sized(15).Bold()
	column.CutBottom(sillH)
	for _, caption := range captions[:min(len(captions), most)] {
		column.CutBottom(4)
		r, ground := column.CutBottom(height).Centred(math.Ceil(c.TextWidth(caption.Text, style))+50, height), ui.Backdrop
		if caption.Urgent {
			ground = 0xb3261eff
		}
		c.Box(r, ui.Radius, ground)
		c.Icon(r.CutLeft(38), ui.Speaker, 18, ui.Ink)
		c.Label(r, caption.Text, style)
	}
}
