package hmi

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/ladder"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
)

type (
	// CircuitOptions is what the circuit view shows besides the state.
	CircuitOptions = ladder.Options
	// CircuitPart is one input, relay, lamp or bell of one circuit.
	CircuitPart = ladder.Part
)

// Circuits draws the cab's circuits and the train's own as live ladder diagrams, a page at a time. It is opaque, and
// like Desk it counts on a screen that is not cleared between frames.
type Circuits struct {
	view     ladder.View
	uploader uploader
}

// NewCircuits returns a view that opens at the brake circuit of the system in charge.
func NewCircuits() *Circuits { return &Circuits{} }

// Draw brings a box of dst up to date, writing only the pixels that have changed since the last call.
func (c *Circuits) Draw(dst *ebiten.Image, box image.Rectangle, s *state.State, options *CircuitOptions) {
	if !box.Empty() {
		picture, changed := c.view.Update(box.Size(), s, options)
		c.uploader.upload(dst, box, picture, changed)
	}
}

// Invalidate makes the next Draw write every pixel. Call it when something else has been drawn over the view.
func (c *Circuits) Invalidate() { c.uploader.dst = nil }

// Point tells the view where the pointer is. The part there is framed wherever it appears, and explained.
func (c *Circuits) Point(pixel image.Point) { c.view.Point(pixel.Sub(c.uploader.box.Min)) }

// Click turns to the page of a tab, or from a contact to the page with its coil.
func (c *Circuits) Click(pixel image.Point) { c.view.Click(pixel.Sub(c.uploader.box.Min)) }

// PartBounds is where the last Draw first put a part that the train's files declare. It is empty for one that is not
// on that page.
func (c *Circuits) PartBounds(p *equipment.Part) image.Rectangle {
	return c.view.PartBounds(p).Add(c.uploader.box.Min)
}

// Turn goes forwards or backwards by a number of pages, round and round.
func (c *Circuits) Turn(pages int) { c.view.Turn(pages) }

// TurnTab goes to the next tab (1) or the one before (-1).
func (c *Circuits) TurnTab(by int) { c.view.TurnTab(by) }
