package settings

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

// capture is an action that waits for the user to press something.
type capture struct {
	action  input.Action
	button  bool // of a controller, not a key
	refused bool // the last key was one that cannot be bound
}

const (
	bindingH       = 26
	keyW, buttonW  = 72, 92
	captureW       = 520
	captureNotesH  = 96
	unboundCaption = "–"
)

func (s *screen) bindings(c *ui.Context, body ui.Rect) {
	groups := input.Groups()
	for i, group := range groups {
		r := c.Panel(body.Column(i, len(groups))).Inset(-6, -8)
		head := r.CutTop(32)
		c.Label(head.CutRight(buttonW), text.Of("settings.button"), ui.Note.Aligned(ui.Centre))
		c.Label(head.CutRight(keyW), text.Of("settings.key"), ui.Note.Aligned(ui.Centre))
		c.Label(head, group.Title, ui.Body.Bold())
		for _, a := range group.Actions {
			s.binding(c, r.CutTop(bindingH), a)
		}
	}
}

func (s *screen) binding(c *ui.Context, row ui.Rect, a input.Action) {
	cell := func(r ui.Rect, label text.Text) bool {
		if label.IsZero() {
			return c.Button(r.Inset(2, 1), text.Plain(unboundCaption), ui.Quiet)
		}
		return c.Button(r.Inset(2, 1), label, ui.Plain)
	}
	button, key := row.CutRight(buttonW), row.CutRight(keyW)
	c.Label(row, a.Name(), ui.Small)
	c.Disabled(a == input.Pause, func() {
		if cell(key, text.Plain(s.Controls.Label(a))) {
			s.capture = &capture{action: a}
		}
	})
	if cell(button, s.Controls.Buttons.Of(a).Label()) {
		s.capture = &capture{action: a, button: true}
	}
}

func (s *screen) bindingsFoot(c *ui.Context, foot ui.Rect) {
	if c.ButtonRight(&foot, text.Of("settings.reset"), ui.Plain) {
		s.reset = true
	}
	c.Label(foot.Inset(ui.Pad, 0), text.Of("settings.keys_note"), ui.Note)
	switch {
	case s.capture != nil:
		s.askForBinding(c)
	case s.reset:
		answer := c.Confirm(text.Of("settings.reset"), text.Of("settings.reset_question"), text.Of("settings.reset_yes"))
		if s.reset = answer == ui.Undecided; answer == ui.Yes {
			s.Controls.Keys.Reset()
			s.Controls.Buttons.Reset()
			s.keepBindings()
		}
	}
}

func (s *screen) askForBinding(c *ui.Context) {
	asked := *s.capture
	prompt, trouble := text.Of("settings.press_key"), text.Text{}
	switch {
	case asked.button && len(s.Controls.Controllers()) == 0:
		prompt, trouble = text.Of("settings.press_button"), text.Of("settings.no_controller")
	case asked.button:
		prompt = text.Of("settings.press_button")
	case asked.refused:
		trouble = text.Of("settings.reserved")
	}
	c.Dialog(asked.action.Name(), captureW, captureNotesH+ui.RowH, func(r ui.Rect) {
		foot := r.CutBottom(ui.RowH)
		c.Label(r.Row(28), prompt, ui.Body)
		c.Paragraph(r, trouble, ui.Note.In(ui.Caution))
		c.MouseOnly(func() {
			if c.ButtonRight(&foot, text.Of("settings.cancel"), ui.Plain) {
				s.capture = nil
			}
			if c.ButtonRight(&foot, text.Of("settings.unbind"), ui.Plain) {
				s.bind(c, input.NoKey, input.NoButton)
			}
		})
	})
}

// listen takes every key from the widgets. A controller's buttons reach the menus as keys too, so they come first.
func (s *screen) listen(c *ui.Context) {
	keys, pushed := c.Input().Keys, s.Controls.Pushed()
	switch {
	case pushed != input.NoButton && s.capture.button:
		s.bind(c, input.NoKey, pushed)
	case slices.Contains(keys, ebiten.KeyEscape):
		s.capture = nil
	case slices.Contains(keys, ebiten.KeyDelete):
		s.bind(c, input.NoKey, input.NoButton)
	case len(keys) == 0 || s.capture.button || pushed != input.NoButton:
	case input.Key(keys[0]).Bindable():
		s.bind(c, input.Key(keys[0]), input.NoButton)
	default:
		s.capture.refused = true
	}
	c.DropKeys()
}

// bind gives the waiting action the key or the button, whichever it waits for.
func (s *screen) bind(c *ui.Context, key input.Key, button input.Button) {
	var other input.Action
	var swapped bool
	var now text.Text
	if s.capture.button {
		other, swapped = s.Controls.Buttons.Bind(s.capture.action, button)
		now = s.Controls.Buttons.Of(other).Label()
	} else {
		other, swapped = s.Controls.Keys.Bind(s.capture.action, key)
		now = text.Plain(s.Controls.Label(other))
	}
	switch {
	case swapped && now.IsZero():
		c.Toast(text.Of("settings.taken", other.Name()), ui.Caution)
	case swapped:
		c.Toast(text.Of("settings.swapped", other.Name(), now), ui.Caution)
	}
	s.capture = nil
	s.keepBindings()
}

func (s *screen) keepBindings() {
	s.Settings.Keys, s.Settings.Pad, s.unsaved = s.Controls.Keys.Changes(), s.Controls.Buttons.Changes(), true
}
