package attempt

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/lessons"
)

// callLine has a green signal at 1000 m, which a train that coasts from the start passes at about 50 s.
const callLine = `format = 1
title = "x"
[route]
length_m = 9000
line_speed_kmh = 80
system = "ats"
signal = [{ id = "S1", at_m = 1000, aspect = "G" }, { id = "S2", at_m = 3000, aspect = "G" }, { id = "N", at_m = 5000, kind = "shunt" }]
limit = [{ from_m = 1600, to_m = 1700, speed_kmh = 65 }]
[start]
`

const callCodes = `format = 1
title = "x"
route = { length_m = 9000, line_speed_kmh = 80, system = "atc", block = [{ id = "A", at_m = 0, code = "80" }, { id = "B", at_m = 5000 }] }
[start]
at_m = 300
`

// marked lists the errors with their points.
func marked(a *Attempt) string {
	var all []string
	for _, e := range a.Result().Errors {
		all = append(all, fmt.Sprint(e.Rule, " ", e.Points))
	}
	return strings.ReplaceAll(strings.Join(all, ", "), "point-and-call ", "")
}

func TestCallsAreMarked(t *testing.T) {
	const (
		running  = callLine + "at_m = 300\nspeed_kmh = 60\nats = 'free'\n"
		standing = callLine + "at_m = 900\n"
		sighted  = "until position_m > 500\n"
		past     = "until position_m > 1200\n"
		drop     = "wait 1\ncode A 60\n"
		crewed   = standing + "[crew]\nconductor = true\n"
		screened = "format = 1\ntitle = 'x'\nroute = 'extension'\n[start]\nat_m = 500\n"
		opened   = "wait 1\ndoors open\nwait 2\n"
		boarded  = "until station.dwell_s <= 0\ndoors close\nuntil doors.shut\nwait 20\n"
		leaves   = "handle P2\nuntil position_m > 560"
	)
	for _, c := range []struct{ name, lesson, kinds, drive, want string }{
		{"a signal called", running, "signal", sighted + "point proceed\n" + past, ""},
		{"and called again", running, "signal", sighted + "point proceed\nwait 5\npoint proceed\n" + past, ""},
		{"missed", running, "signal", past, "5"},
		{"missed as the drive ends", running, "signal", "until position_m > 1003", "5"},
		{"late", running, "signal", "until position_m > 1030\npoint proceed\n" + past, "2.5"},
		{"out of sight", running, "signal", "point proceed\n" + sighted + "point proceed\n" + past, "5"},
		{"a wrong word is one error", running, "signal", sighted + "point caution\n" + past, "5"},
		{"also when it is put right", running, "signal", sighted + "point caution\npoint proceed\n" + past, "5"},
		{"a change is owed again", running, "signal", sighted + "point proceed\nsignal S1 YG\n" + past, "5"},
		{"a change overhead is not", running, "signal", sighted + "point proceed\nuntil position_m > 992\nsignal S1 YG\n" + past, ""},
		{"a stop called as proceed", standing, "signal", "signal S1 R0\nwait 4\npoint proceed\nwait 30", "10"},
		{"a stop that is waited at", standing, "signal", "signal S1 R0\nwait 30", "5"},
		{"a green that is waited at", standing, "signal", "wait 60", ""},
		{"a dark signal", standing, "signal", "fault signal_lamp S1 on\nwait 1\npoint dark\nwait 30", ""},
		{"a shunt signal", callLine + "at_m = 4900\n", "signal", "point shunt\npoint proceed", "5"},
		{"a hand signal takes the signal's place", standing, "signal', 'hand", "signal S1 R0\nhand S1 stop\nwait 1\npoint stop\nwait 30", "5"},
		{"and is called", standing, "signal', 'hand", "signal S1 R0\nhand S1 stop\nwait 1\npoint hand_stop\nwait 30", ""},
		{"a kind that is not asked for", running, "cab", "point buzzer\n" + past, ""},

		{"a board with its speed", running, "board", "until position_m > 1500\npoint limit 65\nuntil position_m > 1710\npoint limit_end\nwait 9", ""},
		{"with another speed", running, "board", "until position_m > 1500\npoint limit 60\nuntil position_m > 1710\npoint limit_end\nwait 9", "5"},

		{"the cab signal as it is found", callCodes, "cab", "wait 30", ""},
		{"a change", callCodes, "cab", drop + "wait 4.5\npoint cab_60\nwait 20", ""},
		{"late", callCodes, "cab", drop + "wait 8\npoint cab_60\nwait 20", "2.5"},
		{"too late", callCodes, "cab", drop + "wait 15\npoint cab_60\nwait 20", "5"},
		{"a change that does not last", callCodes, "cab", drop + "wait 3\ncode A 40\nwait 2\npoint cab_40\nwait 20", ""},
		{"the radio comes first", callCodes, "cab", "control unreachable\ncall report\n" + drop + "wait 10\npoint cab_60\nwait 20", ""},
		{"but not for ever", callCodes, "cab", "control manual\ncall report\n" + drop + "wait 60", "5"},
		{"the 15 is a stop until it is approved", callCodes, "cab", "code A none\nwait 3\npoint cab_15\nwait 20", "10"},

		{"calls together get more time", standing, "switching", "wait 1\nsupply dc\nwait 6\npoint mcb_off\npoint ac_dc\nwait 20", ""},
		{"a switch that has not been turned", standing, "switching", "wait 9\npoint ac_dc", "5"},
		{"the lamp as it goes out", standing, "doors", "wait 1\ndoors open\nwait 2\npoint doors_open\nwait 20", "doors 100"},
		{"the buzzer away from a platform", crewed, "doors", "intercom ready\nwait 4\npoint buzzer\nwait 20", ""},
		{"is owed too", crewed, "doors", "intercom ready\nwait 20", "5"},
		{"but no other buzz is one", crewed, "doors", "buzzer test\nwait 6\npoint buzzer\nwait 20", "5"},

		{"platform doors", screened, "platform", opened + "point platform_open\n" + boarded + "point platform_shut\n" + leaves, ""},
		{"not called shut before starting", screened, "platform", opened + "point platform_open\n" + boarded + leaves, "5"},
		{"not called open", screened, "platform", opened + boarded + "point platform_shut\n" + leaves, "5"},
		{"called open while they are shut", screened, "platform", "wait 1\npoint platform_shut\npoint platform_open", "5"},
		{"where there are none", standing, "platform", "wait 1\npoint platform_shut", "5"},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := drive(t, load(t, c.lesson+"[marking]\ncalls = ['"+c.kinds+"']"), c.drive)
			if got := marked(a); got != c.want {
				t.Errorf("marked %q, want %q: %v", got, c.want, a.Errors())
			}
		})
	}
}

// parrot drives a lesson's model answer with its calls left out, and says what it is given every so often.
func parrot(t *testing.T, lesson *lessons.Lesson, everyTicks int, says func(*Attempt) []command.Command) *Attempt {
	a, runner := New(lesson, lessons.Exam), NewDemo(lesson)
	runner.Calling = CallsNever
	for done := false; !done; {
		if a.State().Tick%everyTicks == 0 {
			for _, c := range says(a) {
				a.Do(Person, c)
			}
		}
		var err error
		if done, err = runner.Tick(a); err != nil {
			t.Fatal(err)
		}
	}
	return a
}

func TestNobodyPassesACallingLessonWithoutLooking(t *testing.T) {
	// word is that digit on the page that the key opens, and only when a call is due, as if it had been peeped at.
	word := func(digit int) func(*Attempt) []command.Command {
		return func(a *Attempt) []command.Command {
			pages, turns := a.Calls().Pages(a.State())
			if page := pages[turns[0]]; page.Due && digit < len(page.Choices) {
				return []command.Command{page.Choices[digit].Command}
			}
			return nil
		}
	}
	everything := func(a *Attempt) (all []command.Command) {
		pages, _ := a.Calls().Pages(a.State())
		for _, page := range pages {
			for _, choice := range page.Choices {
				all = append(all, choice.Command)
			}
		}
		return all
	}
	parrots := []func(*Attempt) []command.Command{everything, func(*Attempt) []command.Command { return nil }, word(0), word(1), word(3), word(5)}
	for _, id := range []string{"calls-cab", "calls-station", "calls-boards", "calls-inspection"} {
		lesson, err := lessons.Read(id, 1)
		if err != nil {
			t.Fatal(err)
		}
		for i, says := range parrots {
			if result := parrot(t, lesson, 3*state.TicksPerS, says).Result(); result.Passed || len(result.Errors) > 150 {
				t.Errorf("%s: parrot %d scores %v with %d errors", id, i, result.Score, len(result.Errors))
			}
		}
	}
}

func TestEveryCallThatIsDueIsOnThePageThatTheKeyOpens(t *testing.T) {
	for _, id := range []string{"calls-station", "calls-boards", "calls-inspection", "metro-check-run"} {
		lesson, err := lessons.Read(id, 2)
		if err != nil {
			t.Fatal(err)
		}
		a := parrot(t, lesson, state.TicksPerS, func(a *Attempt) []command.Command {
			due, found := a.Calls().Next(0)
			if !found {
				return nil
			}
			pages, turns := a.Calls().Pages(a.State())
			var offered []command.Command
			for _, choice := range pages[turns[0]].Choices {
				offered = append(offered, choice.Command)
			}
			if !slices.Contains(offered, due) || len(offered) > 9 {
				t.Errorf("%s: %q is due, and the page has %v", id, due, offered)
			}
			return []command.Command{due}
		})
		if got := marked(a); got != "" {
			t.Errorf("%s: marked %s", id, got)
		}
	}
}

func TestARewindTakesBackTheCalls(t *testing.T) {
	lesson := load(t, callCodes+"[marking]\ncalls = ['cab']")
	a := drive(t, lesson, "wait 40\ncode A 60\nwait 8\npoint cab_60\nwait 2")
	if again := a.Replay().End(); marked(again) != "2.5" {
		t.Errorf("driven again it is marked %q", marked(again))
	}
	if earlier := a.Rewind(); marked(earlier) != "" || earlier.State().Pointing.Made[state.CabCalls] != 0 {
		t.Errorf("after a rewind: %q, %+v", marked(earlier), earlier.State().Pointing)
	}
}

func TestFollowingTheCallsAllocatesNothing(t *testing.T) {
	lesson := load(t, callLine+"at_m = 300\nspeed_kmh = 60\nats = 'free'\n[marking]\ncalls = ['signal', 'cab', 'board', 'doors', 'switching']")
	a, ticks := New(lesson, lessons.Practice), 1
	allocations := testing.AllocsPerRun(1, func() {
		for range ticks {
			a.world.Step()
			a.Calls().Step(a.world, &a.examiner.Authority)
		}
		ticks = 120 * state.TicksPerS
	})
	if atM := a.State().Train.Span.Front.AtM; allocations > 0 || atM < 1700 {
		t.Errorf("%v allocations by %v m", allocations, atM)
	}
}
