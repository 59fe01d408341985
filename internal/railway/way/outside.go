package way

import (
	"cmp"
	"math"
	"slices"

	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// ClearSightM is how far off a main signal can be read in clear weather.
const ClearSightM = 600

// sightM is that distance in each weather. The figures for rain and fog are our own.
var sightM = [...]float64{state.Clear: ClearSightM, state.Rain: 450, state.Fog: 120}

// sky keeps the fog and wet_rail faults apart from the weather and the rail beneath them, so that clearing one
// leaves the rest as it was.
type sky struct {
	weather state.Weather // never Fog
	rail    physics.Rail  // never Wet
	fog     bool
	wet     bool
	shower  bool // the rain that comes with the wet_rail fault
	night   bool
}

// Weather is the weather now.
func (w *Way) Weather() state.Weather {
	switch {
	case w.sky.fog:
		return state.Fog
	case w.sky.shower:
		return state.Rain
	}
	return w.sky.weather
}

// Rail is the state of the railhead.
func (w *Way) Rail() physics.Rail {
	if w.sky.wet && w.sky.rail == physics.Dry {
		return physics.Wet
	}
	return w.sky.rail
}

// SightM is how far off a main signal can be read.
func (w *Way) SightM() float64 { return sightM[w.Weather()] }

func (s *sky) setWeather(weather state.Weather) {
	s.fog = weather == state.Fog
	if !s.fog {
		s.weather, s.shower = weather, false
	}
}

func (s *sky) setRail(rail physics.Rail) {
	s.rail, s.wet = rail, rail == physics.Wet
	if s.wet {
		s.rail = physics.Dry
	}
}

// Observe writes the surroundings, and their faults, into the state.
func (w *Way) Observe(s *state.State) {
	weather := w.Weather()
	s.Outside = state.Outside{Weather: weather, Night: w.sky.night, Rail: w.Rail(), SightM: sightM[weather]}
	if w.Obstructed() {
		s.Outside.Obstructed, s.Outside.Obstruction = true, w.obstructions[0]
	}
	s.Faults[state.FogFault], s.Faults[state.WetRail], s.Faults[state.LinePower] = w.sky.fog, w.sky.wet, w.PowerCut
}

// ToObstruction is how far ahead of a train's front the nearest obstruction in its way lies. One that the front has
// reached in the last reachedM counts too, at a distance of 0 or less.
func (w *Way) ToObstruction(span *track.Span, reachedM float64) (distanceM float64, found bool) {
	for _, at := range w.obstructions {
		toM := (at.AtM - span.Front.AtM) * span.Direction.Sign()
		if toM >= -reachedM && toM <= LookM && (!found || toM < distanceM) && w.leadsTo(span, at, toM) {
			distanceM, found = toM, true
		}
	}
	return distanceM, found
}

func (w *Way) leadsTo(span *track.Span, at track.Spot, toM float64) bool {
	if toM <= 0 {
		return w.Layout.Pieces[at.Piece].Track == w.Layout.Pieces[span.Front.Piece].Track
	}
	leads := span.Front.Piece == at.Piece
	w.Along(span, toM, func(piece int, _ float64) bool {
		leads = leads || piece == at.Piece
		return !leads
	})
	return leads
}

// mostObstructions keeps a step short, whatever a script does.
const mostObstructions = 8

// obstruct puts an obstruction at a distance, on the way that the driver's train is set to go if it reaches there.
func (w *Way) obstruct(atM float64) {
	l, span := w.Layout, w.Span(Own)
	piece := span.Front.Piece
	w.Along(span, (atM-span.Front.AtM)*span.Direction.Sign(), func(next int, _ float64) bool {
		piece = next
		return true
	})
	if !l.Pieces[piece].Holds(atM) {
		piece = l.PieceAt(0, atM, span.Direction)
	}
	if spot := (track.Spot{Piece: piece, AtM: atM}); !slices.Contains(w.obstructions, spot) {
		w.obstructions = append(w.obstructions, spot)
	}
	awayM := func(at track.Spot) float64 {
		toM := float64((at.AtM - span.Front.AtM) * span.Direction.Sign())
		if toM < 0 {
			return l.LengthM - toM
		}
		return toM
	}
	slices.SortStableFunc(w.obstructions, func(a, b track.Spot) int { return cmp.Compare(awayM(a), awayM(b)) })
	w.obstructions = w.obstructions[:min(len(w.obstructions), mostObstructions)]
}

// unobstruct takes away the obstruction that lies nearest to a distance.
func (w *Way) unobstruct(atM float64) {
	if len(w.obstructions) == 0 {
		return
	}
	nearest := slices.MinFunc(w.obstructions, func(a, b track.Spot) int {
		return cmp.Compare(math.Abs(a.AtM-atM), math.Abs(b.AtM-atM))
	})
	w.obstructions = slices.DeleteFunc(w.obstructions, func(at track.Spot) bool { return at == nearest })
}

// Obstructed reports whether anything lies on the line.
func (w *Way) Obstructed() bool { return len(w.obstructions) > 0 }
