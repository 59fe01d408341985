package cabview

import (
	"slices"

	"cabsim/game/internal/input"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

// This file leads the driver to what a lesson points to. In a full cab one row of keys serves every panel in turn, so
// a key is named only while it works that control.

// partFor is the declared part that is meant, which may be one that stands for a control of the simple cab.
func (v *View) partFor(c control.Control, p *equipment.Part) *equipment.Part {
	if p != nil || !v.full() || !c.OnPanel() {
		return p
	}
	return v.own().Meant(v.own().Model().Named(c.String()))
}

// panelOf is the page of the driver's wall that has a control or a declared part on it, if any has.
func (v *View) panelOf(c control.Control, p *equipment.Part) (page int, found bool) {
	own := v.own()
	p = v.partFor(c, p)
	if p == nil {
		return 0, c.OnPanel() && c.Worked() && !own.Away()
	}
	page = 1 + slices.IndexFunc(own.Board(own.Driver()), func(page equipment.Page) bool {
		return slices.ContainsFunc(page.Controls, func(id equipment.ID) bool { return &own.Model().Parts[id] == p })
	})
	return page, page > 0
}

// openWall gives the keys to the panel that the lesson points to, or else to the first.
func (v *View) openWall() {
	page, found := v.panelOf(v.options.Highlight, v.options.Part)
	if found {
		v.Page = page
	} else {
		v.turnPage(1)
	}
}

// KeysFor names the keys that work a control, or a declared part in its place. For one on another panel of a full cab,
// they are those that lead there.
func (v *View) KeysFor(c control.Control, p *equipment.Part) text.Text {
	if v.full() {
		page, onWall := v.panelOf(c, p)
		switch {
		case onWall && !v.Panel && !v.own().Away():
			return text.Plain(v.controls.Label(input.Panel))
		case onWall && page != v.Page:
			return text.Plain(v.controls.Label(input.LastPanel) + " " + v.controls.Label(input.NextPanel))
		case v.own().Away() && p == nil && c.OnPanel():
			return text.Text{}
		}
	}
	if part := v.partFor(c, p); part != nil {
		return v.keyOfPart(part)
	}
	return v.keysOf(c)
}

// keyOfPart is the key that works a declared control just now, if one does.
func (v *View) keyOfPart(p *equipment.Part) text.Text {
	is := func(id equipment.ID) bool { return &v.own().Model().Parts[id] == p }
	if id, ok := v.own().MasterKey(); ok && is(id) && !v.own().Away() {
		return text.Plain(v.controls.Label(input.Unlock))
	}
	if page := v.controls.Bays; page != nil && slices.ContainsFunc(page.Controls, is) {
		return text.Plain(v.controls.Label(input.BayActions[slices.IndexFunc(page.Controls, is)]))
	}
	return text.Text{}
}

// WayTo says how to come to a declared part that is out of view, and is empty for one in view.
func (v *View) WayTo(p *equipment.Part) text.Text {
	own, key := v.own(), func(a input.Action) string { return v.controls.Label(a) }
	car := p.Car
	if car == equipment.NoCar {
		car = own.Front()
	}
	_, to := own.Walking()
	place := own.Model().PlaceOf(p)
	switch {
	case place == equipment.Side && v.full():
		if !v.Train && !own.Away() {
			return text.Of("display.look_along", key(input.TrainView))
		}
	case car != to:
		return text.Of("display.go_to_car", car, key(input.TrainView), key(input.WalkAhead), key(input.WalkBack))
	case !own.Away() && !v.Panel && (place == equipment.Wall || place == equipment.Outside):
		return text.Of("drive.on_panel", key(input.Panel))
	}
	return text.Text{}
}
