// Package art paints the flat things that the windscreen places in its scene: signs, signal heads, the faces of
// trains and buildings, trees and people.
//
// A picture is drawn in centimetres, at its real size, and can be painted at any resolution. It is a plain value,
// so that it can be the key under which its pixels are kept.
package art

import (
	"cabsim/internal/base/paint"
	"cabsim/internal/text"
)

// Kind says what a picture shows.
type Kind uint8

// The kinds. Where one uses the picture's other fields, its painter says how.
const (
	Glow Kind = iota
	Lamp
	MainHead
	ShuntHead
	CallOnHead
	HeadBack
	Plate
	Label
	Board
	Glyph
	Lookout
	BlockMarker
	StopMarker
	Countdown
	NameBoard
	PointsSign
	BufferFace
	TrainEnd
	CarSide
	PlatformDoors
	Worker
	Passenger
	Rocks
	Tree
	Woods
	Shops
	Flats
	Gable
	ShedFront
	ShedSide
	Barrier
	StationWall
	Cloud
	Drop
	Puff
	Fallen
	DoorBoard
	StopSign
	kinds
)

// Picture is a kind with what varies in it.
type Picture struct {
	Kind    Kind
	Variant uint8
	Night   bool
	Lang    text.Lang
	Number  int
	Name    text.Text
}

type sheet struct {
	wCm, hCm float64
	finestPx float64 // along the longer side
	repeats  bool
	paint    func(Picture, *paint.Canvas, paint.Box)
}

// sheets is never changed.
var sheets = [kinds]sheet{
	Glow:          {100, 100, 64, false, glow},
	Lamp:          {100, 100, 128, false, lamp},
	MainHead:      {62, 158, 512, false, mainHead},
	ShuntHead:     {44, 104, 256, false, shuntHead},
	CallOnHead:    {56, 56, 256, false, callOnHead},
	HeadBack:      {62, 158, 256, false, headBack},
	Plate:         {66, 46, 256, false, plate},
	Label:         {100, 62, 128, false, label},
	Board:         {90, 124, 512, false, board},
	Lookout:       {420, 30, 1024, false, lookout},
	Glyph:         {90, 100, 128, false, glyph},
	BlockMarker:   {60, 62, 512, false, blockMarker},
	StopMarker:    {40, 54, 512, false, stopMarker},
	Countdown:     {34, 24, 256, false, countdown},
	NameBoard:     {260, 70, 1024, false, nameBoard},
	PointsSign:    {50, 50, 256, false, pointsSign},
	BufferFace:    {240, 230, 512, false, bufferFace},
	TrainEnd:      {312, 400, 1024, false, trainEnd},
	CarSide:       {2000, 360, 1024, true, carSide},
	PlatformDoors: {500, 270, 512, true, platformDoors},
	Worker:        {170, 230, 512, false, worker},
	Passenger:     {60, 172, 256, false, passenger},
	Rocks:         {300, 170, 512, false, rocks},
	Tree:          {700, 900, 512, false, tree},
	Woods:         {1700, 2800, 512, true, woods},
	Shops:         {1500, 1400, 512, false, shops},
	Flats:         {4200, 5000, 512, false, flats},
	Gable:         {1300, 5000, 512, false, gable},
	ShedFront:     {2400, 1100, 512, false, shedFront},
	ShedSide:      {1000, 850, 256, true, shedSide},
	Barrier:       {800, 220, 256, true, barrier},
	StationWall:   {800, 385, 512, true, stationWall},
	Cloud:         {400, 100, 128, false, cloud},
	Drop:          {100, 100, 32, false, drop},
	Puff:          {100, 100, 128, false, puff},
	Fallen:        {130, 100, 256, false, fallen},
	DoorBoard:     {100, 78, 256, false, doorBoard},
	StopSign:      {70, 80, 256, false, stopSign},
}

// Size is the picture's real size, in centimetres.
func (p Picture) Size() (w, h float64) { return sheets[p.Kind].wCm, sheets[p.Kind].hCm }

// FinestPx is the largest size that is worth painting.
func (p Picture) FinestPx() (w, h float64) {
	w, h = p.Size()
	scale := sheets[p.Kind].finestPx / max(w, h)
	return w * scale, h * scale
}

// Repeats reports whether copies stand side by side to make a wall.
func (p Picture) Repeats() bool { return sheets[p.Kind].repeats }

// Paint draws the picture on a clear canvas of its size.
func (p Picture) Paint(c *paint.Canvas) {
	w, h := p.Size()
	sheets[p.Kind].paint(p, c, paint.XYWH(0, 0, w, h))
}

// The colours of signs.
const (
	white    paint.Colour = 0xf4f4f0ff
	black    paint.Colour = 0x15171aff
	red      paint.Colour = 0xd8261cff
	yellow   paint.Colour = 0xffc81eff
	orange   paint.Colour = 0xf58a1fff
	green    paint.Colour = 0x14934bff
	blue     paint.Colour = 0x1554b4ff
	lineBlue paint.Colour = 0x1c9ad6ff
	steel    paint.Colour = 0x8b9196ff
)

func (p Picture) say(key string) string { return text.Of("scene." + key).In(p.Lang) }

// write sets a bold line in a box, as large as fits. Signs are never cut short.
func write(c *paint.Canvas, line string, b paint.Box, colour paint.Colour) {
	style := paint.Bold(b.H, colour)
	if width := c.Width(line, style); width > b.W {
		style.Size *= b.W / width
	}
	c.Text(line, b.Centre(), style)
}

// row is the part of a box from y down by h, less a margin at each side.
func row(b paint.Box, y, h, margin float64) paint.Box {
	return paint.XYWH(b.X+margin, b.Y+y, b.W-2*margin, h)
}

// framed is a plate with a border.
func framed(c *paint.Canvas, b paint.Box, border float64, ground, edge paint.Colour) {
	c.Round(b, border*1.5, paint.Flat(edge))
	c.Round(b.Inset(border), border/2, paint.Flat(ground))
}

// Chance is a number from 0 up to 1 that depends only on its arguments, so that scenery is the same at every visit.
func Chance(seed, salt int) float64 {
	x := uint64(seed)*0x9e3779b97f4a7c15 + uint64(salt)*0xd1b54a32d192ed03 + 1
	x = (x ^ x>>31) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>29) * 0x94d049bb133111eb
	return float64((x^x>>32)>>11) / (1 << 53)
}
