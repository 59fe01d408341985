package wayside

import (
	"image"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Detail is the block that the train is in and the next, at a number of pixels to the design unit.
func Detail(s *state.State, lang text.Lang, scale float64) image.Image {
	var page sheet.Sheet[state.State]
	l := page.Begin(image.Pt(int(Width*scale), int(Height*scale)), Width, Height, night)
	Lay(l, paint.XYWH(0, 0, Width, Height), lang, func(s *state.State) *state.State { return s })
	page.Update(s)
	return page.Picture.SubImage(l.Pixels(paint.XYWH(current*columnW, 0, 2*columnW, blocksH)))
}
