package classroom

import (
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/cabview"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/control"
	"cabsim/internal/school/desk"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// live is one trainee's cab as it is being driven. The instructor can look anywhere in it, and work none of it.
type live struct {
	room *room
	who  desk.TraineeID
	follower
}

func newLive(r *room, who desk.TraineeID) *live {
	l := &live{room: r}
	l.turnTo(who)
	return l
}

func (l *live) turnTo(who desk.TraineeID) {
	l.who, l.follower = who, follower{}
	l.room.Cab.Reset()
	l.follow(l.room.desk, who, 0)
}

// TakenKeys implements app.KeyTaker.
func (*live) TakenKeys() []ebiten.Key {
	return []ebiten.Key{ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyEnter}
}

// Update implements ui.Updater.
func (l *live) Update(c *ui.Context) {
	view, controls, was := l.room.Cab, l.room.Controls, l.id
	if l.follow(l.room.desk, l.who, c.Elapsed()); l.id != was {
		view.Reset()
	}
	if l.shown == nil {
		return
	}
	for _, action := range [...]input.Action{
		input.Why, input.Circuits, input.Map, input.LineView, input.Panel, input.TrainView, input.MonitorPage, input.Instructor, input.Radio,
	} {
		if controls.Pressed(action) {
			l.use(c, action)
		}
	}
	if _, pressed := view.Work(c, l.shown.State()); pressed == control.Panel {
		view.Toggle(input.Panel)
	}
}

func (l *live) use(c *ui.Context, action input.Action) {
	switch action {
	case input.Instructor:
		c.Push(newPanel(l.room, []desk.TraineeID{l.who}))
	case input.Radio:
		c.Push(newRadio(l.room, l.who))
	default:
		l.room.Cab.Toggle(action)
	}
}

func (l *live) Frame(c *ui.Context) {
	r := l.room
	r.look(c.Elapsed())
	t := r.now.Tile(l.who)
	if t == nil {
		c.Pop()
		return
	}
	if l.shown == nil {
		body, _ := c.Page(fullNameOf(t))
		c.Fit(body, text.Of("room.no_drive"), ui.Body.In(ui.Muted).Aligned(ui.Centre), 14)
		return
	}
	areas := r.Cab.Frame(c, l.shown.State(), cabview.Options{Letters: r.Settings.ColourBlind})
	if !r.Cab.Diagram() {
		drive.ShowAlerts(c, &areas.Left, l.shown.State())
		l.showError(c, areas.Left, t)
		column := areas.Right.CutRight(300)
		c.MouseOnly(func() { // by keys, they are on the trainee's page
			for _, n := range r.needsOf(t) {
				r.needs.showNeed(c, &column, n)
			}
		})
	}
	l.showStrip(c, areas.Strip, t)
}

// showError explains the latest error, for a while.
func (l *live) showError(c *ui.Context, column ui.Rect, t *desk.Tile) {
	const staysFor = 15 * state.TicksPerS
	if len(t.Errors) == 0 {
		return
	}
	if e := t.Errors[len(t.Errors)-1]; t.Tick-e.Tick < staysFor {
		cabview.Note{Title: e.Rule.Title(), Cost: text.Of("room.lost", e.Points), Body: e.What, Colour: ui.Bad}.Show(c, &column)
	}
}

func (l *live) showStrip(c *ui.Context, strip ui.Rect, t *desk.Tile) {
	strip = strip.Inset(4, 0)
	tool := func(cut func(float64) ui.Rect, label, tip text.Text, keyName string, key ebiten.Key, look ui.Look) bool {
		style := ui.Small.Sized(13).Aligned(ui.Centre)
		top, clicked := cabview.ToolFace(c, cut(max(36, math.Ceil(c.TextWidth(label, style))+16)), keyName, tip, look)
		c.Label(top, label, style)
		return clicked || c.Key(key)
	}
	back, look := text.Of("room.page_tiles"), ui.Quiet
	if others := len(l.room.allNeeds()) - len(l.room.needsOf(t)); others > 0 {
		back, look = text.Of("room.back_to_needs", others), ui.Lit
	}
	if tool(strip.CutLeft, back, text.Of("ui.back"), "Esc", ebiten.KeyEscape, look) {
		c.Pop()
	}
	if tool(strip.CutLeft, text.Of("room.before"), text.Of("room.cab_before"), "←", ebiten.KeyArrowLeft, ui.Quiet) {
		l.step(-1)
	}
	if tool(strip.CutLeft, text.Of("room.after"), text.Of("room.cab_after"), "→", ebiten.KeyArrowRight, ui.Quiet) {
		l.step(1)
	}
	if tool(strip.CutRight, text.Of("room.more"), text.Of("room.more_tip"), "Enter", ebiten.KeyEnter, ui.Quiet) {
		c.Push(newTrainee(l.room, l.who))
	}
	for _, t := range slices.Backward([]struct {
		action input.Action
		label  string
	}{
		{input.Instructor, "room.tool_panel"}, {input.Radio, "room.tool_radio"}, {input.Why, "drive.tool_why"},
		{input.Circuits, "drive.tool_circuits"}, {input.Map, "drive.tool_map"}, {input.LineView, "debrief.tool_line"},
	}) {
		if l.room.Cab.Tool(c, &strip, text.Of(t.label), t.action, ui.Quiet) {
			l.use(c, t.action)
		}
	}
	l.showWhose(c, strip.Inset(ui.Gap, 4), t)
}

func (l *live) showWhose(c *ui.Context, r ui.Rect, t *desk.Tile) {
	row, s := r.CutTop(24), statusOf(t, l.room.now.Time)
	name := ui.Body.Bold().Elided()
	c.Label(row.CutLeft(min(row.W/2, c.TextWidth(fullNameOf(t), name)+12)), fullNameOf(t), name)
	var lost text.Text
	if t.Lost > 0 {
		lost = text.Of("room.lost", t.Lost)
	}
	c.Label(row, text.Join(" · ", tickClock(t.Tick), lost, s.words), ui.Small.In(s.colour).Elided())
	doing := t.Lesson
	if t.Step > 0 {
		doing = text.Of("room.step", t.Step, t.Say)
	}
	c.Tooltip(r, t.Lesson, t.Say, text.Text{})
	c.Label(r, doing, ui.Note.Sized(13).Elided())
}

// step goes round to the next cab that has a drive.
func (l *live) step(by int) {
	tiles := l.room.now.Tiles
	at := slices.IndexFunc(tiles, func(t desk.Tile) bool { return t.ID == l.who })
	for range len(tiles) - 1 {
		if at = (at + by + len(tiles)) % len(tiles); tiles[at].Phase != desk.Idle {
			l.turnTo(tiles[at].ID)
			return
		}
	}
}
