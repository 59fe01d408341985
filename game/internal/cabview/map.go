package cabview

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// mapH keeps the map in the sky, above the signals.
const mapH = 124

type stripMap struct {
	*View
	picture *hmi.StripMap
	view    hmi.MapView
}

// around is the stretch of line about the train, with most of it ahead. It moves on in steps, as a page turns, so
// that the map is seldom painted again.
func around(s *state.State) (fromM, toM float64) {
	const lengthM, stepM, behindM = 2400, 400, 400
	fromM = stepM*math.Floor(s.Train.Span.Front.AtM/stepM) - behindM
	if s.Train.Span.Direction == track.Down {
		fromM += 2*behindM + stepM - lengthM
	}
	fromM = max(0, min(fromM, s.Layout.LengthM-lengthM))
	return fromM, min(fromM+lengthM, s.Layout.LengthM)
}

func (m *stripMap) frame(c *ui.Context, r ui.Rect) {
	m.view.Lang, m.view.Scale = c.Lang, c.Scale()
	m.view.FromM, m.view.ToM = around(m.state)
	c.Canvas(r, m, m.moves)
}

func (m *stripMap) Draw(screen *ebiten.Image, area image.Rectangle, whole bool) {
	if whole {
		m.picture.Invalidate()
	}
	m.picture.Draw(screen, area, m.state, m.view)
}
