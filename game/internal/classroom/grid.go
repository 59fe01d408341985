package classroom

import (
	"math"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
)

// grid is the tiles, a screenful at a time. It is one stop for the focus, so that Tab need not pass 300 of them.
type grid struct {
	filter filter
	search ui.Field
	shown  []*desk.Tile
	cursor int // an index of shown, which also decides the screenful
	byKeys bool
	wheel  float64

	columns, rows int
}

// filter is which tiles are shown.
type filter int

const (
	everyTile filter = iota
	loudTiles
	absentTiles
)

// The least size of a tile with its gap, at which 5 by 6 fit the smallest window.
const (
	tileW, tileH = 190, 86
	tileGap      = 5
)

func (g *grid) frame(c *ui.Context, r *room, area ui.Rect) {
	bar := area.CutTop(32)
	area.CutTop(ui.Gap)
	area.W, area.H = area.W+tileGap, area.H+tileGap
	g.columns, g.rows = int(area.W/tileW), int(area.H/tileH)
	g.sift(r.now)
	g.showBar(c, r, bar)
	c.Prefer(area)
	touch := c.Touch(area)
	g.move(c, touch)
	if len(g.shown) == 0 {
		c.Fit(area, text.Of("room.no_tiles"), ui.Body.In(ui.Muted).Aligned(ui.Centre), 14)
		return
	}
	if touch.Focused && c.Key(ebiten.KeySpace) {
		r.toggle(g.shown[g.cursor].ID)
		g.byKeys = true
	}
	if touch.Focused && c.Key(ebiten.KeyEnter, ebiten.KeyNumpadEnter) {
		r.visit(c, g.shown[g.cursor])
	}
	first := g.cursor - g.cursor%g.perPage()
	w, h := area.W/float64(g.columns), area.H/float64(g.rows)
	for i, t := range g.shown[first:min(len(g.shown), first+g.perPage())] {
		at := ui.Rect{X: area.X + float64(i%g.columns)*w, Y: area.Y + float64(i/g.columns)*h, W: w - tileGap, H: h - tileGap}
		hover := c.Hover(at)
		box := showTile(c, at, t, statusOf(t, r.now.Time), r.chosen[t.ID], hover)
		if touch.Focused && g.byKeys && first+i == g.cursor {
			c.Outline(at.Inset(-2, -2), ui.Radius+2, 2, ui.Focus)
		}
		if !hover || !touch.Pressed {
			continue
		}
		g.cursor, g.byKeys = first+i, false
		if c.Hover(box) || c.Input().Control {
			r.toggle(t.ID)
		} else {
			r.visit(c, t)
		}
	}
}

func (r *room) toggle(id desk.TraineeID) { r.chosen[id] = !r.chosen[id] }

func (g *grid) perPage() int { return g.columns * g.rows }

func (g *grid) sift(now *desk.Snapshot) {
	wanted := strings.ToLower(strings.TrimSpace(g.search.Text()))
	g.shown = g.shown[:0]
	for i := range now.Tiles {
		t := &now.Tiles[i]
		switch {
		case g.filter == loudTiles && !statusOf(t, now.Time).loud:
		case g.filter == absentTiles && linked(t):
		case wanted != "" && !strings.Contains(strings.ToLower(t.Trainee.Name+"\n"+t.Trainee.Number+"\n"+t.Trainee.Class), wanted):
		default:
			g.shown = append(g.shown, t)
		}
	}
	g.cursor = max(0, min(g.cursor, len(g.shown)-1))
}

// move follows the keys and the wheel. An arrow past an edge is left to move the focus.
func (g *grid) move(c *ui.Context, touch ui.Touch) {
	column, keys := g.cursor%g.columns, len(c.Input().Keys) > 0
	g.byKeys = g.byKeys || keys
	if touch.Hover {
		g.wheel += c.Input().Wheel
	}
	switch {
	case g.wheel <= -1 || c.Key(ebiten.KeyPageDown):
		g.turn(1)
	case g.wheel >= 1 || c.Key(ebiten.KeyPageUp):
		g.turn(-1)
	case !touch.Focused:
	case column > 0 && c.Key(ebiten.KeyArrowLeft):
		g.cursor--
	case column < g.columns-1 && g.cursor+1 < len(g.shown) && c.Key(ebiten.KeyArrowRight):
		g.cursor++
	case g.cursor >= g.columns && c.Key(ebiten.KeyArrowUp):
		g.cursor -= g.columns
	case g.cursor-column+g.columns < len(g.shown) && c.Key(ebiten.KeyArrowDown):
		g.cursor = min(g.cursor+g.columns, len(g.shown)-1)
	}
}

func (g *grid) pages() int { return max(1, int(math.Ceil(float64(len(g.shown))/float64(g.perPage())))) }

func (g *grid) turn(by int) {
	g.wheel = 0
	g.cursor = max(0, min(g.cursor/g.perPage()+by, g.pages()-1)) * g.perPage()
}

func (g *grid) showBar(c *ui.Context, r *room, bar ui.Rect) {
	loud := count(r.now.Tiles, func(t *desk.Tile) bool { return statusOf(t, r.now.Time).loud })
	chosen := int(g.filter)
	if c.Tabs(bar.CutLeft(400), &chosen, text.Of("room.show_all", len(r.now.Tiles)), text.Of("room.show_loud", loud),
		text.Of("room.show_absent", len(r.now.Tiles)-count(r.now.Tiles, linked))) {
		g.filter, g.cursor = filter(chosen), 0
	}
	bar.CutLeft(ui.Gap)
	c.Field(bar.CutLeft(220), &g.search, text.Of("room.search"))
	bar.CutLeft(ui.Gap)
	if c.Button(bar.CutLeft(150), text.Of("room.choose_shown"), ui.Plain) {
		for _, t := range g.shown {
			r.chosen[t.ID] = true
		}
	}
	if g.pages() == 1 {
		return
	}
	pager := bar.CutRight(140)
	if c.IconButton(pager.CutLeft(36), ui.Previous, text.Of("room.page_before"), ui.Plain) {
		g.turn(-1)
	}
	if c.IconButton(pager.CutRight(36), ui.Next, text.Of("room.page_after"), ui.Plain) {
		g.turn(1)
	}
	c.Label(pager, text.Of("drive.step", g.cursor/g.perPage()+1, g.pages()), ui.Small.Aligned(ui.Centre))
}
