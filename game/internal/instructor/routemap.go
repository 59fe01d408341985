package instructor

import (
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

const (
	mapH = 256
	// The lengths of line that the map shows: at least, and around a train.
	leastSpanM, trainSpanM = 400, 3000
)

// routeMap is a strip map that can be moved and magnified. The zero value shows the whole route.
type routeMap struct {
	following    bool // it keeps the driver's train in view
	fromM, spanM float64
	cursorM      float64

	picture *hmi.StripMap
	state   *state.State
	view    hmi.MapView
	moves   int
	version int
	wheel   float64 // what a touchpad has scrolled towards the next step
}

// frame shows the map, and returns what was clicked on it. Moves counts the changes of the state.
func (m *routeMap) frame(c *ui.Context, r ui.Rect, s *state.State, marks []hmi.MapMark, moves int) (clicked hmi.MapHit) {
	if m.picture == nil {
		m.picture = hmi.NewStripMap()
	}
	var t ui.Touch
	c.MouseOnly(func() { t = c.Touch(r) })
	if hit := m.picture.At(c.Input().Cursor); t.Pressed {
		clicked = hit
	} else if m.wheel += c.Input().Wheel; !t.Hover {
		m.wheel = 0
	} else if math.Abs(m.wheel) >= 1 {
		m.zoom(math.Pow(1.5, -math.Copysign(1, m.wheel)), hit.AtM)
		m.wheel = 0
	}
	m.frameLine(s)
	view := hmi.MapView{Lang: c.Lang, FromM: m.fromM, ToM: m.fromM + m.spanM, Scale: c.Scale(), Marks: marks}
	if moves != m.moves || view.Lang != m.view.Lang || view.FromM != m.view.FromM || view.ToM != m.view.ToM || !slices.Equal(marks, m.view.Marks) {
		m.version++
	}
	m.state, m.view, m.moves = s, view, moves
	c.Canvas(r, m, m.version)
	return clicked
}

// frameLine keeps the view on the line. Following a train, it moves on in steps, so that it is seldom painted again.
func (m *routeMap) frameLine(s *state.State) {
	lengthM := s.Layout.LengthM
	if m.following {
		const stepM = trainSpanM / 10
		middleM := s.Train.Span.Front.AtM + s.Train.Span.Direction.Sign()*trainSpanM/4
		m.fromM, m.spanM = stepM*math.Round(middleM/stepM)-trainSpanM/2, trainSpanM
	} else if m.spanM == 0 {
		m.spanM = lengthM
	}
	m.spanM = min(m.spanM, lengthM)
	m.fromM = max(0, min(m.fromM, lengthM-m.spanM))
}

// zoom multiplies the length shown, keeping one place where it is.
func (m *routeMap) zoom(by, aboutM float64) {
	if m.spanM > 0 {
		by = max(by, min(1, leastSpanM/m.spanM))
		m.following, m.fromM, m.spanM = false, aboutM-(aboutM-m.fromM)*by, m.spanM*by
	}
}

// centre brings a place into the middle.
func (m *routeMap) centre(atM float64) { m.following, m.fromM = false, atM-m.spanM/2 }

// cursor marks a place on the map, and brings it into view when it has moved.
func (m *routeMap) cursor(c *ui.Context, r ui.Rect, atM float64) {
	inView := atM >= m.fromM && atM <= m.fromM+m.spanM
	if atM != m.cursorM && !inView {
		m.centre(atM)
	}
	m.cursorM = atM
	// The map keeps its margins to itself, so two of its pixels are asked where they are.
	box := c.Pixels(r)
	y, left, right := (box.Min.Y+box.Max.Y)/2, box.Min.X+box.Dx()/4, box.Max.X-box.Dx()/4
	leftM, rightM := m.picture.At(image.Pt(left, y)).AtM, m.picture.At(image.Pt(right, y)).AtM
	if inView && rightM > leftM {
		x := r.X + r.W/4 + (atM-leftM)/(rightM-leftM)*r.W/2
		c.Fill(ui.Rect{X: x - 7, Y: r.Y + 5, W: 14, H: r.H - 5 - ui.Pad}, ui.Accent&^0xff|0x30) // faint, so the aspect shows through
		c.Box(ui.Rect{X: x - 7, Y: r.Y, W: 14, H: 8}, 3, ui.Accent)
	}
}

// buttons cuts the map's buttons off the right of a row.
func (m *routeMap) buttons(c *ui.Context, row *ui.Rect, toTrain text.Text) {
	cut := func(width float64) ui.Rect {
		defer row.CutRight(4)
		return row.CutRight(width)
	}
	middleM := m.fromM + m.spanM/2
	if c.IconButton(cut(ui.RowH), ui.Next, text.Of("instructor.map_right"), ui.Plain) {
		m.centre(middleM + m.spanM/3)
	}
	if c.IconButton(cut(ui.RowH), ui.Previous, text.Of("instructor.map_left"), ui.Plain) {
		m.centre(middleM - m.spanM/3)
	}
	if c.Button(cut(ui.RowH), text.Plain("+"), ui.Plain) {
		m.zoom(0.5, middleM)
	}
	if c.Button(cut(ui.RowH), text.Plain("−"), ui.Plain) {
		m.zoom(2, middleM)
	}
	if c.Button(cut(84), text.Of("instructor.whole"), ui.Plain) {
		m.following, m.spanM = false, 0
	}
	if chip(c, cut(84), toTrain, m.following) {
		m.following = true
	}
}

// Draw draws the map.
func (m *routeMap) Draw(screen *ebiten.Image, area image.Rectangle, whole bool) {
	if whole {
		m.picture.Invalidate()
	}
	m.picture.Draw(screen, area, m.state, m.view)
}
