package classroom

import (
	"cmp"
	"path/filepath"
	"strings"
	"time"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
)

// room is the open desk.
type room struct {
	Env
	opening *opening // to go back to, for another class
	desk    *desk.Desk
	now     *desk.Snapshot // one for the whole of a frame
	opened  time.Time
	chosen  map[desk.TraineeID]bool

	page     page
	names    ui.Scroll
	grid     grid
	needs    needs
	failing  failing
	marks    ui.List
	lessons  *picker // kept, so that it opens where it was left
	question question
}

// page is one tab of the room.
type page int

const (
	codePage page = iota
	tilesPage
	failingPage
	marksPage
)

// question is what the instructor is being asked to confirm.
type question uint8

const (
	noQuestion question = iota
	endDrives
	closeDesk
	changeClass
	quitProgram
)

const (
	sideW    = 256
	panelGap = 10
)

func newRoom(from *opening, d *desk.Desk) *room {
	r := &room{Env: from.Env, opening: from, desk: d, now: d.Snapshot(), chosen: map[desk.TraineeID]bool{}}
	r.opened, r.lessons = r.now.Time, newPicker(r)
	if r.sittingOn() || count(r.now.Tiles, underWay) > 0 {
		r.page = tilesPage
	}
	return r
}

// Close implements ui.Closer.
func (r *room) Close() { r.desk.Close() }

// AskToQuit implements app.Holder.
func (r *room) AskToQuit(c *ui.Context) {
	c.PopTo(r)
	r.question = quitProgram
}

// Drop implements app.Holder. A lesson is offered for setting, and nothing else may take the desk's place.
func (r *room) Drop(c *ui.Context, path string) {
	if !strings.EqualFold(filepath.Ext(path), ".toml") {
		c.Toast(text.Of("room.drop_lessons"), ui.Caution)
		return
	}
	sitting := c.Top() == r.lessons && r.lessons.sitting
	who := r.who()
	if c.Top() == r.lessons {
		who = r.lessons.who
	}
	c.PopTo(r)
	r.lessons.open(c, who, sitting)
	r.lessons.add(path)
}

// look takes the snapshot. Every screen of the desk calls it first.
func (r *room) look(elapsed time.Duration) {
	r.now = r.desk.Snapshot()
	r.needs.rest -= elapsed
}

func (r *room) Frame(c *ui.Context) {
	r.look(c.Elapsed())
	head, body, foot := c.Frame()
	tabs := r.showHead(c, head)
	body = body.Inset(0, panelGap-ui.Pad)
	if r.page == codePage {
		r.showCode(c, body.CutTop(codeH))
		body.CutTop(panelGap)
	}
	side := body.CutRight(sideW)
	body.CutRight(panelGap)
	switch r.page {
	case codePage:
		r.showJoined(c, c.Panel(body))
	case tilesPage:
		r.grid.frame(c, r, body)
		r.showWorst(c, &side)
	case failingPage:
		r.failing.frame(c, r, body)
	case marksPage:
		r.showMarks(c, body)
	}
	if r.page != codePage {
		r.showProgress(c, &side)
	}
	r.needs.frame(c, r, side)
	r.showFoot(c, foot)
	c.Prefer(tabs) // if nothing else wants the focus, so that a stray Enter only turns the page
	r.ask(c)
}

func (r *room) showHead(c *ui.Context, head ui.Rect) (tabs ui.Rect) {
	class := classOf(r.now.Roster)
	title := text.Of("room.title")
	c.Label(head.CutLeft(c.TextWidth(title, ui.Title.Sized(22))+14), title, ui.Title.Sized(22))
	name := head.CutLeft(130)
	ink, pressed := c.Face(name, ui.Plain)
	c.Tooltip(name, text.Of("room.change_class"), text.Text{}, text.Text{})
	c.Icon(name.CutRight(28), ui.Next, 14, ui.Muted)
	name.CutLeft(12)
	c.Label(name, cmp.Or(text.Plain(class), text.Of("room.class")), ui.Body.In(ink).Elided())
	if pressed {
		r.question = changeClass
	}
	head.CutLeft(ui.Pad)
	chosen := int(r.page)
	tabs = head.CutLeft(420)
	c.Tabs(tabs, &chosen, text.Of("room.page_code"), text.Of("room.page_tiles"), text.Of("room.page_failing"), text.Of("room.page_marks"))
	r.page = page(chosen)
	head.CutLeft(ui.Gap)
	if c.ButtonLeft(&head, text.Of("room.history"), ui.Plain) {
		c.Push(r.History(desk.Records(r.Store.Folder()), r.now.Roster, class))
	}
	c.Label(head.CutTop(22), text.Plain(r.desk.Code().String()), ui.Body.Bold().Aligned(ui.Right))
	c.Label(head, r.joined(), ui.Note.Sized(13).Aligned(ui.Right))
	return tabs
}

func (r *room) joined() text.Text {
	if len(r.now.Roster) == 0 {
		return text.Of("room.joined", count(r.now.Tiles, linked))
	}
	return text.Of("room.joined_of", count(r.now.Tiles, linked), len(r.now.Tiles))
}

// who is those whom the buttons act on: the chosen, or nil for the whole room.
func (r *room) who() (who []desk.TraineeID) {
	for i := range r.now.Tiles {
		if id := r.now.Tiles[i].ID; r.chosen[id] {
			who = append(who, id)
		}
	}
	return who
}

// showFoot is what can be done to the class, or to those who are chosen.
func (r *room) showFoot(c *ui.Context, foot ui.Rect) {
	if c.ButtonLeft(&foot, text.Of("room.close"), ui.Plain) {
		r.question = closeDesk
	}
	who := r.who()
	tiles := r.tilesOf(who)
	waiting := count(tiles, standing) > 0 || (r.sittingOn() && !r.sittingRuns() && who == nil)
	if offered(c, &foot, "room.fault", count(tiles, underWay) > 0, ui.Plain) {
		c.Push(newPanel(r, who))
	}
	if offered(c, &foot, "room.end", count(tiles, mayDrive) > 0 || r.sittingOn(), ui.Danger) {
		r.question = endDrives
	}
	if offered(c, &foot, "room.pause", count(tiles, driving) > 0 || (r.sittingRuns() && who == nil), ui.Plain) {
		r.desk.Pause(who)
	}
	if offered(c, &foot, "room.start", waiting, lookIf(waiting, ui.Primary)) {
		r.desk.Start(who)
	}
	foot.CutRight(12)
	if offered(c, &foot, "room.sitting", !r.sittingOn(), ui.Plain) {
		r.lessons.open(c, who, true)
	}
	free := !r.sittingOn() || (who != nil && count(tiles, candidate) == 0)
	if offered(c, &foot, "room.set", free, lookIf(count(tiles, set) == 0, ui.Primary)) {
		r.lessons.open(c, who, false)
	}
	r.showWho(c, foot, who)
}

// offered cuts a button off the right of a row, greyed out unless it is possible, and reports whether it was pressed.
func offered(c *ui.Context, row *ui.Rect, label string, possible bool, look ui.Look) (pressed bool) {
	c.Disabled(!possible, func() { pressed = c.ButtonRight(row, text.Of(label), look) })
	return pressed
}

func lookIf(wanted bool, look ui.Look) ui.Look {
	if wanted {
		return look
	}
	return ui.Plain
}

func (r *room) showWho(c *ui.Context, row ui.Rect, who []desk.TraineeID) {
	if who == nil {
		c.Label(row.Inset(4, 0), text.Of("room.for_all"), ui.Note.Aligned(ui.Right))
		return
	}
	label := text.Of("room.for_chosen", len(who))
	at := row.CutRight(c.ButtonWidth(label) + 16)
	ink, pressed := c.Face(at, ui.Lit)
	c.Tooltip(at, text.Of("room.choose_none"), text.Text{}, text.Text{})
	c.Icon(at.CutRight(36), ui.Cross, 14, ink)
	c.Label(at, label, ui.Body.Aligned(ui.Right))
	if pressed {
		clear(r.chosen)
	}
}

// ask shows the question in hand, and acts on the answer.
func (r *room) ask(c *ui.Context) {
	if r.question == noQuestion {
		return
	}
	title, about := r.wording()
	answer := ui.Yes
	if !about.IsZero() {
		answer = c.Confirm(title, about, title)
	}
	asked := r.question
	if answer != ui.Undecided {
		r.question = noQuestion
	}
	if answer != ui.Yes {
		return
	}
	switch asked {
	case endDrives:
		r.desk.End(r.who())
	case closeDesk:
		c.Pop()
	case changeClass:
		c.Replace(r.opening)
	case quitProgram:
		c.PopTo(nil)
	}
}

// wording gives no question where nothing is at stake.
func (r *room) wording() (title, about text.Text) {
	if who := r.who(); r.question == endDrives {
		driving := count(r.tilesOf(who), underWay)
		if r.sittingOn() && who == nil {
			return text.Of("room.end_sitting"), text.Of("room.end_sitting_about", driving)
		}
		return text.Of("room.end_drives"), text.Of("room.end_drives_about", driving)
	}
	if title = text.Of("room.close"); r.question == changeClass {
		title = text.Of("room.change_class")
	}
	switch {
	case r.now.Sitting != nil && !r.now.Sitting.Settled:
		return title, text.Of("room.close_sitting")
	case count(r.now.Tiles, linked) > 0 || count(r.now.Tiles, underWay) > 0:
		return title, text.Of("room.close_joined", count(r.now.Tiles, linked))
	}
	return title, text.Text{}
}

// visit opens a trainee's cab, or their page if there is no drive to see.
func (r *room) visit(c *ui.Context, t *desk.Tile) {
	if t.Phase == desk.Idle {
		c.Push(newTrainee(r, t.ID))
		return
	}
	c.Push(newLive(r, t.ID))
}
