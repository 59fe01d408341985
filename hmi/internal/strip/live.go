package strip

import (
	"cmp"
	"math"
	"slices"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// route is a track with a direction, which has its own signals and blocks.
type route struct {
	track     int
	direction track.Direction
}

func (m *Map) routeOf(p track.Post) route { return route{m.layout.TrackIndex(p.Track), p.Direction} }

// blocks draws each ATC block as a band on the right of its track, coloured and labelled by its code.
func (m *Map) blocks() {
	blocks := m.layout.Blocks
	order := make([]int, len(blocks))
	for i := range order {
		order[i] = i
	}
	ahead := func(i int) float64 { return blocks[i].AtM * blocks[i].Direction.Sign() }
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(ahead(b), ahead(a)) })
	ends := map[route]float64{}
	for _, i := range order {
		r := m.routeOf(blocks[i].Post)
		endM, ok := ends[r]
		if !ok {
			endM = m.layout.Tracks[r.track].End(r.direction)
		}
		ends[r] = blocks[i].AtM
		if along := (track.Stretch{FromM: min(blocks[i].AtM, endM), ToM: max(blocks[i].AtM, endM)}); m.shows(along) {
			m.block(i, r, along)
		}
	}
}

func (m *Map) block(index int, r route, along track.Stretch) {
	block := m.layout.Blocks[index]
	high := 13.0
	if m.pitch < 33 {
		high = 4
	}
	y := m.y(r.track) + (min(11, m.pitch/6)+high/2)*r.direction.Sign()
	box := m.inPlot(m.over(paint.XYWH(0, y-high/2, 0, high), along))
	m.targets = append(m.targets, target{paint.XYWH(box.X, y-7, box.W, 14), Block, index})
	box.W = max(1, box.W-1)
	live(m, box, func(s *state.State) track.Code {
		if s.Wayside == nil {
			return block.Code
		}
		return s.Wayside.Code(index)
	}, func(c *paint.Canvas, code track.Code) {
		colour, name := m.codeLook(code)
		c.Rect(box, paint.Flat(paper.Mix(colour, max(0.3, min(0.8, 8/min(box.W, 3*box.H))))))
		if box.H > smallPt {
			writeIn(c, box, ink, block.ID+"  "+name, name)
		}
	})
}

func (m *Map) codeLook(code track.Code) (paint.Colour, string) {
	switch code {
	case track.AutoCode:
		return rails, ""
	case track.NoCode:
		return red, m.say("no_code")
	case track.YCR:
		return red, "YCR"
	case track.YardCode:
		return violet, m.say("yard")
	case track.Code25:
		return orange, code.String()
	case track.Code40, track.Code60:
		return yellow, code.String()
	}
	return green, code.String()
}

// points brightens the way that each set lies.
func (m *Map) points() {
	for i, p := range m.layout.Points {
		if !m.seen().Holds(p.AtM) {
			continue
		}
		through, branch := m.layout.TrackIndex(p.Track), m.layout.TrackIndex(p.Branch)
		way := math.Copysign(1, m.layout.Tracks[branch].FromM+m.layout.Tracks[branch].ToM-2*p.AtM)
		toe, heel := m.on(through, p.AtM), m.on(branch, p.AtM+way*swingM(&m.layout.Tracks[branch]))
		share := min(1, 14/math.Hypot(heel.X-toe.X, heel.Y-toe.Y))
		turned := toe.Add((heel.X-toe.X)*share, (heel.Y-toe.Y)*share)
		m.targets = append(m.targets, target{toe.Around(16, 16), Points, i})
		live(m, toe.Around(36, 36), func(s *state.State) bool { return s.Wayside != nil && s.Wayside.Reversed(i) },
			func(c *paint.Canvas, reversed bool) {
				if reversed {
					c.Line(toe, turned, 3.5, paint.Flat(orange))
				} else {
					c.Line(toe, toe.Add(12*way, 0), 3.5, paint.Flat(ink))
				}
			})
	}
}

// signals stands each on the left of its track, lying in the direction of travel. Where they crowd, they shrink to dots.
func (m *Map) signals() {
	heads, labels := map[route]*shelf{}, map[route]*shelf{}
	for i, signal := range m.layout.Signals {
		if !m.seen().Holds(signal.AtM) {
			continue
		}
		r := m.routeOf(signal.Post)
		if heads[r] == nil {
			heads[r], labels[r] = &shelf{}, &shelf{}
		}
		way, foot := signal.Direction.Sign(), m.on(r.track, signal.AtM)
		head := foot.Add(0, -max(8, min(16, m.pitch/3.5))*way)
		style := paint.Plain(smallPt, muted)
		w, name := m.layer.Width(signal.ID, style)+5, head.Add(0, -13*way)
		if m.pitch < 56 { // there is no room over it, so it goes behind it
			name = head.Add(-(13+w/2)*way, 0)
		}
		if labels[r].take(name.X-w/2, w) {
			m.tag(name.Around(w, smallPt+1), signal.ID)
		}
		m.layer.Rect(paint.XYWH(foot.X, min(foot.Y, head.Y), 1, math.Abs(head.Y-foot.Y)), paint.Flat(rails))
		m.targets = append(m.targets, target{head.Around(20, 18), Signal, i})
		m.signal(i, head, way, heads[r].take(head.X-7, 14))
	}
}

// tag is a name that never changes. It is a cell all the same, so as to stay on top of the blocks.
func (m *Map) tag(box paint.Box, name string) {
	live(m, box, func(*state.State) string { return name }, func(c *paint.Canvas, name string) {
		c.Round(box, 2, paint.Flat(paper.Alpha(0.85)))
		writeIn(c, m.inPlot(box), muted, name)
	})
}

type signalLook struct {
	aspect track.Aspect
	admits bool // a call-on or a hand signal lets a train past it
}

func (m *Map) signal(index int, head paint.Point, way float64, roomy bool) {
	signal := m.layout.Signals[index]
	live(m, head.Around(26, 16), func(s *state.State) signalLook {
		if s.Wayside == nil {
			return signalLook{aspect: signal.Aspect}
		}
		return signalLook{s.Wayside.Aspect(index), s.Wayside.CallOn(index) || s.Wayside.Hand(index) == track.HandProceed}
	}, func(c *paint.Canvas, look signalLook) {
		colour, name := aspectLook(look.aspect)
		if !roomy {
			c.Circle(head, 3.5, paint.Flat(colour))
			return
		}
		// A tag that points the way that the signal governs; a shunt signal's is hollow.
		tag := func(inset float64, colour paint.Colour) {
			c.Polygon(paint.Flat(colour), head.Add((-10+inset)*way, -7+inset), head.Add(8*way, -7+inset),
				head.Add((12.5-inset)*way, 0), head.Add(8*way, 7-inset), head.Add((-10+inset)*way, 7-inset))
		}
		tag(0, colour)
		style := paint.Bold(10, paper)
		if signal.Kind == track.ShuntSignal {
			tag(1.5, paper)
			style.Colour = colour
		}
		c.Text(name, head, style)
		if look.admits {
			c.Rect(head.Add(-11.5*way, 0).Around(3, 14), paint.Flat(ink))
		}
	})
}

func aspectLook(aspect track.Aspect) (paint.Colour, string) {
	switch aspect {
	case track.AutoAspect:
		return rails, ""
	case track.Dark:
		return rails, "×"
	}
	colours := [...]paint.Colour{track.G: green, track.YG: 0xb5e04aff, track.Y: yellow, track.YY: orange, track.R1: red, track.R0: red}
	return colours[aspect], aspect.String()
}

// trainLook is where a train is drawn, to the nearest pixel so that one that barely moves is not painted again.
type trainLook struct {
	box    paint.Box
	way    float64
	name   string
	colour paint.Colour
}

func (m *Map) traffic() {
	m.obstruction()
	m.trains = make([]paint.Box, m.drawn.others+1)
	for i := range m.trains {
		read := func(s *state.State) trainLook {
			var look trainLook
			switch {
			case i < len(s.Others) && s.Others[i].Failed:
				look = m.trainLook(s.Others[i].Span, s.Others[i].ID, red)
			case i < len(s.Others):
				look = m.trainLook(s.Others[i].Span, s.Others[i].ID, ink)
			case s.Train.Span != track.Span{}:
				look = m.trainLook(s.Train.Span, s.Train.Number, accent)
			}
			m.trains[i] = m.inPlot(look.box)
			return look
		}
		sheet.Moving(m.layer, func(look trainLook) paint.Box { return m.inPlot(look.box.Inset(-1)) }, read, m.train)
	}
}

func (m *Map) trainLook(span track.Span, name string, colour paint.Colour) trainLook {
	const leastW, high = 12, 12
	way := span.Direction.Sign()
	front := m.on(m.layout.Pieces[span.Front.Piece].Track, span.Front.AtM)
	front.X = math.Round(front.X*m.drawn.scale) / m.drawn.scale
	w := max(leastW, math.Round(math.Abs(span.Front.AtM-span.Rear.AtM)*m.perM()))
	box := paint.XYWH(min(front.X, front.X-w*way), math.Round(front.Y)-high/2, w, high)
	if m.inPlot(box).W == 0 {
		return trainLook{}
	}
	return trainLook{box, way, name, colour}
}

func (m *Map) train(c *paint.Canvas, look trainLook) {
	mid, half := look.box.Centre(), look.box.W/2*look.way
	c.Polygon(paint.Flat(look.colour), mid.Add(-half, -6), mid.Add(half-5*look.way, -6), mid.Add(half, 0),
		mid.Add(half-5*look.way, 6), mid.Add(-half, 6))
	writeIn(c, m.inPlot(look.box).Inset(2), paper, look.name)
}

func (m *Map) obstruction() {
	sheet.Moving(m.layer, func(at paint.Point) paint.Box { return m.inPlot(at.Around(16, 16)) }, func(s *state.State) paint.Point {
		if spot := s.Outside.Obstruction; s.Outside.Obstructed {
			return m.on(m.layout.Pieces[spot.Piece].Track, spot.AtM)
		}
		return paint.Point{}
	}, func(c *paint.Canvas, at paint.Point) {
		c.Line(at.Add(-5, -5), at.Add(5, 5), 3, paint.Flat(red))
		c.Line(at.Add(-5, 5), at.Add(5, -5), 3, paint.Flat(red))
	})
}

// occupancy reddens the track circuits that read occupied, which shows up one that has failed.
func (m *Map) occupancy() {
	for i := range m.layout.Pieces {
		piece := &m.layout.Pieces[i]
		if !m.shows(piece.Stretch) {
			continue
		}
		a, b := m.on(piece.Track, piece.FromM), m.on(piece.Track, piece.ToM)
		y := m.y(piece.Track)
		top, bottom := min(a.Y, b.Y, y), max(a.Y, b.Y, y)
		live(m, paint.XYWH(a.X, top, b.X-a.X, bottom-top).Inset(-2),
			func(s *state.State) bool { return s.Wayside != nil && s.Wayside.Occupied(i) },
			func(c *paint.Canvas, occupied bool) {
				if occupied {
					m.trace(c, piece.Track, piece.Stretch, 2.5, red)
				}
			})
	}
}
