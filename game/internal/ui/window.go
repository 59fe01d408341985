package ui

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/text"
)

// Screen is one page of the program.
type Screen interface {
	// Frame states what is on the screen and acts on the widgets' answers. After an input it runs a second time,
	// with no input and no time elapsed, so that the picture already shows the outcome.
	Frame(c *Context)
}

// Updater is a Screen with work that must run exactly once a frame, before Frame.
type Updater interface{ Update(c *Context) }

// Closer is a Screen that is told when it leaves the stack, also because the window is closing.
type Closer interface{ Close() }

// Context is what a Screen draws on and asks for input.
type Context struct {
	Lang text.Lang

	in      Input
	page    *page   // whose Frame is running
	scroll  *Scroll // the one being filled
	off     bool    // widgets are disabled
	noFocus bool

	surface
	screens
	notices
	typeset typesetter
	editing *Field
	edited  *Field // in the last pass
	clipped []string
}

// Window runs a stack of screens.
type Window struct {
	Context
	keys     []ebiten.Key
	lost     lostKeys
	painter  painter
	started  bool
	inWindow bool // the input comes from a real window
}

// NewWindow returns a window of 1280x720 pixels that shows the given screen.
func NewWindow(lang text.Lang, first Screen) *Window {
	w := &Window{Context: Context{Lang: lang}}
	w.Resize(image.Pt(Width, Height))
	w.Push(first)
	return w
}

// Resize sets the size in real pixels.
func (w *Window) Resize(size image.Point) {
	if size == w.size || size.X <= 0 || size.Y <= 0 {
		return
	}
	w.size = size
	w.scale = min(float64(size.X)/Width, float64(size.Y)/Height)
	w.typeset = newTypesetter(w.scale)
	w.painter.reset()
}

// Update runs one frame of the top screen.
func (w *Window) Update(in Input) {
	w.keys = append(w.keys[:0], in.Keys...)
	in.Keys = w.keys
	w.restoreKeys(&in)
	again := in.acted() || w.pressed != widget{}
	w.age(in, in.Cursor != w.in.Cursor && w.started)
	w.started, w.inWindow = true, in.InWindow
	w.mouseLed = w.mouseLed && len(in.Keys) == 0
	w.in, w.changed = in, false
	if w.page = w.top(); w.page == nil {
		return
	}
	if updater, ok := w.page.screen.(Updater); ok {
		updater.Update(&w.Context)
	}
	// A further pass shows a new screen, and one more the focus that it chose.
	for range 4 {
		if w.changed {
			w.in, w.changed = Input{Cursor: in.Cursor}, false
		}
		if w.page = w.top(); w.page == nil {
			return
		}
		if unsettled := w.pass(); !again && !unsettled && !w.changed {
			return
		}
		w.in, again = Input{Cursor: in.Cursor, Down: in.Down}, false
	}
}

// pass runs Frame once, and reports whether the focus or the top layer has moved.
func (w *Window) pass() bool {
	w.ops, w.clipped, w.clip = w.ops[:0], w.clipped[:0], w.Bounds()
	w.edited, w.editing = w.editing, nil
	w.toastsOnTop = false
	w.page.begin()
	w.Fill(w.Bounds(), Backdrop)
	w.page.screen.Frame(&w.Context)
	w.drawNotices()
	w.handOverComposer()
	w.settle(w.in)
	return w.moveFocus()
}

// Clipped lists the texts of the last frame that did not fit their places.
func (w *Window) Clipped() []string { return slices.Clone(w.clipped) }

// Texts lists the lines of text of the last frame, with their places.
func (w *Window) Texts() (shown []Shown) {
	for _, o := range w.ops {
		if o.kind == opText {
			shown = append(shown, Shown{o.text, o.area.Intersect(o.clip)})
		}
	}
	return shown
}

// Shown is a line of text on the screen.
type Shown struct {
	Text string
	Area image.Rectangle
}

// Wait runs a frame in which only time passes.
func (w *Window) Wait(d time.Duration) { w.Update(Input{Elapsed: d, Cursor: w.in.Cursor}) }
