// Package cabview shows a state as the cab: the windscreen, a strip that is left to the screen, the desk, and the
// aids that a trainee can call up. A drive and a replay both use it.
package cabview

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/why"
)

// The heights of the lower parts. The windscreen has the rest.
const (
	StripH = 52
	deskH  = 308

	sillH    = 14 // of the windscreen
	StopAidH = 48 // at its foot, on either side: the sight marks, and the distance to go
)

// Shown is what the user has called up.
type Shown struct {
	Panel    bool // the side panel
	Page     int  // of the train's own equipment on it, from 1; 0 for the cab's own switches
	Circuits bool
	Why      bool
	Map      bool
	Line     bool
	Train    bool // the side of the train, from a full cab
}

// Diagram reports whether one has taken the windscreen's place.
func (s Shown) Diagram() bool { return s.Circuits || s.Line }

// Options is what the screen decides.
type Options struct {
	Exam      bool            // no aid is shown, whatever has been called up
	Manned    bool            // a trainee is at the desk; otherwise the monitor's faults are acknowledged for the viewer
	Letters   bool            // signals are lettered, for a colour-blind trainee
	Highlight control.Control // the one that a lesson points to
	Part      *equipment.Part // in its place
}

// Areas is where the parts are.
type Areas struct {
	Glass, Strip, Desk ui.Rect
	Left, Right        ui.Rect // what is free of the windscreen's sides, where a card hides no signal
}

// View is the cab. Keep one for the window, as it holds the pictures that it has painted.
type View struct {
	Shown

	controls *input.Controls
	state    *state.State
	areas    Areas
	moment   moment
	moves    int // how often the moment has changed
	timeS    float64
	frames   int // counts the frames in which the cab was alive

	monitor equipment.Monitor
	reading reading
	where   whereabouts
	options Options

	answer      why.Answer
	explainedAt int // by moves

	glass    glass
	desk     desk
	upper    desk // in the windscreen's place
	circuits circuits
	line     line
	strip    stripMap
	hand     hand
}

// moment is what the windscreen's picture depends on.
type moment struct {
	state   *state.State
	tick    int
	options hmi.WindscreenOptions
}

// New returns a cab that shows the keys of the given controls.
func New(controls *input.Controls) *View {
	v := &View{controls: controls}
	v.glass = glass{v, hmi.NewWindscreen()}
	v.desk = desk{View: v, picture: hmi.NewDesk()}
	v.upper = desk{View: v, picture: hmi.NewDesk()}
	v.circuits = circuits{View: v, picture: hmi.NewCircuits()}
	v.strip = stripMap{View: v, picture: hmi.NewStripMap()}
	v.line = line{View: v, picture: hmi.NewLineView()}
	return v
}

// Reset puts the aids away and takes the hand off the desk, as a drive or a replay begins.
func (v *View) Reset() {
	v.Shown, v.hand, v.moment = Shown{}, hand{}, moment{}
	v.monitor, v.where, v.state = equipment.Monitor{}, whereabouts{}, nil
	v.reading, v.options = reading{}, Options{}
}

// Frame draws the cab over the whole window. The state must stay as it is until the window has been drawn.
func (v *View) Frame(c *ui.Context, s *state.State, o Options) Areas {
	rest := c.Bounds()
	v.areas.Desk, v.areas.Strip = rest.CutBottom(deskH), rest.CutBottom(StripH)
	v.areas.Glass = rest
	v.options = o
	v.follow(s)
	if !o.Manned {
		v.readMonitor()
	}
	now := moment{s, s.Tick, hmi.WindscreenOptions{Lang: c.Lang, Letters: o.Letters, Overlays: !o.Exam}}
	if now != v.moment {
		v.moment = now
		v.moves++
	}
	if explained := v.Why || v.Circuits; explained && v.explainedAt != v.moves && !o.Exam {
		v.explainedAt = v.moves
		v.explain()
	}
	if c.Live() { // under a dialog the picture stands still, which saves drawing the dialog again
		v.frames++
		v.timeS += c.Elapsed().Seconds()
	}
	diagram := v.Diagram() && !o.Exam
	scene, covered := v.upperScene()
	v.upper.area = ui.Rect{}
	switch {
	case covered && !diagram:
		v.upper.frame(c, rest, scene, o)
	case !diagram:
		c.Canvas(rest, &v.glass, v.moves)
	case v.Circuits:
		v.circuits.frame(c, rest)
	default:
		v.line.frame(c, rest)
	}
	c.Fill(v.areas.Strip, ui.Surface)
	var lower hmi.DeskScene
	if s.Equipment.Away() {
		lower = hmi.WallScene
	}
	v.desk.frame(c, v.areas.Desk, lower, o)
	c.ToastsOnTop()
	sides := v.areas.Glass.Inset(ui.Gap, ui.Gap)
	v.areas.Left, v.areas.Right = sides.CutLeft(400), sides.CutRight(460)
	v.areas.Left.CutBottom(StopAidH)
	if !v.Diagram() && !o.Exam {
		v.showAids(c)
	}
	if covered && !diagram {
		v.clearOf(scene)
	}
	return v.areas
}

// clearOf keeps the cards off what the driver has turned to: over the speed dials from the wall, and in the sky over the train.
func (v *View) clearOf(scene hmi.DeskScene) {
	const dialsX, dialsW, dialsH, trainH = 226, 342, 172, 184
	left := &v.areas.Left
	if scene == hmi.WallScene {
		*left = ui.Rect{X: v.areas.Desk.Centred(ui.Width, 0).X + dialsX, Y: v.areas.Desk.Y + 2, W: dialsW, H: dialsH}
		return
	}
	left.H = max(v.areas.Glass.Bottom()-trainH-left.Y, 0)
}

// showAids shows those that lie over the windscreen.
func (v *View) showAids(c *ui.Context) {
	if v.Map && !v.Covered() {
		sky := v.areas.Glass
		v.strip.frame(c, sky.CutTop(mapH))
	}
	switch {
	case v.Why:
		v.showWhy(c, &v.areas.Left)
	case v.Map:
		v.areas.Left.CutTop(mapH)
	}
}

// Toggle calls an aid up or puts it away when its key is pressed. The side panel goes through its pages first.
func (v *View) Toggle(action input.Action) {
	if v.full() && v.toggleInFullCab(action) {
		return
	}
	if action == input.Panel && v.Panel && v.state != nil && v.state.Equipment.Page(v.Page+1) != nil {
		v.Page++
		return
	}
	if action == input.Panel {
		v.Page = 0
	}
	shown, on := v.switchOf(action), !v.Shows(action)
	if shown == nil {
		return
	}
	if action != input.Panel { // each of the others needs the room that a diagram takes
		v.Circuits, v.Line = false, false
	}
	*shown = on
}

// TurnTo shows the page with the declared control that a command works, and reports whether there is one.
func (v *View) TurnTo(given command.Command, s *state.State) bool {
	if s.Equipment.Model().HasFullCab() {
		return v.turnInFullCab(given, s.Equipment)
	}
	declared, ok := given.ForPart(s.Equipment.Model())
	if !ok || !given.IsDrivers() || given.Verb == command.Reverser {
		return false
	}
	id, reached := declared.Reaches(s.Equipment)
	for i, page := range s.Equipment.Model().Pages(s.Equipment.Driver()) {
		if reached && slices.Contains(page.Controls, id) && (declared == given || v.Page > 0) {
			v.Panel, v.Page = true, i+1
			return true
		}
	}
	return false
}

// Shows reports whether the aid of an action is in view.
func (v *View) Shows(action input.Action) bool {
	shown := v.switchOf(action)
	covered := v.Diagram() && (action == input.Why || action == input.Map)
	return shown != nil && *shown && !covered
}

func (v *View) switchOf(action input.Action) *bool {
	switch action {
	case input.Panel:
		return &v.Panel
	case input.Circuits:
		return &v.Circuits
	case input.Why:
		return &v.Why
	case input.Map:
		return &v.Map
	case input.LineView:
		return &v.Line
	}
	return nil
}

// Tool cuts a button with its key off the right of the strip, and reports whether it was clicked.
func (v *View) Tool(c *ui.Context, strip *ui.Rect, label text.Text, action input.Action, look ui.Look) (clicked bool) {
	name := ui.Small.Sized(13).Aligned(ui.Centre)
	r := strip.CutRight(max(50, float64(int(c.TextWidth(label, name)))+16))
	if v.Shows(action) {
		look = ui.Lit
	}
	top, clicked := ToolFace(c, r, v.controls.Label(action), action.Name(), look)
	c.Label(top, label, name)
	return clicked
}

// ToolFace draws a button of the strip with its key, and returns the place above the key for its label.
func ToolFace(c *ui.Context, r ui.Rect, key string, tip text.Text, look ui.Look) (top ui.Rect, clicked bool) {
	r = r.Inset(1, 4)
	c.MouseOnly(func() { _, clicked = c.Face(r, look) })
	c.Tooltip(r, tip, text.Text{}, text.Text{})
	top = r.CutTop(26).Inset(0, 2)
	c.Label(r.CutTop(13), text.Plain(key), ui.Note.Sized(11).Aligned(ui.Centre).Elided())
	return top, clicked
}

type glass struct {
	*View
	picture *hmi.Windscreen
}

func (g *glass) Draw(screen *ebiten.Image, area image.Rectangle, _ bool) {
	g.picture.Draw(screen, area, g.state, g.moment.options)
}
