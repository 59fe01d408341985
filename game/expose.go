package game

import (
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// refresher has a still screen sent to the window again now and then. Ebitengine sends only one that has been drawn
// on, but X11 without a compositor forgets whatever another window has covered, and Ebitengine does not pass that on.
type refresher struct {
	nothing *ebiten.Image
	last    time.Time
	focused bool
}

const refreshEvery = 500 * time.Millisecond

func (r *refresher) refresh(screen *ebiten.Image, now time.Time) {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return
	}
	focused := ebiten.IsFocused()
	if focused == r.focused && now.Sub(r.last) < refreshEvery {
		return
	}
	if r.nothing == nil {
		r.nothing = ebiten.NewImage(1, 1)
	}
	r.last, r.focused = now, focused
	screen.DrawImage(r.nothing, nil)
}
