package reference

import (
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/google/jsonschema-go/jsonschema"

	"cabsim/internal/text"
	"cabsim/lessons"
)

var update = flag.Bool("update", false, "write the reference and the schemas under docs/ again")

var kinds = []lessons.Kind{lessons.LessonFile, lessons.RouteFile, lessons.TrainFile, lessons.QuestionFile, lessons.BookFile}

func generated(t *testing.T) map[string]string {
	files := map[string]string{"reference.md": Markdown(text.English), "reference.ko.md": Markdown(text.Korean)}
	for _, kind := range kinds {
		schema, err := Schema(kind)
		if err != nil {
			t.Fatal(err)
		}
		files[kind.String()+".schema.json"] = string(schema)
	}
	return files
}

func TestTheDocsAreCurrent(t *testing.T) {
	for name, want := range generated(t) {
		path := filepath.Join("..", "..", "..", "docs", name)
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if got, _ := os.ReadFile(path); strings.ReplaceAll(string(got), "\r\n", "\n") != want {
			t.Errorf("docs/%s is out of date: run go test ./internal/school/reference -update", name)
		}
	}
}

// A text that is missing comes out as its own key.
func TestEverythingHasItsMeaning(t *testing.T) {
	missing := regexp.MustCompile(`(?m)(?:^|[ "])((?:key|name|command|fault|desk|rule|reference)\.[\w.]+|%!)`)
	for name, written := range generated(t) {
		for _, match := range missing.FindAllStringSubmatch(written, -1) {
			if !strings.HasSuffix(match[1], ".md") {
				t.Errorf("%s: add %s to assets/text", name, match[1])
			}
		}
	}
}

func TestTypesDefaultsAndRangesComeFromTheCode(t *testing.T) {
	page := Markdown(text.English)
	for _, row := range []string{
		"| `load` | number, 0 to 1 | `0.5` |",
		"| `cab` | `ready`, `off`, `cold` | `ready` |",
		"| `selector` | `ats`, `atc` |  |",
		"| `permille` | number, -60 to 60 | required |",
		"| `modes` | list of: `guided`, `practice`, `exam` |  |",
		"| `answer` | whole number, 1 to 9 | required |",
		"| `key in\\|out` |",
		"| `signal.ID` | `G`, `YG`, `Y`, `YY`, `R1`, `R0`, `dark` |",
		"`aemr`",
		"| `collision` | Collision | `signals` | 100, and fails outright |",
	} {
		if !strings.Contains(page, row) {
			t.Errorf("no %s", row)
		}
	}
}

func validate(t *testing.T, kind lessons.Kind) func(source string) error {
	encoded, _ := Schema(kind)
	var schema jsonschema.Schema
	if err := json.Unmarshal(encoded, &schema); err != nil {
		t.Fatal(err)
	}
	resolved, err := schema.Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	return func(source string) error {
		var values, plain any
		if _, err := toml.Decode(source, &values); err != nil {
			t.Fatal(err)
		}
		encoded, _ := json.Marshal(values)
		if err := json.Unmarshal(encoded, &plain); err != nil {
			t.Fatal(err)
		}
		return resolved.Validate(plain)
	}
}

func TestTheSchemasAcceptEveryBuiltInFile(t *testing.T) {
	for _, kind := range kinds {
		check := validate(t, kind)
		for _, name := range kind.Names() {
			source, _ := kind.BuiltIn(name)
			if err := check(source.Text); err != nil {
				t.Errorf("%s: %v", source.Name, err)
			}
			if got := lessons.KindOf(source); got != kind {
				t.Errorf("%s is taken for a %s", source.Name, got)
			}
		}
	}
}

func TestTheSchemasTellRightFromWrong(t *testing.T) {
	const lesson = "format = 1\ntitle = 't'\nstart.at_m = 300\n"
	for _, c := range []struct {
		kind   lessons.Kind
		source string
		right  bool
	}{
		{lessons.LessonFile, lesson + "route = 'sanbon'", true},
		{lessons.LessonFile, lesson + "route = { base = 'sanbon', signal = { id = 1, at_m = '{x + 5}', aspect = '{a}' } }", true},
		{lessons.LessonFile, lesson + "route = 'depot'\ndraw = { a = ['Y'], x = { from = 1, to = 9 } }\nmarking.points.late = '{x}'", true},
		{lessons.LessonFile, lesson + "route = { length_m = 900 }", false},
		{lessons.LessonFile, lesson + "route = { base = 'sanbon', signal = [{ id = 1, at_m = 5, aspect = 'red' }] }", false},
		{lessons.LessonFile, lesson + "route = 'depot'\nstart.load = 2", false},
		{lessons.LessonFile, lesson + "route = 'depot'\nstart.load = 'half'", false},
		{lessons.LessonFile, lesson + "route = 'depot'\ntitel = 't'", false},
		{lessons.TrainFile, "format = 1\nbase = 'ato'\nbrake.service_kmh_s = 3", true},
		{lessons.TrainFile, "format = 1\nbrake.service_kmh_s = 3", false},
		{lessons.TrainFile, "format = 2\nbase = 'ato'", false},
		{lessons.RouteFile, "format = 1\nlength_m = '{x}'\nline_speed_kmh = 80\nsystem = 'ats'", false},
	} {
		if err := validate(t, c.kind)(c.source); (err == nil) != c.right {
			t.Errorf("%q: %v", c.source, err)
		}
	}
}
