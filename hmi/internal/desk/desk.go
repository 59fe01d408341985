// Package desk paints the driver's desk on the CPU, and knows what lies where.
//
// The desk has a console at each side for the levers, an upright dash for the instruments, and under that the flat
// with the switches. Turning to the side panel puts the panel in place of the flat, so the levers, dials and lamps
// stay in view while a breaker or a cut-out is worked. Every lamp shows a field of the state and nothing else.
package desk

import (
	"image"
	"math"

	"cabsim/cab"
	"cabsim/hmi/internal/sheet"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Options is what the desk shows besides the state.
type Options struct {
	Lang      text.Lang
	TimeS     float64 // any running clock; it damps the needles and times the flashing
	Keys      Keys
	Highlight control.Control // the one that a lesson points to
	Hover     control.Control // the one under the pointer
	Panel     bool            // the driver has turned to the side panel

	// Page is which page of the train's own equipment is on the side panel, from 1; 0 is the cab's own switches.
	Page      int
	BayKeys   [equipment.MostControls]string // the keys of that page's controls
	HoverPart *equipment.Part                // the one under the pointer
	PointedTo *equipment.Part                // in place of Highlight

	// Of a full cab:
	Scene    Scene
	Car      int // whose wall it is
	HoverCar command.CarNamed
	Monitor  equipment.Showing
	FullKeys FullKeys
}

// Scene is what a picture is of. Any but the desk takes whatever height it is given.
type Scene uint8

// The scenes.
const (
	DeskScene Scene = iota
	WallScene       // all of a car's panels
	SideScene       // the train from the lineside
)

// FullKeys is the keys that only a full cab prints.
type FullKeys struct{ MasterKey, Monitor, Train, WalkAhead, WalkBack, LastPanel, NextPanel, Skip string }

// Keys gives the keys to print beside each control.
type Keys [control.Count]KeyLabel

// KeyLabel is the keys of one control. Any may be empty.
type KeyLabel struct {
	Key       string // works it: Handle towards EB, Power towards P4, Reverser towards forward, Doors open
	Back      string // the other way
	Neutral   string // Handle straight to N
	Emergency string // Handle straight to EB
}

// Desk is a picture of the desk. The zero value is ready.
type Desk struct {
	sheet    sheet.Sheet[view]
	view     view
	built    build
	zones    []zone
	overflow func(text string) // tests listen here for text that does not fit
}

// build is everything that the ground depends on.
type build struct {
	size  image.Point
	fit   cab.Fit
	lang  text.Lang
	keys  Keys
	panel bool

	model     *equipment.Model
	page      *equipment.Page
	ownSupply bool // its files declare what works the MCB
	morePages bool
	bayKeys   [equipment.MostControls]string

	scene              Scene
	front, car, chosen int
	monitor            equipment.Showing
	full               FullKeys
	partner            partner
}

func buildOf(size image.Point, s *state.State, o *Options) build {
	own := s.Equipment
	b := build{size: size, fit: s.Fit, lang: o.Lang, keys: o.Keys, panel: o.Panel, model: own.Model(), bayKeys: o.BayKeys}
	if !b.model.HasFullCab() {
		b.page, b.ownSupply, b.morePages = own.Page(o.Page), own.Drives(equipment.MCB), own.Page(o.Page+1) != nil
		return b
	}
	b.scene, b.front, b.full = o.Scene, own.Front(), o.FullKeys
	switch b.scene {
	case DeskScene:
		b.monitor = o.Monitor
	case WallScene:
		b.car, b.chosen = o.Car, o.Page
	case SideScene:
		b.partner = partnerOf(s)
	}
	return b
}

// view is what the cells read.
type view struct {
	state.State
	nowS                 float64
	highlight, hover     control.Control
	hoverPart, pointedTo *equipment.Part
	hoverCar             command.CarNamed
	needles              needles
}

// needles is where the damped pointers stand.
type needles struct{ atsKmh, speedKmh, cylinderKgf, reservoirKgf, batteryV, lineV, effort float64 }

// Update brings a picture of the given size up to date. It returns the picture and the areas that have changed.
func (d *Desk) Update(size image.Point, s *state.State, o *Options) (*image.RGBA, []image.Rectangle) {
	d.view.advance(s, o, d.zones == nil)
	wanted := buildOf(size, s, o)
	if wanted != d.built {
		d.built = wanted
		d.lay()
	}
	changed := d.sheet.Update(&d.view)
	return d.sheet.Picture, changed
}

func (v *view) advance(s *state.State, o *Options, first bool) {
	ticks := s.Tick - v.Tick
	passedS := max(o.TimeS-v.nowS, float64(ticks)/state.TicksPerS, 0)
	if first || ticks < 0 {
		passedS = math.Inf(1) // a new drive, or a replay that has been wound back
	}
	follow := func(needle *float64, to, lagS float64) { *needle = to + (*needle-to)*math.Exp(-passedS/lagS) }
	follow(&v.needles.atsKmh, s.ATS.NeedleKmh, 0.1)
	follow(&v.needles.speedKmh, s.Train.SpeedKmh, 0.06)
	follow(&v.needles.cylinderKgf, s.Train.CylinderKgf, 0.15)
	follow(&v.needles.reservoirKgf, s.Train.ReservoirKgf, 0.3)
	follow(&v.needles.batteryV, s.Electric.BatteryV, 0.25)
	follow(&v.needles.lineV, s.Electric.LineV, 0.25)
	follow(&v.needles.effort, s.Train.Effort, 0.15)
	v.State, v.nowS, v.highlight, v.hover = *s, o.TimeS, o.Highlight, o.Hover
	v.hoverPart, v.pointedTo, v.hoverCar = o.HoverPart, o.PointedTo, o.HoverCar
}

// blink is the lit part of a flash, twice a second.
func (v *view) blink() bool { return math.Mod(v.nowS, 0.5) < 0.3 }
