package check

import (
	"os"
	"strings"
	"testing"

	"cabsim/internal/text"
)

func TestTheRealCauseIsNamed(t *testing.T) {
	for name, want := range map[string]string{
		"needs-b7":    "35: *has stood at 6*The emergency brake is on*handle to B7",
		"event-never": "46: This event never happens, as position_m > 5000 cannot hold. The line runs from 0 m to 2000 m",
	} {
		got := told(File("testdata/"+name+".toml"), text.English)
		if len(got) != 1 || !like(got[0], want) {
			t.Errorf("%s gave %q", name, got)
		}
	}
}

func TestTheModelDriverReachesAMarkerCloseToAStop(t *testing.T) {
	source, err := os.ReadFile("testdata/starter-30m.toml")
	if err != nil {
		t.Fatal(err)
	}
	const starter = `signal = [{ id = "S", at_m = 1030, kind = "starter", aspect = "R0" }]`
	for _, c := range []struct {
		changes []string
		want    string
	}{
		{nil, ""},
		{[]string{"1030", "1022"}, ""},
		{[]string{"1030", "1040"}, ""},
		{[]string{starter, "", "2000", "1005"}, ""},
		{[]string{"1030", "1015"}, "5: *stands before signal S, which shows R0"}, // the marker is past the beacon
	} {
		got := strings.Join(told(checked(t, strings.NewReplacer(c.changes...).Replace(string(source))), text.English), "\n")
		if !like(got, c.want) || c.want == "" && got != "" {
			t.Errorf("with %q: %s", c.changes, got)
		}
	}
}
