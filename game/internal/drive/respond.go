package drive

import (
	"strconv"

	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

const (
	alertH, responseH = 28, 28
	newsTicks         = 12 * state.TicksPerS
)

// responsePages is every response, in pages that never change, so that the hand learns them and they give nothing away.
var responsePages = [...]struct {
	title string
	deeds []state.Deed
}{
	{"emergency.group_warn", []state.Deed{state.SendProtection, state.Acknowledge, state.CancelProtection, state.FlashLamps}},
	{"emergency.group_track", []state.Deed{
		state.Secure, state.Unsecure, state.Clip, state.FlagNextLine, state.FlagRear, state.Withdraw, state.Inspect,
	}},
	{"emergency.group_people", []state.Deed{
		state.Intercom, state.Evacuate, state.Extinguish, state.FirstAid, state.PlatformOpen, state.PlatformClose,
	}},
}

// responses is where the trainee sees an emergency and answers it. The key turns the pages and a digit responds; or
// the mouse does both. The handle works throughout.
type responses struct {
	page   int // from 1; 0 while it is shut
	marked int // from 1: the one that a gamepad has moved to

	news, newsTick int
}

// dismiss shuts the page, and reports whether one was open.
func (r *responses) dismiss() bool {
	open := r.page > 0
	r.page, r.marked = 0, 0
	return open
}

// act takes this frame's keys before anything else does, so that a digit works nothing but a response.
func (r *responses) act(s *Screen, c *ui.Context) {
	for s.runner == nil && s.Controls.Pressed(input.Respond) {
		r.page, r.marked = (r.page+1)%(len(responsePages)+1), 0
		s.talk.dismiss()
		s.pad.dismiss()
	}
	if r.page == 0 {
		return
	}
	s.talk.guardTick = s.attempt.State().Tick + guardTicks // which keeps the digits from the breakers
	s.swallowDigits()
	deeds := responsePages[r.page-1].deeds
	for i, deed := range deeds {
		if c.Digit(i + 1) {
			r.respond(s, c, deed)
			return
		}
	}
	if s.steer(c, &r.marked, len(deeds)) {
		r.respond(s, c, deeds[r.marked-1])
	}
}

func (r *responses) respond(s *Screen, c *ui.Context, deed state.Deed) {
	r.dismiss()
	if all := &s.attempt.State().Emergencies; all.TaskS > 0 && (all.Away() || deed.TakesS() > 0) {
		c.Toast(text.Of("emergency.busy", all.Task.Name()), ui.Caution)
		return
	}
	s.give(c, command.With(command.Respond, deed))
}

// show cuts the alerts, the responses and the latest news off the top of a column.
func (r *responses) show(s *Screen, c *ui.Context, column *ui.Rect) {
	st := s.attempt.State()
	all := &st.Emergencies
	if !all.Live && r.page == 0 {
		return
	}
	if s.talk.menu != noMenu || s.pad.open { // they take the digits now
		r.dismiss()
	}
	alerts := alertsOf(st, s.told() != nil)
	if len(alerts) > 0 {
		alerts[0].show(c, column, st.Tick)
	}
	if s.runner == nil && (len(alerts) > 0 || r.page > 0) {
		r.showPages(s, c, column) // under the first alert, so that the others do not move it
	}
	for i := 1; i < min(len(alerts), mostAlerts); i++ {
		alerts[i].show(c, column, st.Tick)
	}
	if r.news != all.NewsCount {
		r.news, r.newsTick = all.NewsCount, st.Tick
	}
	if all.News != state.NoNews && st.Tick-r.newsTick < newsTicks {
		note := cabview.Note{Title: text.Of("emergency.at_the_scene"), Body: all.Says(st.Rules()), Colour: ui.Accent}
		if all.News >= state.GoOn {
			note.Title, note.Colour = text.Of("emergency.from_control"), ui.Caution
		}
		note.Show(c, column)
	}
}

func (r *responses) showPages(s *Screen, c *ui.Context, column *ui.Rect) {
	const columns = 2
	var deeds []state.Deed
	if r.page > 0 {
		deeds = responsePages[r.page-1].deeds
	}
	card := column.CutTop(float64(responseH*(1+(len(deeds)+columns-1)/columns) + 8))
	column.CutTop(4)
	c.Cover(card)
	c.Box(card, ui.Radius, ui.Surface)
	card = card.Inset(5, 4)
	c.MouseOnly(func() {
		tabs := card.CutTop(responseH).Inset(0, 1)
		key := tabs.CutLeft(c.KeyCapWidth(s.Key(input.Respond)))
		c.KeyCap(&key, s.Key(input.Respond))
		for i, page := range responsePages {
			if !pressFace(c, tabs.Column(i, len(responsePages)), 0, text.Of(page.title), r.page == i+1) {
				continue
			}
			if was := r.page; !r.dismiss() || was != i+1 {
				r.page = i + 1
				s.talk.dismiss()
				s.pad.dismiss()
			}
		}
		var row ui.Rect
		for i, deed := range deeds {
			if i%columns == 0 {
				row = card.CutTop(responseH).Inset(0, 1)
			}
			if pressFace(c, row.Column(i%columns, columns), i+1, deed.Name(), i+1 == r.marked) && s.phase <= running {
				r.respond(s, c, deed)
			}
		}
	})
}

// pressFace is a small button, with the digit that works it unless that is 0.
func pressFace(c *ui.Context, r ui.Rect, digit int, label text.Text, lit bool) bool {
	look, style := ui.Plain, ui.Small.Aligned(ui.Centre)
	if lit {
		look = ui.Lit
	}
	ink, pressed := c.Face(r, look)
	if digit > 0 {
		key := r.CutLeft(30).Inset(3, 0)
		c.KeyCap(&key, text.Plain(strconv.Itoa(digit)))
		style = ui.Small
	}
	c.Fit(r.Inset(2, 0), label, style.In(ink), 11)
	return pressed
}
