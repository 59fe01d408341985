package settings

import (
	"math/bits"
	"slices"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

// teacher is the page that learns a lever.
type teacher struct {
	screen   *screen
	slot     int
	teaching *input.Teaching
	trouble  text.Text

	// A notch is taken from the frame before, so that a controller's button that confirms it is not part of it.
	now, before input.Pad
	plugged     bool
}

// Update implements ui.Updater.
func (t *teacher) Update(*ui.Context) {
	t.before, t.plugged = t.now, false
	for _, controller := range t.screen.Controls.Controllers() {
		if controller.Model == t.teaching.Lever().ID && (!t.plugged || controller.Slot == t.slot) {
			t.now, t.plugged = controller.Pad, true
			t.now.Axes = slices.Clone(controller.Axes)
		}
	}
}

// Frame implements ui.Screen.
func (t *teacher) Frame(c *ui.Context) {
	body, foot := c.Page(text.Of("settings.teach"))
	next, _ := t.teaching.Next()
	r := c.Panel(body.Centred(900, 480))
	c.Label(r.Row(30), text.Plain(t.teaching.Lever().Name), ui.Body.In(ui.Muted).Aligned(ui.Centre).Elided())
	c.Label(r.Row(64), text.Of("settings.put_at", next.String()), ui.Title.Aligned(ui.Centre))
	notches(c, r.Row(48), func(n cab.Notch) (face, ink ui.Colour) {
		switch {
		case n == next:
			return ui.Action, ui.Focus
		case t.teaching.Has(n):
			return ui.Surface.Mix(ui.Good, 0.18), ui.Good
		case n > next:
			return ui.Surface, ui.Faint
		}
		return ui.Raised, ui.Muted
	})
	if t.plugged {
		c.Fit(r.Row(56), t.trouble, ui.Body.In(ui.Caution).Aligned(ui.Centre), 14)
		t.reading(c, r)
	} else {
		c.Fit(r.Row(56), text.Of("settings.plug_again"), ui.Body.In(ui.Caution).Aligned(ui.Centre), 14)
	}
	t.buttons(c, foot)
}

// reading shows that the controller is being heard.
func (t *teacher) reading(c *ui.Context, r ui.Rect) {
	const mostAxes = 8
	c.Divider(r)
	c.Label(r.CutTop(44), text.Of("settings.reading"), ui.Note)
	buttons := r.CutBottom(28)
	for i, value := range t.now.Axes[:min(len(t.now.Axes), mostAxes)] {
		row := r.Column(i%2, 2)
		row.CutTop(float64(i/2) * 30)
		row = row.CutTop(30)
		c.Label(row.CutLeft(64), text.Of("settings.axis", i+1), ui.Small)
		c.Progress(row.Inset(12, 11), (value+1)/2, ui.Accent)
	}
	for down := t.now.Numbered; down != 0 && buttons.W > 120; down &= down - 1 {
		c.KeyCap(&buttons, input.Numbered(bits.TrailingZeros32(down)).Label())
	}
}

func (t *teacher) buttons(c *ui.Context, foot ui.Rect) {
	next, _ := t.teaching.Next()
	if c.ButtonRight(&foot, text.Of("settings.take"), ui.Primary) && t.plugged {
		t.trouble = text.Text{}
		if err := t.teaching.Take(t.before); err != nil {
			t.trouble = text.From(err)
		}
	}
	c.Disabled(!t.teaching.CanSkip(), func() {
		if c.ButtonRight(&foot, text.Of("settings.skip"), ui.Plain) {
			t.trouble = text.Text{}
			t.teaching.Skip()
		}
	})
	c.Disabled(next == cab.EB, func() {
		if c.ButtonRight(&foot, text.Of("settings.undo"), ui.Plain) {
			t.trouble = text.Text{}
			t.teaching.Undo()
		}
	})
	if _, more := t.teaching.Next(); !more {
		t.screen.setLever(c, t.teaching.Lever().ID, t.teaching.Lever())
		c.Toast(text.Of("settings.learnt"), ui.Good)
		c.Pop()
	}
}
