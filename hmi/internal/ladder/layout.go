package ladder

import (
	"slices"

	"cabsim/internal/base/paint"
	"cabsim/signalling/relay"
)

// The diagram's measures, before the page is zoomed to fill the view.
const (
	rowH        = 26 // one contact with its name above it
	wireY       = 18 // from the top of a row
	nameSize    = 10
	leastW      = 30 // of a contact
	branchW     = 4  // between a branch's upright and its contacts
	coilW       = 58
	coilRoom    = coilW + 12
	columnGap   = 14
	mostZoom    = 1.45
	mostStretch = 1.7
)

// node is an expression with its size.
type node struct {
	relay.Expr
	terms []node
	w     float64
	rows  int
}

func (n *node) isContact() bool { return n.Shape == relay.Front || n.Shape == relay.Back }

func measure(c *paint.Canvas, circuit *relay.Circuit, e relay.Expr) node {
	n := node{Expr: e, rows: 1}
	if n.isContact() {
		n.w = max(leastW, c.Width(printed(&circuit.Parts[e.Part]), paint.Bold(nameSize, 0))+9)
		return n
	}
	for _, term := range e.Terms {
		t := measure(c, circuit, term)
		if e.Shape == relay.Series {
			n.w, n.rows = n.w+t.w, max(n.rows, t.rows)
		} else {
			n.w = max(n.w, t.w+2*branchW)
			n.rows += t.rows
		}
		n.terms = append(n.terms, t)
	}
	if e.Shape == relay.Parallel && len(e.Terms) == 0 { // a gap where this car has no such part
		n.w = leastW / 2
	} else if e.Shape == relay.Parallel {
		n.rows--
	}
	return n
}

// stretch widens the node, to use room that is spare.
func (n *node) stretch(by float64) {
	n.w *= by
	for i := range n.terms {
		n.terms[i].stretch(by)
	}
}

// contacts calls visit with each contact and its box, for a node whose top left corner is at a point.
func (n *node) contacts(at paint.Point, visit func(relay.ID, paint.Box)) {
	if n.isContact() {
		visit(n.Part, paint.XYWH(at.X, at.Y, n.w, rowH))
	}
	for i := range n.terms {
		n.terms[i].contacts(n.placeOf(i, at), visit)
	}
}

// placeOf is the top left corner of one of the node's terms.
func (n *node) placeOf(term int, at paint.Point) paint.Point {
	if n.Shape == relay.Parallel {
		at.X += (n.w - n.terms[term].w) / 2
	}
	for _, before := range n.terms[:term] {
		if n.Shape == relay.Series {
			at.X += before.w
		} else {
			at.Y += float64(before.rows) * rowH
		}
	}
	return at
}

// rung is one part with the contacts that feed it.
type rung struct {
	part   Part
	wiring node
	coilW  float64
	box    paint.Box // from rail to rail
}

func newRung(c *paint.Canvas, p Part) rung {
	part := &p.Circuit.Parts[p.ID]
	fed := relay.Expr{Shape: relay.Series, Terms: []relay.Expr{part.Fed, part.Wiring}}
	return rung{part: p, wiring: measure(c, p.Circuit, fed), coilW: max(coilW, c.Width(printed(part), paint.Bold(nameSize, 0))+10)}
}

func (r *rung) width() float64  { return r.wiring.w + r.coilW - coilW + coilRoom }
func (r *rung) height() float64 { return float64(r.wiring.rows) * rowH }

func (r *rung) corner() paint.Point { return paint.Pt(r.box.X+2, r.box.Y) }

func (r *rung) coil() paint.Box {
	return paint.XYWH(r.box.Right()-r.coilW-6, r.box.Y+wireY-7.5, r.coilW, 15)
}

// column is rungs between one pair of rails.
type column struct {
	rungs []rung
	w, h  float64
}

// stack fills columns of a height with the rungs in order, and returns them with their total width.
func stack(rungs []rung, h float64) (columns []column, w float64) {
	for _, r := range rungs {
		if len(columns) == 0 || columns[len(columns)-1].h+r.height() > h {
			columns = append(columns, column{})
		}
		last := &columns[len(columns)-1]
		last.rungs, last.w, last.h = append(last.rungs, r), max(last.w, r.width()), last.h+r.height()
	}
	for _, c := range columns {
		w += c.w + columnGap
	}
	return columns, w - columnGap
}

// arrange finds the largest zoom at which the rungs fit an area, and places them. Their boxes are in zoomed units
// from the area's corner, and the room left over is shared out between them.
func arrange(rungs []rung, w, h float64) (columns []column, zoom float64) {
	var used float64
	for zoom = mostZoom; ; zoom *= 0.985 {
		columns, used = stack(rungs, h/zoom)
		if used <= w/zoom && !slices.ContainsFunc(columns, func(c column) bool { return c.h > h/zoom }) {
			break
		}
	}
	x, spare := 0.0, (w/zoom-used)/float64(len(columns))
	for i := range columns {
		c := &columns[i]
		stretch := min(1+spare/(c.w-coilRoom), mostStretch)
		c.w += spare
		y, gap := 0.0, min((h/zoom-c.h)/float64(len(c.rungs)), rowH/3)
		for j := range c.rungs {
			r := &c.rungs[j]
			r.wiring.stretch(stretch)
			r.box = paint.XYWH(x, y, c.w, r.height())
			y += r.height() + gap
		}
		x += c.w + columnGap
	}
	return columns, zoom
}
