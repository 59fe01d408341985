package check

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"cabsim/internal/text"
)

const sound = `format = 1
title = "Caution"
[route]
length_m = 2500
line_speed_kmh = 80
system = "ats"
[[route.signal]]
id = "S1"
at_m = 900
aspect = "Y"
[[route.signal]]
id = "S2"
at_m = 1400
[start]
at_m = 300
speed_kmh = 60
ats = "free"
[[event]]
when = "position_m > 950"
do = "signal S2 G"
[[step]]
say = "Slow down."
done = "position_m > 1000"
[model]
drive = """
drive until position_m > 1000
"""
[[model.wrong]]
rule = "missed-acknowledgement"
drive = """
until stopped
"""
`

func checked(t testing.TB, source string) Report {
	path := filepath.Join(t.TempDir(), "l.toml")
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	return File(path)
}

// told is what a report says, a line each, as "LINE: text" or "LINE: note: text".
func told(r Report, lang text.Lang) (lines []string) {
	for _, p := range r.Problems {
		lines = append(lines, fmt.Sprint(p.Line, ": ", p.Text.In(lang)))
	}
	for _, p := range r.Notes {
		lines = append(lines, fmt.Sprint(p.Line, ": note: ", p.Text.In(lang)))
	}
	return lines
}

func TestASoundLessonIsProved(t *testing.T) {
	r := checked(t, sound)
	if lines := told(r, text.English); len(lines) > 0 || len(r.Proofs) != 3 {
		t.Errorf("%q, %v", lines, r.Proofs)
	}
}

// Each mistake must be told once, on its line, with nothing that only follows from it. A * stands for any text.
func TestMistakesAsAnInstructorMakesThem(t *testing.T) {
	const answer = "drive until position_m > 1000"
	for _, c := range [][]string{
		{"[[route.signal]]", "[[signal]]", "7: *Write [[route.signal]]"},
		{"[route]\n", "", `3: "length_m" is a key of [route]`, `4: "line_speed_kmh" is`, `5: "system" is`},
		{"[[route.signal]]\nid = \"S2\"", `id = "S2"`, "11: *put a [[ ]] line like line 7"},
		{"[start]", "[Start]", `14: *Did you mean "start"`},
		{"[start]", "[[start]]", "14: *Write it with [ ]"},
		{"[start]\nat_m = 300\nspeed_kmh = 60\nats = \"free\"\n", "", "1: There is no [start] table"},
		{"at_m = 900", "at = 900", `9: *Did you mean "at_m"`},
		{"length_m", "legnth_m", `4: *Did you mean "length_m"`},
		{"when", "whne", `19: *Did you mean "when"`},
		{"length_m = 2500", "length_m = 2.5", "4: *from 100 to"},
		{"at_m = 300", `at_m = "far"`, "15: at_m must be a number"},
		{"at_m = 300", "at_m = nan", "15: *ordinary number"},
		{`aspect = "Y"`, "aspect = 'Y'\ntrain = 'lcd'", `11: *Move it above the first [table]`},
		{`aspect = "Y"`, "aspect = 'Y'\nsystem = 'atc'", `11: Unknown key "system". Write one of: `},
		{"system = \"ats\"\n[[route.signal]]", "[[route.signal]]\nsystem = 'ats'", `7: "system" is a key of [route]`},
		{`ats = "free"`, "ats = 'free'\ntime_limit_s = 300", `18: "time_limit_s" is a key of [marking]`},
		{`ats = "free"`, "ats = 'free'\nspeed = 60", `18: Unknown key "speed". Write one of: `},
		{`say = "Slow down."`, "say = 's'\ntitle = 't'", `23: Unknown key "title". Write one of: hint`},
		{"[route]\nlength_m = 2500\nline_speed_kmh = 80\nsystem = \"ats\"", "route = 'mainline'\n\n\n", `7: route is given by name on line 3*base =`},
		{`title = "`, `title = " " # `, "2: title is empty"},
		{`title = "`, `title = { ko = "", en = " " } # `, "2: title is empty"},
		{"format = 1", "format = 2", "1: *newer format"},
		{`id = "S2"`, `id = "s2"`, `20: *Did you mean "s2"`},
		{"> 950", "=> 950", `19: "=>" does not belong`},
		{"position_m > 950", "950 < position_m", "19: A comparison begins with a name"},
		{"position_m > 950", "alarm", `19: *Did you mean "ats.alarm"`},
		{"position_m > 950", "xyzzy", "19: *cabsim reference"},
		{"> 950", "== 950", "19: note: *hardly ever exactly 950"},
		{"S2 G", "S2 G, fault fog on", "20: This is more than one command"},
		{"signal S2 G", "wait 5", "20: *after_s"},
		{`"signal S2 G"`, `["signal S2 G", 5.5]`, "20: do must be one text"},
		{answer, "untli stopped", `26: *Did you mean "until"`},
		{answer, "P4", `26: *Did you mean "handle P4"`},
		{answer + "\n\"\"\"", answer, `25: The """ opened on this line`},
		{"title = \"Caution\"", "title = 't'\ntrain = 'two handle'", `3: *Did you mean "two-handle"`},
		{"title = \"Caution\"", "title = 't'\ntrain = 'l.toml'", `3: "l.toml" is a lesson file`},
		{`"Y"`, `"{a}"`, `10: [draw] has no "a"`},
		{"at_m = 300", "at_m = {a}", "15: Put a drawn value in quotes", "15: [draw] has no"},
		{"[start]\nat_m = 300", "[draw]\na = [300]\n[start]\nat_m = '{a * 2}'\nspeed = 1", "17: {a * 2} cannot", `18: Unknown key "speed"`},
		{"[start]\nat_m = 300", "[draw]\na = [100, 300, 300]\n[start]\nat_m = '{a}'", "17: With --seed *does not fit on the track"},

		{answer, "wait 5", "23: *step 1: position_m > 1000 does not hold (position_m = 382.*ends on line 26"},
		{answer, "wait 5\nexpect stopped", "27: At 5.00 s, expect stopped"},
		{answer, "signal S1 G\n" + answer, `26: A trainee cannot give "signal S1 G"`},
		{answer, "until ats.alarm\nwait 3.1\nhandle B7", "23: *step 1", "26: The model answer fails*overspeed", "27: *missed-acknowledgement"},
		{"speed_kmh = 60", "speed_kmh = 82", "16: The start is already an error (overspeed)"},
		{"at_m = 300\nspeed_kmh = 60", "at_m = 870\nspeed_kmh = 60", "16: The start is already an error (overspeed)"},
		{answer, "handle P4\nuntil speed_kmh > 81\n" + answer, "27: note: The model answer loses 15 points"},
		{"> 950", "> 5000", "19: This event never happens*from 0 m to 2500 m"},
		{"> 950", "> 950 and not (position_m > 900 or stopped)", "19: This event never happens*No value of position_m"},
		{"position_m > 950", "time_s > 2000", "19: This event never happens*1800 s"},
		{"> 950", "> 5000 or time_s > 40"},
		{"> 950", "> 1100", "19: note: *none of the drives. The model answer ends at 1000 m"},
		{`do = "signal`, "after_s = 60\ndo = \"signal", "19: note: *none of the drives"},
		{`done = "position_m > 1000"`, `done = "position_m > 10000"`, "23: This step can never be done*2500 m"},
		{answer, "handle EB\nuntil position_m > 1000", "27: Gave up*has stood at 4*emergency brake is on. The handle is at EB"},
		{answer, "reverser neutral\nhandle B4\nuntil stopped\n" + answer, "23: *has stood at*reverser to forward*stays on line 29"},
		{`"Y"`, `"R0"`, "23: *stands before signal S1, which shows R0*time limit", "29: *but under passed-stop-signal"},
		{`aspect = "Y"`, "aspect = '{a}'\n[draw]\na = ['G', 'Y', 'Y']", "25: With --seed *Doing nothing passes", "31: With --seed *loses no marks"},
		{`"missed-acknowledgement"`, `"late"`, "29: *not under late but under overspeed, missed-acknowledgement"},
		{"until stopped", answer, "29: This wrong answer loses no marks"},
		{"[model]\ndrive = \"\"\"\n" + answer + "\n\"\"\"\n", "", "1: note: With no model answer"},
		{`"ats"`, `"atc"`, "23: *step 1", "6: note: The ATC line has no blocks"},
	} {
		if !strings.Contains(sound, c[0]) {
			t.Fatalf("the lesson has no %q", c[0])
		}
		r := checked(t, strings.Replace(sound, c[0], c[1], 1))
		got, want := told(r, text.English), c[2:]
		matches := len(got) == len(want)
		for i := 0; matches && i < len(got); i++ {
			matches = like(got[i], want[i])
		}
		if both := strings.Join(append(told(r, text.Korean), got...), "\n"); !matches || strings.Contains(both, "%!") {
			t.Errorf("%q for %q gave\n%s\nwant %q", c[1], c[0], both, want)
		}
	}
}

func like(line, pattern string) bool {
	parts := strings.Split(pattern, "*")
	line, ok := strings.CutPrefix(line, parts[0])
	for _, part := range parts[1:] {
		if ok {
			_, line, ok = strings.Cut(line, part)
		}
	}
	return ok
}

func list(key string, n int, item string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(600+i*199)).Replace(item) + ",\n")
	}
	return key + " = [" + b.String() + "]\n"
}

// heavy is lessons at and past the limits, by what must be said of each.
func heavy() map[string]string {
	const line = "format = 1\ntitle = 't'\nstart.at_m = 300\nroute.length_m = 1e6\nroute.line_speed_kmh = 80\nroute.system = 'ats'\n"
	signal := "{ id = 'signal-number-#', at_m = @ }"
	full := line + list("route.signal", 5000, signal)
	model := func(script string, times int) string {
		return "model.drive = '''\n" + strings.Repeat(script, times) + "'''"
	}
	return map[string]string{
		"limit of 4 MB":           line + "#" + strings.Repeat("x", 5<<20),
		"nested more than 16":     line + "x = " + strings.Repeat("[", 1<<20),
		"more than 20000 items":   line + list("teaches", 20001, "'late'"),
		"100 to 1000000":          strings.Replace(line, "1e6", "1e12", 1),
		"Keep it to 5000":         line + list("route.signal", 5001, signal),
		"Keep it to 200":          line + list("traffic", 201, "{ at_m = @ }"),
		"do has 5001":             line + list("start.do", 5001, "'rail wet'"),
		"Keep it to 100.":         line + list("model.wrong", 101, "{ rule = 'late', drive = 'show' }"),
		"longer than 2000":        line + "event = { say = 's', when = '" + strings.Repeat("stopped or ", 200) + "stopped' }",
		"more than 20 deep":       line + "event = { say = 's', when = '" + strings.Repeat("(", 30) + "' }",
		"line is too long":        line + model("x", 3<<20),
		"past 20000 lines":        line + model("show\n", 20001),
		"or 24 hours":             line + model("wait 86400\n", 2),
		"After 2 hours":           line + model("wait 86400\n", 1),
		"Gave up after 600 s":     line + model("until coupled\n", 1),
		"There are more problems": full + list("start.do", 5000, "'signal signal-nmber-x# G'"),
		"too heavy":               full + list("traffic", 200, "{ at_m = #.9e3, drives = true }") + model("wait 7000\n", 1),
	}
}

func TestWhatIsPastALimitIsRefusedInLittleMemory(t *testing.T) {
	for want, source := range heavy() {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got := strings.Join(told(checked(t, source), text.English), "\n")
		runtime.ReadMemStats(&after)
		if allMB := (after.TotalAlloc - before.TotalAlloc) >> 20; !strings.Contains(got, want) || len(got) > 20_000 || allMB > 300 {
			t.Errorf("want %q, got %.300q, with %d MB allocated in all", want, got, allMB)
		}
	}
}

func BenchmarkHeavyLessons(b *testing.B) {
	for name, source := range heavy() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				checked(b, source)
			}
		})
	}
}
