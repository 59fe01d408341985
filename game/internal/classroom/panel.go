package classroom

import (
	"time"

	"cabsim/game/internal/input"
	"cabsim/game/internal/instructor"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
)

// panel is the instructor's panel for one cab or for many. It shows one of them, and gives to them all.
type panel struct {
	room  *room
	who   []desk.TraineeID // nil for the whole room
	model desk.TraineeID   // the one that is shown
	radio bool

	follower
	panel *instructor.Panel
	given command.Command // the last, and to how many
	count int
}

func newPanel(r *room, who []desk.TraineeID) *panel {
	p := &panel{room: r, who: who}
	p.keepUp(0)
	return p
}

func newRadio(r *room, who desk.TraineeID) *panel {
	p := &panel{room: r, who: []desk.TraineeID{who}, radio: true}
	p.keepUp(0)
	return p
}

// chooseModel stays with a cab for as long as it can show what a command does.
func (p *panel) chooseModel() {
	tiles := p.room.tilesOf(p.who)
	fit := func(t *desk.Tile) bool { return t != nil && underWay(t) && linked(t) && !t.AsksResume }
	if fit(p.room.now.Tile(p.model)) {
		return
	}
	for _, is := range []func(*desk.Tile) bool{fit, underWay, func(t *desk.Tile) bool { return t.Phase != desk.Idle }} {
		for i := range tiles {
			if is(&tiles[i]) {
				p.model = tiles[i].ID
				return
			}
		}
	}
}

func (p *panel) keepUp(elapsed time.Duration) {
	p.room.look(elapsed)
	p.chooseModel()
	fresh := p.follow(p.room.desk, p.model, elapsed)
	if !fresh || p.shown == nil {
		return
	}
	var whose text.Text
	if t := p.room.now.Tile(p.model); t != nil {
		whose = nameOf(t)
	}
	remote := instructor.Remote{Whose: whose, Give: p.give, Foot: p.showFoot}
	if p.panel != nil && p.panel.Follow(p.shown, remote) {
		return
	}
	if p.panel = instructor.NewRemotePanel(p.shown, remote); p.radio {
		p.panel.OpenRadio()
	} else {
		p.panel.Open()
	}
}

// Update implements ui.Updater.
func (p *panel) Update(c *ui.Context) {
	p.keepUp(c.Elapsed())
	if p.room.Controls.Pressed(input.Instructor) && !c.Typing() {
		c.Pop()
	}
}

func (p *panel) give(given command.Command) {
	err := p.room.desk.Give(p.who, given)
	if p.room.Report(err); err == nil {
		p.given, p.count = given, count(p.room.tilesOf(p.who), underWay)
	}
}

func (p *panel) Frame(c *ui.Context) {
	if p.shown == nil {
		body, _ := c.Page(text.Of("instructor.title"))
		c.Fit(body, text.Of("room.no_drive"), ui.Body.In(ui.Muted).Aligned(ui.Centre), 14)
		return
	}
	if p.panel.Frame(c) {
		c.Pop()
	}
}

// showFoot says whom a button reaches, since a fault given to thirty by mistake cannot be taken back.
func (p *panel) showFoot(c *ui.Context, free ui.Rect) {
	reach, style := text.Of("room.gives_to_one"), ui.Small
	switch driving := count(p.room.tilesOf(p.who), underWay); {
	case driving == 0:
		reach, style = text.Of("room.gives_to_none"), ui.Note
	case driving > 1:
		reach, style = text.Of("room.gives_to_many", driving), ui.Small.Bold().In(ui.Caution)
	}
	if p.count == 0 {
		c.Label(free, reach, style)
		return
	}
	c.Label(free.CutTop(free.H/2), reach, style)
	c.Label(free, text.Of("room.given", p.count, p.given.String()), ui.Small.In(ui.Good).Elided())
}
