package figure

import "cabsim/game/internal/ui"

const (
	tileGap  = 14
	mostZoom = 1.8
)

// size is a tile's own size, and the width of its caption if it has one.
type size struct{ w, h, captionW float64 }

func (s size) at(zoom float64) (w, h float64) {
	if s.captionW > 0 {
		return max(s.w*zoom, s.captionW), s.h*zoom + captionH
	}
	return s.w * zoom, s.h * zoom
}

// row is tiles that stand side by side.
type row struct {
	tiles []size
	w, h  float64
}

// wrap fills rows of a width with the tiles in order, and returns them with their total height.
func wrap(tiles []size, zoom, width float64) (rows []row, height float64) {
	for _, t := range tiles {
		w, h := t.at(zoom)
		if len(rows) == 0 || rows[len(rows)-1].w+tileGap+w > width {
			rows = append(rows, row{w: -tileGap})
		}
		last := &rows[len(rows)-1]
		last.tiles, last.w, last.h = append(last.tiles, t), last.w+tileGap+w, max(last.h, h)
	}
	for _, r := range rows {
		height += r.h + tileGap
	}
	return rows, height - tileGap
}

// arrange places the tiles in the middle of an area, at the largest zoom at which they all fit.
func arrange(tiles []size, area ui.Rect) []ui.Rect {
	zoom := mostZoom
	for _, t := range tiles {
		zoom = min(zoom, area.W/t.w)
	}
	rows, height := wrap(tiles, zoom, area.W)
	for height > area.H && zoom > 0.1 {
		zoom *= 0.98
		rows, height = wrap(tiles, zoom, area.W)
	}
	var places []ui.Rect
	area = area.Centred(area.W, height)
	for _, r := range rows {
		line := area.CutTop(r.h).Centred(r.w, r.h)
		area.CutTop(tileGap)
		for _, t := range r.tiles {
			w, h := t.at(zoom)
			cell := line.CutLeft(w).Centred(w, h)
			line.CutLeft(tileGap)
			places = append(places, cell.CutTop(t.h*zoom).Centred(t.w*zoom, t.h*zoom))
		}
	}
	return places
}
