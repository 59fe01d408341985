package desk

import (
	"cabsim/cab"
	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/control"
	"cabsim/internal/text"
)

// The desk's size and its main divisions, in design units.
const (
	Width, Height = 1280, 308

	leftW, rightW = 128, 144
	middleW       = Width - leftW - rightW
	dashH         = 208
	flatH         = Height - dashH
)

// layer is a place on the desk at which something is being built.
type layer struct {
	sheet.Layer[view]
	desk *Desk
}

func (l layer) at(x, y float64) layer { return l.zoomed(x, y, 1) }

func (l layer) zoomed(x, y, zoom float64) layer { return layer{l.At(pt(x, y), zoom), l.desk} }

// say is a text in the desk's language. Cells look theirs up while they are built, not in each frame.
func (l layer) say(key string) string { return text.Of(key).In(l.desk.built.lang) }

func (l layer) keys(c control.Control) KeyLabel { return l.desk.built.keys[c] }

func live[Look comparable](l layer, box paint.Box, read func(*view) Look, draw func(*paint.Canvas, Look)) {
	sheet.Live(l.Layer, box, read, draw)
}

// lay paints the ground and makes the cells and zones.
func (d *Desk) lay() {
	d.zones = nil
	h := float64(Height)
	if d.built.scene != DeskScene {
		h = max(Width*float64(d.built.size.Y)/float64(d.built.size.X), Height)
	}
	l := layer{d.sheet.Begin(d.built.size, Width, h, 0x08090aff), d}
	l.Overflow = d.overflow
	switch d.built.scene {
	case WallScene:
		wall(l, h)
	case SideScene:
		sideView(l, h)
	default:
		body(l)
		middle(l.at(leftW, 0))
		levers(l)
	}
	marks(l)
}

func middle(l layer) {
	switch built := &l.desk.built; {
	case built.model.HasFullCab():
		fullDash(l)
		fullFlat(l.at(0, dashH))
	case built.panel:
		dash(l, built.fit)
		sidePanel(l.at(0, dashH))
	default:
		dash(l, built.fit)
		switches(l.at(0, dashH), built.fit)
	}
}

func levers(l layer) {
	way := reverser
	if id, declared := l.desk.view.Equipment.Reverser(); declared {
		way = func(l layer, h float64) { declaredReverser(l, h, id) }
	}
	right := l.at(Width-rightW, 0)
	if l.desk.built.fit.Desk == cab.TwoHandle {
		powerHandle(l)
		way(l.at(0, 172), 136)
		brakeHandle(right)
		return
	}
	way(l, 172)
	masterKey(l.at(0, 172))
	oneHandle(right)
}

// body is the desk itself: the dash under its hood, and the flat catching the light.
func body(l layer) {
	upright, level := box(0, 0, Width, dashH), box(0, dashH, Width, flatH)
	l.Rect(upright, paint.Down(upright, 0x17191cff, 0x1d2024ff))
	l.Rect(level, paint.Down(level, 0x2c3036ff, 0x1b1d21ff))
	hood := box(0, 0, Width, 14)
	l.Rect(hood, paint.Down(hood, 0x000000c0, 0x00000000))
	l.Rect(box(0, dashH-1, Width, 1), flat(0x050506ff))
	l.Rect(box(0, dashH, Width, 1), flat(0x474c55ff))
	for _, console := range []paint.Box{box(0, 0, leftW, Height), box(Width-rightW, 0, rightW, Height)} {
		l.Shadow(console, 0, 8, 0x000000c0)
		l.Rect(console, paint.Down(console, 0x24272cff, 0x17191cff))
	}
}

// dash lays the instruments out. The touch screen is wide, so beside it the other instruments are smaller.
func dash(l layer, fit cab.Fit) {
	voltmeters(l.at(5, 5))
	adu := l.at(98, 5)
	if fit.ADU == cab.TouchHMI {
		touchHMI(adu)
		speedmeter(l.zoomed(402, 5, 0.83))
		airGauge(l.zoomed(570, 24, 0.92))
		monitor(l.at(696, 5), 306, fit.ATO)
		lampRows(l.at(460, 175), 48)
		return
	}
	switch fit.ADU {
	case cab.BarADU:
		barADU(adu)
	case cab.LCDADU:
		lcdADU(adu)
	default:
		roundADU(adu)
	}
	speedmeter(l.at(304, 5))
	airGauge(l.at(508, 20))
	monitor(l.at(648, 5), 354, fit.ATO)
	lampRows(l.at(504, 175), 44)
}
