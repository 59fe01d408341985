package desk

import (
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

var fullTrains = []string{"licence", "licence-one-handle", "licence-six"}

// driven is a train that stood ready, after a script. That ends its drive.
func driven(t testing.TB, train, script string) *attempt.Attempt {
	t.Helper()
	a, tick := driving(t, train, script+"\nwait 1")
	for !a.Over() {
		tick()
	}
	return a
}

// driving is a train that stands ready, and a function that takes it a tick on through a script.
func driving(t testing.TB, train, script string) (a *attempt.Attempt, tick func()) {
	t.Helper()
	path, supply := filepath.Join(t.TempDir(), "lesson.toml"), pick(train == "licence-six", "dc", "ac")
	lesson := "format = 1\ntitle = 'x'\ntrain = %q\nstart.at_m = 300\nroute = { length_m = 3000, line_speed_kmh = 80, system = 'ats', supply = %q }"
	if err := os.WriteFile(path, fmt.Appendf(nil, lesson, train, supply), 0o666); err != nil {
		t.Fatal(err)
	}
	l, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	a = attempt.New(l, lessons.Practice)
	lines, problems := a.Lesson.Vocabulary.Parse(script, func(i int) problem.Place { return problem.Place{File: "script", Line: i + 1} })
	if err := problems.Err(); err != nil {
		t.Fatal(err)
	}
	runner := attempt.NewRunner(lines)
	return a, func() {
		if _, err := runner.Tick(a); err != nil {
			t.Fatal(err)
		}
	}
}

func fullOptions(lang text.Lang) Options {
	o := Options{Lang: lang, Page: 1, FullKeys: FullKeys{"L", "F6", "F5", ",", ".", "←", "→", "J"}}
	for i, key := range "1234567890-=[]" {
		o.BayKeys[i] = string(key)
	}
	for c := range control.Count {
		o.Keys[c] = KeyLabel{Key: "W", Back: "C"}
	}
	return o
}

// keep writes a picture to the folder that CABSIM_PICTURES names, if it names one.
func keep(t *testing.T, name string, picture image.Image) {
	if folder := os.Getenv("CABSIM_PICTURES"); folder != "" {
		file, err := os.Create(filepath.Join(folder, name+".png"))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		if err := png.Encode(file, picture); err != nil {
			t.Fatal(err)
		}
	}
}

func TestEveryDeclaredControlIsWhereItsCarIsAndAnswersAClick(t *testing.T) {
	for _, train := range fullTrains {
		s := driven(t, train, "").State()
		m := s.Equipment.Model()
		for car := range m.Cars {
			var desk, wall Desk
			o := fullOptions(text.Korean)
			if car == 0 {
				desk.Update(size720, s, &o)
			}
			o.Scene, o.Car = WallScene, car
			wall.Update(image.Pt(Width, pick(car == 0, 360, Height)), s, &o)
			for id := range m.Parts {
				p := &m.Parts[id]
				if p.Car != car || !p.Kind.IsControl() || p.Key() == "reverser" {
					continue
				}
				on := pick(wall.PartBounds(p).Empty(), &desk, &wall)
				area := on.PartBounds(p)
				want := command.Move(p, s.Equipment.Next(equipment.ID(id)))
				if hit := on.At(middleOf(area).Add(image.Pt(5, 0))); hit.Command != want || area.Dx() < 56 || area.Dy() < 40 {
					t.Errorf("%s: %s is at %v and gives %q, not %q", train, p.Tag(), area, hit.Command, want)
				}
			}
		}
	}
}

func TestTheFullCabsWordsFit(t *testing.T) {
	for _, lang := range []text.Lang{text.Korean, text.English} {
		for _, train := range fullTrains {
			s := driven(t, train, "handle P4\nwait 8\ntrip ci 1").State()
			d := Desk{overflow: func(words string) { t.Errorf("%s: %q does not fit", train, words) }}
			for name, o := range fullScenes(lang, train == fullTrains[0]) {
				picture, _ := d.Update(image.Pt(Width, pick(o.Scene == SideScene || (o.Scene == WallScene && o.Car == 0), 360, Height)), s, &o)
				keep(t, fmt.Sprint(train, "-", lang, "-", name), picture)
			}
		}
	}
}

func fullScenes(lang text.Lang, all bool) map[string]Options {
	scenes := map[string]Options{}
	add := func(name string, scene Scene, car int, monitor equipment.Showing) {
		o := fullOptions(lang)
		o.Scene, o.Car, o.Monitor = scene, car, monitor
		scenes[name] = o
	}
	add("side", SideScene, 0, equipment.Showing{})
	add("running", DeskScene, 0, equipment.Showing{})
	if !all {
		return scenes
	}
	for _, car := range []int{0, 2, 5, 9} {
		add(fmt.Sprint("car", car), WallScene, car, equipment.Showing{})
	}
	for screen := range equipment.Screens {
		add(screen.String(), DeskScene, 0, equipment.Showing{Screen: screen})
	}
	return scenes
}

func TestEveryFaultAndRemedyFitsTheMonitor(t *testing.T) {
	s := driven(t, "licence", "trip ci 1").State()
	alarms := slices.CompactFunc(slices.Clone(s.Equipment.Model().Alarms), func(a, b equipment.Alarm) bool { return a.Message == b.Message })
	for _, lang := range []text.Lang{text.Korean, text.English} {
		d := Desk{view: view{State: *s}}
		for i, alarm := range alarms {
			for _, remedy := range []bool{false, true} {
				d.built = build{lang: lang, model: s.Equipment.Model(), monitor: equipment.Showing{Fault: alarm.Message, Remedy: remedy}}
				l := layer{d.sheet.Begin(image.Pt(423, monitorH), 423, monitorH, glass), &d}
				l.Overflow = func(words string) { t.Errorf("%q does not fit", words) }
				pagedMonitor(l, 423)
				d.sheet.Update(&d.view)
				keep(t, fmt.Sprint("fault-", lang, "-", i, "-", remedy), d.sheet.Picture)
			}
		}
	}
}

func TestTheFullCabRepaintsOnlyWhatChanges(t *testing.T) {
	a, tick := driving(t, "licence", "handle P4\nwait 10\nhandle N\nwait 8\nhandle EB\nwait 30\ntrip siv 5\nwait 5")
	for a.State().TimeS < 15 {
		tick()
	}
	var d, fresh Desk
	o := fullOptions(text.Korean)
	d.Update(size720, a.State(), &o)
	painted := 0
	const frames = 120
	for range frames {
		tick()
		_, changed := d.Update(size720, a.State(), &o)
		for _, area := range changed {
			painted += area.Dx() * area.Dy()
		}
	}
	if share := float64(painted) / frames / (Width * Height); share == 0 || share > 0.01 {
		t.Errorf("%.3f of the desk is painted in a frame", share)
	}
	for !a.Over() {
		tick()
	}
	got, _ := d.Update(size720, a.State(), &o)
	if want, _ := fresh.Update(size720, a.State(), &o); differ(got, want, got.Rect) {
		t.Error("a desk that has been kept up to date differs from a new one")
	}
}

func BenchmarkFullCabFrame(b *testing.B) {
	a, o := driven(b, "licence", "handle P4\nwait 10\nhandle N"), fullOptions(text.Korean)
	var d Desk
	d.Update(size720, a.State(), &o)
	for b.Loop() {
		d.Update(size720, a.State(), &o)
	}
}
