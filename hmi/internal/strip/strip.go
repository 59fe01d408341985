// Package strip draws a route as a strip map: distance runs from left to right, the tracks lie one above another,
// and rows beneath give the limits, gradients, curves and systems.
//
// What is fixed is painted once for each range and size. Aspects, codes, points, occupancy and trains are cells of a
// sheet, which are painted again only when they change.
package strip

import (
	"image"
	"slices"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// View says which part of the route to show, and how.
type View struct {
	Lang       text.Lang
	FromM, ToM float64 // an empty range means the whole route
	Scale      float64 // pixels to a design unit; 0 means 1
	Marks      []Mark
}

// Mark is a labelled place, such as a lesson's event.
type Mark struct {
	AtM   float64
	Label text.Text
}

// Kind says what is under a pixel.
type Kind uint8

// The kinds, each with the list that a Hit's Index is of.
const (
	Nothing  Kind = iota // the pixel is off the map
	Distance             // only a place on the line
	Signal               // Layout.Signals
	Block                // Layout.Blocks
	Points               // Layout.Points
	Station              // Layout.Stations
	Train                // State.Others
	OwnTrain
	Marked // View.Marks
)

// Hit is what lies under a pixel. AtM is the distance there, and Track the nearest of Layout.Tracks.
type Hit struct {
	Kind  Kind
	Index int
	AtM   float64
	Track int
}

// Map keeps the picture from frame to frame. The zero value is ready.
type Map struct {
	sheet  sheet.Sheet[state.State]
	layer  sheet.Layer[state.State]
	drawn  drawn
	marks  []Mark
	layout *track.Layout
	frame
	targets []target    // the last is on top
	trains  []paint.Box // where each is now: the others, then the driver's
}

// drawn is what the fixed part of the picture depends on, with the marks.
type drawn struct {
	layout            *track.Layout
	size              image.Point
	lang              text.Lang
	fromM, toM, scale float64
	others            int
}

type target struct {
	box   paint.Box
	kind  Kind
	index int
}

// The colours.
const (
	paper   paint.Colour = 0x12171dff
	rule    paint.Colour = 0x333d4bff
	ink     paint.Colour = 0xecf0f5ff
	muted   paint.Colour = 0xa3aebdff
	rails   paint.Colour = 0x8793a3ff
	accent  paint.Colour = 0x4db5ffff
	green   paint.Colour = 0x3ddc8aff
	yellow  paint.Colour = 0xffc933ff
	orange  paint.Colour = 0xff9447ff
	red     paint.Colour = 0xff5a50ff
	violet  paint.Colour = 0xc79bffff
	smallPt              = 11
)

// Update brings the picture up to date, and returns it with the areas that changed. Of the state it needs only the
// layout: with no wayside it shows what the route holds signals and codes at.
func (m *Map) Update(size image.Point, s *state.State, view View) (*image.RGBA, []image.Rectangle) {
	if !(view.ToM-view.FromM >= 1) {
		view.FromM, view.ToM = 0, s.Layout.LengthM
	}
	if view.Scale <= 0 {
		view.Scale = 1
	}
	now := drawn{s.Layout, size, view.Lang, view.FromM, view.ToM, view.Scale, len(s.Others)}
	if now != m.drawn || !slices.Equal(view.Marks, m.marks) {
		m.drawn, m.layout, m.marks = now, s.Layout, append(m.marks[:0], view.Marks...)
		m.compose()
	}
	changed := m.sheet.Update(s)
	return m.sheet.Picture, changed
}

func (m *Map) compose() {
	d := m.drawn
	w, h := float64(d.size.X)/d.scale, float64(d.size.Y)/d.scale
	m.layer = m.sheet.Begin(d.size, w, h, paper)
	m.frame, m.targets = newFrame(m.layout, w, h, d.fromM, d.toM, len(m.marks) > 0), m.targets[:0]
	m.captions()
	m.layer.Clip = m.layer.Pixels(m.plot)
	m.surroundings()
	m.axis()
	m.rows()
	m.stations()
	m.tracks()
	m.flags()
	m.occupancy()
	m.blocks()
	m.points()
	m.signals()
	m.traffic()
}

// At says what the last picture has at a pixel.
func (m *Map) At(pixel image.Point) Hit {
	if m.layout == nil || !m.plot.Has(m.layer.PointAt(pixel)) {
		return Hit{}
	}
	p := m.layer.PointAt(pixel)
	hit := Hit{Kind: Distance, AtM: max(0, min(m.layout.LengthM, m.metres(p.X)))}
	hit.Track = m.nearestTrack(hit.AtM, p.Y)
	for i, box := range m.trains {
		if box.W > 0 && box.Inset(-2).Has(p) {
			hit.Kind, hit.Index = Train, i
			if i == m.drawn.others {
				hit.Kind, hit.Index = OwnTrain, 0
			}
			return hit
		}
	}
	for _, t := range slices.Backward(m.targets) {
		if t.box.Has(p) {
			hit.Kind, hit.Index = t.kind, t.index
			break
		}
	}
	return hit
}

// live adds a cell, cut to the plot so that it stays off the captions.
func live[Look comparable](m *Map, box paint.Box, read func(*state.State) Look, draw func(*paint.Canvas, Look)) {
	sheet.Live(m.layer, m.inPlot(box), read, draw)
}

func (m *Map) say(key string) string {
	return text.Of("map." + key).In(m.drawn.lang)
}

// shelf lets labels be set along a row without touching, first come first served.
type shelf []track.Stretch

func (s *shelf) take(left, width float64) bool {
	wanted := track.Stretch{FromM: left - 3, ToM: left + width + 3}
	if slices.ContainsFunc(*s, func(t track.Stretch) bool { return t.FromM < wanted.ToM && wanted.FromM < t.ToM }) {
		return false
	}
	*s = append(*s, wanted)
	return true
}

// labelIn writes the first of some texts that fits in what can be seen of a box.
func (m *Map) labelIn(box paint.Box, colour paint.Colour, texts ...string) {
	writeIn(m.layer.Canvas, m.inPlot(box), colour, texts...)
}

func writeIn(c *paint.Canvas, box paint.Box, colour paint.Colour, texts ...string) {
	style := paint.Plain(smallPt, colour)
	for _, label := range texts {
		if box.W > smallPt && c.Width(label, style)+4 <= box.W {
			c.Text(label, box.Centre(), style)
			return
		}
	}
}
