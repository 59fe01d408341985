package settings

import (
	"slices"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/saves"
)

func (s *screen) controllers(c *ui.Context, body ui.Rect) {
	help := card(c, body.CutRight(380), text.Of("settings.which"))
	body.CutRight(ui.Gap)
	for _, kind := range []string{"settings.gamepad", "settings.zuiki", "settings.lever"} {
		note(c, &help, text.Of(kind), ui.Body.Bold())
		help.Y -= ui.Gap / 2
		note(c, &help, text.Of(kind+"_note"), ui.Note)
		help.CutTop(ui.Gap)
	}
	plugged := s.Controls.Controllers()
	c.Scroll(body, &s.devices, func(area *ui.Rect) {
		if len(plugged) == 0 {
			c.Fit(c.Panel(area.Row(120)), text.Of("settings.no_controller"), ui.Body.In(ui.Muted).Aligned(ui.Centre), 14)
		}
		for _, controller := range plugged {
			s.controller(c, c.Panel(area.Row(128)), controller)
		}
		for _, lever := range s.Settings.Levers {
			if !slices.ContainsFunc(plugged, func(p input.Controller) bool { return p.Model == lever.ID }) {
				row := c.Panel(area.Row(72))
				s.forgetButton(c, &row, lever.ID)
				c.Badge(&row, text.Of("settings.unplugged"), ui.Muted)
				c.Label(row, text.Plain(lever.Name), ui.Body.In(ui.Muted).Elided())
			}
		}
	})
}

func (s *screen) controller(c *ui.Context, r ui.Rect, controller input.Controller) {
	row := r.Row(ui.RowH)
	if c.ButtonRight(&row, text.Of("settings.teach"), ui.Plain) {
		c.Push(&teacher{screen: s, slot: controller.Slot, teaching: input.Teach(controller.Pad)})
	}
	notch, hasLever := controller.Notch()
	r = r.CutBottom(36)
	switch {
	case controller.Taught():
		s.forgetButton(c, &row, controller.Model)
		c.Badge(&row, text.Of("settings.taught"), ui.Good)
	case hasLever:
		c.Badge(&row, text.Of("settings.zuiki"), ui.Good)
	case controller.HasStandard:
		c.Badge(&row, text.Of("settings.gamepad"), ui.Good)
		c.Label(r, text.Of("settings.gamepad_ready"), ui.Note)
	default:
		c.Badge(&row, text.Of("settings.unknown"), ui.Caution)
		c.Label(r, text.Of("settings.unknown_note"), ui.Note)
	}
	c.Label(row, text.Plain(controller.Name), ui.Heading.Elided())
	if hasLever || controller.Taught() {
		notches(c, r, func(n cab.Notch) (face, ink ui.Colour) {
			if hasLever && n == notch {
				return ui.Action, ui.Focus
			}
			return ui.Raised, ui.Muted
		})
	}
}

// notches draws the handle's positions in a row, from EB to P4.
func notches(c *ui.Context, r ui.Rect, colours func(cab.Notch) (face, ink ui.Colour)) {
	for n := range cab.EB + 1 {
		cell := r.Column(int(cab.EB-n), int(cab.EB)+1)
		face, ink := colours(n)
		c.Box(cell, ui.Radius, face)
		c.Label(cell, text.Plain(n.String()), ui.Body.Bold().In(ink).Aligned(ui.Centre))
	}
}

func (s *screen) forgetButton(c *ui.Context, row *ui.Rect, model string) {
	if c.ButtonRight(row, text.Of("settings.forget"), ui.Danger) {
		s.setLever(c, model)
	}
}

// setLever replaces what is known of a model's lever, with nothing if none is given.
func (s *screen) setLever(c *ui.Context, model string, lever ...saves.Lever) {
	others := slices.DeleteFunc(slices.Clone(s.Settings.Levers), func(l saves.Lever) bool { return l.ID == model })
	s.Settings.Levers, s.unsaved = append(others, lever...), true
	if err := s.Controls.Configure(*s.Settings); err != nil {
		c.Toast(text.From(err), ui.Caution)
	}
}
