// Package lineview paints how the trains on a line are kept apart, on the CPU.
//
// Below is the track, with each train inside the span that is protected for it and an arrow to the end of its
// authority. Above, to the same scale, is the speed that each may run at from there on: steps under ATS and ATC, and
// one curve under the systems that give an authority. The driver's train always runs from left to right.
package lineview

import (
	"image"
	"math"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// Options is what the view shows besides the state.
type Options struct{ Lang text.Lang }

// View is a picture of the line round the driver's train. The zero value is ready.
type View struct {
	sheet    sheet.Sheet[state.State]
	page     page
	zoom     int
	state    *state.State
	guard    state.Guard
	words    words
	overflow func(text string) // tests listen here for text that does not fit
}

// page is everything that the ground depends on. The line does not scroll, which would have every pixel painted
// in every frame: the page turns when the train has crossed a part of it.
type page struct {
	size      image.Point
	lang      text.Lang
	layout    *track.Layout
	direction track.Direction
	system    track.System
	fromM     float64 // along the driver's way
	lengthM   float64
}

// The design, in units of 1280 by 360.
const (
	width, height = 1280, 360
	left, right   = 52, 1262
	graphTop      = 46
	graphBottom   = 196
	stationY      = 212
	trackY        = 256
	blocksY       = 286
	scaleY        = 309
	footY         = 324
)

// The colours.
const (
	ground paint.Colour = 0x12161cff
	panel  paint.Colour = 0x1b212aff
	rule   paint.Colour = 0x2b333fff
	steel  paint.Colour = 0x66717fff
	faint  paint.Colour = 0x97a2b0ff
	ink    paint.Colour = 0xe9edf2ff
	own    paint.Colour = 0x4cc2ffff
	red    paint.Colour = 0xff5449ff
	yellow paint.Colour = 0xffcf3fff
	green  paint.Colour = 0x45d483ff
)

var (
	lengthsM = [...]float64{600, 1200, 2400, 4800, 9600}
	others   = [...]paint.Colour{0xffa94dff, 0xc79bffff, 0x7fdcb0ff}
)

const (
	usualZoom = 2
	// refreshTicks is how often the trains are painted again.
	refreshTicks = state.TicksPerS / 10
)

// Zoom shows less of the line by a number of steps, or more if it is negative.
func (v *View) Zoom(steps int) {
	v.zoom = max(-usualZoom, min(len(lengthsM)-1-usualZoom, v.zoom-steps))
}

// Update brings a picture of the given size up to date. It returns the picture and the areas that have changed.
func (v *View) Update(size image.Point, s *state.State, o *Options) (*image.RGBA, []image.Rectangle) {
	v.state = s
	lengthM := lengthsM[usualZoom+v.zoom]
	if s.Layout.LineSpeedKmh > 90 {
		lengthM *= 2
	}
	direction, turnM := s.Train.Span.Direction, lengthM/6
	fromM := math.Floor((s.Train.Span.Rear.AtM*direction.Sign()-lengthM/24)/turnM) * turnM
	if wanted := (page{size, o.Lang, s.Layout, direction, s.Train.System, fromM, lengthM}); wanted != v.page {
		v.page = wanted
		v.lay()
	}
	changed := v.sheet.Update(s)
	return v.sheet.Picture, changed
}

// moment is when the trains were painted. The signal and the code catch an instructor's change during a pause.
type moment struct {
	period int
	aspect track.Aspect
	code   track.Code
}

func (v *View) lay() {
	l := v.sheet.Begin(v.page.size, width, height, ground)
	l.Overflow, v.words = v.overflow, newWords(v.page.lang)
	v.header(l.Canvas)
	v.axes(l.Canvas)
	v.railway(l.Canvas)
	now := func(s *state.State) moment { return moment{s.Tick / refreshTicks, s.Ahead.Aspect, s.Ahead.Code} }
	sheet.Live(l, paint.XYWH(left, graphTop-12, right-left, blocksY+14-graphTop+12), now, func(c *paint.Canvas, _ moment) {
		v.wayside(c)
		v.trains(c)
	})
	v.footer(l)
}

// x is where a distance along the line is drawn.
func (v *View) x(atM float64) float64 {
	return left + (right-left)*(atM*v.page.direction.Sign()-v.page.fromM)/v.page.lengthM
}

// shows reports whether a distance lies on the page, with some room to each side.
func (v *View) shows(atM, room float64) bool { return left+room <= v.x(atM) && v.x(atM) <= right-room }

// across is the part of a stretch that lies on the page, as a box. Its width is not positive if there is none.
func (v *View) across(fromM, toM, y, h float64) paint.Box {
	a, b := max(left, min(v.x(fromM), v.x(toM))), min(right, max(v.x(fromM), v.x(toM)))
	return paint.XYWH(a, y, b-a, h)
}

func (v *View) topKmh() float64 { return 20 * math.Ceil((v.page.layout.LineSpeedKmh+10)/20) }

func (v *View) y(kmh float64) float64 {
	return graphBottom - (graphBottom-graphTop)*min(1, kmh/v.topKmh())
}

// railY is where a track is drawn. The driver's right is down the page.
func (v *View) railY(on int, atM float64) float64 {
	return trackY + max(-20, min(20, 3.6*v.page.layout.OffsetM(on, atM)*v.page.direction.Sign()))
}

func fill(c *paint.Canvas, b paint.Box, colour paint.Colour) {
	if b.W > 0 {
		c.Rect(b, paint.Flat(colour))
	}
}
