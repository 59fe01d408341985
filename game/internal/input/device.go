package input

import (
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// Device is the keyboard and the controllers. Each method is asked at most once a frame for each key.
type Device interface {
	Focused() bool
	Key(Key) KeyReport
	Pads() []Pad // valid until the next call
}

// KeyReport is what is known of a key since the last frame.
type KeyReport struct {
	Pressed, Released bool // at least once
	Down              bool // now
	Typed             int  // how many times it typed its character
}

// presses is how many times the key must at least have gone down.
func (k KeyReport) presses(wasDown bool, elapsed time.Duration) int {
	const shortestAutoRepeat = 220 * time.Millisecond
	if !k.Pressed {
		return 0
	}
	presses := 1
	if !wasDown && k.Released && k.Down {
		presses = 2
	}
	if !wasDown && k.Released && elapsed < shortestAutoRepeat {
		presses = max(presses, k.Typed)
	}
	return presses
}

// Pad is a gamepad, a joystick or a desk controller, as it stands now.
type Pad struct {
	Slot     int    // tells apart two of one model
	Model    string // SDL's GUID
	Name     string
	Axes     []float64
	Numbered uint32 // a bit for each button that is down, in the device's own order
	Standard uint32 // the same by Button, if HasStandard

	HasStandard bool
}

// Window is the Device of the real window.
type Window struct {
	ids   []ebiten.GamepadID
	pads  []Pad
	typed []rune
}

// Focused reports whether the window has the focus.
func (*Window) Focused() bool { return ebiten.IsFocused() }

// Key reports on a key. Ebitengine keeps only the time of its last press and of its last release.
func (w *Window) Key(k Key) KeyReport {
	key := ebiten.Key(k)
	report := KeyReport{
		Pressed: inpututil.IsKeyJustPressed(key), Released: inpututil.IsKeyJustReleased(key),
		Down: inpututil.KeyPressDuration(key) > 0,
	}
	if key == ebiten.KeyShiftLeft || key == ebiten.KeyShiftRight || key == ebiten.KeyControlLeft {
		report.Down = report.Down && !report.Released // Ebitengine holds a modifier down to the end of the frame
	}
	if report.Pressed && report.Released {
		name := ebiten.KeyName(key)
		w.typed = ebiten.AppendInputChars(w.typed[:0])
		for _, r := range w.typed {
			if strings.EqualFold(string(r), name) {
				report.Typed++
			}
		}
	}
	return report
}

// Pads reads every controller.
func (w *Window) Pads() []Pad {
	w.ids = ebiten.AppendGamepadIDs(w.ids[:0])
	w.pads = slices.Grow(w.pads[:0], len(w.ids))[:len(w.ids)]
	for i, id := range w.ids {
		p := &w.pads[i]
		model := ebiten.GamepadSDLID(id)
		if model != p.Model && isZuiki(model, ebiten.GamepadName(id)) {
			// Without a standard layout its buttons go by number, so a refusal costs little.
			_, _ = ebiten.UpdateStandardGamepadLayoutMappings(model + zuikiLayout)
		}
		*p = Pad{Slot: int(id), Model: model, Name: ebiten.GamepadName(id), Axes: p.Axes[:0]}
		p.read(id)
	}
	return w.pads
}

func (p *Pad) read(id ebiten.GamepadID) {
	for axis := range ebiten.GamepadAxisCount(id) {
		p.Axes = append(p.Axes, ebiten.GamepadAxisValue(id, axis))
	}
	for b := range min(ebiten.GamepadButtonCount(id), numbered) {
		if ebiten.IsGamepadButtonPressed(id, ebiten.GamepadButton(b)) {
			p.Numbered |= 1 << b
		}
	}
	p.HasStandard = ebiten.IsStandardGamepadLayoutAvailable(id)
	for b := range firstNumbered {
		if p.HasStandard && ebiten.IsStandardGamepadButtonPressed(id, ebiten.StandardGamepadButton(b)) {
			p.Standard |= 1 << b
		}
	}
}
