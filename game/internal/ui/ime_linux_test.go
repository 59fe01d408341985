package ui

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/base/realpc"
	"cabsim/internal/text"
)

// The test binary runs again as a real window. Enter opens two fields, which it prints as they change, with ^ for the caret.
const formVariable = "CABSIM_TEST_FORM"

type twoFields struct {
	window  *Window
	poller  Poller
	fields  [2]Field
	shown   string
	printed string
	opened  bool
	entered int
}

func (f *twoFields) Frame(c *Context) {
	if !f.opened {
		f.shown, f.opened = "menu", c.Key(ebiten.KeyEnter)
		return
	}
	f.shown = ""
	for i := range f.fields {
		r := Rect{Y: float64(i) * Height / 2, W: Width, H: Height / 2}
		if c.Field(r, &f.fields[i], text.Text{}) {
			f.entered++
		}
		f.shown += f.fields[i].before + f.fields[i].composing
		if c.editing == &f.fields[i] {
			f.shown += "^"
		}
		f.shown += f.fields[i].after + "|"
	}
	f.shown += strings.Repeat("⏎", f.entered)
}

func (f *twoFields) Update() error {
	f.window.Update(f.poller.Poll(time.Second / 60))
	if f.shown != f.printed && ebiten.Tick() > 2 {
		f.printed = f.shown
		fmt.Printf("<%s>\n", f.shown)
	}
	return nil
}

func (*twoFields) Draw(*ebiten.Image)         {}
func (*twoFields) Layout(_, _ int) (int, int) { return Width, Height }

func TestMain(m *testing.M) {
	if os.Getenv(formVariable) == "" {
		os.Exit(m.Run())
	}
	f := &twoFields{}
	f.window = NewWindow(text.Korean, f)
	ebiten.SetWindowTitle("form")
	ebiten.SetTPS(ebiten.SyncWithFPS)
	fmt.Println(ebiten.RunGame(f))
}

func TestHangulFromARealInputMethod(t *testing.T) {
	realpc.Need(t, "ibus-daemon")
	pc := realpc.New(t)
	pc.StartDisplay()
	pc.StartHangul()
	pc.Env = append(pc.Env, formVariable+"=1")
	program, err := os.Executable()
	pc.Must(err)
	form := pc.Start(program)
	pc.AwaitWindow("form")
	shows := func(want string) bool { return strings.HasSuffix(form.Printed(), "<"+want+">\n") }
	pc.Await("the menu", func() bool { return shows("menu") })
	for _, step := range [][2]string{
		{"Return", "^||"}, {"r", "ㄱ^||"}, {"l", "기^||"}, {"a", "김^||"}, {"t", "김ㅅ^||"}, {"n", "김수^||"},
		{"BackSpace", "김ㅅ^||"}, {"BackSpace", "김^||"}, {"w", "김ㅈ^||"}, {"l", "김지^||"},
		{"Tab", "김지|^|"}, {"7", "김지|7^|"}, {"r", "김지|7ㄱ^|"}, {"k", "김지|7가^|"},
		{"Return", "김지|7가^|⏎"}, {"s", "김지|7가ㄴ^|⏎"}, {"k", "김지|7가나^|⏎"},
		{"Home", "김지|^7가나|⏎"}, {"e", "김지|ㄷ^7가나|⏎"},
		{"click", "김지^|ㄷ7가나|⏎"}, {"2", "김지2^|ㄷ7가나|⏎"}, {"Return", "김지2^|ㄷ7가나|⏎⏎"},
	} {
		key, answered := step[0], func() bool { return shows(step[1]) }
		if key == "click" {
			pc.Do("getactivewindow", "mousemove", "--window", "%1", "400", "100", "click", "1")
		} else {
			press(pc, key, answered)
		}
		pc.Await(step[1], answered)
	}
}

// press holds a key until the input method has answered, as a finger does. It hands a press back late, and if the
// release overtakes that, Ebitengine takes the key to be still down and drops its next press.
func press(pc *realpc.PC, key string, answered func() bool) {
	pc.Do("keydown", key)
	for i := 0; i < 100 && !answered(); i++ {
		time.Sleep(50 * time.Millisecond)
	}
	pc.Do("keyup", key)
}
