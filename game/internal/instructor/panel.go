// Package instructor is the instructor's side of the window: the panel that works the railway during a drive, the
// study of a lesson with its strip map and its check, and the keeping of a drive as a model answer.
//
// The panel changes nothing by itself. Each of its buttons gives a command of the one vocabulary, as
// attempt.Instructor, so whatever it does is in the record and happens again in the replay.
package instructor

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/command"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
)

// Panel is the instructor's desk for one attempt.
type Panel struct {
	// Running is set while the instructor lets the clock run. The panel opens paused.
	Running bool

	remote  *Remote // nil in the trainee's own window
	attempt *attempt.Attempt
	world   *world.World // a tick ahead, so that a command shows at once although the clock stands
	seen    [2]int       // the tick and the length of the log that it was made for
	moves   int

	page    page
	delay   int // an index of delaysS
	waiting []attempt.Logged

	route                   routeMap
	signals, blocks, trains ui.List
	boxes                   ui.List
	failure                 failure
	place, remark, message  ui.Field
	points                  float64
	scroll, logScroll       ui.Scroll
}

// page is one tab of the panel.
type page int

const (
	faultsPage page = iota
	signalsPage
	codesPage
	pathsPage
	trainsPage
	outsidePage
	emergenciesPage
	controlPage
	remarksPage
	equipmentPage // last, as only a train that declares some has it
)

func (page) Words() []string {
	return []string{"faults", "signals", "codes", "paths", "trains", "outside", "emergencies", "control", "remarks", "equipment"}
}

// delaysS is how long a command may wait, so that a fault does not come at the moment that the panel closes.
var delaysS = [...]int{0, 10, 30}

const defaultPoints = 10

// NewPanel returns the panel of an attempt.
func NewPanel(a *attempt.Attempt) *Panel {
	return &Panel{attempt: a, place: ui.Field{MaxRunes: 9}, message: ui.Field{MaxRunes: 120}, points: defaultPoints}
}

// Open turns the panel to what is most likely wanted: a call that waits, and the line ahead of the train.
func (p *Panel) Open() {
	s := p.attempt.State()
	p.Running, p.delay, p.route.following = false, 0, true
	p.signals.Selected, p.blocks.Selected = max(0, s.Ahead.Signal), max(0, s.Ahead.Block)
	p.setPlace(min(s.Layout.LengthM, max(0, s.Train.Span.Front.AtM+500*s.Train.Span.Direction.Sign())))
	if s.Radio.Phase == state.Calling || s.Talk.Wrong != 0 {
		p.page = controlPage
	}
}

// Tick gives the delayed commands whose time has come. Call it before each tick, whether or not the panel is open.
func (p *Panel) Tick() {
	for len(p.waiting) > 0 && p.waiting[0].Tick <= p.attempt.State().Tick {
		p.do(p.waiting[0].Command)
		p.waiting = p.waiting[1:]
	}
}

// give gives a command after the chosen delay.
func (p *Panel) give(c command.Command) {
	tick := p.attempt.State().Tick + delaysS[p.delay]*state.TicksPerS
	p.waiting = append(p.waiting, attempt.Logged{Tick: tick, By: attempt.Instructor, Command: c})
	slices.SortStableFunc(p.waiting, func(a, b attempt.Logged) int { return a.Tick - b.Tick })
	p.Tick()
}

// Frame shows the panel over the whole window, and reports whether the instructor has closed it.
func (p *Panel) Frame(c *ui.Context) (closed bool) {
	if now := [2]int{p.attempt.State().Tick, len(p.attempt.Log)}; now != p.seen || p.world == nil {
		p.seen, p.world = now, p.attempt.Preview()
		p.moves++
	}
	head, body, foot := c.Frame()
	body = body.Inset(0, -ui.Gap)
	p.showHead(c, head)
	p.showMap(c, body.CutTop(mapH))
	body.CutTop(12)
	side := c.Panel(body.CutRight(340))
	if !p.showTalk(c, side) {
		p.showLog(c, side)
	}
	body.CutRight(12)
	tabs := names("instructor.page_", p.page.Words())
	if p.attempt.Lesson.Vocabulary.Parts == nil {
		tabs = tabs[:equipmentPage]
	}
	if chosen := int(p.page); c.Tabs(body.Row(34), &chosen, tabs...) {
		p.page, p.scroll = page(chosen), ui.Scroll{}
	}
	c.Panel(body)
	p.showPage(c, body.Inset(14, 12))
	return p.showFoot(c, foot)
}

func (p *Panel) showHead(c *ui.Context, head ui.Rect) {
	s := p.attempt.State()
	title := text.Of("instructor.title")
	about := p.attempt.Lesson.Title
	if p.remote != nil {
		about = text.Join(" · ", p.remote.Whose, about)
	}
	c.Label(head.CutLeft(c.TextWidth(title, ui.Title)+ui.Pad), title, ui.Title)
	for _, figure := range slices.Backward([][2]text.Text{
		{text.Of("instructor.time"), clock(s.Tick)},
		{text.Of("instructor.position"), text.Of("instructor.metres", s.Train.Span.Front.AtM)},
		{text.Of("instructor.speed"), text.Of("instructor.kmh", s.Train.SpeedKmh)},
		{text.Of("instructor.limit"), text.Of("instructor.kmh", s.LimitKmh())},
		{text.Of("instructor.handle"), text.Plain(s.Controls.Notch().String())},
	}) {
		r := head.CutRight(104)
		c.Label(r.CutTop(17), figure[0], ui.Note.Sized(12).Aligned(ui.Right))
		c.Label(r, figure[1], ui.Heading.Sized(18).Aligned(ui.Right))
	}
	c.Label(head, about, ui.Body.In(ui.Muted).Elided())
}

func clock(tick int) text.Text {
	seconds := tick / state.TicksPerS
	return text.Of("instructor.clock", seconds/60, seconds%60)
}

func (p *Panel) showFoot(c *ui.Context, foot ui.Rect) (closed bool) {
	back := text.Of("instructor.close")
	if p.remote != nil {
		back = text.Of("ui.back")
	}
	closed = c.ButtonLeft(&foot, back, ui.Primary) || c.Key(ebiten.KeyEscape)
	if p.remote != nil {
		p.route.buttons(c, &foot, text.Of("instructor.to_train"))
		p.remote.Foot(c, foot.Inset(ui.Gap, 0))
		return closed
	}
	label, look := text.Of("instructor.run"), ui.Plain
	if p.Running {
		label, look = text.Of("instructor.pause"), ui.Lit
	}
	if c.Button(foot.CutLeft(150), label, look) {
		p.Running = !p.Running
	}
	p.route.buttons(c, &foot, text.Of("instructor.to_train"))
	foot.CutRight(ui.Pad)
	c.Tabs(foot.CutRight(300), &p.delay, text.Of("instructor.now"), text.Of("instructor.after", delaysS[1]), text.Of("instructor.after", delaysS[2]))
	foot.CutRight(12)
	c.Label(foot, text.Of("instructor.when"), ui.Note.Aligned(ui.Right))
	return closed
}

// point turns to whatever has been clicked on the map.
func (p *Panel) point(hit hmi.MapHit) {
	switch hit.Kind {
	case hmi.MapNothing:
	case hmi.MapSignal:
		p.page, p.signals.Selected = signalsPage, hit.Index
	case hmi.MapBlock:
		p.page, p.blocks.Selected = codesPage, hit.Index
	case hmi.MapPoints:
		p.page = pathsPage
	case hmi.MapTrain:
		if others := p.world.State().Others; hit.Index < len(others) {
			p.page, p.trains.Selected = trainsPage, slices.Index(p.ids(command.TrafficID), others[hit.Index].ID)
		}
	default:
		p.setPlace(hit.AtM)
	}
}

func (p *Panel) ids(of command.Thing) []string { return p.attempt.Lesson.Vocabulary.IDs(of) }

// subject is where on the line the page in hand works, if anywhere.
func (p *Panel) subject() (atM float64, ok bool) {
	switch layout := p.attempt.State().Layout; {
	case p.page == signalsPage && len(layout.Signals) > 0:
		return layout.Signals[p.signals.Selected].AtM, true
	case p.page == codesPage && len(layout.Blocks) > 0:
		return layout.Blocks[p.blocks.Selected].AtM, true
	case p.page == trainsPage || p.page == outsidePage || p.page == emergenciesPage:
		return p.placeM()
	}
	return 0, false
}

func (p *Panel) showMap(c *ui.Context, r ui.Rect) {
	p.point(p.route.frame(c, r, p.world.State(), nil, p.moves))
	if atM, ok := p.subject(); ok {
		p.route.cursor(c, r, atM)
	}
}

// showLog lists what waits to be given, and then what has been, the newest first.
func (p *Panel) showLog(c *ui.Context, r ui.Rect) {
	const mostLines = 200
	r = r.Inset(-6, -10)
	head := r.CutTop(30)
	if len(p.waiting) > 0 && c.Button(head.CutRight(130), text.Of("instructor.drop_waiting"), ui.Danger) {
		p.waiting = nil
	}
	c.Label(head, text.Of("instructor.log"), ui.Small.Bold().In(ui.Accent))
	c.Scroll(r, &p.logScroll, func(area *ui.Rect) {
		lines := 0
		line := func(entry attempt.Logged, colour ui.Colour) {
			row := area.CutTop(24)
			c.Label(row.CutLeft(52), clock(entry.Tick), ui.Note)
			c.Label(row, text.Plain(entry.Command.String()), ui.Small.In(colour).Elided())
			lines++
		}
		for _, entry := range slices.Backward(p.waiting) {
			line(entry, ui.Caution)
		}
		for _, entry := range slices.Backward(p.attempt.Log) {
			if entry.By == attempt.Instructor && lines < mostLines {
				line(entry, ui.Ink)
			}
		}
		if lines == 0 {
			c.Flow(area, text.Of("instructor.log_empty"), ui.Note)
		}
	})
}
