package instructor

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/school/author"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// everything is a lesson with something for each page of the panel.
const everything = `format = 1
title = "Everything"
train = "train.toml"
traffic = [{ id = "4514", at_m = 3000, drives = true }]
start.at_m = 300
control.policy = "manual"
crew.conductor = true
event = [
  { when = "position_m > 700", do = "weather fog" },
  { when = "time_s > 5", after_s = 3, say = "Five seconds." },
  { when = "coupled", do = "light night" },
]
[route]
length_m = 9000
line_speed_kmh = 80
system = "ats"
changeover = [{ at_m = 7000, to = "cbtc" }]
signal = [{ id = "S1", at_m = 800, kind = "home" }, { id = "S2", at_m = 1500 }]
block = [{ id = "T1", at_m = 0 }, { id = "T2", at_m = 1000 }]
path = [{ id = "in", signal = "S1" }]
single_line = [{ id = "bridge", from_m = 5000, to_m = 6000 }]
`

type screen func(*ui.Context)

func (s screen) Frame(c *ui.Context) { s(c) }

func open(t *testing.T, frame screen) uitest.User { return uitest.Open(t, text.English, &frame) }

func read(t *testing.T, source string) *lessons.Lesson {
	path := filepath.Join(t.TempDir(), "내 과정.toml")
	const train = `format = 1
base = "ato"
part = [{ name = "FANN", kind = "breaker", cars = 7, about = "The fan's breaker.", allowed = "true" }]`
	if err := errors.Join(os.WriteFile(path, []byte(source), 0o666),
		os.WriteFile(filepath.Join(filepath.Dir(path), "train.toml"), []byte(train), 0o666)); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	return lesson
}

func openPanel(t *testing.T, lesson *lessons.Lesson) (uitest.User, *Panel) {
	p := NewPanel(attempt.New(lesson, lessons.Practice))
	p.Open()
	return open(t, func(c *ui.Context) { p.Frame(c) }), p
}

func (p *Panel) pass(ticks int) {
	for range ticks {
		p.Tick()
		p.attempt.Tick()
	}
}

func label(key string) text.Text {
	if _, ok := text.Lookup(key); ok {
		return text.Of(key)
	}
	if _, ok := text.Lookup("instructor." + key); ok {
		return text.Of("instructor." + key)
	}
	return text.Plain(key)
}

func TestEveryCommandOfTheInstructorHasAButtonAndReplays(t *testing.T) {
	u, p := openPanel(t, read(t, everything))
	a := p.attempt
	a.Do(attempt.Person, command.With(command.Ask, state.Ask15KS))
	given := map[command.Verb]bool{}
	for _, step := range [][2]string{
		{"fault.weak_brake", "fault weak_brake on"}, {"fault.weak_brake", "fault weak_brake off"}, {"ATCN", "trip atcn"},
		{"page_signals S2 YY", "signal S2 YY"}, {"fault.signal_lamp", "fault signal_lamp S2 on"},
		{"fault.signal_lamp", "fault signal_lamp S2 off"}, {"S1 lit", "callon S1 on"}, {"hand_proceed", "hand S1 proceed"},
		{"page_codes T2 40", "code T2 40"}, {"fault.track_circuit", "fault track_circuit T2 on"},
		{"page_paths set", "path in set"}, {"direction_down", "direction bridge down"},
		{"page_outside weather_rain", "weather rain"}, {"rail_leaves", "rail leaves"}, {"night", "light night"},
		{"put", "fault obstruction 800 on"},
		{"page_emergencies emergency.kind_earthquake", "emergency earthquake on"}, {"emergency.kind_earthquake", "emergency earthquake off"},
		{"emergency.lay_flood", "emergency flood at 800"},
		{"page_trains order_hold", "traffic 4514 hold"}, {"fault.integrity", "fault integrity 4514 on"}, {"move", "traffic 4514 to 800"},
		{"order_remove", "traffic 4514 remove"},
		{"page_control approve", "answer approve"}, {"policy_strict", "control strict"}, {"in_force", "substitute on"},
		{"talk.panel_report", "hail report"}, {"talk.panel_hint 대기 talk.panel_say", "hail say 대기"}, {"talk.panel_alert", "conductor alert"},
		{"page_equipment 7", "fault fann 7 on"}, {"7", "fault fann 7 off"}, {"part.failure_once 7", "trip fann 7"},
		{"part.failure_stuck_up 7", "stick fann 7 up"}, {"7", "stick fann 7 free"},
		{"page_remarks remark_hint 전방 remark", "remark 전방"}, {"remark_hint 소홀 Deduct·10", "deduct 10 소홀"},
	} {
		for key := range strings.FieldsSeq(step[0]) {
			if key[0] > '~' {
				u.Type(key)
			} else {
				u.Click(label(strings.ReplaceAll(key, "·", " ")))
			}
		}
		last := a.Log[len(a.Log)-1]
		if last.Command.String() != step[1] || last.By != attempt.Instructor {
			t.Fatalf("%s gave %v, want %s", step[0], last, step[1])
		}
		given[last.Command.Verb] = true
		u.CheckFit(step[0])
		p.pass(7)
	}
	for verb, form := range command.Forms {
		if c := (command.Command{Verb: command.Verb(verb)}); !c.IsDrivers() && !given[c.Verb] {
			t.Errorf("no button gave %s", form.Usage())
		}
	}
	again := a.Replay().End()
	if names := a.Lesson.Vocabulary.Names; !slices.Equal(names.JSON(again.State()), names.JSON(a.State())) ||
		!reflect.DeepEqual(again.Result(), a.Result()) || !slices.Equal(again.Notices, a.Notices) {
		t.Error("the replay differs from the drive")
	}
	if e := a.Errors(); len(e) != 1 || e[0].Rule != rules.Instructor || e[0].What.Ko != "소홀" {
		t.Errorf("the deductions are %v", e)
	}
}

func TestADelayedCommandIsLoggedWhenItHappens(t *testing.T) {
	u, p := openPanel(t, read(t, everything))
	u.Click(text.Of("instructor.after", 30))
	u.Click(label("fault.door"))
	u.Click(text.Of("instructor.after", 10))
	u.Click(label("fault.fog"))
	if p.pass(600); len(p.attempt.Log) > 0 {
		t.Fatalf("%v came early", p.attempt.Log)
	}
	if p.pass(1); !p.attempt.State().Faults[state.FogFault] || p.attempt.Log[0].Tick != 600 {
		t.Errorf("after 10 s the log is %v", p.attempt.Log)
	}
	u.CheckFit("waiting")
	u.Click(label("drop_waiting"))
	if p.pass(1800); len(p.attempt.Log) != 1 {
		t.Errorf("a cancelled command was given: %v", p.attempt.Log)
	}
}

func TestAPlaceOffTheLineGivesNothing(t *testing.T) {
	u, p := openPanel(t, read(t, everything))
	u.Click(label("page_outside"))
	for _, typed := range []string{"", "9001", "-1", "NaN", "백"} {
		p.place.SetText(typed)
		u.Wait(0)
		u.Click(label("put"))
		u.Expect(text.Of("instructor.place_range", 9000.0))
		u.CheckFit(typed)
	}
	u.Click(label("page_remarks"))
	u.Click(label("remark_hint"))
	u.Type("  ")
	if u.Press(ebiten.KeyEnter); len(p.attempt.Log) > 0 {
		t.Errorf("the log is %v", p.attempt.Log)
	}
}

func TestEveryPageFitsOnABareLine(t *testing.T) {
	u, p := openPanel(t, read(t, "format = 1\ntitle = 't'\nstart.at_m = 300\nroute = { length_m = 900, line_speed_kmh = 80, system = 'ats' }"))
	for _, name := range p.page.Words()[:equipmentPage] {
		u.Click(label("page_" + name))
		u.CheckFit(name)
	}
}

func TestTheStudyPlacesEventsAndShowsTheCheck(t *testing.T) {
	var study Study
	lesson := read(t, everything+"[[step]]\nsay = 's'\ndone = 'time_s > 9'\n")
	u := open(t, func(c *ui.Context) {
		body, foot := c.Page(lesson.Title)
		study.Frame(c, body, &foot, lesson)
	})
	for study.found == nil {
		time.Sleep(time.Millisecond)
		u.Wait(0)
	}
	u.Expect(text.Of("check.idle_passes", 9.0))
	u.Expect(text.Of("instructor.met_at", 300.0))
	u.Expect(label("never_met"))
	u.CheckFit("study")
	if m := study.marks; len(m) != 2 || m[0].AtM != 700 || m[0].Label.En != "1 weather fog" || m[1].AtM != 300 {
		t.Errorf("the marks are %v", m)
	}
}

func TestKeepingADriveAsksFirstAndWarnsOfDraws(t *testing.T) {
	a := attempt.New(read(t, everything+"[draw]\nx = [1, 2]\n"), lessons.Practice)
	a.Tick()
	a.Do(attempt.Person, command.Command{Verb: command.Finish})
	var keeper Keeper
	u := open(t, func(c *ui.Context) {
		body, _ := c.Page(a.Lesson.Title)
		keeper.Offer(c, &body, a)
		keeper.Dialogs(c, a)
	})
	path := a.Lesson.Sources.Lesson.Name
	kept := func() bool {
		saved, _ := os.ReadFile(path)
		return strings.Contains(string(saved), author.Script(a)[0])
	}
	u.Click(label("keep"))
	u.Expect(text.Of("instructor.keep_drawn", 1))
	u.CheckFit("question")
	if u.Click(label("ui.cancel")); kept() {
		t.Fatal("it was kept although that was cancelled")
	}
	u.Click(label("keep"))
	if u.Click(label("keep_yes")); !kept() {
		t.Fatalf("it was not kept: %s", u.Reads())
	}
	u.CheckFit("kept")
}
