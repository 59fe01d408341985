// Package settings is the screen on which the language, the sound, the keys and the controllers are set. A change
// takes effect and is saved as it is made, so there is nothing to confirm.
package settings

import (
	"cabsim/game/internal/audio"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/saves"
)

// Env is what the screen changes.
type Env struct {
	Settings *saves.Settings
	Controls *input.Controls
	Speaker  *audio.Speaker
	Save     func() error // writes Settings
}

type screen struct {
	Env
	tab     int
	unsaved bool

	folder  folder
	capture *capture // the action that waits for its key or button
	reset   bool     // the user is being asked whether to reset the bindings
	devices ui.Scroll
}

// New returns the settings screen.
func New(env Env) ui.Screen {
	s := &screen{Env: env}
	s.folder.field.SetText(env.Settings.SharedFolder)
	return s
}

// Update implements ui.Updater.
func (s *screen) Update(c *ui.Context) {
	s.folder.poll()
	if s.capture != nil {
		s.listen(c)
	}
}

// Frame implements ui.Screen.
func (s *screen) Frame(c *ui.Context) {
	head, body, foot := c.Frame()
	c.Tabs(head.CutRight(600), &s.tab, text.Of("settings.general"), text.Of("settings.keys"), text.Of("settings.controllers"))
	c.Label(head, text.Of("settings.title"), ui.Title)
	switch s.tab {
	case 0:
		s.general(c, body)
	case 1:
		s.bindings(c, body)
	default:
		s.controllers(c, body)
	}
	leaving := c.Back(&foot)
	if s.tab == 1 {
		s.bindingsFoot(c, foot)
	}
	if leaving && !s.takeFolder() {
		leaving, s.tab = false, 0 // once, to show what is wrong with it
	}
	// A slider is saved when it is let go.
	if s.unsaved && (leaving || !c.Input().Down) {
		s.unsaved = false
		if err := s.Save(); err != nil {
			c.Toast(text.From(err), ui.Bad)
		}
	}
	if leaving {
		c.Pop()
	}
}

// card draws a panel with a heading, and returns the room under it.
func card(c *ui.Context, r ui.Rect, title text.Text) ui.Rect {
	r = c.Panel(r)
	c.Label(r.Row(30).Inset(ui.Gap, 0), title, ui.Heading)
	return r
}

// note cuts a small explanation off the top of a card.
func note(c *ui.Context, r *ui.Rect, t text.Text, style ui.Style) {
	c.Paragraph(r.Row(c.TextHeight(t, style, r.W-2*ui.Gap)).Inset(ui.Gap, 0), t, style)
}
