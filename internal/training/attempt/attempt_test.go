package attempt

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/training/why"
	"cabsim/lessons"
)

const plainLine = `format = 1
title = "x"
route = { length_m = 9000, line_speed_kmh = 40, system = "ats", signal = [{ id = "S1", at_m = 4000, aspect = "R0" }] }
start = { at_m = 300, ats = "free" }
`

const procedure = plainLine + `
step = [
  { say = "horn", done = "held.horn", missed = "speed_kmh > 0", subject = "controls" },
  { say = "go", done = "speed_kmh > 20", hold_s = 2, within_s = 30 },
  { say = "stop", done = "stopped", subject = "braking", do = "fault weak_brake on" },
]
mistake = [{ when = 'handle == "EB"', what = "EB", points = 30, subject = "braking" }]
question = [{ ask = "?", choices = ["a", "b"], answer = 2 }]
event = [{ when = "speed_kmh > 10", after_s = 1, say = "rain", do = "weather rain" }]
`

func TestMarks(t *testing.T) {
	const horn, run = "press horn\n", "handle P3\nuntil speed_kmh > 30\nhandle B5\nuntil stopped\nwait 1\n"
	for _, c := range []struct {
		name, marking, drive, errors string
		score                        float64
		passed                       bool
	}{
		{"by the book", "", horn + run + "choose 1 2", "", 100, true},
		{"only the first answer counts", "", horn + run + "choose 1 1\nchoose 1 2", "question", 98.3, true},
		{"a step left out", "", run + "choose 1 2", "wrong-order", 95, true},
		{"a slow step", "", horn + "wait 40\n" + run + "choose 1 2", "too-slow", 96.6, true},
		{"a mistake counts once", "", horn + "handle EB\nhandle B7\nhandle EB\nhandle B7\n" + run + "choose 1 2", "mistake", 90, true},
		{"one subject under its pass mark", "pass_each = 75", horn + "handle EB\nhandle B7\n" + run + "choose 1 2", "mistake", 90, false},
		{"weights", "weights = { braking = 8 }", horn + "handle EB\nhandle B7\n" + run + "choose 1 2", "mistake", 76, false},
		{"a rule turned off", "points = { wrong-order = 0 }", run + "choose 1 2", "", 100, true},
		{"ending in the middle of an act", "", horn + "handle P4\nuntil speed_kmh > 50", "overspeed unfinished", 60.6, false},
		{"out of time", "time_limit_s = 5", "wait 10", "unfinished", 0, false},
		{"the instructor's deduction", "", horn + run + "choose 1 2\ndeduct 45 phone in hand", "instructor", 85, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := drive(t, load(t, procedure+"[marking]\n"+c.marking), c.drive)
			if r := a.Result(); strings.Join(broken(a), " ") != c.errors || r.Score != c.score || r.Passed != c.passed {
				t.Errorf("got %v with %v, passed %v", broken(a), r.Score, r.Passed)
			}
		})
	}
}

func TestAnEventFiresOnceAfterItsDelay(t *testing.T) {
	a := drive(t, load(t, procedure), "handle P3\nuntil speed_kmh > 10\nwait 0.9\nexpect weather == \"clear\"\nwait 0.2\n"+
		"expect weather == \"rain\"\nweather clear\nwait 3\nexpect weather == \"clear\"")
	if len(a.Notices) != 1 || a.Notices[0].Text.En != "rain" {
		t.Errorf("notices: %v", a.Notices)
	}
}

func TestRewindGoesToBeforeTheMistake(t *testing.T) {
	a := drive(t, load(t, plainLine), "wait 30\nhandle P4\nuntil speed_kmh > 45\nhandle B7\nwait 40")
	earlier := a.Rewind()
	if want := a.Errors()[0].Tick - rewindTicks; earlier.State().Tick != want || len(earlier.Errors()) > 0 || earlier.Over() || earlier.Rewinds != 1 {
		t.Errorf("rewound to tick %d with %v, wanted %d", earlier.State().Tick, earlier.Errors(), want)
	}
	logged := slices.Clone(a.Log)
	earlier.Do(Person, command.Switched(command.Doors, true))
	if !slices.Equal(a.Log, logged) {
		t.Error("driving on from the rewind changed the first attempt's log")
	}
}

func TestWhyNamesTheChain(t *testing.T) {
	const atc = "selector atc\n"
	source := strings.Replace(plainLine, "signal =", `block = [{ id = "T", at_m = 0, code = "40" }], signal =`, 1)
	for _, c := range []struct{ drive, chain, cause string }{
		{"drive until position_m > 3800\nhandle P1\nuntil stopped", "130kHz↑ → OSC↓ → FPR↓ → NSR↓ → AEmR↓ → ATSEBR↑ → EMR↓", "R0 beacon"},
		{"signal S1 YY\nhandle P1\nuntil ats.alarm\nwait 4", "114kHz↑ → OSC↓ → FPR↓ → FSR↓ → AESRR1↓ → 3TR↓ → AEmR↓ → ATSEBR↑ → EMR↓", "within 3 s"},
		{"breaker atsn1 off", "ATSN1↓ → DC24↓ → AEmR↓ → ATSEBR↑ → EMR↓", "ATSN1 is off"},
		{"press 15ks\nwait 2.5\nrelease 15ks\nhandle P4\nuntil stopped and position_m > 301",
			"V≤15↓ → AESR↓ → AESRR1↓ → AEmR↓ → ATSEBR↑ → EMR↓", "over 15"},
		{"handle EB", "EB↑ → EMR↓", "at EB"},
		{"handle B3", "", "Your handle is at B3"},
		{"breaker hcrn off\nhandle B6\nbreaker hcrn on\nwait 1", "B7↓ → EMR↓", "only at B7"},
		{"handle EB\nkey out", "KEY↓ → HCR↓ → EMR↓", "key is out"},
		{atc + "handle P4\nuntil atc.tone", "V≤40↓ → GOV↓ → US↓ → ATCSBR↑", "over 40"},
		{atc + "handle P4\nwait 5\ncode T none", "6.6Hz↓ → 40KPH↓ → GOV↓ → US↓ → ATCSBR↑", "No code"},
		{atc + "breaker atcpsn off", "ATCPSN↓ → PSU↓ → ATCEBR↓ → EMR↓", "ATCPSN is off"},
		{atc + "fault weak_brake on\nhandle P4\nuntil brake == \"EB\"", "V≤40↓ → GOV↓ → US↓ → USTR↓ → ATCEBR-U↓ → ATCEBR↓ → EMR↓", "2.4"},
		{"doors open\nhandle P1", "DIR↓ → PWR↓", "door"},
	} {
		answer := why.Brake(drive(t, load(t, source), c.drive).State())
		if answer.Line() != c.chain || !strings.Contains(answer.Cause.En, c.cause) {
			t.Errorf("after %q:\n%s\n%s", c.drive, answer.Line(), answer.Cause.En)
		}
	}
}

// longLine has a signal every 800 m, and the driver's train coasting downhill at the back.
func longLine(t testing.TB, lengthKm, trains int) *lessons.Lesson {
	var b strings.Builder
	fmt.Fprintf(&b, "format = 1\ntitle = 'x'\nstart = { at_m = 300, speed_kmh = 60, ats = 'free' }\n[route]\nlength_m = %d\n"+
		"line_speed_kmh = 80\nsystem = 'ats'\ngradient = [{ at_m = 0, permille = -6.7 }]\n", lengthKm*1000)
	for atM := 800; atM < lengthKm*1000; atM += 800 {
		fmt.Fprintf(&b, "[[route.signal]]\nid = 'S%d'\nat_m = %d\n", atM, atM)
	}
	for i := 1; i < trains; i++ {
		fmt.Fprintf(&b, "[[traffic]]\nat_m = %d\ndrives = true\n", 4800*i+300)
	}
	return load(t, b.String())
}

func TestAStepAllocatesNothing(t *testing.T) {
	lesson := longLine(t, 200, 20)
	a := New(lesson, lessons.Practice)
	fiveMinutes := func() {
		for range 300 * state.TicksPerS {
			a.world.Step()
			a.examiner.Watch()
		}
	}
	n := testing.AllocsPerRun(1, fiveMinutes)
	if n != 0 { // the runtime's own are counted too, but do not come again
		a = New(lesson, lessons.Practice)
		n = testing.AllocsPerRun(1, fiveMinutes)
	}
	if n != 0 || a.State().Train.TravelledM < 9000 {
		t.Errorf("%v allocations over %v m", n, a.State().Train.TravelledM)
	}
}

func BenchmarkTick(b *testing.B) {
	for _, c := range [][2]int{{20, 1}, {1000, 1}, {200, 20}} {
		b.Run(fmt.Sprintf("%dkm/%dtrains", c[0], c[1]), func(b *testing.B) {
			start := New(longLine(b, c[0], c[1]), lessons.Practice)
			a := start.Clone()
			for b.Loop() {
				if a.Tick(); a.State().TimeS > 1000 {
					a = start.Clone()
				}
			}
		})
	}
}

// BenchmarkSeek seeks all over an hour's replay with twenty trains, which has been opened to its end.
func BenchmarkSeek(b *testing.B) {
	replay := drive(b, longLine(b, 200, 20), "drive until time_s >= 3600").Replay()
	replay.End()
	tick := 0
	for b.Loop() {
		tick = (tick + 77_777) % replay.EndTick
		replay.Seek(tick)
	}
}

// BenchmarkCourse drives model answers on each system and on the licence train.
func BenchmarkCourse(b *testing.B) {
	for _, id := range []string{"whole-line", "ato-driverless", "licence-start-up", "licence-ac-dc"} {
		b.Run(id, func(b *testing.B) {
			lesson, err := lessons.Read(id, 1)
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if err := NewDemo(lesson).Run(New(lesson, lesson.Modes[0])); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// A model answer is watched and copied, so it must not snatch at the brake.
func TestTheCarefulDriverEasesDownhillIntoALimit(t *testing.T) {
	for _, system := range []string{"ats", "cbtc"} {
		a := drive(t, load(t, fmt.Sprintf(`format = 1
title = "Downhill"
train = "ato"
start = { at_m = 300, speed_kmh = 70, ats = "free" }
[route]
length_m = 3000
line_speed_kmh = 80
system = %q
gradient = [{ at_m = 0, permille = -15 }]
limit = [{ from_m = 1200, to_m = 1500, speed_kmh = 50 }]
`, system)), "drive until position_m > 1400")
		for _, sample := range a.Trace {
			if sample.SpeedKmh < 53 && sample.Handle > cab.B4 || sample.SpeedKmh > sample.LimitKmh {
				t.Fatalf("%s: %+v", system, sample)
			}
		}
	}
}
