package classroom

import (
	"slices"
	"time"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
)

// need is something that waits for the instructor, with what can be done about it.
type need struct {
	name         needName
	title, about text.Text // with no about, it takes one line
	colour       ui.Colour
	remedies     []remedy
}

// needName stays the same for as long as a need lasts.
type needName struct {
	trainee desk.TraineeID
	kind    string
}

type remedy struct {
	label text.Text
	do    func(*ui.Context)
}

const (
	// longSilence is when a link that is down stops being a hiccup.
	longSilence = 20 * time.Second
	// doubleClick is how long the remedies rest after one, as the next card slides under the mouse.
	doubleClick = 400 * time.Millisecond
)

// needsOf lists what one trainee waits for.
func (r *room) needsOf(t *desk.Tile) (found []need) {
	id := t.ID
	add := func(kind string, about text.Text, remedies ...remedy) {
		found = append(found, need{needName{id, kind}, text.Join(": ", nameOf(t), text.Of(kind)), about, ui.Caution, remedies})
	}
	switch {
	case t.RivalPC != "":
		add("room.two_cabs", text.Of("room.two_cabs_about", firstPC(t), t.RivalPC),
			remedy{text.Of("room.keep_first"), func(*ui.Context) { r.desk.ChooseCab(id, false) }},
			remedy{text.Of("room.take_second"), func(*ui.Context) { r.desk.ChooseCab(id, true) }})
	case !t.Flag.IsZero():
		add("room.flagged", text.Join(" ", t.Flag, text.Of("room.flagged_about")),
			remedy{text.Of("room.clear_flag"), func(*ui.Context) { r.desk.ClearFlag(id) }})
		found[0].colour = ui.Bad
	}
	switch {
	case t.AsksResume:
		add("room.asks_resume", text.Of("room.asks_resume_about", tickClock(t.Tick)),
			remedy{text.Of("room.allow"), func(*ui.Context) { r.desk.AllowResume(id, true) }},
			remedy{text.Of("room.refuse"), func(*ui.Context) { r.desk.AllowResume(id, false) }})
	case t.Phase == desk.Ending && !linked(t):
		add("room.link_down", text.Of("room.awaited_about"),
			remedy{text.Of("room.mark_now"), func(*ui.Context) { r.desk.MarkNow([]desk.TraineeID{id}) }})
	case underWay(t) && !linked(t) && min(r.now.Time.Sub(t.Heard), r.now.Time.Sub(r.opened)) > longSilence:
		add("room.link_down", text.Text{}, remedy{text.Of("room.look"), func(c *ui.Context) { c.Push(newTrainee(r, id)) }})
	case t.Calling && underWay(t):
		add("room.calling", text.Text{}, remedy{text.Of("room.answer"), func(c *ui.Context) { c.Push(newRadio(r, id)) }})
	}
	if !t.Hand.IsZero() {
		add("room.hand", text.Text{}, remedy{text.Of("room.seen_to"), func(*ui.Context) { r.desk.LowerHand(id) }})
	}
	return found
}

func firstPC(t *desk.Tile) text.Text {
	switch t.Link {
	case desk.Absent:
		return text.Of("room.pc_gone")
	case desk.Down:
		return text.Of("room.pc_down", t.PC)
	}
	return text.Plain(t.PC)
}

// roomNeeds lists what is wrong with the room as a whole, and a replay that is still up.
func (r *room) roomNeeds() (found []need) {
	for _, problem := range r.now.Problems {
		n := need{name: needName{kind: problem.Text.En}, title: text.Of("room.problem"), about: problem.Text, colour: ui.Bad}
		if !problem.Lasting {
			n.title, n.colour = text.Of("room.notice", problem.At.Local().Format("15:04")), ui.Caution
			n.remedies = []remedy{{text.Of("room.dismiss"), func(*ui.Context) { r.desk.DismissProblems() }}}
		}
		found = append(found, n)
	}
	if shown := r.now.Tile(r.now.Showing); shown != nil {
		found = append(found, need{
			needName{kind: "room.showing"}, text.Of("room.showing"), text.Of("room.showing_about", nameOf(shown)), ui.Accent,
			[]remedy{{text.Of("room.stop_showing"), func(*ui.Context) { r.desk.HideReplay() }}},
		})
	}
	return found
}

func (r *room) allNeeds() []need {
	all := r.roomNeeds()
	for i := range r.now.Tiles {
		all = append(all, r.needsOf(&r.now.Tiles[i])...)
	}
	return all
}

// needs is the queue at the side of the room.
type needs struct {
	comers int
	places map[needName]int // as they came, so that a newcomer does not move a button from under the mouse
	scroll ui.Scroll
	rest   time.Duration
}

// arrange puts needs in the order of their coming, but for a fault of the desk's own, which must not scroll out of sight.
func (q *needs) arrange(all []need) {
	places := make(map[needName]int, len(all))
	for _, n := range all {
		place, known := q.places[n.name]
		if !known {
			q.comers++
			place = q.comers
		}
		if !known && n.remedies == nil {
			place, q.scroll = -place, ui.Scroll{}
		}
		places[n.name] = place
	}
	q.places = places
	slices.SortFunc(all, func(a, b need) int { return places[a.name] - places[b.name] })
}

func (q *needs) frame(c *ui.Context, r *room, panel ui.Rect) {
	all := r.allNeeds()
	q.arrange(all)
	area := sidePanel(c, panel)
	head := area.CutTop(26)
	c.Label(head, text.Of("room.needs"), sideHeading())
	if len(all) == 0 {
		c.Paragraph(area, text.Of("room.no_needs"), ui.Note.Sized(13))
		return
	}
	c.Label(head, whole(float64(len(all))), ui.Small.Bold().In(ui.Caution).Aligned(ui.Right))
	c.Scroll(area.Inset(-4, 0), &q.scroll, func(list *ui.Rect) {
		for _, n := range all {
			q.showNeed(c, list, n)
		}
	})
}

func sidePanel(c *ui.Context, r ui.Rect) ui.Rect { return c.Panel(r).Inset(-ui.Gap, -10) }

func sideHeading() ui.Style { return ui.Small.Bold().In(ui.Accent) }

// showNeed cuts a card off the top of a column.
func (q *needs) showNeed(c *ui.Context, column *ui.Rect, n need) {
	const pad, buttonH, titleH = 7, 28, 20
	title, about := ui.Small.Sized(13).Bold().In(n.colour).Elided(), ui.Small.Sized(13)
	height := float64(buttonH)
	if !n.about.IsZero() {
		height = titleH + c.TextHeight(n.about, about, column.W-2*pad) + float64(min(1, len(n.remedies)))*(buttonH+4)
	}
	r := column.CutTop(height + 2*pad)
	column.CutTop(6)
	c.Cover(r)
	c.Box(r, ui.Radius, ui.Backdrop.Mix(n.colour, 0.08))
	c.Outline(r, ui.Radius, 1, ui.Surface.Mix(n.colour, 0.6))
	r = r.Inset(pad, pad)
	var buttons ui.Rect
	if n.about.IsZero() {
		buttons = r.CutRight(62)
		c.Label(r, n.title, title)
	} else {
		c.Label(r.CutTop(titleH), n.title, title)
		c.Flow(&r, n.about, about)
		buttons = r.CutBottom(buttonH)
	}
	for i, remedy := range n.remedies {
		if c.Button(buttons.Column(i, len(n.remedies)), remedy.label, ui.Plain) && q.rest <= 0 {
			q.rest = doubleClick
			remedy.do(c)
		}
	}
}
