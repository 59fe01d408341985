package strip

import (
	"slices"
	"strings"

	"cabsim/internal/base/paint"
	"cabsim/signalling/track"
)

// surroundings shades tunnels and depots, and marks where the system or the supply changes.
func (m *Map) surroundings() {
	foot := paint.XYWH(0, m.yard.Bottom()-rowH+2, 0, rowH-2)
	shade := func(along track.Stretch, colour paint.Colour, key string) {
		if m.shows(along) {
			m.layer.Rect(m.over(m.yard, along), paint.Flat(colour))
			if foot.Y > m.yard.Centre().Y+(m.last-m.first)/2*m.pitch+22 {
				m.labelIn(m.over(foot, along), muted.Mix(paper, 0.2), m.say(key))
			}
		}
	}
	for _, tunnel := range m.layout.Tunnels {
		shade(tunnel.Stretch, [...]paint.Colour{0x202835ff, 0x272a3aff}[tunnel.Bore], "tunnel_"+tunnel.Bore.Words()[tunnel.Bore])
	}
	for _, depot := range m.layout.Depots {
		shade(depot, 0x232820ff, "depot")
	}
	var labels shelf
	for i := range m.layout.Neutrals {
		dead, _ := m.layout.NeutralSection(i)
		m.boundary(&labels, (dead.FromM+dead.ToM)/2, red, m.say("neutral"))
	}
	for _, change := range m.layout.Changeovers {
		m.boundary(&labels, change.AtM, accent, "→ "+strings.ToUpper(change.To.String()))
	}
}

func (m *Map) boundary(labels *shelf, atM float64, colour paint.Colour, label string) {
	if !m.seen().Holds(atM) {
		return
	}
	x := m.x(atM)
	for y := m.yard.Y; y < m.yard.Bottom()-4; y += 8 {
		m.layer.Rect(paint.XYWH(x, y, 1, 4), paint.Flat(colour.Mix(paper, 0.3)))
	}
	if w := m.layer.Width(label, paint.Plain(smallPt, colour)) + 6; m.yard.H > laneH+rowH && labels.take(x, w) {
		m.labelIn(paint.XYWH(x+1, m.yard.Y, w, rowH), colour, label)
	}
}

func (m *Map) stations() {
	var names [2]shelf
	var named []string
	style := paint.Bold(12, ink)
	for i, station := range m.layout.Stations {
		along := station.Platform()
		if !m.shows(along) {
			continue
		}
		y := m.y(m.layout.TrackIndex(station.Track)) + 7*(2*float64(station.Side)-1)
		deck := m.over(paint.XYWH(0, y-2, 0, 4), along)
		deck.W = max(deck.W, 3)
		m.layer.Rect(deck, paint.Flat(ink))
		m.layer.Rect(paint.XYWH(m.x(station.StopM)-1, y-3, 2, 6), paint.Flat(red))

		name := station.Title().In(m.drawn.lang)
		w := min(m.layer.Width(name, style)+2, m.plot.W/3)
		middle := m.inPlot(deck).Centre().X
		box := paint.XYWH(max(m.plot.X, min(m.plot.Right()-w, middle-w/2)), m.nameRow.Y, w, m.nameRow.H)
		m.layer.Rect(paint.XYWH(middle, m.nameRow.Bottom(), 1, y-m.nameRow.Bottom()), paint.Flat(ink.Alpha(0.14)))
		if !slices.Contains(named, name) { // the platforms of one station share a name
			for row := range names {
				if names[row].take(box.X, box.W) {
					box.Y += float64(row) * (rowH - 3)
					m.layer.Fit(name, box, style)
					m.targets, named = append(m.targets, target{box, Station, i}), append(named, name)
					break
				}
			}
		}
	}
}

func (m *Map) tracks() {
	c := m.layer.Canvas
	for i, t := range m.layout.Tracks {
		m.trace(c, i, t.Stretch, 2, rails)
		for _, end := range []track.Direction{track.Up, track.Down} {
			if m.layout.HasBufferStop(i, end) && m.seen().Holds(t.End(end)) {
				c.Rect(m.on(i, t.End(end)).Around(2.5, 12), paint.Flat(ink))
			}
		}
	}
}

// flags sets the marks in two rows. One whose label finds no room keeps its pin.
func (m *Map) flags() {
	var rows [2]shelf
	style := paint.Plain(smallPt, violet).Left()
	for i, mark := range m.marks {
		if !m.seen().Holds(mark.AtM) {
			continue
		}
		x, label := m.x(mark.AtM), mark.Label.In(m.drawn.lang)
		w := min(m.layer.Width(label, style)+2, m.plot.W/4)
		left := x + 7
		if left+w > m.plot.Right() {
			left = x - 7 - w
		}
		pin := paint.Pt(x, m.flagRow.Bottom())
		for row := range rows {
			if box := paint.XYWH(left, m.flagRow.Y+rowH*float64(row), w, rowH); rows[row].take(min(left, x-4), w+11) {
				pin.Y = box.Centre().Y
				m.layer.Fit(label, box, style)
				m.targets = append(m.targets, target{box, Marked, i})
				break
			}
		}
		m.layer.Rect(paint.XYWH(x, pin.Y, 1, m.on(0, mark.AtM).Y-pin.Y), paint.Flat(violet.Alpha(0.3)))
		m.layer.Polygon(paint.Flat(violet), pin.Add(0.5, -5), pin.Add(5, 0), pin.Add(0.5, 5), pin.Add(-4, 0))
		m.targets = append(m.targets, target{pin.Around(12, 12), Marked, i})
	}
}
