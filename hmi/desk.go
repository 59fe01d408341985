package hmi

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/desk"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
)

type (
	// DeskOptions is what the desk shows besides the state.
	DeskOptions = desk.Options
	// DeskKeys gives the keys to print beside each control.
	DeskKeys = desk.Keys
	// KeyLabel is the keys of one control.
	KeyLabel = desk.KeyLabel
	// Hit is what lies under a pixel, and what a click there asks for.
	Hit = desk.Hit
	// DeskScene is what a Desk shows of a train whose own controls are on the desk.
	DeskScene = desk.Scene
)

// The scenes besides the desk itself.
const (
	WallScene = desk.WallScene // all of a car's panels
	SideScene = desk.SideScene // the train from the lineside
)

// Desk draws the driver's desk, 1280 by 308 design units, on a screen that is not cleared between frames.
type Desk struct {
	desk     desk.Desk
	uploader uploader
}

// NewDesk returns a desk that has drawn nothing yet.
func NewDesk() *Desk { return &Desk{} }

// Draw brings a box of dst up to date, writing only the pixels that have changed since the last call.
func (d *Desk) Draw(dst *ebiten.Image, box image.Rectangle, s *state.State, options *DeskOptions) {
	if !box.Empty() {
		picture, changed := d.desk.Update(box.Size(), s, options)
		d.uploader.upload(dst, box, picture, changed)
	}
}

// Invalidate makes the next Draw write every pixel. Call it when something else has been drawn over the desk.
func (d *Desk) Invalidate() { d.uploader.dst = nil }

// At says what the last Draw put at a pixel of the screen.
func (d *Desk) At(pixel image.Point) Hit { return d.desk.At(pixel.Sub(d.uploader.box.Min)) }

// Drag says where a lever goes when it is dragged to a pixel, which may be outside it.
func (d *Desk) Drag(lever control.Control, pixel image.Point) Hit {
	return d.desk.Drag(lever, pixel.Sub(d.uploader.box.Min))
}

// PartBounds is where the last Draw put a part that the train's files declare.
func (d *Desk) PartBounds(p *equipment.Part) image.Rectangle {
	return d.desk.PartBounds(p).Add(d.uploader.box.Min)
}

// Bounds is where the last Draw put a control. It is empty for one that is not in view.
func (d *Desk) Bounds(c control.Control) image.Rectangle {
	return d.desk.Bounds(c).Add(d.uploader.box.Min)
}
