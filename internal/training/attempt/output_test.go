package attempt

import (
	"strings"
	"testing"

	"cabsim/internal/state"
	"cabsim/lessons"
)

func TestWritingToTheStateChangesNothing(t *testing.T) {
	for _, id := range []string{"ats-r1-trip", "rescue", "turnback", "ato-overrun", "line-power"} {
		lesson, err := lessons.Read(id, 1)
		if err != nil {
			t.Fatal(err)
		}
		model := New(lesson, lessons.Practice)
		if err := NewDemo(lesson).Run(model); err != nil {
			t.Fatal(err)
		}
		replay := model.Replay()
		a := replay.Seek(0)
		for more := true; more; {
			replay.give(a, a.State().Tick)
			*a.State() = state.State{}
			a.Tick()
			more = a.State().Tick < replay.EndTick && !a.Over()
		}
		replay.give(a, replay.EndTick)
		if digest(a) != digest(model) {
			t.Errorf("%s ended at\n%s\nand not at\n%s", id, digest(a), digest(model))
		}
	}
}

func TestAnErrorNamesItsAuthorityAndItsWorstMoment(t *testing.T) {
	lesson := load(t, plainLine)
	entries := drive(t, lesson, "handle P4\nuntil speed_kmh > 50\nhandle B4\nuntil stopped").Result().Errors
	const (
		what      = "You reached 50.7 km/h where the limit was 40 km/h (the line's limit). It was worst at 440 m, 20 s in."
		authority = "Forward as far as the line was clear (3 km or more), at up to 40 km/h (the line's limit)."
	)
	if len(entries) != 1 || entries[0].What.En != what || entries[0].Authority.En != authority {
		t.Errorf("got %d errors, the first %q with %q", len(entries), entries[0].What.En, entries[0].Authority.En)
	}
	entries = drive(t, lesson, "drive until position_m > 3800\nhandle N\nuntil stopped").Result().Errors
	if len(entries) != 1 || entries[0].Authority.En != "None. It ended at signal S1 (4000 m)." {
		t.Errorf("got %d errors, the first %q with %q", len(entries), entries[0].What.En, entries[0].Authority.En)
	}
}

func TestAnErrorWithNoSizeNamesNoWorstMoment(t *testing.T) {
	const what = "You opened the doors where not all of them were at a platform."
	if entries := drive(t, load(t, plainLine), "doors open\nwait 1").Result().Errors; len(entries) != 1 || entries[0].What.En != what {
		t.Errorf("the errors are%s", inBrief(entries))
	}
}

func TestAnEmergencyEndsTheAuthorityThatAnErrorNames(t *testing.T) {
	const runsIn = "emergency flood at 700\nhandle P4\nuntil position_m > 720\nhandle EB\nuntil stopped"
	var named []string
	for _, e := range drive(t, load(t, plainLine), runsIn).Errors() {
		named = append(named, e.Authority.En)
	}
	all := strings.Join(named, "\n")
	if !strings.Contains(all, "short of the danger (700 m)") || !strings.Contains(all, "None. The train had to stop and wait") {
		t.Error(all)
	}
}

func TestLeavingAnyLessonAtOnceScoresNothing(t *testing.T) {
	for _, id := range lessons.LessonFile.Names() {
		lesson, err := lessons.Read(id, 1)
		if err != nil {
			t.Fatal(err)
		}
		if r := drive(t, lesson, "wait 1").Result(); !lesson.Free && r.Score != 0 {
			t.Errorf("%s scores %v", id, r.Score)
		}
	}
}
