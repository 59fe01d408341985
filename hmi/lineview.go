package hmi

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/lineview"
	"cabsim/internal/state"
)

// LineViewOptions is what the line view shows besides the state.
type LineViewOptions = lineview.Options

// LineView draws each train's safe span, authority and braking curve, 1280 by 360 design units. It is opaque, and
// like Desk it counts on a screen that is not cleared between frames.
type LineView struct {
	view     lineview.View
	uploader uploader
}

// NewLineView returns a view that follows the driver's train.
func NewLineView() *LineView { return &LineView{} }

// Draw brings a box of dst up to date, writing only the pixels that have changed since the last call.
func (v *LineView) Draw(dst *ebiten.Image, box image.Rectangle, s *state.State, options *LineViewOptions) {
	if !box.Empty() {
		picture, changed := v.view.Update(box.Size(), s, options)
		v.uploader.upload(dst, box, picture, changed)
	}
}

// Invalidate makes the next Draw write every pixel. Call it when something else has been drawn over the view.
func (v *LineView) Invalidate() { v.uploader.dst = nil }

// Zoom shows less of the line by a number of steps, or more if it is negative.
func (v *LineView) Zoom(steps int) { v.view.Zoom(steps) }
