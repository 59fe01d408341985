package ui

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// Input is what the user did since the last frame. It is a plain value, so that tests can make one.
type Input struct {
	Elapsed  time.Duration
	Cursor   image.Point // in pixels
	Down     bool        // the left button is held
	Pressed  bool        // it went down
	Second   bool        // the right button went down
	Wheel    float64     // positive is away from the user
	Keys     []ebiten.Key
	Shift    bool
	Control  bool   // or Command
	Typed    string // by a test
	InWindow bool   // it comes from a real window, so a Field reads the input method
}

// Poller reads Input from the window.
type Poller struct {
	keys     []ebiten.Key
	pads     []ebiten.GamepadID
	held     ebiten.Key
	repeatIn time.Duration
}

const (
	repeatDelay = 400 * time.Millisecond
	repeatEvery = 50 * time.Millisecond
)

// Poll must be called once in each Update.
func (p *Poller) Poll(elapsed time.Duration) Input {
	p.keys = inpututil.AppendJustPressedKeys(p.keys[:0])
	p.repeat(elapsed)
	p.pollPads()
	_, wheel := ebiten.Wheel()
	return Input{
		Elapsed:  elapsed,
		Cursor:   image.Pt(ebiten.CursorPosition()),
		Down:     ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft),
		Pressed:  inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft),
		Second:   inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonRight),
		Wheel:    wheel,
		Keys:     p.keys,
		Shift:    ebiten.IsKeyPressed(ebiten.KeyShift),
		Control:  ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta),
		InWindow: true,
	}
}

// repeat repeats the keys that move or delete. It goes by time, because ticks follow the frame rate.
func (p *Poller) repeat(elapsed time.Duration) {
	if len(p.keys) > 0 {
		p.held, p.repeatIn = p.keys[len(p.keys)-1], repeatDelay
		return
	}
	switch p.held {
	case ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeyArrowLeft, ebiten.KeyArrowRight,
		ebiten.KeyPageUp, ebiten.KeyPageDown, ebiten.KeyBackspace, ebiten.KeyDelete:
		if p.repeatIn -= elapsed; p.repeatIn <= 0 && ebiten.IsKeyPressed(p.held) {
			p.keys, p.repeatIn = append(p.keys, p.held), repeatEvery
		}
	}
}

// pollPads lets a gamepad work the menus. Unlike a keyboard, it reports to every program at once.
func (p *Poller) pollPads() {
	if !ebiten.IsFocused() {
		return
	}
	p.pads = ebiten.AppendGamepadIDs(p.pads[:0])
	for _, pad := range p.pads {
		for _, as := range [...]struct {
			button ebiten.StandardGamepadButton
			key    ebiten.Key
		}{
			{ebiten.StandardGamepadButtonLeftTop, ebiten.KeyArrowUp},
			{ebiten.StandardGamepadButtonLeftBottom, ebiten.KeyArrowDown},
			{ebiten.StandardGamepadButtonLeftLeft, ebiten.KeyArrowLeft},
			{ebiten.StandardGamepadButtonLeftRight, ebiten.KeyArrowRight},
			{ebiten.StandardGamepadButtonRightBottom, ebiten.KeyEnter},
			{ebiten.StandardGamepadButtonRightRight, ebiten.KeyEscape},
		} {
			if inpututil.IsStandardGamepadButtonJustPressed(pad, as.button) {
				p.keys = append(p.keys, as.key)
			}
		}
	}
}

func (in Input) acted() bool {
	return in.Pressed || in.Second || in.Down || in.Wheel != 0 || len(in.Keys) > 0 || in.Typed != ""
}

// Key reports whether one of the keys was pressed, and uses it up. It is false under a dialog.
func (c *Context) Key(keys ...ebiten.Key) bool {
	if !c.Live() {
		return false
	}
	at := slices.IndexFunc(c.in.Keys, func(k ebiten.Key) bool { return slices.Contains(keys, k) })
	if at >= 0 {
		c.in.Keys = slices.Delete(c.in.Keys, at, at+1)
	}
	return at >= 0
}

// DropKeys uses up this frame's keys. A screen that reads the keyboard itself calls it to keep them from widgets.
func (c *Context) DropKeys() { c.in.Keys = c.in.Keys[:0] }

// Input is what is left of this frame's input.
func (c *Context) Input() Input { return c.in }

// Elapsed is the time since the last frame.
func (c *Context) Elapsed() time.Duration { return c.in.Elapsed }

// Cursor is where the mouse is.
func (c *Context) Cursor() Point {
	return Point{float64(c.in.Cursor.X) / c.scale, float64(c.in.Cursor.Y) / c.scale}
}

func (c *Context) enter() bool {
	return c.Key(ebiten.KeyEnter, ebiten.KeyNumpadEnter, ebiten.KeySpace)
}

// arrows uses up a key of a pair and returns -1 or 1 for it, or 0 for neither.
func (c *Context) arrows(less, more ebiten.Key) int {
	switch {
	case c.Key(less):
		return -1
	case c.Key(more):
		return 1
	}
	return 0
}
