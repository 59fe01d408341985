package tomlfile

import (
	"reflect"
	"testing"
)

// Each slip must be told once, with the one after it, and read as it was meant.
func TestSlipsAreReadPast(t *testing.T) {
	for typed, meant := range map[string]string{
		"a = [“x”, “y”]":                     `a = ["x", "y"]`,
		"a = \"x”":                           `a = "x"`,
		"a ＝ 1":                              "a = 1",
		"a: 1":                               "a = 1",
		`a "x"`:                              `a = "x"`,
		"a remark\na = 1":                    "a = 1",
		"// a = 2\na = 1":                    "a = 1",
		"a = 정차, 그리고 보고 # x":                 `a = "정차, 그리고 보고"`,
		`a = b == "G"`:                       `a = 'b == "G"'`,
		`a = "b == "G""`:                     `a = 'b == "G"'`,
		`a = "x" remark`:                     `a = "x"`,
		"a = 1.2km":                          "a = 1200",
		"a = 80 km/h":                        "a = 80",
		"a = 1호":                             `a = "1호"`,
		"a = [{ b = 80 m }, { b = 9 }]":      "a = [{ b = 80 }, { b = 9 }]",
		"a = 1,200":                          "a = 1200",
		"a = 0,5":                            "a = 0.5",
		"a = 1,":                             "a = 1",
		`a = "x", "y"`:                       `a = ["x", "y"]`,
		`a = "trains\new.toml"`:              `a = "trains/new.toml"`,
		"a = \"x":                            `a = "x"`,
		"a = \"x\ny\"":                       `a = "x\ny"`,
		"a = \"\"\"\nx\n\n[b]":               "a = 'x'\n[b]",
		"a = [1, 2":                          "a = [1, 2]",
		"a = [\n{ b = 1 } # x\n{ b = 2 }\n]": "a = [{ b = 1 }, { b = 2 }]",
		`a = { b = 1 c = 2 }`:                "a = { b = 1, c = 2 }",
		"[[a]":                               "[[a]]",
		"[a]]":                               "[[a]]",
		"[[a b]]":                            "[[a.b]]",
		"[a]\nb = 1\n[a]\nb = 2":             "[[a]]\nb = 1\n[[a]]\nb = 2",
		"[[a]]\nb = 1\n\nb = 2":              "[[a]]\nb = 1\n[[a]]\nb = 2",
		"a = 1\na = 2":                       "a = 1",
		"a = 'x'\n[[a.b]]":                   "a.base = 'x'\n[[a.b]]",
	} {
		root, slips := ParsePast("a.toml", "format = 1\n"+typed+"\nz = last")
		if root == nil || len(slips) != 2 || !reflect.DeepEqual(plain(root), plain(parse(t, "format = 1\n"+meant+"\nz = 'last'"))) {
			t.Errorf("%q gave %v with\n%v", typed, root, slips)
		}
	}
}

func TestWhatCannotBeGuessedEndsTheList(t *testing.T) {
	root, slips := ParsePast("a.toml", "a = x\nb =\n[1, 2]")
	if root != nil || len(slips) != 2 {
		t.Errorf("got %v with\n%v", root, slips)
	}
}
