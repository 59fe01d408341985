package menu

import (
	"cabsim/internal/base/emblem"
	"cabsim/internal/base/paint"
)

// Emblem is the program's sign, as a picture on a screen.
type Emblem struct{}

// Paint fills the box.
func (Emblem) Paint(c *paint.Canvas, box paint.Box) { emblem.Paint(c, box.W) }
