package equipment_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/problem"
	"cabsim/internal/railway/world"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

// lessonOn is a free drive of a train in testdata, or of one given as text.
func lessonOn(t testing.TB, train, start string) (*lessons.Lesson, error) {
	t.Helper()
	folder := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	if err := os.CopyFS(folder, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(train, "\n") {
		train = filepath.Base(write("train.toml", train))
	}
	return lessons.Read(write("lesson.toml", fmt.Sprintf(`format = 1
title = "x"
train = %q
route = { length_m = 90000, line_speed_kmh = 100, system = "ats", supply = "ac", neutral = [{ at_m = 1500, to = "dc" }] }
[start]
at_m = 1000
ats = "free"
%s`, train, start)), 1)
}

func begin(t testing.TB, train, start string) *attempt.Attempt {
	t.Helper()
	lesson, err := lessonOn(t, train, start)
	if err != nil {
		t.Fatal(err)
	}
	return attempt.New(lesson, lessons.Practice)
}

// play follows a script, and leaves the drive going.
func play(a *attempt.Attempt, source string) error {
	const pause = "\nwait 1000"
	lines, problems := a.Lesson.Vocabulary.Parse(source+pause, func(i int) problem.Place { return problem.Place{File: "drive", Line: i + 1} })
	if len(problems) > 0 {
		return problems
	}
	for r := attempt.NewRunner(lines); r.Place() != lines[len(lines)-1].Place; {
		if done, err := r.Tick(a); done {
			return err
		}
	}
	return nil
}

func must(t testing.TB, a *attempt.Attempt, source string) {
	t.Helper()
	if err := play(a, source); err != nil {
		t.Fatal(err)
	}
}

func TestDrives(t *testing.T) {
	for name, c := range map[string]struct{ start, drive string }{
		"it is ready at the first tick": {"", `
			expect lamp.mcb_on and lamp.siv and mcb and battery_v == 100 and brake == "B7" and reverser == "forward" and car == 0
			power P1
			expect lamp.power and car1.motoring and car8.motoring`},
		"from cold": {`cab = "cold"`, `
			expect battery_v == 0 and not battery and not lamp.mcb_off and air.reservoir_kgf == 0
			key in
			wait 1
			expect battery_v == 84 and lamp.mcb_off and ats.lamp.on
			tap panus
			tap acmcs
			wait 419
			expect lamp.acm and not car2.pantograph
			wait 1
			expect not lamp.acm
			tap panus
			wait 12
			expect lamp.acv and wire == "ac" and car8.pantograph
			tap mcbcs
			until air.reservoir_kgf >= 8
			handle B7
			expect brake == "B7"`},
		"a reset clears what was tripped, and not what lasts": {"", `
			trip ci 7
			fault ci 1 on
			expect lamp.fault and car7.side_lamp and fault.ci and not car2.side_lamp
			tap rs
			expect not car7.fault.ci and car1.fault.ci
			tap vcos
			expect not lamp.fault
			fault ci 1 off
			expect not fault.ci`},
		"effort is that of the cars that work": {"", `
			trip adan 2
			handle P4
			wait 5
			expect accel_kmh_s > 1.6 and accel_kmh_s < 2 and not lamp.power and not lamp.mcb_on and not lamp.mcb_off`},
		"an equation trips a breaker": {"", `
			tap esps
			fault siv 9 on
			expect car9.breaker.ivcn and not car7.aux
			tap esps
			expect not car9.breaker.ivcn and car0.breaker.ivcn and car6.esk and not car3.esk and car7.aux`},
		"each pantograph meets the new supply in turn": {"speed_kmh = 55", `
			until position_m > 1380
			supply dc
			expect lamp.mcb_off
			until car2.mcb
			expect not car4.mcb and not car8.mcb and position_m > 1550
			until car8.mcb
			expect position_m > 1670 and lamp.dcv and not lamp.acv and not lamp.fault`},
		"a cab's breaker is in both cabs": {"", `
			fault hcrn 9 on
			expect breaker.hcrn and brake == "B7" and car9.fault.hcrn
			fault hcrn on
			breaker hcrn on
			expect not car0.breaker.hcrn and tried.hcrn and brake == "EB" and not ats.lamp.on
			fault hcrn off
			breaker hcrn on
			wait 1
			expect brake == "B7"`},
		"changing ends changes the front": {"", `
			switch ebs1 on
			handle EB
			key out
			change_ends
			key in
			wait 1
			handle B7
			expect car == 9 and car9.relay.hcr and not car0.relay.hcr and not switch.ebs1 and brake == "EB" and reverser == "neutral"
			cutout ebcos on
			expect brake == "B7" and car9.cutout.ebcos`},
		"interlocks": {"", `
			master_key out
			expect switch.master_key == "in"
			reverser off
			master_key out
			reverser forward
			expect switch.master_key == "out" and switch.reverser == "off" and reverser == "neutral"`},
		"the driver reaches only this car": {"", `
			breaker adan off
			breaker ivcn off
			expect car2.breaker.adan and not car0.breaker.ivcn and car5.breaker.ivcn`},
		"a held brake drags, and shows on its own car": {"speed_kmh = 50", `
			fault stuck_brake 3 on
			expect car3.cylinder_kgf == 3 and car4.cylinder_kgf == 0 and air.cylinder_kgf == 0
			wait 1
			expect accel_kmh_s < -0.45 and accel_kmh_s > -0.6
			fault stuck_brake 0 on
			expect air.cylinder_kgf == 3 and car4.cylinder_kgf == 0`},
		"any part sticks": {"", `
			stick relay.siv 5 down
			expect not car5.siv and not fault.siv
			stick mcb 4 up
			tap mcbos
			expect car4.mcb and not car2.mcb and not lamp.mcb_off
			stick mcb 4 free
			expect lamp.mcb_off
			fault lamp.mcb_off on
			expect not lamp.mcb_off
			stick aemr down
			expect brake == "EB"`},
	} {
		t.Run(name, func(t *testing.T) { must(t, begin(t, "ten-cars.toml", c.start), c.drive) })
	}
}

func TestTheSamePartsMakeAnotherFormation(t *testing.T) {
	must(t, begin(t, "six-cars.toml", ""), `
		trip adan 4
		handle P4
		wait 5
		expect accel_kmh_s > 2 and car2.motoring and not car4.motoring and not car5.siv and car5.relay.hcr == false`)
}

func TestAPartCanOpenTheCabsOwnLoop(t *testing.T) {
	must(t, begin(t, `format = 1
base = "standard"
part = [
  { name = "FIRE", kind = "fault", about = "x" },
  { name = "FR", kind = "relay", when = "fault.fire", drives = "emergency", about = "x" },
]`, ""), `
		handle B3
		fault fire on
		expect system_brake == "EB"
		fault fire off
		expect brake == "EB"
		handle B7
		expect brake == "B7"`)
}

func TestAControlIsMarkedUnlessItIsAllowed(t *testing.T) {
	for drive, want := range map[string]int{
		"tap vcos": 1, "trip ci 2\ntap vcos": 0, "breaker ivcn off\nbreaker ivcn on": 1, "trip siv 0\nbreaker ivcn off": 0,
		"trip siv 5\nbreaker ivcn off": 1, "trip adan 2\nbreaker ivcn off": 0, "trip mcn\nbreaker mcn on": 0, "breaker adan off": 0,
		"breaker hcrn off": 0,
	} {
		a := begin(t, "ten-cars.toml", "")
		must(t, a, drive)
		if a.ErrorCount() != want {
			t.Errorf("%q is marked %v", drive, a.Errors())
		}
	}
}

func TestSourcesHoldThePartFiles(t *testing.T) {
	a := begin(t, "ten-cars.toml", "")
	stored, _ := json.Marshal(a.Lesson.Sources)
	if err := os.RemoveAll(filepath.Join(filepath.Dir(a.Lesson.Sources.Train.Name), "parts")); err != nil {
		t.Fatal(err)
	}
	var sources lessons.Sources
	if err := json.Unmarshal(stored, &sources); err != nil {
		t.Fatal(err)
	}
	again, err := sources.Load(1)
	if err != nil {
		t.Fatal(err)
	}
	must(t, attempt.New(again, lessons.Practice), "expect car8.mcb")
}

func TestASnapshotGoesItsOwnWay(t *testing.T) {
	a := begin(t, "ten-cars.toml", "")
	must(t, a, "trip adan 2\nwait 10")
	snapshot := a.Clone()
	must(t, a, "trip adan 8\nwait 11\nexpect not car1.relay.blower")
	must(t, snapshot, "expect car8.mcb and car1.relay.blower\nwait 11\nexpect not car1.relay.blower and car7.relay.blower")
}

// large is ten-cars.toml with 2,000 more parts, in chains of slow relays that the handle sets off.
func large(t testing.TB) string {
	train, err := os.ReadFile("testdata/ten-cars.toml")
	if err != nil {
		t.Fatal(err)
	}
	for i := range 200 {
		when := "cab.power"
		if i%10 > 0 {
			when = fmt.Sprint("K", i-1, " & !prev.fault.stuck_brake")
		}
		train = fmt.Appendf(train, "[[part]]\nname = 'K%d'\nkind = 'relay'\ncars = 'all'\nwhen = %q\npick_s = 0.1\nabout = 'x'\n", i, when)
	}
	return string(train)
}

func TestAStepOfALargeTrainAllocatesNothing(t *testing.T) {
	w := world.New(begin(t, large(t), "speed_kmh = 55").Lesson.Setup)
	w.Apply(command.With(command.Supply, track.DC))
	w.Apply(command.With(command.Handle, cab.P1))
	allocations := testing.AllocsPerRun(1, func() { // the run that counts is the second, which meets the new supply
		for range 1700 {
			w.Step()
		}
	})
	if s := w.State(); allocations > 0 || !s.Electric.LampMCBOn {
		t.Errorf("%v allocations by %v m", allocations, s.Train.Span.Front.AtM)
	}
}

func BenchmarkTick(b *testing.B) {
	for name, train := range map[string]string{"simple": "two-handle", "large": large(b)} {
		b.Run(name, func(b *testing.B) {
			start := begin(b, train, "speed_kmh = 90")
			must(b, start, "supply dc\nuntil position_m > 2000")
			a := start.Clone()
			for b.Loop() {
				if a.Tick(); a.State().TimeS > 200 {
					a = start.Clone()
				}
			}
		})
	}
}

func BenchmarkSnapshotOfALargeTrain(b *testing.B) {
	a := begin(b, large(b), "")
	b.ReportAllocs()
	for b.Loop() {
		a.Clone()
	}
}

func BenchmarkLoadingALargeTrain(b *testing.B) {
	sources := begin(b, large(b), "").Lesson.Sources
	for b.Loop() {
		if _, err := sources.Load(1); err != nil {
			b.Fatal(err)
		}
	}
}
