package instructor

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/radio"
)

// showHails lets the instructor call the driver as control, or sound the conductor's buzzer.
func (p *Panel) showHails(c *ui.Context, r *ui.Rect) {
	row := labelled(c, r, text.Of("talk.panel_call"))
	for hail := range state.HailMessage {
		if c.Button(row.Column(int(hail), 6), text.Of("talk.panel_"+hail.String()), ui.Plain) {
			p.give(command.With(command.Hail, hail))
		}
	}
	field := row.Column(3, 6)
	field.W = row.Column(4, 6).Right() - field.X
	entered := c.Field(field, &p.message, text.Of("talk.panel_hint"))
	// In a script, which a drive may be kept as, the rest of a line after # is a comment.
	words := norm.NFC.String(strings.Join(strings.Fields(strings.ReplaceAll(p.message.Text(), "#", " ")), " "))
	c.Disabled(words == "", func() {
		if c.Button(row.Column(5, 6), text.Of("talk.panel_say"), ui.Plain) || (entered && words != "") {
			p.give(command.Command{Verb: command.HailSay, ID: words})
			p.message.SetText("")
		}
	})
	if !p.world.State().Crew.Conductor {
		return
	}
	row = labelled(c, r, text.Of("talk.panel_conductor"))
	for i, key := range []string{"talk.panel_alert", "talk.panel_stop"} {
		if c.Button(row.Column(i, 3), text.Of(key), ui.Plain) {
			p.give(command.Switched(command.Conductor, i == 1))
		}
	}
}

// showVerdict tells what control cannot: whether the driver's report is true, and whether one is owed.
func (p *Panel) showVerdict(c *ui.Context, area *ui.Rect) {
	s := p.world.State()
	switch talk := &s.Talk; {
	case talk.Wrong != 0:
		c.Flow(area, text.Of("talk.panel_wrong", radio.ItemNames(talk.Wrong), radio.Items(s, &talk.Truth, talk.Wrong)), ui.Small.In(ui.Bad))
	case talk.Right:
		c.Flow(area, text.Of("talk.panel_right", radio.Items(s, &talk.Heard, state.EveryItem)), ui.Small.In(ui.Good))
	}
	if s.Talk.Composed && s.Talk.Owed > 0 {
		c.Flow(area, text.Of("talk.panel_owed", s.Talk.Owed), ui.Small.In(ui.Caution))
	}
	if s.Radio.Turns == 0 {
		c.Flow(area, text.Of("instructor.no_call"), ui.Note)
	}
}

// showTalk shows, beside the control page, the call in hand and the last thing said inside the train. It reports
// whether it has, since it gives way to commands that are waiting.
func (p *Panel) showTalk(c *ui.Context, r ui.Rect) bool {
	if p.page != controlPage || len(p.waiting) > 0 {
		return false
	}
	turns := append(radio.Transcript(p.world.State()), radio.CrewTalk(p.world.State())...)
	if len(turns) == 0 {
		return false
	}
	r = r.Inset(-6, -10)
	c.Label(r.CutTop(30), text.Of("drive.radio_talk"), ui.Small.Bold().In(ui.Accent))
	c.Scroll(r, &p.logScroll, func(area *ui.Rect) {
		for _, turn := range turns {
			style := ui.Small
			if turn.Control {
				style = style.In(ui.Accent)
			}
			c.Flow(area, turn.Text, style)
			area.CutTop(4)
		}
	})
	return true
}
