package equipment_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// withLicence reads a lesson on the licence train, with more in the train's file and in the lesson's.
func withLicence(t *testing.T, inTrain, inLesson string) (*lessons.Lesson, error) {
	folder := t.TempDir()
	for name, written := range map[string]string{
		"train.toml":  "format = 1\nbase = 'licence'\n" + inTrain,
		"lesson.toml": "format = 1\ntitle = 'x'\ntrain = 'train.toml'\nroute = 'riverside'\nstart.at_m = 600\n" + inLesson,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(written), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return lessons.Read(filepath.Join(folder, "lesson.toml"), 1)
}

func TestTheMostUrgentFaultTakesTheMonitorAndClearsItself(t *testing.T) {
	lesson, err := withLicence(t, "", "")
	if err != nil {
		t.Fatal(err)
	}
	a := attempt.New(lesson, lessons.Practice)
	var m equipment.Monitor
	for i, step := range []struct{ do, want string }{
		{"next", "pressure"},
		{"trip compressor 5", "Compressor fault"},
		{"next", "Compressor fault: remedy"},
		{"trip ci 1", "C/I fault"},
		{"next", "C/I fault: remedy"},
		{"next", "pressure"},
		{"recall", "C/I fault"},
		{"press rs", "Compressor fault"},
		{"fault atc1 on", "Compressor fault"},
		{"fault atc2 on", "Compressor fault"},
		{"selector atc", "ATC has failed"},
	} {
		own := a.State().Equipment
		switch step.do {
		case "next":
			m.Touch(own, m.NextKey(own))
		case "recall":
			m.Touch(own, equipment.RecallFaults)
		default:
			given, err := command.Parse(step.do)
			if err != nil {
				t.Fatal(err)
			}
			a.Do(attempt.Script, given)
		}
		for range 60 {
			a.Tick()
			m.Follow(own)
		}
		got := m.Screen.String()
		if m.Fault != nil {
			got = m.Fault.Text.In(text.English)
		}
		if m.Remedy {
			got += ": remedy"
		}
		if got != step.want {
			t.Fatalf("step %d, %s: it shows %q, not %q", i, step.do, got, step.want)
		}
	}
}

func TestWhatCannotBeShownIsRefused(t *testing.T) {
	const button = "[[part]]\nname = 'B%d'\nkind = 'button'\ncars = 'cab'\npanel = 'left'\nallowed = 'true'\nabout = 'x'\n"
	const step = "[[step]]\nsay = 'x'\ndone = 'true'\n"
	for _, c := range []struct{ train, lesson, want string }{
		{"[[cell]]\npage = 'running'\nlabel = 'x'\ncars = 'all'\nwhen = 'AUX'", "", "holds 2 rows"},
		{"[[cell]]\npage = 'siv'\nlabel = 'x'\nwhen = '103'", "", "needs cars"},
		{"[[message]]\nrank = 'siv'\ntext = 'x'\nremedy = 'x'\ncars = 'siv'\nwhen = 'SIVFRR'", "", "train.toml:8"},
		{"[[flow]]\nstage = 'mcb'\ncars = 'pantograph'\nwhen = 'MCB'", "", "already in car 2"},
		{"[[flow]]\nstage = 'siv'\ncars = '3'\nwhen = 'AUX'\nfrom = 'unit'", "", "train.toml:7"},
		{fmt.Sprintf(button+button, 1, 2), "", "desk holds 14"},
		{strings.Replace(fmt.Sprintf(button, 1), "left", "lamps", 1), "", "only lamps"},
		{strings.Replace(fmt.Sprintf(button, 1), "left", "console", 1), "", "only the reverser"},
		{"", step + "part = 'MCBC'", "mcbcs"},
		{"", step + "part = 'SIVFR'", "no control or lamp"},
		{"", step + "part = 'car3.ADAN'", "2, 4, 8"},
		{"", step + "part = 'RS'\ncontrol = 'horn'", "not both"},
	} {
		_, err := withLicence(t, c.train, c.lesson)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s%s\ngives %v, not %q", c.train, c.lesson, err, c.want)
		}
	}
}

func TestASoundTrainShowsNoFault(t *testing.T) {
	for _, start := range []string{"start.cab = 'cold'", "start.cab = 'ready'", "start.do = 'selector atc'"} {
		lesson, err := withLicence(t, "", start)
		if err != nil {
			t.Fatal(err)
		}
		for a := attempt.New(lesson, lessons.Practice); a.State().TimeS < 5; a.Tick() {
			if a.State().Equipment.Alarmed() {
				t.Fatalf("%s: a fault stands at tick %d", start, a.State().Tick)
			}
		}
	}
}
