package lessons_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cabsim/lessons"
)

func TestManualBlockAndShuntPathsAreChecked(t *testing.T) {
	const token = `single_line = [{ id = "A", from_m = 500, to_m = 900, working = "token" }]`
	for route, want := range map[string]string{
		`system = "atc"` + "\n" + token: "under ATS",
		`system = "ats"` + "\n" + token + "\n" + `changeover = [{ at_m = 700, to = "atc" }]`: "under ATS",
		`system = "atc"` + "\n" + token + "\n" + `changeover = [{ at_m = 500, to = "ats" }]`: "",
		`system = "ats"
signal = [{ id = "S", at_m = 500, kind = "shunt" }]
path = [{ id = "p", signal = "S", shunt = true }]`: "Leave out shunt",
	} {
		path := filepath.Join(t.TempDir(), "lesson.toml")
		source := "format = 1\ntitle = \"Case\"\nstart = { at_m = 300 }\n[route]\nlength_m = 2000\nline_speed_kmh = 80\n" + route
		if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := lessons.Read(path, 1)
		if (err == nil) != (want == "") || (err != nil && !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %v, want %q", route, err, want)
		}
	}
}
