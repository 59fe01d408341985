// Package inputtest is a keyboard and controllers for tests. It forgets what Ebitengine forgets.
package inputtest

import (
	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/input"
)

// Device is an input.Device whose zero value has the focus and nothing plugged in.
type Device struct {
	Away    bool // the window does not have the focus
	Plugged []input.Pad
	keys    [ebiten.KeyMax + 1]input.KeyReport
}

// Focused implements input.Device.
func (d *Device) Focused() bool { return !d.Away }

// Key implements input.Device.
func (d *Device) Key(k input.Key) input.KeyReport { return d.keys[k] }

// Pads implements input.Device.
func (d *Device) Pads() []input.Pad { return d.Plugged }

// Down presses a key, or repeats it if it is down.
func (d *Device) Down(k ebiten.Key) {
	key := &d.keys[k]
	key.Pressed, key.Down = key.Pressed || !key.Down, true
	if len(input.Key(k).Label()) == 1 {
		key.Typed++
	}
}

// Up releases a key.
func (d *Device) Up(k ebiten.Key) { d.keys[k].Released, d.keys[k].Down = true, false }

// Tap presses and releases each key.
func (d *Device) Tap(keys ...ebiten.Key) {
	for _, k := range keys {
		d.Down(k)
		d.Up(k)
	}
}

// EndFrame forgets all but which keys are down.
func (d *Device) EndFrame() {
	for k, key := range d.keys {
		d.keys[k] = input.KeyReport{Down: key.Down}
	}
}
