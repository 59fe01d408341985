package cabview

import (
	"image"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

type desk struct {
	*View
	picture *hmi.Desk
	options hmi.DeskOptions
	area    ui.Rect                   // empty while it is not shown
	bound   input.Bindings[input.Key] // that the labels were made from
}

func (d *desk) frame(c *ui.Context, area ui.Rect, scene hmi.DeskScene, o Options) {
	options := &d.options
	options.Lang, options.TimeS, options.Highlight, options.PointedTo = c.Lang, d.timeS, o.Highlight, o.Part
	options.Panel, options.Page, options.Scene, options.Car = d.Panel, d.Page, scene, d.own().Driver()
	options.Hover, options.HoverPart, options.HoverCar, options.Monitor = control.None, nil, 0, d.monitor.Showing
	d.area = area
	d.labelKeys()
	if c.Hover(area) {
		d.hover(c, d.picture.At(c.Input().Cursor), o.Exam)
	}
	c.Canvas(area, d, d.frames+d.moves)
}

func (d *desk) hover(c *ui.Context, hit hmi.Hit, exam bool) {
	under := hit.Control
	d.options.HoverCar = hit.Car
	if hit.Acts || under.Worked() || !exam {
		d.options.Hover, d.options.HoverPart = under, hit.Part
	}
	switch {
	case exam || hit.Touch != equipment.NoKey:
	case hit.Part != nil:
		d.explain(c, d.picture.PartBounds(hit.Part), hit.Part.Title(), hit.Part.About, d.keyOfPart(hit.Part))
	case under != control.None:
		d.explain(c, d.picture.Bounds(under), under.Name(), under.Purpose(), d.KeysFor(under, nil))
	}
}

func (d *desk) explain(c *ui.Context, bounds image.Rectangle, name, purpose, keys text.Text) {
	const underWallH = 150
	above := c.Units(bounds)
	above.Y = d.areas.Glass.Bottom() - sillH // on the desk it would hide the dials
	if d.area == d.areas.Glass {
		above.Y = d.areas.Strip.Y + underWallH
	}
	c.TooltipAbove(above, name, purpose, keys)
}

func (d *desk) labelKeys() {
	if d.bound == d.controls.Keys {
		return
	}
	d.bound = d.controls.Keys
	for i, action := range input.BayActions {
		d.options.BayKeys[i] = d.controls.Label(action)
	}
	full, key := &d.options.FullKeys, d.controls.Label
	full.MasterKey, full.Monitor, full.Train, full.Skip = key(input.Unlock), key(input.MonitorPage), key(input.TrainView), key(input.FastForward)
	full.WalkAhead, full.WalkBack = key(input.WalkAhead), key(input.WalkBack)
	full.LastPanel, full.NextPanel = key(input.LastPanel), key(input.NextPanel)
	for c := range control.Count {
		action, ok := input.For(c)
		if !ok {
			continue
		}
		label := hmi.KeyLabel{Key: d.controls.Label(action)}
		if back, ok := action.Back(); ok {
			label.Back = d.controls.Label(back)
		}
		if c == control.Handle {
			label.Neutral, label.Emergency = d.controls.Label(input.Neutral), d.controls.Label(input.Emergency)
		}
		d.options.Keys[c] = label
	}
}

func (d *desk) Draw(screen *ebiten.Image, area image.Rectangle, whole bool) {
	if whole {
		d.picture.Invalidate()
	}
	d.picture.Draw(screen, area, d.state, &d.options)
}

// keysOf names the keys that are bound to a control.
func (v *View) keysOf(c control.Control) text.Text {
	label := v.desk.options.Keys[c]
	return text.Plain(strings.TrimSpace(label.Key + " " + label.Back))
}

// Under is the control that the mouse is over.
func (v *View) Under() control.Control { return v.desk.options.Hover }

// hand is the mouse on the desk.
type hand struct {
	on       control.Control // what it went down on, while it is down
	springs  bool            // that is a button
	last     command.Command
	tick     int
	wheel    float64
	commands []command.Command
}

// notches turns the wheel, which may move by fractions, into whole steps.
func (h *hand) notches(wheel float64) int {
	h.wheel += wheel
	n := int(h.wheel)
	h.wheel -= float64(n)
	return n
}

// LetGo takes the mouse off whatever it holds. The screen must release the buttons itself.
func (v *View) LetGo() { v.hand.on, v.hand.springs = control.None, false }

// Work gives the commands for what the mouse does on the desk in this frame, and the control that it went down on.
// The commands are valid until the next call.
func (v *View) Work(c *ui.Context, s *state.State) (commands []command.Command, pressed control.Control) {
	in, h, picture := c.Input(), &v.hand, v.desk.picture
	h.commands = h.commands[:0]
	v.follow(s)
	over := c.Hover(v.areas.Desk)
	if in.Pressed && c.Hover(v.upper.area) {
		over, picture = true, v.upper.picture
	}
	if h.springs {
		if in.Down && !in.Pressed || s.Tick == h.tick { // the relays must see even the shortest click
			return nil, control.None
		}
		h.on, h.springs, h.last = control.None, false, h.last.Released()
		if h.last == command.With(command.Release, cab.ButtonDeadman) {
			h.last.Verb = command.Press
		}
		h.commands = append(h.commands, h.last)
	}
	switch {
	case over && in.Pressed:
		hit := picture.At(in.Cursor)
		if hit.Control == control.Deadman { // it counts as held, so a hand on it is a hand off it
			hit.Command.Verb = command.Release
		}
		v.look(hit)
		h.on, h.last, h.tick, pressed = hit.Control, hit.Command, s.Tick, hit.Control
		h.springs = hit.Acts && slices.Contains([]command.Verb{command.Press, command.Release, command.PartPress}, hit.Command.Verb)
		if hit.Acts {
			h.commands = append(h.commands, hit.Command)
		}
	case in.Down:
		if hit := picture.Drag(h.on, in.Cursor); hit.Acts && hit.Command != h.last {
			h.last, h.commands = hit.Command, append(h.commands, hit.Command)
		}
	case over && in.Wheel != 0:
		h.roll(picture.At(in.Cursor).Control, h.notches(in.Wheel), s)
	default:
		h.on = control.None
	}
	return h.commands, pressed
}

// look acts on a click that only changes what the driver sees.
func (v *View) look(hit hmi.Hit) {
	if hit.Train {
		v.Toggle(input.TrainView)
	}
	if hit.Touch != equipment.NoKey {
		v.monitor.Touch(v.own(), hit.Touch)
	}
}

// roll moves the handle that the wheel is turned over. Away from the driver is towards the brake, as on the desk.
func (h *hand) roll(lever control.Control, by int, s *state.State) {
	verb, at, least, most := command.Handle, s.HandleTo, cab.P4, cab.EB
	switch {
	case lever == control.Power:
		verb, at, most = command.Power, s.PowerTo, cab.N
	case lever != control.Handle || by == 0:
		return
	case s.Fit.Desk == cab.TwoHandle:
		verb, least = command.Brake, cab.N
	}
	h.commands = append(h.commands, command.With(verb, cab.Notch(max(int(least), min(int(at)+by, int(most))))))
}
