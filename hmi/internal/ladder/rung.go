package ladder

import (
	"math"
	"strconv"

	"cabsim/internal/base/paint"
	"cabsim/signalling/relay"
)

// The view's colours.
const (
	ground    paint.Colour = 0x0c1118ff
	band      paint.Colour = 0x161e29ff
	bright    paint.Colour = 0xe8eef5ff
	quiet     paint.Colour = 0x8d9aaaff
	dead      paint.Colour = 0x3d4856ff
	reached   paint.Colour = 0x2a8a5cff // the supply gets here, but no further
	flowing   paint.Colour = 0x52f59bff
	lamp      paint.Colour = 0xffd94aff
	timing    paint.Colour = 0xffa531ff
	marking   paint.Colour = 0xff5c7aff
	pointer   paint.Colour = 0x5cc8ffff
	chosenTab paint.Colour = 0x2b5c94ff
	ourOwn    paint.Colour = 0xc9a2ffff
)

// look is all that a rung's picture depends on. Each board holds only the rung's own parts.
type look struct {
	up, marked, pointed relay.Board
	runTenths           int // of a running timer, or -1
	ofTenths            int
}

func (r *rung) reader(on *page) func(*input) look {
	ids := []relay.ID{r.part.ID}
	r.wiring.contacts(paint.Point{}, func(id relay.ID, _ paint.Box) { ids = append(ids, id) })
	return func(in *input) look {
		var k look
		marked := in.isMarked(on, r.part.ID)
		for _, id := range ids {
			k.up.Set(id, in.isUp(on, id))
			k.marked.Set(id, marked && in.isMarked(on, id))
			k.pointed.Set(id, in.pointed == Part{on.circuit, id})
		}
		runS, ofS := in.timer(on, r.part.ID)
		if k.runTenths, k.ofTenths = int(runS*10), int(math.Round(ofS*10)); ofS == 0 {
			k.runTenths = -1
		}
		return k
	}
}

// pen draws one rung.
type pen struct {
	*paint.Canvas
	circuit *relay.Circuit
	look    look
}

// wire is the colour of a wire that the supply reaches or not, and that has a way on to the coil or not.
func wire(fed, onward bool) paint.Colour {
	switch {
	case fed && onward:
		return flowing
	case fed:
		return reached
	}
	return dead
}

// thickness is a whole number of pixels, so that all wires look alike.
func (p *pen) thickness(colour paint.Colour) float64 {
	w := 1.0
	if colour == flowing {
		w = 1.8
	}
	return max(math.Round(w*p.Scale), 1) / p.Scale
}

func (p *pen) across(fromX, toX, y float64, colour paint.Colour) {
	w := p.thickness(colour)
	p.Rect(paint.XYWH(fromX, y-w/2, toX-fromX, w), paint.Flat(colour))
}

func (p *pen) upright(x, fromY, toY float64, colour paint.Colour) {
	w := p.thickness(colour)
	p.Rect(paint.XYWH(x-w/2, fromY-w/2, w, toY-fromY+w), paint.Flat(colour))
}

func (r *rung) draw(c *paint.Canvas, k look) {
	p := pen{c, r.part.Circuit, k}
	coil, y, closed := r.coil(), r.box.Y+wireY, r.wiring.Closed(&p.look.up)
	p.across(r.box.X, r.corner().X, y, wire(true, closed))
	p.node(&r.wiring, r.corner(), true, true)
	p.across(r.corner().X+r.wiring.w, coil.X, y, wire(closed, true))
	p.across(coil.Right(), r.box.Right(), y, wire(closed, true))
	p.coil(r.part.ID, coil)
}

// node draws an expression. The supply reaches its left end if fed, and its right end leads to the coil if onward.
func (p *pen) node(n *node, at paint.Point, fed, onward bool) {
	switch n.Shape {
	case relay.Series:
		for i := range n.terms {
			p.node(&n.terms[i], n.placeOf(i, at), fed && p.allClosed(n.terms[:i]), onward && p.allClosed(n.terms[i+1:]))
		}
	case relay.Parallel:
		p.branches(n, at, fed, onward)
	default:
		p.contact(n.Expr, paint.XYWH(at.X, at.Y, n.w, rowH), fed, onward)
	}
}

func (p *pen) allClosed(terms []node) bool { return p.countClosed(terms) == len(terms) }

func (p *pen) countClosed(terms []node) (count int) {
	for i := range terms {
		if terms[i].Closed(&p.look.up) {
			count++
		}
	}
	return count
}

func (p *pen) branches(n *node, at paint.Point, fed, onward bool) {
	left, right, top := at.X+1.5, at.X+n.w-1.5, at.Y+wireY
	through := n.Closed(&p.look.up)
	for i := len(n.terms) - 1; i >= 0; i-- {
		term, place := &n.terms[i], n.placeOf(i, at)
		y, closed := place.Y+wireY, term.Closed(&p.look.up)
		below := p.countClosed(n.terms[i:]) > 0
		if i > 0 {
			above := n.placeOf(i-1, at).Y + wireY
			p.upright(left, above, y, wire(fed, below && onward))
			p.upright(right, above, y, wire(fed && below, onward))
		}
		p.across(left, place.X, y, wire(fed, closed && onward))
		p.node(term, place, fed, onward)
		p.across(place.X+term.w, right, y, wire(fed && closed, onward))
	}
	p.across(at.X, left+1, top, wire(fed, through && onward))
	p.across(right-1, at.X+n.w, top, wire(fed && through, onward))
}

// contact is two plates, with a slash through them for a back contact. The gap is filled while it is closed.
func (p *pen) contact(e relay.Expr, b paint.Box, fed, onward bool) {
	const gap, plate = 4, 5
	middle, closed := paint.Pt(b.Centre().X, b.Y+wireY), e.Closed(&p.look.up)
	p.frame(e.Part, b.Inset(0.5))
	p.across(b.X, middle.X-gap, middle.Y, wire(fed, closed && onward))
	p.across(middle.X+gap, b.Right(), middle.Y, wire(fed && closed, onward))
	metal, name := quiet, paint.Plain(nameSize, quiet)
	if closed {
		metal, name = bright, paint.Bold(nameSize, bright)
		fill := wire(fed, onward)
		if fill == dead {
			fill = quiet.Mix(dead, 0.5)
		}
		p.Rect(middle.Around(2*gap, 2*plate-2), paint.Flat(fill))
	}
	p.upright(middle.X-gap, middle.Y-plate, middle.Y+plate, metal)
	p.upright(middle.X+gap, middle.Y-plate, middle.Y+plate, metal)
	if e.Shape == relay.Back {
		p.Line(middle.Add(-gap-2.5, plate), middle.Add(gap+2.5, -plate), 1.1, paint.Flat(metal))
	}
	if p.circuit != nil {
		if p.circuit.Parts[e.Part].Own {
			name.Colour = ourOwn
		}
		p.Text(printed(&p.circuit.Parts[e.Part]), middle.Add(0, -11.5), name)
	}
}

// printed is a part's name, with a star if it is the simulator's own, so that nobody learns it for a test.
func printed(part *relay.Part) string {
	if part.Own {
		return part.Name + "*"
	}
	return part.Name
}

// frame shows that a part is marked or pointed at.
func (p *pen) frame(id relay.ID, b paint.Box) {
	colour := marking
	if p.look.pointed.Up(id) {
		colour = pointer
	} else if !p.look.marked.Up(id) {
		return
	}
	p.Round(b, 4, paint.Flat(colour.Alpha(0.2)))
	p.Outline(b, 4, 1, paint.Flat(colour))
}

// coil is a relay with round ends, or a lamp or bell with square ones. It is filled while it is energised.
func (p *pen) coil(id relay.ID, b paint.Box) {
	part := &p.circuit.Parts[id]
	colour, radius := flowing, b.H/2
	if part.Kind == relay.Load {
		colour, radius = lamp, 2
	}
	p.frame(id, paint.XYWH(b.X-4, b.Y-3, b.W+8, b.H+6))
	style := paint.Bold(nameSize+0.5, ground)
	if p.look.up.Up(id) {
		p.Round(b, radius, paint.Flat(colour))
	} else {
		p.Round(b, radius, paint.Flat(band))
		p.Outline(b, radius, 1, paint.Flat(quiet))
		style.Colour = bright
	}
	if part.Own {
		p.Outline(b, radius, 1.5, paint.Flat(ourOwn))
	}
	p.timer(part, b)
	p.Fit(printed(part), b.Inset(3), style)
}

// timer writes a slow relay's delay above it: an arrow up for slow to pick up, and down for slow to drop. While
// the delay runs, it counts and the coil fills.
func (p *pen) timer(part *relay.Part, coil paint.Box) {
	delayS, arrow := part.DropS, "↓ "
	if part.PickS > 0 {
		delayS, arrow = part.PickS, "↑ "
	}
	if delayS == 0 {
		return
	}
	var buffer [32]byte
	words, style := append(buffer[:0], arrow...), paint.Bold(9, quiet)
	if p.look.runTenths >= 0 {
		style.Colour, delayS = timing, float64(p.look.ofTenths)/10
		words = append(strconv.AppendFloat(words, float64(p.look.runTenths)/10, 'f', 1, 64), " / "...)
		p.Outline(coil, coil.H/2, 2, paint.Flat(timing))
		share := float64(p.look.runTenths) / float64(max(p.look.ofTenths, 1))
		p.Round(paint.XYWH(coil.X, coil.Y, coil.W*share, coil.H), coil.H/2, paint.Flat(timing.Alpha(0.7)))
	}
	words = append(strconv.AppendFloat(words, math.Round(delayS*10)/10, 'f', -1, 64), " s"...)
	p.Text(string(words), paint.Pt(coil.Centre().X, coil.Y-5), style)
}
