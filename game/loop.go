package game

import (
	"image"
	"io/fs"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/menu"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/crash"
	"cabsim/internal/text"
)

// mostFaults is how many faults of its own the program rides out before it gives up.
const mostFaults = 3

// loop is the ebiten.Game.
type loop struct {
	*app.App
	window *ui.Window
	course *menu.Course
	poller ui.Poller

	refresher refresher

	// These run in the first frame, once there is known to be a window.
	connect func()
	open    func(*ui.Context)

	now         func() time.Time
	last        time.Time
	started     bool
	interrupted <-chan struct{}
	faults      int
	fatal       error
}

func (l *loop) Update() error {
	select {
	case <-l.interrupted:
		return ebiten.Termination
	default:
	}
	l.guard(l.update)
	if l.fatal == nil && l.window.Top() == nil {
		return ebiten.Termination
	}
	return l.fatal
}

func (l *loop) update() {
	if !l.started {
		l.started = true
		l.connect()
		l.open(&l.window.Context)
		l.last = l.now()
	}
	now := l.now()
	elapsed := now.Sub(l.last)
	l.last = now
	l.takeWindowEvents(&l.window.Context)
	l.Step(l.window, l.poller.Poll(elapsed))
	if l.Controls.Pressed(input.FullScreen) {
		l.Settings.FullScreen = !ebiten.IsFullscreen()
		ebiten.SetFullscreen(l.Settings.FullScreen)
		l.SaveSettings()
	}
}

// takeWindowEvents acts on dropped files and on the window's close button.
func (l *loop) takeWindowEvents(c *ui.Context) {
	drop, holder := l.course.Drop, app.Holding(c)
	if holder != nil {
		drop = holder.Drop
	}
	for _, path := range pathsOf(ebiten.DroppedFiles()) {
		drop(c, path)
	}
	if held := holder != nil; held != ebiten.IsWindowClosingHandled() {
		ebiten.SetWindowClosingHandled(held)
	}
	if holder != nil && ebiten.IsWindowBeingClosed() {
		holder.AskToQuit(c)
	}
}

func pathsOf(dropped fs.FS) (paths []string) {
	if dropped == nil {
		return nil
	}
	entries, _ := fs.ReadDir(dropped, ".") // what cannot be listed cannot be opened either
	for _, entry := range entries {
		if file, ok := entry.(ebiten.AbsPather); ok {
			paths = append(paths, file.AbsPath())
		}
	}
	return paths
}

func (l *loop) Draw(screen *ebiten.Image) {
	l.guard(func() { l.window.Draw(screen) })
	l.refresher.refresh(screen, l.last)
}

// LayoutF asks for the window's real pixels, so that nothing is scaled after it has been drawn.
func (l *loop) LayoutF(width, height float64) (float64, float64) {
	scale := 1.0
	if monitor := ebiten.Monitor(); monitor != nil {
		scale = monitor.DeviceScaleFactor()
	}
	size := image.Pt(max(1, int(math.Round(width*scale))), max(1, int(math.Round(height*scale))))
	l.window.Resize(size)
	return float64(size.X), float64(size.Y)
}

// Layout is never called, since there is LayoutF.
func (l *loop) Layout(width, height int) (int, int) { return width, height }

// guard turns a fault of the program's own into a message. The drive in hand is kept, and the course comes back.
func (l *loop) guard(work func()) {
	fault := catch(work)
	if fault == nil {
		return
	}
	if l.faults++; l.faults >= mostFaults {
		l.fatal = text.Error("cli.internal", fault)
		return
	}
	l.Cab = cabview.New(l.Controls)
	l.window.Redraw()
	if holder := app.Holding(&l.window.Context); holder != nil && holder != l.window.Top() {
		l.closeDownTo(holder)
		l.Report(text.Error("cli.internal", fault))
		return
	}
	l.closeDownTo(l.course)
	l.course.Tell(text.Of("menu.fault", fault))
}

func catch(work func()) (fault error) {
	defer func() {
		if caught := recover(); caught != nil {
			fault = crash.Note(caught)
		}
	}()
	work()
	return nil
}

// closeDownTo closes screens one by one, so that a fault in one does not keep the next from saving.
func (l *loop) closeDownTo(bottom ui.Screen) {
	for l.window.Top() != nil && l.window.Top() != bottom {
		_ = catch(l.window.Pop) // an attempt that cannot be closed is recovered at the next start
	}
}

func (l *loop) close() error {
	l.closeDownTo(nil)
	l.Speaker.Close()
	return l.Wait()
}
