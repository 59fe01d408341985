package hmi

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/scene"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Windscreen draws the line ahead as the driver sees it. Keep one for as long as the window is open: it holds the
// pictures that it has painted.
type Windscreen struct{ scene scene.Scene }

// WindscreenOptions is what the trainee and the mode of the lesson change in the view.
type WindscreenOptions struct {
	Lang     text.Lang
	Letters  bool // name each signal's aspect beside it, for colour-blind trainees; it needs Overlays
	Overlays bool // aids that a real cab lacks may be shown, which is not so in an exam
}

// NewWindscreen returns a windscreen that has drawn nothing yet.
func NewWindscreen() *Windscreen { return &Windscreen{} }

// Draw covers every pixel of a box of dst. The view is designed for 1280 by 360, and is sharp at any size.
func (w *Windscreen) Draw(dst *ebiten.Image, box image.Rectangle, s *state.State, options WindscreenOptions) {
	w.scene.Draw(dst, box, s, scene.Options{
		Lang: options.Lang, Letters: options.Letters && options.Overlays, StopAid: options.Overlays,
	})
}
