// Package game is the window: Ebitengine's loop around the screens, the controls and the sound.
package game

import (
	"cmp"
	"context"
	"math"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/classroom"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/input"
	"cabsim/game/internal/menu"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/crash"
	"cabsim/internal/base/emblem"
	"cabsim/internal/drill"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/saves"
)

// Options says what the window opens with. The zero value opens the course.
type Options struct {
	Lang       text.Lang
	LangChosen bool // the user asked for Lang, so it goes before the saved setting

	Lesson string // an id or a path
	Mode   lessons.Mode
	Seed   uint64 // 0 draws a new one for each drive
	// Script drives the lesson from the first frame, in place of the user.
	Script func(*lessons.Lesson) (*drill.Runner, error)

	Desk *DeskOptions // opens the instructor's desk
	Join *JoinOptions // joins a class
}

// JoinOptions are those of `cabsim join`. The window asks for whatever is left empty.
type JoinOptions struct {
	Code    string
	Trainee string // a student number
}

// DeskOptions are those of `cabsim desk`. What is left empty is as the instructor last chose it.
type DeskOptions struct {
	Listen string // HOST:PORT
	Server string // the URL of a NATS server to use in place of the desk's own
	Roster string // a file
}

// Verdict is how the last drive of Options.Lesson came out.
type Verdict = menu.Verdict

// gcPercent is low because the heap is mostly pictures: collecting it is cheap, and letting it double is not.
const gcPercent = 40

// Run opens the window, and returns when it has been closed and every attempt is on the disk.
func Run(o Options) (Verdict, error) { return run(o, time.Now, &ebiten.RunGameOptions{}) }

func run(o Options, now func() time.Time, platform *ebiten.RunGameOptions) (Verdict, error) {
	store, err := saves.Open()
	if err != nil {
		return Verdict{}, err
	}
	defer debug.SetGCPercent(debug.SetGCPercent(gcPercent))
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(interrupted, stop) // a second interrupt ends the program at once

	l := newLoop(app.New(store, &input.Window{}), o, now)
	if l.interrupted = interrupted.Done(); platform.VMGuestEndpoint != "" {
		l.connect = l.Speaker.ConnectVirtual
	}
	for _, fault := range crash.Earlier() {
		l.Report(fault)
	}
	go func() {
		defer crash.Guard()
		store.Deliver()
	}()
	platform.X11ClassName, platform.X11InstanceName = "cabsim", "cabsim"
	stopWatching := crash.Watch()
	defer stopWatching()
	if err = play(l, platform); err != nil && l.fatal == nil {
		err = explainGraphics(err, l.started)
	}
	return l.course.Verdict(o.Lesson), cmp.Or(err, l.close())
}

func newLoop(a *app.App, o Options, now func() time.Time) *loop {
	if saved := slices.Index(o.Lang.Words(), a.Settings.Language); saved >= 0 && !o.LangChosen {
		o.Lang = text.Lang(saved)
	}
	l := &loop{App: a, now: now, course: menu.NewCourse(a), connect: a.Speaker.Connect}
	l.window = ui.NewWindow(o.Lang, l.course)
	l.open = func(c *ui.Context) {
		if o.Join != nil {
			l.course.Join(c, o.Join.Code, o.Join.Trainee)
		}
		if o.Desk != nil {
			l.course.OpenDesk(c, classroom.Options(*o.Desk))
		}
		if o.Lesson == "" {
			return
		}
		source := drive.Open(o.Lesson, o.Seed)
		if briefing := l.course.BriefSource(c, source, o.Mode); o.Script != nil && source.Problem == nil {
			briefing.Drive(c, func(lesson *lessons.Lesson) (*attempt.Runner, error) {
				runner, err := o.Script(lesson)
				return (*attempt.Runner)(runner), err
			})
		}
	}
	return l
}

func play(l *loop, platform *ebiten.RunGameOptions) error {
	ebiten.SetWindowTitle("cabsim")
	ebiten.SetWindowIcon(emblem.Icons(32, 128))
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowSizeLimits(ui.Width/2, ui.Height/2, -1, -1)
	ebiten.SetWindowSize(ui.Width, ui.Height)
	if monitor := ebiten.Monitor(); monitor != nil {
		fit(monitor.Size())
	}
	ebiten.SetFullscreen(l.Settings.FullScreen)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS) // a drive takes its ticks from the clock, not from Ebitengine
	return ebiten.RunGameWithOptions(l, platform)
}

// fit keeps the window on a screen that has no room for it with a title and a task bar, as at 150 % scaling.
func fit(width, height int) {
	const frameH = 80
	if width <= 0 || width >= ui.Width && height >= ui.Height+frameH {
		return
	}
	scale := min(1, float64(width)/ui.Width, float64(height)/ui.Height)
	ebiten.SetWindowSize(int(math.Round(ui.Width*scale)), int(math.Round(ui.Height*scale)))
	ebiten.MaximizeWindow()
}
