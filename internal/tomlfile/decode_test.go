package tomlfile

import (
	"reflect"
	"strings"
	"testing"

	"cabsim/internal/text"
)

type code uint8

func (code) Words() []string { return []string{"", "none", "60"} }

type post struct {
	ID  string  `toml:"id,required"`
	AtM float64 `toml:"at_m" range:"0,1000"`
}

type block struct {
	post
	Code code `toml:"code" default:"none"`
}

type start struct {
	Load float64 `toml:"load" range:"0,1" default:"0.5"`
	Yard bool    `toml:"yard" default:"true"`
}

type everything struct {
	Title   text.Text        `toml:"title,required"`
	Cars    uint8            `toml:"cars"`
	Blocks  []block          `toml:"block"`
	Do      []string         `toml:"do"`
	Weights map[string]int   `toml:"weights" range:"0,9"`
	ByCode  map[code]float64 `toml:"by_code"`
	Start   start            `toml:"start"`
	Other   *start           `toml:"other"`
	Route   *Node            `toml:"route"`
	Hidden  int              `toml:"-"`
}

func TestDecodeFillsEveryKindOfField(t *testing.T) {
	root := parse(t, `title = { ko = "제목" }
cars = 10.0
do = "one"
route = "raw"
weights = { a = "1" }
by_code = { 60 = 2 }
block = [{ id = 7, at_m = 350, code = 60.0 }, { id = "b", code = "NOＮＥ" }, { id = "c" }]`)
	want := everything{
		Title: text.Text{Ko: "제목"}, Cars: 10, Do: []string{"one"}, Route: root.Fields["route"],
		Weights: map[string]int{"a": 1}, ByCode: map[code]float64{2: 2}, Start: start{0.5, true},
		Blocks: []block{{post{"7", 350}, 2}, {post{ID: "b"}, 1}, {post{ID: "c"}, 1}},
	}
	var got everything
	if problems := Decode(root, &got); problems != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v with %v", got, problems)
	}
}

func TestDecodeListsEveryProblemAndFillsTheRest(t *testing.T) {
	var got everything
	problems := Decode(parse(t, `cars = 256
weights = { a = 1.5 }
do = [true]
start = 3
block = [
  { at_m = nan, code = "" },
  { id = "b", at_m = 2000, code = "nonee" },
]
[other]
lood = 1
yard = "yes"
title = "x"`), &got)
	want := []string{
		"1: cars = 256 is out of range. Write a value from 0 to 255", "2: a cannot be 1.5",
		"3: do must be one text", "4: start must be one table", "6: id is missing", "6: at_m cannot be NaN",
		`6: code cannot be "". Write one of: none, 60.`, "7: at_m = 2000 is out of range", `7: code cannot be "nonee". Did you mean "none"?`,
		`10: Unknown key "lood". Did you mean "load"?`, "11: yard must be true or false", `12: Unknown key "title" in the table that starts on line 9`,
	}
	lines := strings.Split(problems.Err().Error(), "\n")
	if len(lines) != len(want) {
		t.Fatal(problems.Err())
	}
	for i, line := range lines {
		if !strings.HasPrefix(line, "a.toml:"+want[i]) {
			t.Errorf("got %s, want %s", line, want[i])
		}
	}
	if got.Blocks[1] != (block{post{"b", 1000}, 1}) || got.Start.Load != 0.5 || !got.Other.Yard {
		t.Errorf("filled %+v", got)
	}
}

func TestProblemsAreCapped(t *testing.T) {
	problems := Decode(parse(t, strings.Repeat("[[block]]\nx = 1\n", 5000)), new(everything))
	if len(problems) != mostProblems+1 || !strings.Contains(problems[mostProblems].Text.En, "more problems") {
		t.Errorf("%d problems", len(problems))
	}
}
