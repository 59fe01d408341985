package ui_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/internal/text"
)

type screen func(c *ui.Context)

func (s *screen) Frame(c *ui.Context) { (*s)(c) }

func open(t *testing.T, frame screen) uitest.User { return uitest.Open(t, text.English, &frame) }

// form has one of each widget.
type form struct {
	on, asking bool
	tab, saved int
	volume     float64
	name       ui.Field
	list       ui.List
}

func (f *form) Frame(c *ui.Context) {
	r := c.Bounds().Inset(400, 20)
	c.Toggle(r.Row(40), text.Plain("Sound"), &f.on)
	c.Tabs(r.Row(40), &f.tab, text.Plain("One"), text.Plain("Two"))
	c.Slider(r.Row(40), &f.volume, 0, 1, 0.25)
	c.Field(r.Row(40), &f.name, text.Plain("Name"))
	c.List(r.Row(200), &f.list, 100, 40, func(i int, r ui.Rect) { c.Label(r, text.Plain(fmt.Sprint("Row ", i)), ui.Body) })
	if c.Button(r.Row(40), text.Plain("Save"), ui.Plain) {
		f.asking = true
	}
	if f.asking {
		answer := c.Confirm(text.Plain("Sure?"), text.Plain("It is for good."), text.Plain("Do it"))
		if f.asking = answer == ui.Undecided; answer == ui.Yes {
			f.saved++
		}
	}
}

func TestEveryWidgetWorksByKeyboardAlone(t *testing.T) {
	f := &form{}
	u := uitest.Open(t, text.English, f)
	u.Press(ebiten.KeySpace, ebiten.KeyArrowDown, ebiten.KeyArrowRight, ebiten.KeyTab, ebiten.KeyArrowRight, ebiten.KeyArrowDown)
	u.Type("김철수")
	u.Press(ebiten.KeyArrowLeft, ebiten.KeyBackspace)
	u.Type("영")
	u.Press(ebiten.KeyTab, ebiten.KeyEnd)
	u.Expect(text.Plain("Row 99"))
	u.Press(ebiten.KeyArrowDown, ebiten.KeyEnter, ebiten.KeyEscape) // ask, and think better of it
	u.Press(ebiten.KeyEnter, ebiten.KeyArrowLeft, ebiten.KeyEnter)  // the focus came back to Save
	if !f.on || f.tab != 1 || f.volume != 0.25 || f.name.Text() != "김영수" || f.saved != 1 {
		t.Errorf("got %+v", f)
	}
}

func TestADialogTakesTheMouseAndShowsInTheSameFrame(t *testing.T) {
	f := &form{}
	u := uitest.Open(t, text.English, f)
	u.Click(text.Plain("Two"))
	u.Click(text.Plain("Row 3"))
	u.Click(text.Plain("Save"))
	u.Click(text.Plain("Sound"))
	u.Click(text.Plain("Do it"))
	if f.on || f.tab != 1 || f.list.Selected != 3 || f.saved != 1 || u.Sees(text.Plain("Sure?")) {
		t.Errorf("got %+v", f)
	}
}

func TestAClickWithinOneFrameCounts(t *testing.T) {
	f := &form{}
	uitest.Open(t, text.English, f).Update(ui.Input{Cursor: image.Pt(500, 40), Pressed: true})
	if !f.on {
		t.Error("the toggle did not move")
	}
}

func TestWhatIsSelectedInAFieldIsReplaced(t *testing.T) {
	field := ui.Field{MaxRunes: 4}
	u := open(t, func(c *ui.Context) { c.Field(ui.Rect{W: 300, H: 40}, &field, text.Text{}) })
	selectAll := func() { u.Step(ui.Input{Control: true, Keys: []ebiten.Key{ebiten.KeyA}}) }
	for _, step := range []struct {
		do   func()
		want string
	}{
		{func() { u.Type("abc\r\ndef") }, "abcd"},
		{func() { selectAll(); u.Type("가") }, "가"},
		{func() { selectAll(); u.Press(ebiten.KeyHome); u.Type("나") }, "나가"},
		{func() { selectAll(); u.Press(ebiten.KeyDelete) }, ""},
	} {
		if step.do(); field.Text() != step.want {
			t.Fatalf("it holds %q, want %q", field.Text(), step.want)
		}
	}
}

func TestClippedTextIsReported(t *testing.T) {
	long := strings.Repeat("word ", 30) + "end"
	u := open(t, func(c *ui.Context) {
		c.Label(ui.Rect{W: 200, H: 30}, text.Plain("fits"), ui.Body)
		c.Label(ui.Rect{W: 20, H: 30}, text.Plain("too wide"), ui.Body)
		c.Label(ui.Rect{W: 20, H: 30}, text.Plain("a long name"), ui.Body.Elided())
		c.Label(ui.Rect{Y: 715, W: 200, H: 30}, text.Plain("off the screen"), ui.Body)
		c.Paragraph(ui.Rect{W: 200, H: 50}, text.Plain(long), ui.Body)
	})
	if got, want := u.Clipped(), []string{"too wide", "off the screen", long}; !slices.Equal(got, want) {
		t.Errorf("clipped %q, want %q", got, want)
	}
}

func TestTheFocusScrollsIntoView(t *testing.T) {
	var scroll ui.Scroll
	u := open(t, func(c *ui.Context) {
		c.Scroll(ui.Rect{W: 300, H: 100}, &scroll, func(area *ui.Rect) {
			for i := range 9 {
				c.Button(area.Row(40), text.Plain(fmt.Sprint("Button ", i)), ui.Plain)
			}
		})
	})
	u.Press(slices.Repeat([]ebiten.Key{ebiten.KeyArrowDown}, 8)...)
	if !u.Sees(text.Plain("Button 8")) || u.Sees(text.Plain("Button 0")) {
		t.Error(u.Reads())
	}
}

func TestTooltipsWaitAndToastsGo(t *testing.T) {
	u := open(t, func(c *ui.Context) { c.Tooltip(c.Bounds(), text.Plain("Horn"), text.Plain("Warns."), text.Plain("H")) })
	u.Toast(text.Plain("Saved"), ui.Good)
	u.Update(ui.Input{Cursor: image.Pt(9, 9)})
	if got := u.Reads(); got != "Saved" {
		t.Errorf("at first: %q", got)
	}
	u.Wait(5 * time.Second)
	if got := u.Reads(); got != "H Horn Warns." {
		t.Errorf("later: %q", got)
	}
}

func TestTheWindowAlwaysHoldsTheDesignSize(t *testing.T) {
	u := open(t, func(*ui.Context) {})
	for size, want := range map[image.Point]ui.Rect{
		{3840, 2160}: {W: 1280, H: 720}, {2560, 1600}: {W: 1280, H: 800}, {2560, 1080}: {W: 2560 / 1.5, H: 720},
	} {
		if u.Resize(size); u.Bounds() != want {
			t.Errorf("%v: %v, want %v", size, u.Bounds(), want)
		}
	}
}
