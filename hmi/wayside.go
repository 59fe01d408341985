package hmi

import (
	"image"

	"cabsim/hmi/internal/wayside"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Wayside is the train's block and the next as the circuit view shows them, at a number of pixels to the design unit.
func (d *Details) Wayside(s *state.State, lang text.Lang, scale float64) image.Image {
	return wayside.Detail(s, lang, scale)
}
