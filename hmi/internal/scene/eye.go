package scene

import (
	"image"
	"math"

	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// The driver's eye, and the windscreen in design units.
const (
	eyeBackM   = 1.5 // behind the front of the train
	eyeUpM     = 2.55
	bogiesM    = 14 // apart; they set the car's pitch
	designW    = 1280
	designH    = 360
	focalUnits = 900 // a field of 71 degrees
	horizon    = 0.47
)

// eye is the point of view.
type eye struct {
	s, lat, height float64
	piece          int
	heading, pitch float64
	box            mesh.Rect
	x, y           float64 // the pixel straight ahead
	unit           float64 // pixels to a design unit
	focal          float64 // pixels to a metre, a metre away
}

// leading is the front of the train, or of the failed one that it is pushing: its own cab then sees nothing.
func leading(s *state.State) track.Spot {
	own := s.Train.Span
	for _, other := range s.Others {
		if s.Train.Coupled && other.Failed && math.Abs(other.Span.Rear.AtM-own.Front.AtM) < 2 && other.Span.Direction == own.Direction {
			return other.Span.Front
		}
	}
	return own.Front
}

func (w *world) eyeOf(at track.Spot, box image.Rectangle) eye {
	front, on := w.sign*at.AtM, w.layout.Pieces[at.Piece].Track
	e := eye{s: front - eyeBackM, lat: w.offset(on, front), piece: at.Piece}
	e.height = w.height(e.s) + eyeUpM
	e.pitch = (w.height(e.s) - w.height(e.s-bogiesM)) / bogiesM
	swing := math.Atan(w.offset(on, front+0.5) - w.offset(on, front-0.5))
	e.heading = w.heading(e.s) + 0.6*swing // the car's body turns less than its leading wheels

	e.box = mesh.Rect{Left: float64(box.Min.X), Top: float64(box.Min.Y), Right: float64(box.Max.X), Bottom: float64(box.Max.Y)}
	e.x, e.y = (e.box.Left+e.box.Right)/2, lerp(e.box.Top, e.box.Bottom, horizon)
	e.unit = min(float64(box.Dx())/designW, float64(box.Dy())/designH)
	e.focal = focalUnits * e.unit
	return e
}

// horizonY is the row that is level with the eye.
func (e *eye) horizonY() float64 { return e.y + e.pitch*e.focal }

// section is a cut across the line, placed before the eye: x to the right, y up and z ahead.
type section struct {
	s        float64
	x, y, z  float64 // of the main track's middle, at the top of its rails
	sin, cos float64 // of the line's heading from the eye's
	lighting
}

func (a *section) towards(b *section, share float64) section {
	return section{
		s: lerp(a.s, b.s, share), x: lerp(a.x, b.x, share), y: lerp(a.y, b.y, share), z: lerp(a.z, b.z, share),
		sin: lerp(a.sin, b.sin, share), cos: lerp(a.cos, b.cos, share), lighting: a.lighting.towards(&b.lighting, share),
	}
}

// nearestM keeps what is beside or behind the eye far off the screen.
const nearestM = 0.2

// project finds a point of a section on the screen. near is one over its depth.
func (e *eye) project(at *section, lat, h float64) (x, y, near float64) {
	z := max(at.z-lat*at.sin, nearestM)
	near = 1 / z
	return e.x + (at.x+lat*at.cos)*near*e.focal, e.y - ((at.y+h)*near-e.pitch)*e.focal, near
}
