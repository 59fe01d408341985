package cabview

import (
	"math"

	"cabsim/game/internal/audio"
	"cabsim/game/internal/ui"
)

// Captions names the most urgent sounds, over the rails, where neither a signal nor a stop marker is. Under a diagram
// they lie along its foot, so that they hide no contact.
func (v *View) Captions(c *ui.Context, captions []audio.Caption) {
	const most, height, footH, gap = 3, 30, 24, 4
	column, style := v.areas.Glass, ui.Small.Sized(15).Bold()
	foot := column
	foot = foot.CutBottom(footH)
	column.CutBottom(sillH)
	for _, caption := range captions[:min(len(captions), most)] {
		width := math.Ceil(c.TextWidth(caption.Text, style)) + 50
		var r ui.Rect
		if v.Diagram() {
			foot.CutLeft(gap)
			r = foot.CutLeft(width)
		} else {
			column.CutBottom(gap)
			r = column.CutBottom(height).Centred(width, height)
		}
		ground := ui.Backdrop
		if caption.Urgent {
			ground = 0xb3261eff
		}
		c.Box(r, ui.Radius, ground)
		c.Icon(r.CutLeft(38), ui.Speaker, 18, ui.Ink)
		c.Label(r, caption.Text, style)
	}
}
