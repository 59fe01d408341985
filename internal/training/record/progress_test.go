package record

import (
	"testing"

	"cabsim/internal/rules"
	"cabsim/lessons"
	"cabsim/saves"
)

func drove(lesson string, passed bool, broken ...string) saves.Summary {
	s := saves.Summary{Lesson: lesson, Mode: "practice", Finished: true, Graded: true, Passed: passed, Score: 100, Broken: map[string]int{}}
	for _, rule := range broken {
		s.Broken[rule]++
		s.Score -= 10
	}
	return s
}

func TestProgressCountsOnlyPeople(t *testing.T) {
	demo, abandoned := drove("a", true), drove("a", false)
	demo.Scripted, demo.Mode, abandoned.Finished = true, "exam", false
	if got := Progress([]saves.Summary{demo, abandoned, drove("a", true, "late")})["a"]; got != (Standing{2, true, false, 90}) {
		t.Errorf("got %+v", got)
	}
}

func TestSuggest(t *testing.T) {
	course := []lessons.Summary{
		{ID: "free", Free: true}, {ID: "first"}, {ID: "speed", Teaches: []rules.Rule{rules.Overspeed}},
		{ID: "r1", Teaches: []rules.Rule{rules.NoApproval}}, {ID: "r0", Teaches: []rules.Rule{rules.NoApproval}},
	}
	for name, c := range map[string]struct {
		newestFirst []saves.Summary
		want        string
	}{
		"a newcomer":            {nil, "first"},
		"the dearer rule":       {[]saves.Summary{drove("first", false, "overspeed", "no-approval")}, "r1"},
		"where it went wrong":   {[]saves.Summary{drove("r0", false, "no-approval")}, "r0"},
		"one not yet passed":    {[]saves.Summary{drove("first", false, "no-approval"), drove("r1", true)}, "r0"},
		"a clean pass clears":   {[]saves.Summary{drove("r1", true), drove("first", false, "overspeed", "no-approval")}, "speed"},
		"nothing teaches doors": {[]saves.Summary{drove("first", true, "doors")}, "speed"},
		"all passed":            {[]saves.Summary{drove("first", true), drove("speed", true), drove("r1", true), drove("r0", true)}, ""},
	} {
		if got, ok := Suggest(c.newestFirst, course); got.Lesson.ID != c.want || ok != (c.want != "") {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}
