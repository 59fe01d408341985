package instructor

import (
	"math"
	"strconv"
	"strings"

	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/text"
)

// A page is rows of small buttons, each with a label at its left.
const (
	chipH  = 30
	labelW = 130
)

// names gives the text of each fixed word.
func names(prefix string, words []string) []text.Text {
	named := make([]text.Text, len(words))
	for i, word := range words {
		named[i] = text.Of(prefix + word)
	}
	return named
}

// signs gives aspects and codes as they are written, but for the few that are words.
func signs(words []string) []text.Text {
	named := make([]text.Text, len(words))
	for i, word := range words {
		var ok bool
		if named[i], ok = text.Lookup("instructor.sign_" + word); !ok {
			named[i] = text.Plain(strings.ToUpper(word))
		}
	}
	return named
}

func labelled(c *ui.Context, area *ui.Rect, label text.Text) ui.Rect {
	row := area.Row(chipH)
	c.Label(row.CutLeft(labelW), label, ui.Note)
	return row
}

func chip(c *ui.Context, r ui.Rect, label text.Text, lit bool) bool {
	if lit {
		return c.Button(r, label, ui.Lit)
	}
	return c.Button(r, label, ui.Plain)
}

// choose shows a row of values with the present one lit. Choosing one gives the command with that word.
func (p *Panel) choose(c *ui.Context, row ui.Rect, labels []text.Text, now uint8, given command.Command) {
	for i, label := range labels {
		if given.Word = uint8(i); chip(c, row.Column(i, max(len(labels), 3)), label, given.Word == now) {
			p.give(given)
		}
	}
}

// either shows two values, of which the second gives the command with On set.
func (p *Panel) either(c *ui.Context, row ui.Rect, off, on text.Text, now bool, given command.Command) {
	for i, label := range []text.Text{off, on} {
		if given.On = i == 1; chip(c, row.Column(i, 3), label, given.On == now) {
			p.give(given)
		}
	}
}

// fault shows a fault that is set and cleared by one button.
func (p *Panel) fault(c *ui.Context, r ui.Rect, word string, on bool, given command.Command) {
	name := text.Of("fault." + word)
	ink, pressed := c.Face(r, ui.Plain)
	lamp := ui.Backdrop
	if on {
		lamp = ui.Bad
		c.Outline(r, ui.Radius, 1, ui.Bad)
	}
	c.Tooltip(r, name, text.Of("fault."+word+"_effect"), text.Text{})
	c.Box(r.CutLeft(24).Centred(10, 10), 5, lamp)
	c.Fit(r, name, ui.Small.In(ink), 10)
	if given.On = !on; pressed {
		p.give(given)
	}
}

// pick cuts a list of things off the left of a page. It returns false if there are none, and says so.
func pick(c *ui.Context, r *ui.Rect, list *ui.List, ids []string, none string, shows func(i int) text.Text) bool {
	if len(ids) == 0 {
		c.Fit(*r, text.Of(none), ui.Body.In(ui.Muted).Aligned(ui.Centre), 14)
		return false
	}
	c.List(r.CutLeft(190), list, len(ids), 30, func(i int, row ui.Rect) {
		c.Label(row.CutRight(70), shows(i), ui.Note.Aligned(ui.Right))
		c.Label(row, text.Plain(ids[i]), ui.Small.Elided())
	})
	r.CutLeft(16)
	return true
}

func (p *Panel) setPlace(atM float64) { p.place.SetText(strconv.Itoa(int(math.Round(atM)))) }

// placeM is the distance that has been typed or clicked, if it is on the line.
func (p *Panel) placeM() (float64, bool) {
	atM, err := strconv.ParseFloat(strings.TrimSpace(command.Straighten(p.place.Text())), 64)
	return atM, err == nil && atM >= 0 && atM <= p.attempt.State().Layout.LengthM
}

// atPlace shows the place with a button that uses it, and returns the place if that was pressed.
func (p *Panel) atPlace(c *ui.Context, area *ui.Rect, label, button text.Text) (atM float64, pressed bool) {
	row := labelled(c, area, label)
	entered := c.Field(row.Column(0, 3), &p.place, text.Plain("m"))
	atM, ok := p.placeM()
	c.Disabled(!ok, func() { pressed = c.Button(row.Column(1, 3), button, ui.Plain) })
	help, style := text.Of("instructor.place_help"), ui.Note
	if !ok {
		help, style = text.Of("instructor.place_range", p.attempt.State().Layout.LengthM), ui.Small.In(ui.Caution)
	}
	below := area.Row(20)
	below.CutLeft(labelW)
	c.Label(below, help, style)
	return atM, ok && (pressed || entered)
}
