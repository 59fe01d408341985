package why

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/text"
	"cabsim/lessons"
)

func licenceTrain(t *testing.T, cab string) *lessons.Lesson {
	path := filepath.Join(t.TempDir(), "lesson.toml")
	source := "format = 1\ntitle = 'x'\ntrain = 'licence'\nstart = { at_m = 1000, cab = '" + cab + "' }\n" +
		"route = { length_m = 9000, line_speed_kmh = 100, system = 'ats', supply = 'ac' }\n"
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	return lesson
}

func TestEachCauseOnTheLicenceTrainIsNamedWithItsRemedy(t *testing.T) {
	ready, cold := licenceTrain(t, "ready"), licenceTrain(t, "cold")
	for _, c := range []struct {
		lesson               *lessons.Lesson
		script, root, remedy string
	}{
		{cold, "trip batkn1; key in", "0:BatKN1", "reset BatKN1"},
		{cold, "trip low_battery; key in; tap acmcs", "low_battery", "LPCS"},
		{ready, "tap mcbos", "0:MCBCS", "Press MCBCS"},
		{ready, "tap pands; wait 7", "0:PanUS", "Press PanUS"},
		{ready, "switch epands on; wait 7", "0:EPanDS", "EPanDS in car 0 to OFF"},
		{ready, "switch test on", "0:TEST", "TEST in car 0 to OFF"},
		{ready, "supply dc", "cab.ac", "AC/DC switch"},
		{ready, "switch egcs on; wait 5", "0:EGCS", "reset EGCS"},
		{ready, "fault egs_welded 8 on; wait 5", "8:egs_welded", "isolate"},
		{ready, "fault line_power on; wait 5", "2:wire_ac", "wait for the line"},
		{ready, "trip mcn", "0:MCN", "reset MCN"},
		{ready, "fault hcrn on; breaker hcrn on", "0:HCRN", "rescue"},
		{ready, "trip bvn1", "0:BVN1", "reset BVN1"},
		{ready, "trip bvn2", "0:BVN2", "reset BVN2"},
		{ready, "walk 9; until car == 9; switch ebs2 on", "9:EBS2", "EBS2 in car 9 to OFF"},
		{ready, "switch rsos on", "0:RSOS", "RSOS in car 0 to OFF"},
		{ready, "fault dsd on; wait 6", "0:dsd", "EBCOS"},
		{ready, "fault ebs_stuck 9 on", "9:ebs_stuck", "EBCOS"},
		{ready, "fault loop_wire on", "loop_wire", "EBCOS"},
		{ready, "handle P4; wait 6; release deadman; wait 5", "DSD", "deadman"},
		{ready, "fault mr_burst 3 on; wait 30", "3:mr_burst", "MR cocks"},
		{ready, "switch pbs on", "0:PBS", "PBS in car 0 to OFF"},
		{ready, "fault parking_pipe 9 on", "9:parking_pipe", "ring"},
		{ready, "fault security_brake on", "security_brake", "ScBN"},
		{ready, "fault stuck_brake 3 on", "3:stuck_brake", "CpRS"},
		{ready, "doors open", "cab.doors_shut", "Shut the doors"},
		{ready, "trip dilpn 9", "9:DILPN", "reset DILPN in car 9"},
		{ready, "fault door_switch 3 on", "3:door_switch", "DIRS"},
		{ready, "fault door_ajar 6 on", "6:door_ajar", "lock"},
		{ready, "reverser neutral", "0:reverser.forward", "FORWARD"},
		{ready, "fault flat_battery on; tap mcbos", "flat_battery", "103 jumper"},
		{ready, "trip ci 7; handle P1", "7:ci", "MCBOS, RS"},
		{ready, "trip siv 9; wait 25; handle P1", "9:siv", "ESPS"},
		{ready, "trip cibmn 4; wait 25; handle P1", "4:CIBMN", "reset CIBMN in car 4"},
		{ready, "trip adan 8; handle P1", "8:ADAN", "reset ADAN in car 8"},
		{ready, "trip mtomn 2; handle P1", "2:MTOMN", "MTOMN"},
		{ready, "fault main_fuse 2 on; handle P1", "2:main_fuse", "Isolate"},
		{ready, "fault ci 1 on; call rescue; walk 9; until car == 9; plugs out; until coupled", "9:end_cock.open", "End MR cock"},
	} {
		w := follow(t, c.lesson)
		w.play(strings.ReplaceAll(c.script, "; ", "\n") + "\nwait 1")
		answer := Brake(w.State())
		says := func(step Step) bool { return strings.Contains(step.Text().In(text.English), c.remedy) }
		if len(answer.Chain) == 0 || answer.Chain[0].Name() != c.root || !slices.ContainsFunc(answer.Remedy, says) {
			t.Errorf("%s: %s (%s); first, %s", c.script, answer.Cause.En, answer.Line(), answer.Remedy[0].Text().En)
		}
	}
}

func TestTheAdviceStartsTheLicenceTrainFromCold(t *testing.T) {
	w := follow(t, licenceTrain(t, "cold"))
	for range 60 {
		answer := Brake(w.State())
		if len(answer.Remedy) == 0 {
			break
		}
		for _, step := range answer.Remedy {
			switch {
			case step.Action == AskForRescue || (step.Action == Work && step.Part.Name == "EBCOS"):
				t.Fatalf("bad advice for %s: %s", answer.Line(), step.Text().En)
			case step.Action == WaitForAir:
				w.play("wait 13")
			default:
				w.do(step)
			}
		}
	}
	w.play("handle P2\nwait 5")
	if s := w.State(); s.Train.SpeedKmh == 0 {
		t.Errorf("it stands: %s", Brake(s).Line())
	}
}
