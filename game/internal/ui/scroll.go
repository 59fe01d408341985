package ui

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/text"
)

// Scroll is how far an area has been scrolled. The zero value is at the top.
type Scroll struct {
	offset float64
	view   Rect
	height float64 // of the content, in the last frame
}

const (
	barW      = 14
	wheelStep = 60
	endless   = 1e7
)

// Reveal scrolls just far enough to show an area, given where it was last stated.
func (s *Scroll) Reveal(r Rect) {
	s.move(max(0, r.Bottom()-s.view.Bottom()) + min(0, r.Y-s.view.Y))
}

func (s *Scroll) move(by float64) {
	s.offset = math.Round(max(0, min(s.offset+by, s.height-s.view.H)))
}

// Scroll shows content that may be taller than r. The content cuts what it needs off the top of the area that it is
// given. It scrolls by wheel, by its bar, by the focus moving inside it, and by the arrow keys if it holds no widget.
func (c *Context) Scroll(r Rect, s *Scroll, content func(area *Rect)) {
	stops := len(c.page.stops)
	c.scrolled(r, s, content)
	if s.height <= r.H || len(c.page.stops) > stops {
		return
	}
	t := c.Touch(r)
	if t.Focused {
		if s.offset > 0 && c.Key(ebiten.KeyArrowUp) {
			s.move(-wheelStep)
		}
		if s.offset < s.height-r.H-1 && c.Key(ebiten.KeyArrowDown) {
			s.move(wheelStep)
		}
	}
	s.move(float64(c.arrows(ebiten.KeyPageUp, ebiten.KeyPageDown)) * r.H * 0.9)
	c.FocusRing(r.Inset(-6, -4), t)
}

func (c *Context) scrolled(r Rect, s *Scroll, content func(area *Rect)) {
	s.view = r
	if c.Hover(r) {
		s.move(-c.in.Wheel * wheelStep)
	}
	s.move(0)
	area := Rect{r.X, r.Y - s.offset, r.W, endless}
	if s.height > r.H {
		area.W -= barW
	}
	clip, outer := c.clip, c.scroll
	c.clip, c.scroll = clip.overlap(r), s
	content(&area)
	c.clip, c.scroll = clip, outer
	if s.height = endless - area.H; s.height > r.H {
		c.scrollBar(r.CutRight(barW), s)
	}
}

func (c *Context) scrollBar(r Rect, s *Scroll) {
	var t Touch
	c.MouseOnly(func() { t = c.Touch(r) })
	length := max(28, r.H*r.H/s.height)
	if t.Held || t.Pressed {
		s.move((c.Cursor().Y-r.Y-length/2)/(r.H-length)*(s.height-r.H) - s.offset)
	}
	colour := Faint
	if t.Hover || t.Held {
		colour = Muted
	}
	c.Box(Rect{r.X + 7, r.Y, 5, r.H}, 2.5, Raised)
	c.Box(Rect{r.X + 7, r.Y + (r.H-length)*min(1, s.offset/(s.height-r.H)), 5, length}, 2.5, colour)
}

// ScrollText is wrapped text that scrolls.
func (c *Context) ScrollText(r Rect, s *Scroll, t text.Text, style Style) {
	c.Scroll(r, s, func(area *Rect) { c.Flow(area, t, style) })
}

// List is the state of a list of rows of equal height, one of which is selected.
type List struct {
	Selected int
	scroll   Scroll
	revealed int // Selected+1 when it was last scrolled into view
}

// Pick is what the user did with a list.
type Pick struct {
	Changed bool // another row was selected
	Clicked bool // the selected row was clicked, whether or not it was selected before
	Opened  bool // Enter was pressed, or a row that was already selected was clicked
}

// List shows n rows. It draws the selection, and calls row for each one in view.
func (c *Context) List(r Rect, l *List, n int, rowH float64, row func(i int, r Rect)) Pick {
	var pick Pick
	was, t := l.Selected, c.Touch(r)
	if t.Focused && n > 0 {
		l.Selected += c.listKeys(l.Selected, n, int(r.H/rowH))
		pick.Opened = c.enter()
	}
	l.Selected = max(0, min(n-1, l.Selected))
	l.scroll.view, l.scroll.height = r, float64(n)*rowH
	if l.revealed != l.Selected+1 {
		l.revealed = l.Selected + 1
		l.scroll.Reveal(Rect{r.X, r.Y + float64(l.Selected)*rowH - l.scroll.offset, r.W, rowH})
	}
	c.scrolled(r, &l.scroll, func(area *Rect) {
		all := area.CutTop(float64(n) * rowH)
		for i := int(l.scroll.offset / rowH); i < n && all.Y+float64(i)*rowH < r.Bottom(); i++ {
			at := Rect{all.X, all.Y + float64(i)*rowH, all.W, rowH - 2}
			if t.Pressed && c.Hover(at) {
				pick.Clicked, pick.Opened, l.Selected = true, i == was, i
			}
			if i == l.Selected {
				c.Box(at, Radius, Selected)
				c.FocusRing(at, t)
			} else if c.Hover(at) {
				c.Box(at, Radius, Raised)
			}
			row(i, at.Inset(12, 0))
		}
	})
	pick.Changed = l.Selected != was
	return pick
}

// listKeys returns how many rows the keys move. An arrow past either end is left to move the focus.
func (c *Context) listKeys(at, n, page int) int {
	switch {
	case at > 0 && c.Key(ebiten.KeyArrowUp):
		return -1
	case at < n-1 && c.Key(ebiten.KeyArrowDown):
		return 1
	}
	return page*c.arrows(ebiten.KeyPageUp, ebiten.KeyPageDown) + n*c.arrows(ebiten.KeyHome, ebiten.KeyEnd)
}
