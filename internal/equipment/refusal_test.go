package equipment_test

import (
	"strings"
	"testing"
)

func TestMiswiringIsRefusedOnItsLine(t *testing.T) {
	const head = `format = 1
base = "standard"
part = [
  { name = "A", kind = "breaker", cars = [2, 4], allowed = "true", about = "x" },
  { name = "B", kind = "relay", when = "any.A & C", about = "x" },
`
	const c = `name = "C", kind = "relay", `
	for part, want := range map[string]string{
		c + `when = "(B | cab.key"`:                                  "closing bracket",
		c + `when = "B | cab.key)"`:                                  "opening bracket",
		c + `when = "B cab.key"`:                                     `Nothing joins "cab.key"`,
		c + `when = "B && cab.key"`:                                  "one &",
		c + `when = "B &"`:                                           "ends",
		c + `when = "cab.kye"`:                                       `Did you mean "cab.key"`,
		c + `when = "B", supply = "B | cab.key"`:                     "one name",
		c + `when = "B", supply = "!B"`:                              "one name",
		c + `when = "A"`:                                             "cars 2, 4. Say which",
		c + `when = "A", cars = "cab"`:                               "no A in car 0",
		c + `when = "car12.A"`:                                       "no car 12",
		c + `when = "front.A"`:                                       "that a cab has",
		c + `when = "unit.A", cars = 1`:                              `no link "unit"`,
		c + `when = "B", cars = "cabs"`:                              `No car is "cabs"`,
		c + `when = "B", drives = "motors"`:                          "Give this part its cars",
		c + `when = "B", state = "speed_kmh"`:                        "already means",
		c + `when = "B", allowed = "true"`:                           "does not go with a relay",
		c + `when = "cab.key & !C"`:                                  "never settles: C",
		c + `cars = "all"`:                                           "no when",
		`name = "b", kind = "wire", when = "B"`:                      "used twice; the first is at",
		`name = "A", kind = "wire", cars = 1, when = "B"`:            "another kind",
		`name = "any", kind = "wire", when = "B"`:                    "another meaning",
		`name = "C", kind = "switch"`:                                "no allowed",
		`name = "C", kind = "switch", allowed = "stoped"`:            `"stopped"`,
		`name = "C", kind = "button", allowed = "true", panel = "p"`: `no [[panel]] "p"`,
	} {
		_, err := lessonOn(t, head+"  { "+part+`, about = "x" },`+"\n]", "")
		if err == nil || !strings.Contains(err.Error(), "train.toml:6: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngave: %v\nwanted: %s", part, err, want)
		}
	}
}

func TestALoopIsRefusedOnlyIfItNeverSettles(t *testing.T) {
	train := func(last string) string {
		series := "cab.key & !cab.eb & cab.forward & cab.ac & !cab.coupled & speed>10 & !speed>20 & reservoir>8 & cab.doors_shut"
		return "format = 1\nbase = 'standard'\npart = [\n" +
			"{ name = 'A', kind = 'relay', cars = 'all', when = '" + series + " & (prev.A | B)', about = 'x' },\n" +
			"{ name = 'B', kind = 'relay', about = 'x', " + last + " }]"
	}
	for last, refused := range map[string]bool{
		"when = '!car9.A & cab.power'": true, "when = '!car9.A', pick_s = 0.5": false, "when = 'car9.A | cab.power'": false,
		"when = 'B | (cab.power & !any.A)'": false,
	} {
		_, err := lessonOn(t, train(last), "")
		if refused != (err != nil) || (refused && !strings.Contains(err.Error(), "train.toml:4: This loop never settles")) {
			t.Errorf("%s: %v", last, err)
		}
	}
}

func TestAPartFileMustBeBesideItsTrain(t *testing.T) {
	for include, want := range map[string]string{
		`"parts/cabs.toml"`: "There is no file", `"cab"`: ".toml", `"//host/cab.toml"`: "from the folder", `"wiper.toml"`: "wiper.toml:3",
		`["parts/cab.toml", "parts/cab.toml"]`: "twice", `"parts/units.toml"`: "units.toml:4: No car is",
	} {
		if _, err := lessonOn(t, "format = 1\nbase = 'standard'\ninclude = "+include, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", include, err)
		}
	}
}

func TestCommandsAreCheckedAgainstTheTrain(t *testing.T) {
	a := begin(t, "ten-cars.toml", "")
	for line, want := range map[string]string{
		"trip adan": "2, 4, 8", "trip adan 3": "no ADAN in car 3", "trip air 2": "only one", "breaker adam off": `"adan"`,
		"breaker atsn3 off": "atsn1", "switch reverser sideways": "off, reverse, neutral, forward", "master_key on": "out, in",
		"tap mcn": "does not go with", "tap": "BUTTON", "fault track_circuit on": "ID", "stick aemrx up": `"aemr"`,
		"fault ci 2 maybe": "maybe", "breaker adan 2 off": "2",
	} {
		if err := play(a, line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", line, err)
		}
	}
}
