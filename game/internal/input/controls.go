package input

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
	"cabsim/saves"
)

// Controls reads the user's hands.
type Controls struct {
	Keys    Bindings[Key]
	Buttons Bindings[Button]
	Bays    *equipment.Page // of the train's own equipment, that BayActions work, or nil

	device Device
	taught map[string]*lever // by model
	acts   [actions]act

	controllers []Controller
	buttons     uint64 // a bit for each Button that is down on any controller
	pushed      uint64 // those that went down in this frame
	focused     bool
	lostFocus   bool
	unplugged   bool

	driver
}

// act is the state of one action.
type act struct {
	presses, repeats int // of this frame, not yet used
	keyDown          bool
	held             bool
	repeatIn         time.Duration
}

// A held key moves a handle on, after a wait.
const (
	repeatAfter = 350 * time.Millisecond
	repeatEvery = 130 * time.Millisecond
	mostRepeats = 2 // in one frame, so that a stall does not throw the handle to its end
)

// New returns controls with the default bindings.
func New(device Device) *Controls {
	return &Controls{device: device, Keys: newBindings(defaultKeys()), Buttons: newBindings(defaultButtons())}
}

// Configure takes the bindings and the taught levers from the settings. It uses all that it can, and the error
// names the rest.
func (c *Controls) Configure(s saves.Settings) error {
	keys := maps.Clone(s.Keys)
	delete(keys, Pause.String()) // it is always Escape
	refused := slices.Concat(c.Keys.load(keys, parseKey), c.Buttons.load(s.Pad, parseButton))
	c.taught = map[string]*lever{}
	for _, saved := range s.Levers {
		if c.taught[saved.ID] = taughtLever(saved); c.taught[saved.ID] == nil {
			refused = append(refused, saved.Name)
		}
	}
	for i := range c.controllers {
		c.identify(&c.controllers[i])
	}
	if refused != nil {
		return text.Error("input.refused", strings.Join(refused[:min(len(refused), 3)], ", "))
	}
	return nil
}

// Update must be called once a frame, on every screen. Keys that the screen has another use for just now, such as
// the digits while a menu is open, are given as taken and set off no action.
func (c *Controls) Update(elapsed time.Duration, taken ...ebiten.Key) {
	focused := c.device.Focused()
	c.lostFocus, c.focused = c.focused && !focused, focused
	c.readControllers()
	shortcut := c.isDown(ebiten.KeyAltLeft) || c.isDown(ebiten.KeyMetaLeft) || c.isDown(ebiten.KeyMetaRight)
	for a := range actions {
		var key KeyReport
		if k := c.Keys.Of(a); k != NoKey && !slices.Contains(taken, ebiten.Key(k)) {
			key = c.device.Key(k)
		}
		act := &c.acts[a]
		act.presses, act.keyDown = key.presses(act.keyDown, elapsed), key.Down
		if shortcut { // as in Alt+Tab
			act.presses = 0
		}
		down := key.Down
		if b := c.Buttons.Of(a); b != NoButton {
			act.presses += int(c.pushed >> b & 1)
			down = down || c.buttons>>b&1 != 0
		}
		act.held = down && (act.held || act.presses > 0) && !c.lostFocus
		act.repeat(elapsed)
	}
}

func (c *Controls) isDown(key ebiten.Key) bool { return c.device.Key(Key(key)).Down }

func (a *act) repeat(elapsed time.Duration) {
	a.repeats = 0
	if a.presses > 0 || !a.held {
		a.repeatIn = repeatAfter
		return
	}
	for a.repeatIn -= elapsed; a.repeatIn <= 0; a.repeatIn += repeatEvery {
		a.repeats = min(a.repeats+1, mostRepeats)
	}
}

// Pressed reports whether the action's key or button was pressed in this frame, and uses that press up.
func (c *Controls) Pressed(a Action) bool {
	if c.acts[a].presses == 0 {
		return false
	}
	c.acts[a].presses--
	return true
}

// Held reports whether the action's key or button is down.
func (c *Controls) Held(a Action) bool { return c.acts[a].held }

// LostFocus reports whether the window lost the focus in this frame.
func (c *Controls) LostFocus() bool { return c.lostFocus }

// Unplugged reports whether a controller went away in this frame.
func (c *Controls) Unplugged() bool { return c.unplugged }

// Label is the cap of the action's key, in a few characters, or empty if it has none.
func (c *Controls) Label(a Action) string { return c.Keys.Of(a).Label() }

// Pushed is a controller's button that went down in this frame, or NoButton.
func (c *Controls) Pushed() Button {
	for b := range firstNumbered + numbered {
		if c.pushed>>b&1 != 0 {
			return b
		}
	}
	return NoButton
}

// Controller is a Pad with what is known of its lever.
type Controller struct {
	Pad
	lever  *lever
	detent int // -1 until it has been read
}

// Controllers lists what is plugged in. The list is valid until the next Update.
func (c *Controls) Controllers() []Controller { return c.controllers }

// Notch is where the controller's lever stands, if it has one.
func (c Controller) Notch() (cab.Notch, bool) {
	if c.detent < 0 {
		return cab.N, false
	}
	return c.lever.detents[c.detent].notch, true
}

// Taught reports whether its lever was taught, and not known from the start.
func (c Controller) Taught() bool { return c.lever != nil && c.lever.taught }

// down has a bit for each Button that is down, leaving out those that the lever works.
func (c Controller) down() uint64 {
	switch {
	case c.Taught():
		return uint64(c.Numbered&^c.lever.buttons) << firstNumbered
	case c.HasStandard && c.lever != nil:
		return uint64(c.Standard &^ (1 << ButtonLT)) // the Zuiki presses it at EB
	case c.HasStandard:
		return uint64(c.Standard)
	}
	return uint64(c.Numbered) << firstNumbered
}

func (c *Controls) identify(controller *Controller) {
	controller.lever, controller.detent = c.taught[controller.Model], -1
	if controller.lever == nil && isZuiki(controller.Model, controller.Name) {
		controller.lever = zuiki()
	}
}

func (c *Controls) readControllers() {
	pads, before := c.device.Pads(), len(c.controllers)
	c.controllers = slices.DeleteFunc(c.controllers, func(known Controller) bool {
		return !slices.ContainsFunc(pads, known.is)
	})
	c.unplugged = len(c.controllers) < before
	var down uint64
	for _, pad := range pads {
		i := slices.IndexFunc(c.controllers, func(known Controller) bool { return known.is(pad) })
		if i < 0 {
			i, c.controllers = len(c.controllers), append(c.controllers, Controller{Pad: pad})
			c.identify(&c.controllers[i])
		}
		controller := &c.controllers[i]
		controller.Pad = pad
		c.readLever(controller)
		down |= controller.down()
	}
	c.pushed, c.buttons = down&^c.buttons, down
	if !c.focused { // a controller reports to every program
		c.pushed = 0
	}
}

func (c Controller) is(p Pad) bool { return p.Slot == c.Slot && p.Model == c.Model }

func (c *Controls) readLever(controller *Controller) {
	if controller.lever == nil {
		return
	}
	was, known := controller.Notch()
	controller.detent = controller.lever.nearest(&controller.Pad, controller.detent)
	if now, _ := controller.Notch(); known && now != was {
		c.leverTo, c.leverMoved = now, true
	}
}
