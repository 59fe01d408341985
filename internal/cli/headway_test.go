package cli

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestHeadway(t *testing.T) {
	t.Chdir(t.TempDir())
	const route = "length_m = 500\nline_speed_kmh = 80\nsystem = \"ats\"\n"
	for name, content := range map[string]string{
		"line.toml":   "format = 1\n" + route,
		"lesson.toml": "format = 1\ntitle = \"t\"\nstart.at_m = 300\n[route]\n" + route,
		"bad.toml":    "format = 1\n" + strings.Replace(route, "ats", "etcs", 1),
	} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run := func(exit status, want string, args ...string) string {
		t.Helper()
		var out strings.Builder
		if got := Main(append([]string{"headway", "--lang", "en"}, args...), &out, &out); got != int(exit) || !strings.Contains(out.String(), want) {
			t.Fatalf("%v gave %d, want %d and %q:\n%s", args, got, exit, want, out.String())
		}
		return out.String()
	}
	run(statusDone, "CBTC layout 4", "line.toml")
	if chart, _ := os.ReadFile("line-headway.svg"); !strings.HasPrefix(string(chart), "<svg") {
		t.Errorf("the chart is %.40q", chart)
	}
	var study headwayJSON
	if err := json.Unmarshal([]byte(run(statusDone, "", "lesson.toml", "--json")), &study); err != nil || len(study.Systems) != 13 ||
		study.Systems[12].HeadwayS >= study.Systems[0].HeadwayS || study.Systems[12].HeadwayS == 0 {
		t.Errorf("got %+v, %v", study, err)
	}
	run(statusBadInput, "bad.toml:4", "bad.toml")
	run(statusBadInput, `"sanbon"`, "sanbn")
	run(statusBadInput, "not replaced", "line.toml", "-o", "line.toml")
}
