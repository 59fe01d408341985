package cabview

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/hmi"
)

// paging is how far the wheel and the page keys have turned a diagram.
func (v *View) paging(c *ui.Context, r ui.Rect) (by int) {
	if c.Hover(r) {
		by = -v.hand.notches(c.Input().Wheel)
	}
	if c.Key(ebiten.KeyPageDown) {
		by++
	}
	if c.Key(ebiten.KeyPageUp) {
		by--
	}
	return by
}

type circuits struct {
	*View
	picture *hmi.Circuits
	options hmi.CircuitOptions
}

func (v *circuits) frame(c *ui.Context, r ui.Rect) {
	v.options.Lang = c.Lang
	if in := c.Input(); c.Hover(r) {
		if v.picture.Point(in.Cursor); in.Pressed {
			v.picture.Click(in.Cursor)
		}
	} else {
		v.picture.Point(image.Pt(-1, -1))
	}
	if by := v.paging(c, r); by != 0 {
		v.picture.Turn(by)
	}
	c.Canvas(r, v, v.frames+v.moves)
}

func (v *circuits) Draw(screen *ebiten.Image, area image.Rectangle, whole bool) {
	if whole {
		v.picture.Invalidate()
	}
	v.picture.Draw(screen, area, v.state, &v.options)
}

type line struct {
	*View
	picture *hmi.LineView
	options hmi.LineViewOptions
}

func (v *line) frame(c *ui.Context, r ui.Rect) {
	v.options.Lang = c.Lang
	if by := v.paging(c, r); by != 0 {
		v.picture.Zoom(-by)
	}
	c.Canvas(r, v, v.frames+v.moves)
}

func (v *line) Draw(screen *ebiten.Image, area image.Rectangle, whole bool) {
	if whole {
		v.picture.Invalidate()
	}
	v.picture.Draw(screen, area, v.state, &v.options)
}
