// Package uitest works a ui.Window as a user would, with no display, and proves by measuring that its texts fit.
package uitest

import (
	"image"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

// Frame is the time that each input takes.
const Frame = time.Second / 60

// User works a window.
type User struct {
	*ui.Window
	Step func(ui.Input) // runs one frame; it is the window's Update unless a test has more to run
	t    testing.TB
}

// Open shows a screen in a new window.
func Open(t testing.TB, lang text.Lang, s ui.Screen) User { return Use(t, ui.NewWindow(lang, s)) }

// Use works a window that is already open.
func Use(t testing.TB, w *ui.Window) User {
	w.Wait(Frame)
	return User{w, w.Update, t}
}

// Press presses keys, one in each frame.
func (u User) Press(keys ...ebiten.Key) {
	for _, key := range keys {
		u.Step(ui.Input{Elapsed: Frame, Keys: []ebiten.Key{key}})
	}
}

// Wait runs a frame in which only time passes.
func (u User) Wait(d time.Duration) { u.Step(ui.Input{Elapsed: d, Cursor: u.Input().Cursor}) }

// Type types into the field that has the focus.
func (u User) Type(typed string) { u.Step(ui.Input{Elapsed: Frame, Typed: typed}) }

// Click clicks on the topmost line that reads as the text does.
func (u User) Click(label text.Text) {
	u.t.Helper()
	var found image.Rectangle
	for _, shown := range u.Texts() {
		if shown.Text == label.In(u.Lang) {
			found = shown.Area
		}
	}
	if found.Empty() {
		u.t.Fatalf("no %q to click on in: %s", label.In(u.Lang), u.Reads())
	}
	at := found.Min.Add(found.Max).Div(2)
	u.Step(ui.Input{Elapsed: Frame, Cursor: at, Down: true, Pressed: true})
	u.Step(ui.Input{Elapsed: Frame, Cursor: at})
}

// Reads is all the text on the screen, with a space for each end of a line.
func (u User) Reads() string {
	var lines []string
	for _, shown := range u.Texts() {
		lines = append(lines, shown.Text)
	}
	return strings.Join(lines, " ")
}

// Sees reports whether a text is on the screen, however it is wrapped.
func (u User) Sees(t text.Text) bool {
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), "") }
	return strings.Contains(squeeze(u.Reads()), squeeze(t.In(u.Lang)))
}

// Expect fails the test unless a text is on the screen.
func (u User) Expect(t text.Text) {
	u.t.Helper()
	if !u.Sees(t) {
		u.t.Fatalf("no %q in: %s", t.In(u.Lang), u.Reads())
	}
}

var untranslated = regexp.MustCompile(`^[a-z]+\.[a-z0-9_]+$|%!`)

// CheckFit fails the test if, in either language, a text is clipped, has no translation or has the wrong arguments.
func (u User) CheckFit(screen string) {
	u.t.Helper()
	lang := u.Lang
	for _, u.Lang = range []text.Lang{text.English, text.Korean} {
		u.Wait(0)
		u.Wait(0) // a scrolling area makes room for its bar in the second frame
		for _, clipped := range u.Clipped() {
			u.t.Errorf("%s, %v: clipped: %q", screen, u.Lang, clipped)
		}
		for _, shown := range u.Texts() {
			if untranslated.MatchString(shown.Text) && !strings.HasSuffix(shown.Text, ".toml") {
				u.t.Errorf("%s, %v: no text for %q", screen, u.Lang, shown.Text)
			}
		}
	}
	u.Lang = lang
	u.Wait(0)
}
