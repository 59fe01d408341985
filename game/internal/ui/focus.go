package ui

import (
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

// widget names a widget by its layer and its corner, before scrolling. The zero value is no widget.
type widget struct {
	layer int // 1 for the screen, one more for each dialog
	x, y  int
}

// stop is a widget that can take the focus.
type stop struct {
	id     widget
	area   Rect
	scroll *Scroll
}

// focusing is a screen's keyboard focus.
type focusing struct {
	focus     [maxLayers]widget // each layer keeps its own, so that closing a dialog gives the focus back
	steered   [maxLayers]bool   // the user has moved it, so it no longer follows Prefer
	stops     []stop
	preferred widget
	layer     int // being filled
	layers    int // seen so far in this pass
	topLayer  int // of the last pass; only it gets input
}

const maxLayers = 8

func (f *focusing) begin() {
	f.stops, f.preferred, f.layer, f.layers, f.topLayer = f.stops[:0], widget{}, 1, 1, max(f.topLayer, 1)
}

// pointer is what the mouse is doing with the widgets.
type pointer struct {
	pressed  widget
	mouseLed bool   // the mouse was used last, so the focus ring is hidden
	covers   []Rect // of the last pass: areas that hide what was stated before them
	covering []Rect
}

func (p *pointer) settle(in Input) {
	p.covers, p.covering = p.covering, p.covers[:0]
	if !in.Down {
		p.pressed = widget{}
	}
}

// Cover makes an area take the mouse from everything stated before it, as a floating panel must.
func (c *Context) Cover(r Rect) { c.covering = append(c.covering, r) }

// Live reports whether what is being stated gets input: it is not disabled, nor under a dialog.
func (c *Context) Live() bool { return c.page.layer == c.page.topLayer && !c.off && !c.changed }

// Hover reports whether the mouse is over an area, with nothing covering it.
func (c *Context) Hover(r Rect) bool { return c.Live() && c.over(r) }

func (c *Context) over(r Rect) bool {
	at := c.Cursor()
	later := c.covers[min(len(c.covering), len(c.covers)):]
	return r.Has(at) && c.clip.Has(at) && !slices.ContainsFunc(later, func(r Rect) bool { return r.Has(at) })
}

// Touch is what the user is doing with a widget.
type Touch struct {
	Hover   bool
	Pressed bool // the mouse went down on it in this frame
	Held    bool // and is still down, wherever it has moved
	Clicked bool // the mouse came up on it
	Focused bool
}

// Touch makes an area a widget that takes the mouse and the focus. It is what new widgets are built from.
func (c *Context) Touch(r Rect) Touch {
	if !c.Live() {
		return Touch{}
	}
	id := c.name(r)
	t := Touch{Hover: c.over(r)}
	focus := &c.page.focus[id.layer]
	if t.Hover && c.in.Pressed {
		c.pressed, c.mouseLed, t.Pressed = id, true, true
		if !c.noFocus {
			*focus, c.page.steered[id.layer] = id, true
		}
	}
	if c.pressed == id {
		t.Held, t.Clicked = c.in.Down, !c.in.Down && t.Hover
	}
	if !c.noFocus {
		c.page.stops = append(c.page.stops, stop{id, r, c.scroll})
		t.Focused = *focus == id
	}
	return t
}

func (c *Context) name(r Rect) widget {
	if c.scroll != nil {
		r.Y += c.scroll.offset
	}
	return widget{c.page.layer, int(math.Round(r.X + 0.1)), int(math.Round(r.Y + 0.1))}
}

// Activated reports whether a widget was clicked, or worked with Enter or Space.
func (c *Context) Activated(t Touch) bool { return t.Clicked || t.Focused && c.enter() }

// FocusRing marks a widget that has the focus.
func (c *Context) FocusRing(r Rect, t Touch) {
	if t.Focused && !c.mouseLed {
		c.Outline(r, Radius, 2, Focus)
	}
}

// Prefer gives the widget at r the focus until the user moves it, and whenever nothing else has it.
func (c *Context) Prefer(r Rect) {
	if c.Live() && c.page.preferred == (widget{}) {
		c.page.preferred = c.name(r)
	}
}

// Disabled greys out the widgets that state draws, if off is true.
func (c *Context) Disabled(off bool, state func()) {
	was := c.off
	c.off = was || off
	state()
	c.off = was
}

// MouseOnly keeps the widgets that state draws from the focus. Each must have a key of its own.
func (c *Context) MouseOnly(state func()) {
	was := c.noFocus
	c.noFocus = true
	state()
	c.noFocus = was
}

// moveFocus acts on the keys that no widget used, and reports whether anything moved.
func (c *Context) moveFocus() bool {
	p := c.page
	if p.layers != p.topLayer {
		p.topLayer = p.layers
		clear(p.focus[p.layers+1:])
		clear(p.steered[p.layers+1:])
		return true
	}
	if len(p.stops) == 0 {
		return false
	}
	focus := &p.focus[p.topLayer]
	at := slices.IndexFunc(p.stops, func(s stop) bool { return s.id == *focus })
	to := at
	if at < 0 || !p.steered[p.topLayer] && p.preferred != (widget{}) {
		to = max(0, slices.IndexFunc(p.stops, func(s stop) bool { return s.id == p.preferred }))
	}
	for _, key := range c.in.Keys {
		if next := p.next(to, key, c.in.Shift); next != to {
			to, p.steered[p.topLayer] = next, true
		}
	}
	if to == at {
		return false
	}
	*focus = p.stops[to].id
	if s := p.stops[to]; s.scroll != nil {
		s.scroll.Reveal(s.area)
	}
	return true
}

func (f *focusing) next(from int, key ebiten.Key, shift bool) int {
	switch key {
	case ebiten.KeyTab:
		if shift {
			return (from + len(f.stops) - 1) % len(f.stops)
		}
		return (from + 1) % len(f.stops)
	case ebiten.KeyArrowUp:
		return f.nearest(from, func(r Rect) Rect { return Rect{-r.Bottom(), r.X, r.H, r.W} })
	case ebiten.KeyArrowDown:
		return f.nearest(from, func(r Rect) Rect { return Rect{r.Y, r.X, r.H, r.W} })
	case ebiten.KeyArrowLeft:
		return f.nearest(from, func(r Rect) Rect { return Rect{-r.Right(), r.Y, r.W, r.H} })
	case ebiten.KeyArrowRight:
		return f.nearest(from, func(r Rect) Rect { return r })
	}
	return from
}

// nearest finds the next widget to the right, once turn has made the wanted direction the right.
func (f *focusing) nearest(from int, turn func(Rect) Rect) int {
	here, best, least := turn(f.stops[from].area), from, math.Inf(1)
	for i, s := range f.stops {
		there := turn(s.area)
		ahead := there.X - here.Right()
		aside := max(0, there.Y-here.Bottom()+1, here.Y-there.Bottom()+1)
		cost := ahead + 4*aside + math.Abs(there.Y-here.Y)/100
		if s.scroll != f.stops[from].scroll {
			cost += Height // finish a scrolling area before leaving it
		}
		if i != from && ahead > -1 && cost < least {
			best, least = i, cost
		}
	}
	return best
}
