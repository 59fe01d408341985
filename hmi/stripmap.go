package hmi

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/strip"
	"cabsim/internal/state"
)

type (
	// MapView says which part of the route a strip map shows, and how.
	MapView = strip.View
	// MapMark is a labelled place on a strip map, such as a lesson's event.
	MapMark = strip.Mark
	// MapHit is what lies under a pixel of a strip map.
	MapHit = strip.Hit
)

// The kinds of MapHit.
const (
	MapNothing  = strip.Nothing
	MapDistance = strip.Distance
	MapSignal   = strip.Signal
	MapBlock    = strip.Block
	MapPoints   = strip.Points
	MapStation  = strip.Station
	MapTrain    = strip.Train
	MapOwnTrain = strip.OwnTrain
	MapMarked   = strip.Marked
)

// StripMap draws the route as a schematic strip with its live signals, codes and trains, on a screen that is not
// cleared between frames. It shows every row from about 230 design units high, and drops some in a lower box.
type StripMap struct {
	strip    strip.Map
	uploader uploader
}

// NewStripMap returns a map that has drawn nothing yet.
func NewStripMap() *StripMap { return &StripMap{} }

// Draw brings a box of dst up to date, writing only the pixels that have changed since the last call. Of the state
// it needs only the layout.
func (m *StripMap) Draw(dst *ebiten.Image, box image.Rectangle, s *state.State, view MapView) {
	if !box.Empty() && s.Layout != nil {
		picture, changed := m.strip.Update(box.Size(), s, view)
		m.uploader.upload(dst, box, picture, changed)
	}
}

// Invalidate makes the next Draw write every pixel. Call it when something else has been drawn over the map.
func (m *StripMap) Invalidate() { m.uploader.dst = nil }

// At says what the last Draw put at a pixel of the screen.
func (m *StripMap) At(pixel image.Point) MapHit { return m.strip.At(pixel.Sub(m.uploader.box.Min)) }
