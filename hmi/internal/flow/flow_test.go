package flow

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"cabsim/internal/equipment"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

func TestTheDiagramShowsWhereTheSupplyStops(t *testing.T) {
	type at struct {
		stage equipment.Stage
		car   int
	}
	for _, c := range []struct {
		supply, do string
		want       map[at]condition
	}{
		{"ac", "trip ci 2", map[at]condition{
			{equipment.AtTransformer, 2}: live, {equipment.AtConverter, 2}: stopped, {equipment.AtInverter, 2}: idle,
			{equipment.AtConverter, 1}: live, {equipment.AtSIV, 0}: idle, {equipment.AtAux, 1}: idle, {equipment.AtAux, 3}: live,
			{equipment.AtLineBreaker, 1}: absent, {equipment.AtMotors, 4}: idle,
		}},
		{"dc", "trip IVCN 9", map[at]condition{
			{equipment.AtTransformer, 8}: absent, {equipment.AtLineBreaker, 7}: live, {equipment.AtSIV, 9}: stopped,
			{equipment.AtTie, 6}: live, {equipment.AtTie, 3}: idle, {equipment.AtAux, 9}: live,
		}},
	} {
		path := filepath.Join(t.TempDir(), "lesson.toml")
		const written = "format = 1\ntitle = 'x'\ntrain = 'licence'\nstart = { at_m = 300, do = %q }\n" +
			"route = { length_m = 900, line_speed_kmh = 80, system = 'ats', supply = %q }"
		if err := os.WriteFile(path, fmt.Appendf(nil, written, c.do, c.supply), 0o666); err != nil {
			t.Fatal(err)
		}
		lesson, err := lessons.Read(path, 1)
		if err != nil {
			t.Fatal(err)
		}
		a := attempt.New(lesson, lessons.Practice)
		for a.State().TimeS < 15 {
			a.Tick()
		}
		shown := read(a.State())
		for where, want := range c.want {
			if got := shown.nodes[where.car][where.stage]; got != want {
				t.Errorf("%s on %s: car %d's %s is %d, not %d", c.do, c.supply, where.car, where.stage, got, want)
			}
		}
	}
}
