package ui

import "slices"

// screens is the stack of screens, of which the top one shows.
type screens struct {
	stack   []*page
	changed bool // in this pass
	pointer      // a change of screen lets go of the pressed widget
}

// page is a Screen on the stack, with the focus that it gets back when it is on top again.
type page struct {
	screen Screen
	focusing
}

// Top is the screen that is showing, or nil when the last one has gone.
func (c *screens) Top() Screen {
	if p := c.top(); p != nil {
		return p.screen
	}
	return nil
}

func (c *screens) top() *page {
	if len(c.stack) == 0 {
		return nil
	}
	return c.stack[len(c.stack)-1]
}

// Screens lists the screens, from the bottom up.
func (c *screens) Screens() (screens []Screen) {
	for _, p := range c.stack {
		screens = append(screens, p.screen)
	}
	return screens
}

// Push shows a screen over the present one.
func (c *screens) Push(s Screen) {
	c.stack, c.changed, c.pressed = append(c.stack, &page{screen: s}), true, widget{}
}

// Pop closes the top screen and goes back to the one under it.
func (c *screens) Pop() {
	top := c.Top()
	if top == nil {
		return
	}
	c.stack, c.changed, c.pressed = slices.Delete(c.stack, len(c.stack)-1, len(c.stack)), true, widget{}
	if closer, ok := top.(Closer); ok {
		closer.Close()
	}
}

// Replace closes the top screen and shows another in its place.
func (c *screens) Replace(s Screen) {
	c.Pop()
	c.Push(s)
}

// PopTo closes screens until the given one is on top. With nil it closes them all.
func (c *screens) PopTo(s Screen) {
	for len(c.stack) > 0 && c.Top() != s {
		c.Pop()
	}
}
