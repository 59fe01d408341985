package classroom

import (
	"slices"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
)

const (
	codeH = 216
	// mostSpares is how many fit at a size that can be read off a projector.
	mostSpares = 2
)

// showCode is for the projector.
func (r *room) showCode(c *ui.Context, panel ui.Rect) {
	area := c.Panel(panel)
	c.Label(area.CutTop(34), text.Of("room.how_to_join"), ui.Body.Sized(21).Aligned(ui.Centre))
	address := "room.address"
	if r.desk.Code().Shared {
		address = "room.server_address"
	}
	c.Label(area.CutBottom(20), text.Of(address, r.desk.Code().Address.String()), ui.Note.Aligned(ui.Centre).Elided())
	var spares []text.Text
	for _, spare := range r.desk.SpareCodes() {
		spares = append(spares, text.Plain(spare.String()))
	}
	if len(spares) > 0 {
		spares = spares[:min(len(spares), mostSpares)]
		c.Fit(area.CutBottom(30), text.Of("room.spare_codes", text.Join("  ·  ", spares...)), ui.Body.Sized(22).Aligned(ui.Centre), 14)
	}
	const largest = 96
	code, style := text.Plain(r.desk.Code().String()), ui.Title.Sized(largest).Aligned(ui.Centre)
	size := min(largest, area.H/1.3, largest*area.W/c.TextWidth(code, style)-1)
	c.Label(area, code, style.Sized(uint8(size)))
}

// showJoined lists the class. Where it must scroll, those who have not joined come first.
func (r *room) showJoined(c *ui.Context, area ui.Rect) {
	const rowH, leastW = 42, 170
	c.Label(area.CutTop(32), r.joined(), ui.Heading)
	tiles, columns := r.now.Tiles, int(area.W/leastW)
	if len(tiles) == 0 {
		c.Paragraph(area, text.Of("room.nobody_yet"), ui.Body.In(ui.Muted))
		return
	}
	if len(tiles) > columns*int(area.H/rowH) {
		tiles = slices.Concat(
			slices.DeleteFunc(slices.Clone(tiles), func(t desk.Tile) bool { return linked(&t) }),
			slices.DeleteFunc(slices.Clone(tiles), func(t desk.Tile) bool { return !linked(&t) }))
	}
	c.Scroll(area, &r.names, func(list *ui.Rect) {
		for line := range slices.Chunk(tiles, columns) {
			row := list.CutTop(rowH)
			if row.Bottom() < area.Y || row.Y > area.Bottom() {
				continue
			}
			for i := range line {
				showName(c, row.Column(i, columns).Inset(0, 3), &line[i])
			}
		}
	})
}

func showName(c *ui.Context, r ui.Rect, t *desk.Tile) {
	style := ui.Body.Sized(18).Elided()
	if linked(t) {
		c.Box(r, ui.Radius, ui.Surface.Mix(ui.Good, 0.18))
	} else {
		c.Outline(r, ui.Radius, 1, ui.Rule)
		style = style.In(ui.Muted)
	}
	c.Tooltip(r, fullNameOf(t), text.Plain(t.PC), text.Text{})
	showLink(c, r.CutLeft(34), t.Link, 18)
	r.CutRight(4)
	c.Label(r, nameOf(t), style)
}

// showLink tells the three apart by shape.
func showLink(c *ui.Context, r ui.Rect, link desk.Link, size float64) {
	switch link {
	case desk.Up:
		c.Icon(r, ui.Tick, size, ui.Good)
	case desk.Down:
		c.Icon(r, ui.Cross, size, ui.Caution)
	case desk.Absent:
		c.Icon(r, ui.Ring, size, ui.Muted)
	}
}
