package hmi

import (
	"image"
	"math"
	"slices"

	"cabsim/hmi/internal/desk"
	"cabsim/hmi/internal/ladder"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Details cuts single things out of the desk and the circuit view, for a page that talks about them. The zero
// value is ready. A picture that it returns is valid until its next call.
type Details struct {
	desk     desk.Desk
	circuits ladder.View
}

func scaled(w, h, scale float64) image.Point {
	return image.Pt(int(math.Round(w*scale)), int(math.Round(h*scale)))
}

// Control is a control as the desk shows it, at a number of pixels to the design unit.
func (d *Details) Control(s *state.State, c control.Control, lang text.Lang, scale float64) image.Image {
	var monitor equipment.Monitor
	monitor.Follow(s.Equipment)
	options := desk.Options{Lang: lang, Panel: c.OnPanel(), Car: s.Equipment.Front(), Monitor: monitor.Showing}
	return d.cut(s, options, scale, func() image.Rectangle { return d.desk.Bounds(c) })
}

// Part is the same for a control or a lamp that the train's files declare.
func (d *Details) Part(s *state.State, p *equipment.Part, lang text.Lang, scale float64) image.Image {
	own := s.Equipment
	options := desk.Options{Lang: lang, Panel: true, Car: p.Car}
	if p.Car == equipment.NoCar {
		options.Car = own.Front()
	}
	if !own.Model().HasFullCab() {
		options.Page = 1 + slices.IndexFunc(own.Board(own.Driver()), func(page equipment.Page) bool {
			return slices.ContainsFunc(page.Parts, func(id equipment.ID) bool { return &own.Model().Parts[id] == p })
		})
	}
	return d.cut(s, options, scale, func() image.Rectangle { return d.desk.PartBounds(p) })
}

// cut looks for something on the desk, and then on the wall.
func (d *Details) cut(s *state.State, o desk.Options, scale float64, bounds func() image.Rectangle) image.Image {
	const margin = 2
	size := scaled(desk.Width, desk.Height, scale)
	whole, _ := d.desk.Update(size, s, &o)
	if bounds().Empty() {
		o.Scene = desk.WallScene
		whole, _ = d.desk.Update(size, s, &o)
	}
	return whole.SubImage(bounds().Inset(-int(margin * scale)))
}

// Rung is the one relay that the options mark, with its contacts, as the circuit view shows it.
func (d *Details) Rung(s *state.State, marking *CircuitOptions, scale float64) image.Image {
	// Marking a part turns to its page. Taking the mark off again changes just its rung, and a dot on the tab.
	size := scaled(1280, 540, scale) // high enough for the rungs to stand apart
	d.circuits.Update(size, s, marking)
	whole, changed := d.circuits.Update(size, s, &CircuitOptions{Lang: marking.Lang})
	var rung image.Rectangle
	for _, area := range changed {
		if area.Dx() > rung.Dx() {
			rung = area
		}
	}
	rung.Min.Y += int(3 * scale) // the room for the mark reaches into the rung above
	return shortenWires(whole, rung, int(10*scale))
}

// shortenWires copies an area without the long plain wires that spread a rung across its page: of a run of pixel
// columns that are all alike, only the first few are kept.
func shortenWires(page *image.RGBA, area image.Rectangle, keep int) image.Image {
	short := image.NewRGBA(image.Rectangle{Max: area.Size()})
	width, run := 0, 0
	for x := area.Min.X; x < area.Max.X; x++ {
		run++
		for y := area.Min.Y; y < area.Max.Y; y++ {
			short.SetRGBA(width, y-area.Min.Y, page.RGBAAt(x, y))
			if page.RGBAAt(x, y) != page.RGBAAt(x-1, y) {
				run = 0
			}
		}
		if run < keep {
			width++
		}
	}
	return short.SubImage(image.Rect(0, 0, width, area.Dy()))
}
