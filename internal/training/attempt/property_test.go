package attempt

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/training/why"
	"cabsim/lessons"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// The properties are seeded, so that a failure is the same on every machine. -rapid.seed tries others.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "200", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// playground has both systems over the same track, with a signal and a block every 150 m.
func playground(t *testing.T, train string) *lessons.Lesson {
	source := fmt.Sprintf("format = 1\ntitle = 'x'\ntrain = %q\n[start]\nat_m = 5020\nspeed_kmh = 30\n", train) +
		"[route]\nlength_m = 50000\nline_speed_kmh = 100\nsystem = 'ats'\n"
	aspects, codes := []string{"G", "R0", "Y", "R1", "R0", "YY", "G", "R0", "R0"}, []string{"80", "40", "none", "60", "yard", "ycr", "25"}
	for i := range 100 {
		source += fmt.Sprintf("[[route.signal]]\nid = 'S%d'\nat_m = %d\naspect = %q\n", i, 4000+150*i, aspects[i%len(aspects)])
		source += fmt.Sprintf("[[route.block]]\nid = 'T%d'\nat_m = %d\ncode = %q\n", i, 4000+150*i, codes[i%len(codes)])
	}
	return load(t, source)
}

// meddling is what a careless driver and a spiteful instructor might do, with useful runs of commands among it so
// that the train gets far enough to meet trouble.
func meddling() *rapid.Generator[string] {
	const reset = "handle B7\nwait 12\nhandle EB\nhandle B7\n"
	choices := []string{
		"handle P4\nwait 8", "handle P2\nwait 15", "handle N\nwait 5", "wait 2", reset, reset + "handle P3\nwait 10",
		reset + "press asos\nwait 2.2\nrelease asos\nhandle P2\nwait 20", reset + "press 15ks\nwait 2.2\nrelease 15ks\nhandle P1\nwait 12",
		"handle EB\nkey out", "handle EB\nkey in\nwait 0.3\nhandle B7", "reverser forward", "reverser neutral",
		"selector ats", "selector atc", "doors open", "doors close", "power P2\nbrake B3",
		"selector atc\nfault atcn on", "selector atc\nfault atc1 on\nfault atc2 on",
	}
	for _, notch := range cab.N.Words() {
		choices = append(choices, "handle "+notch)
	}
	for _, button := range []string{"15ks", "asos", "restore", "deadman"} {
		choices = append(choices, "press "+button+"\nwait 1", "release "+button)
	}
	for _, name := range []string{"cutout atscos", "cutout atccos", "breaker atsn1", "breaker atsn2", "breaker atcn", "breaker atcpsn",
		"breaker hcrn", "fault atsn1", "fault atcpsn", "fault weak_brake", "fault ats_speed_sensor", "fault ats_receiver",
		"fault atc1", "fault atc2"} {
		choices = append(choices, name+" on", name+" off")
	}
	return rapid.Custom(func(t *rapid.T) string {
		// Half of all draws come from the first few, which move the train.
		return rapid.OneOf(rapid.SampledFrom(choices[:8]), rapid.SampledFrom(choices)).Draw(t, "line")
	})
}

// play follows a script without ending the drive, and calls watch after every tick.
func play(t *rapid.T, a *Attempt, source string, watch func(*state.State)) {
	r := NewRunner(parse(t, a.Lesson, source+"\nwait 1000"))
	for last := len(r.lines) - 1; r.line < last; {
		if done, err := r.Tick(a); done {
			t.Fatalf("the drive ended in %q: %v", source, err)
		}
		watch(a.State())
	}
}

func forRandomDrives(t *testing.T, property func(t *rapid.T, a *Attempt, lines []string)) {
	desks := []*lessons.Lesson{playground(t, "standard"), playground(t, "two-handle")}
	rapid.Check(t, func(t *rapid.T) {
		a := New(desks[rapid.IntRange(0, 1).Draw(t, "desk")], lessons.Practice)
		property(t, a, rapid.SliceOfN(meddling(), 10, 40).Draw(t, "lines"))
	})
}

func TestNoPowerWhileTheEmergencyBrakeIsOn(t *testing.T) {
	tempted := 0
	forRandomDrives(t, func(t *rapid.T, a *Attempt, lines []string) {
		for _, line := range lines {
			play(t, a, line, func(s *state.State) {
				if s.Train.Brake == cab.EB && s.Controls.Notch() < cab.N {
					tempted++
				}
				if s.Train.Power && (s.Train.Brake == cab.EB || s.Train.SystemBrake > cab.N) {
					t.Fatalf("power against %v at %v s", s.Train.Brake, s.TimeS)
				}
			})
		}
	})
	if tempted == 0 {
		t.Error("no drive asked for power against the emergency brake")
	}
}

func TestNoR0BeaconIsCrossedUnbraked(t *testing.T) {
	crossed := 0
	forRandomDrives(t, func(t *rapid.T, a *Attempt, lines []string) {
		hadPass := false
		for _, line := range lines {
			play(t, a, line, func(s *state.State) {
				k := &s.Controls
				excused := hadPass || k.Selector != cab.SelectATS || k.CutOut[cab.ATSCOS] || k.Tripped[cab.ATSN2]
				for _, pass := range s.Passes {
					if !pass.AtBeacon || pass.Aspect != track.R0 || excused {
						continue
					}
					// A switch that is being held keeps AEmR up, but acts only at walking pace with B4 or more on.
					holding := s.ATS.Board.Up(ats.MBR) && s.Train.Brake >= cab.B4
					if crossed++; s.Train.Brake != cab.EB && !holding {
						t.Fatalf("crossed R0 at %v s with brake %v", s.TimeS, s.Train.Brake)
					}
				}
				hadPass = s.ATS.Board.Up(ats.ASOR) && !s.ATS.Board.Up(ats.ASCR)
			})
		}
	})
	if crossed < 100 {
		t.Errorf("only %d R0 beacons were crossed", crossed)
	}
}

// documented is each action of the manual's resets, as a script.
func documented(step why.Step) string {
	return map[why.Action]string{
		why.KeyIn: "handle EB\nkey in\nwait 0.3", why.Stop: "until stopped", why.HoldDeadman: "press deadman",
		why.ResetBreaker: "breaker " + step.Breaker.String() + " on\nwait 0.3",
		why.CutOutATS:    "cutout atscos on", why.CutOutATC: "cutout atccos on", why.HandleEB: "handle EB", why.HandleB7: "handle B7\nwait 0.3",
		why.Use15KS: "press 15ks\nwait 2.2\nrelease 15ks", why.UseASOS: "press asos\nwait 2.2\nrelease asos",
		why.Acknowledge: "handle B1\nwait 0.1", why.ReverserForward: "handle B1\nreverser forward", why.ShutDoors: "doors close\nwait 3",
	}[step.Action]
}

// The resets are those that "Why is the brake on?" gives, so this also proves that its advice works.
func TestTheDocumentedResetGivesPowerBack(t *testing.T) {
	used := map[why.Action]bool{}
	forRandomDrives(t, func(t *rapid.T, a *Attempt, lines []string) {
		idle := func(*state.State) {}
		for _, line := range append(lines, "release 15ks\nrelease asos\nhandle B6\nuntil stopped\nwait 0.5") {
			play(t, a, line, idle)
		}
		s := a.State()
		// A breaker that turns out not to reset, or a second fault, takes one more look.
		for range 5 {
			for _, step := range why.Brake(s).Remedy {
				used[step.Action] = true
				play(t, a, documented(step), idle)
			}
			if s.Train.Brake == cab.EB {
				continue
			}
			if play(t, a, "handle P1", idle); s.Train.Power {
				return
			}
		}
		t.Fatalf("no power after the resets: %+v", why.Brake(s))
	})
	for _, action := range []why.Action{why.KeyIn, why.ResetBreaker, why.CutOutATS, why.CutOutATC, why.HandleEB, why.Use15KS, why.UseASOS} {
		if !used[action] {
			t.Errorf("no drive needed action %d", action)
		}
	}
}

func TestASnapshotOrAReplayLeadsToTheSameEnd(t *testing.T) {
	forRandomDrives(t, func(t *rapid.T, a *Attempt, lines []string) {
		at, snapshot := rapid.IntRange(1, 3000).Draw(t, "tick"), a.Clone()
		for _, line := range lines {
			play(t, a, line, func(s *state.State) {
				if s.Tick == at {
					snapshot = a.Clone()
				}
			})
		}
		a.Do(Person, command.Command{Verb: command.Finish})
		replay := a.Replay()
		for replay.Advance(snapshot) {
		}
		for name, other := range map[string]*Attempt{"snapshot": snapshot, "replay": replay.End()} {
			if digest(other) != digest(a) || !slices.Equal(other.Trace, a.Trace[:len(other.Trace)]) {
				t.Fatalf("the %s ended at\n%s\nand not at\n%s", name, digest(other), digest(a))
			}
		}
	})
}

func digest(a *Attempt) string {
	return fmt.Sprint(string(a.Lesson.Vocabulary.Names.JSON(a.State())), a.Result())
}
