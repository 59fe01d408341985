package tomlfile

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
)

const sample = `format = 1 # [not] = "a key"
script = """
first
second\nthird \
   joined
fourth"""

[[route.signal]]
id = "S1"

[[route.signal]]
id = 'S#2'
at_m = 350.0

[route]
block = [
  # a remark
  { id = "T1" },
  { id = "T2",
    code = 60 },
]
"a\u0062" = [[1,
  2]]
이름 = TRUE
`

func parse(t testing.TB, source string) *Node {
	t.Helper()
	root, err := Parse("a.toml", source)
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func TestEveryValueKnowsItsLine(t *testing.T) {
	root := parse(t, sample)
	for path, want := range map[string]int{
		"format": 1, "route": 15, "route.signal.0": 8, "route.signal.1": 11, "route.signal.1.at_m": 13,
		"route.signal.0.at_m": 8, "route.signal.7": 8, "route.block": 16, "route.block.1": 19,
		"route.block.1.code": 20, "route.ab.0.1": 23, "route.이름": 24, "route.0.block": 16, "nothing": 1,
	} {
		if got := root.At(path); got.Line != want || got.File != "a.toml" {
			t.Errorf("%s is at %v, want line %d", path, got, want)
		}
	}
	for i, want := range []int{3, 4, 4, 6, 6} {
		if got := root.Fields["script"].LineOf(i).Line; got != want {
			t.Errorf("line %d of the script is at %d, want %d", i, got, want)
		}
	}
	route := root.Fields["route"]
	if got := fmt.Sprint(route.Keys); got != "[signal block ab 이름]" || !route.Fields["이름"].Bool {
		t.Errorf("keys %s", got)
	}
	if second := route.Fields["signal"].Items[1]; second.Fields["id"].Text != "S#2" || second.Fields["at_m"].Text != "350" {
		t.Errorf("second signal %+v", second.Fields)
	}
}

func TestOddSpacesAreReadOnlyOutsideText(t *testing.T) {
	root := parse(t, "\u3000a\u00a0=\u200b5\u00a0\nb = \"x\u00a0y\"")
	if root.Fields["a"].Number != 5 || root.Fields["b"].Text != "x\u00a0y" {
		t.Errorf("got %+v and %+v", root.Fields["a"], root.Fields["b"])
	}
}

func TestMistakesAreNamedWithTheirLine(t *testing.T) {
	for source, want := range map[string]string{
		"a = “x”":                        "2: The curly quote “",
		"a = \"x”":                       "2: The curly quote ”",
		"a ＝ 1":                          "2: ＝ is a full-width",
		"a = ３5":                         "2: ３ is a full-width",
		"a = [1，2]":                      "2: ， is a full-width",
		"a = −10":                        "2: − is a full-width or typographic sign. Retype it as the plain -",
		`a = "C:\Users\x"`:               "2: A backslash",
		`a = "trains\new.toml"`:          "2: A backslash",
		`a = "folder\"`:                  "2: A backslash",
		"a = 주의 신호":                      `2: Words need quotes around them. Write "주의 신호"`,
		`a = "b == "G""`:                 "2: A quote inside",
		"a = 80km/h":                     "2: 80km/h is not a number",
		"a = 80 km/h":                    `2: "km/h" is left over`,
		"a = 2026-01-01":                 "2: 2026-01-01 is not a number",
		"a = 1,200":                      "2: There is a comma",
		"a =\nb = 1":                     "2: A value is missing",
		"just words":                     `2: There is no = after "just"`,
		"// remark":                      "2: A key should come",
		"a = [\n{b=1}\n{b=2}]":           "3: A comma",
		"a = [\n{b=1},\n\n[start]\nb=1":  "2: The [ opened",
		"a = [1\nb = 2":                  "2: The [ opened",
		"a = [{b=1]":                     "2: The { opened",
		"a = \"\"\"\nx\ny":               `2: The """ opened`,
		"[a\nb = 1":                      "2: The table's name",
		"a = [1]\na = [2]":               `3: "a" is already given on line 2`,
		"[a]\n[a]":                       `3: The table "a" already starts on line 2`,
		"a = [{}]\n[[a]]":                `3: "a" is already given`,
		"a = 99999999999999999999999999": "2: This line is not valid TOML",
	} {
		_, err := Parse("a.toml", "format = 1\n"+source)
		if err == nil || !strings.HasPrefix(err.Error(), "a.toml:"+want) {
			t.Errorf("%q gave %v, want %s", source, err, want)
		}
	}
}

func hostile() map[string]string {
	var keys strings.Builder
	for i := range 200_000 {
		fmt.Fprintf(&keys, "k%d=1\n", i)
	}
	return map[string]string{
		"lists are nested":     "a=" + strings.Repeat("[", 4<<20),
		"tables are nested":    strings.Repeat("a={", 1<<20),
		"keys are nested":      strings.Repeat("a.", 2<<20),
		"a key too long":       "[" + strings.Repeat("a", 1<<20) + "]",
		"too many items":       "a=[" + strings.Repeat("1,", 2<<20) + "]",
		"too many table items": strings.Repeat("[[a]]\n", 1<<19),
		"too many values":      keys.String(),
	}
}

func TestLimits(t *testing.T) {
	for name, source := range hostile() {
		want := name[strings.LastIndex(name, " "):]
		if _, err := Parse("a.toml", source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func BenchmarkRefusal(b *testing.B) {
	for name, source := range hostile() {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _ = Parse("a.toml", source)
			}
		})
	}
}

func TestCheckFormat(t *testing.T) {
	for source, want := range map[string]string{
		"format = 1": "<nil>", "format = 2.0": "<nil>", "format = '1'": "<nil>", "": "is missing", "format = 3": "newer format 3",
		"format = 0": "version number", "format = nan": "version number", "format = 'x'": "version number",
	} {
		if got := fmt.Sprint(CheckFormat(parse(t, source), 2)); !strings.Contains(got, want) {
			t.Errorf("%q gave %s", source, got)
		}
	}
}

// plain is a tree as the library would give it, with every scalar as its text.
func plain(value any) any {
	switch value := value.(type) {
	case *Node:
		switch value.Kind {
		case List:
			return plain(value.Items)
		case Table:
			return plain(value.Fields)
		}
		return value.Text
	case float64:
		return spell(value)
	}
	switch value := reflect.ValueOf(value); value.Kind() {
	case reflect.Slice:
		items := []any{}
		for _, item := range value.Seq2() {
			items = append(items, plain(item.Interface()))
		}
		return items
	case reflect.Map:
		fields := map[string]any{}
		for key, item := range value.Seq2() {
			fields[key.String()] = plain(item.Interface())
		}
		return fields
	}
	return fmt.Sprint(value)
}

// The outline must have the very shape that the library sees, or lines would belong to the wrong values.
func FuzzOutlineAgreesWithTheLibrary(f *testing.F) {
	f.Add(strings.Replace(sample, "이름 = TRUE", "", 1))
	f.Add("a.b = {c.d = [1e3, '''x'''', true]}\n[[e]]\n[e.f]\n[[e]]\n[[e.g]]")
	f.Add("a: “x”\n[b]\nc = [1 m, {d}\n[b]\ne = \"x\ny\"\nf = 1,200\n[[a.g]\nh = '''")
	f.Fuzz(func(t *testing.T, source string) {
		root, err := Parse("a.toml", source)
		if err != nil {
			return
		}
		defer func() { _ = Decode(root, new(everything)) }() // it must only not panic, and may move keys
		var want map[string]any
		if _, err := toml.Decode(source, &want); err == nil && !reflect.DeepEqual(plain(root), plain(want)) {
			t.Errorf("got %v, want %v", plain(root), plain(want))
		}
	})
}

// Users' files were written for the forgiving library, so the quick one must never read them otherwise.
func FuzzBothLibrariesReadTheSame(f *testing.F) {
	f.Add(sample)
	f.Add("a.b = {c.d = [1e3, '''x'''', true,], e = 0x1_f,\n}\r\n[[e]]\n[e.f]\n[[e]]\n[[e.g]]\nh = \"\\e\\x41\"")
	f.Add("[a.b.c]\nx = \"\"\"\r\n y\\\n z\"\"\"\n[a]\nb.d = -0.0\n[z]\ny.x = 1\n[z.y]\nw = +inf")
	f.Fuzz(func(t *testing.T, source string) {
		_, mended, slip := outline("a.toml", source)
		var want map[string]any
		if _, err := toml.Decode(mended, &want); slip != nil || err != nil {
			return
		}
		root, err := Parse("a.toml", source)
		if err != nil || !reflect.DeepEqual(plain(root), plain(want)) {
			t.Errorf("got %v, want %v", err, plain(want))
		}
	})
}
