package desk

import (
	"math"
	"strings"

	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

// group is one panel on a wall.
type group struct {
	title  string
	tiles  []tileFitting
	chosen bool // the keys work it
	inside bool
}

const (
	wallHeadH          = 26
	groupHeadH, groupH = 18, groupHeadH + tileH + 3
	groupPad, groupGap = 5, 7
)

func (g group) w() float64 { return tilesW(g.tiles) + 2*groupPad }

// wall is all the panels of one car at once, as large as they fit.
func wall(l layer, h float64) {
	built := &l.desk.built
	whole := box(0, 0, Width, h)
	l.Rect(whole, paint.Down(whole, 0x4b5150ff, 0x303534ff))
	l.Rect(box(0, 0, Width, wallHeadH), flat(0x1d2024ff))
	if built.car == equipment.NoCar {
		onTheWay(l, h)
		return
	}
	title := text.Of("display.in_car", built.car, built.model.Class(built.car)).In(built.lang)
	l.Text(title, pt(12, wallHeadH/2), paint.Bold(14, paint.White).Left())
	keyHints(l, l.say("display.choose_panel"), built.full.LastPanel, built.full.NextPanel)

	rows, zoom := fitGroups(wallGroups(l), Width-2*groupGap, h-wallHeadH-groupGap)
	top := wallHeadH + (h-wallHeadH-zoom*(float64(len(rows))*(groupH+groupGap)-groupGap))/2
	l = l.zoomed(0, top, zoom)
	for i, row := range rows {
		x := (Width/zoom - rowW(row)) / 2
		for _, g := range row {
			g.build(l.at(x, float64(i)*(groupH+groupGap)))
			x += g.w() + groupGap
		}
	}
}

// keyHints says at the top right what some keys do.
func keyHints(l layer, words string, keys ...string) {
	x := Width - 12 - 34*float64(len(keys))
	l.Text(words, pt(x-4, wallHeadH/2), paint.Plain(12, legend).Right())
	for i, key := range keys {
		keycap(l.Canvas, box(x+34*float64(i), 4, 34, 18), "", key)
	}
}

func wallGroups(l layer) (groups []group) {
	built := &l.desk.built
	for i, page := range l.desk.view.Equipment.Board(built.car) {
		g := group{title: page.Title.In(built.lang), chosen: i+1 == built.chosen, inside: page.Place < equipment.Outside}
		keys := built.bayKeys
		if !g.chosen {
			clear(keys[:])
		}
		g.tiles = pageTiles(built.model, page, keys[:])
		groups = append(groups, g)
	}
	ends := tileFitting{wideTileW, endsTile}
	switch built.car {
	case built.front:
		groups = append(groups, group{l.say("display.own_panel"), ownTiles(l), built.chosen == 0, true}, group{tiles: []tileFitting{ends}})
	case len(built.model.Cars) - 1 - built.front:
		groups = append(groups, group{tiles: []tileFitting{{radioTileW, radioTile}, ends}})
	}
	return groups
}

// fitGroups breaks the groups into rows at the largest zoom that leaves them within an area.
func fitGroups(groups []group, w, h float64) (rows [][]group, zoom float64) {
	for zoom = 1.5; ; zoom *= 0.98 {
		rows = nil
		fits := true
		for _, g := range groups {
			fits = fits && g.w()*zoom <= w
			rows = withGroup(rows, g, w/zoom)
		}
		if fits && float64(len(rows))*(groupH+groupGap)*zoom <= h {
			return rows, zoom
		}
	}
}

// withGroup adds a group to the last row, or begins another.
func withGroup(rows [][]group, g group, w float64) [][]group {
	last := len(rows) - 1
	if last < 0 || rowW(rows[last])+groupGap+g.w() > w {
		return append(rows, []group{g})
	}
	rows[last] = append(rows[last], g)
	return rows
}

func rowW(row []group) float64 {
	w := -float64(groupGap)
	for _, g := range row {
		w += g.w() + groupGap
	}
	return w
}

func (g group) build(l layer) {
	b := box(0, 0, g.w(), groupH)
	plate(l.Canvas, b, pick(g.inside, paint.Colour(0xbcc2bcff), 0x2b3038ff))
	ink := pick(g.inside, soot, legend)
	head := box(3, 3, b.W-6, groupHeadH-3)
	if g.title != "" {
		l.Round(head, 3, flat(pick(g.chosen, 0x1b5a96ff, pick(g.inside, paint.Colour(0x00000024), 0xffffff14))))
		l.Fit(g.title, box(head.X+4, head.Y, head.W-8, head.H), paint.Bold(11, pick(g.chosen, paint.White, ink)).Left())
	}
	layTiles(l.at(groupPad, groupHeadH+1), g.tiles, 1, ink)
}

// ownTiles is those of the cab's own controls that the train's files do not declare again.
func ownTiles(l layer) (tiles []tileFitting) {
	built := &l.desk.built
	for c := control.ATSN1; c <= control.Restore; c++ {
		if built.model.Named(c.String()) == nil {
			tiles = append(tiles, ownTile(c, pick(built.chosen == 0, l.keys(c).Key, "")))
		}
	}
	return append(tiles, tileFitting{tileW - 12, func(s slot) {
		s.label(control.LampFD, "FDLP", nil)
		s.lamp(red, func(v *view) bool { return v.ATS.LampFD })
	}})
}

func ownTile(c control.Control, key string) tileFitting {
	if which, ok := c.Breaker(); ok {
		return tileFitting{tileW, func(s slot) {
			s.label(c, strings.ToUpper(c.String()), flipBreaker(which))
			s.breaker(key, func(v *view) bool { return !v.Controls.Tripped[which] })
		}}
	}
	if which, ok := c.CutOut(); ok {
		return tileFitting{wideTileW, func(s slot) {
			s.label(c, strings.ToUpper(c.String()), flipCutOut(which))
			s.cutOut(key, func(v *view) bool { return v.Controls.CutOut[which] }, s.cutOutWords(c))
		}}
	}
	button, _ := c.Button()
	return tileFitting{tileW, func(s slot) {
		s.label(c, "Restore", always(command.With(command.Press, button)))
		s.button(key, knobGrey, func(v *view) bool { return v.Controls.Held[button] })
	}}
}

func endsTile(s slot) {
	s.label(control.ChangeEnds, s.say("desk.label_change_ends"), always(command.Command{Verb: command.ChangeEnds}))
	at, ink := s.beside(s.keys(control.ChangeEnds).Key).Add(-4, 0), flat(lighter(blue, 0.3))
	s.Rect(at.Around(20, 3), ink)
	for _, way := range [...]float64{-1, 1} {
		s.Polygon(ink, at.Add(17*way, 0), at.Add(8*way, -6), at.Add(8*way, 6))
	}
}

// onTheWay is all that the driver has in reach between two cars.
func onTheWay(l layer, h float64) {
	lang, middle := l.desk.built.lang, pt(Width/2, (h+wallHeadH)/2)
	keyHints(l, l.say("display.skip_walk"), l.desk.built.full.Skip)
	type walk struct{ to, leftS int }
	live(l, middle.Around(700, 110), func(v *view) walk {
		at, to := v.Equipment.Walking()
		return walk{to, int(math.Ceil(math.Abs(float64(to)-at) * equipment.WalkS))}
	}, func(c *paint.Canvas, w walk) {
		c.Text(text.Of("display.walking_to", w.to).In(lang), middle.Add(0, -20), paint.Bold(30, paint.White))
		c.Text(text.Of("display.seconds_left", w.leftS).In(lang), middle.Add(0, 24), paint.Plain(18, legend))
	})
}
