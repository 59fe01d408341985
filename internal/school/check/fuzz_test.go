package check

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// explained fails a test for an error that a user could not act on.
func explained(t *testing.T, input string, err error) {
	known, ok := errors.AsType[text.Explainer](err)
	if !ok {
		t.Fatalf("%v has no translation", err)
	}
	if says := known.Explain(); says.Ko == says.En || (strings.Contains(says.Ko+says.En, "%!") && !strings.Contains(input, "%") && !strings.Contains(input, "％")) {
		t.Fatalf("%q is badly worded", says)
	}
}

func depot(f *testing.F) *lessons.Lesson {
	route, _ := lessons.RouteFile.BuiltIn("depot")
	train, _ := lessons.TrainFile.BuiltIn("ato")
	source := "format = 1\ntitle = 't'\nroute = 'depot'\nstart.at_m = 400\ntraffic = { id = '다른 열차', at_m = 2000 }"
	lesson, err := lessons.Sources{Lesson: lessons.Source{Name: "l.toml", Text: source}, Route: route, Train: train}.Load(1)
	if err != nil {
		f.Fatal(err)
	}
	return lesson
}

func FuzzCommand(f *testing.F) {
	for _, form := range command.Forms {
		f.Add(regexp.MustCompile(`\|\S*`).ReplaceAllString(strings.NewReplacer("AT_M", "3e2", "POINTS", "5").Replace(form.Usage()), ""))
	}
	for _, line := range []string{"", "ＨＡＮＤＬＥ　ｂ４", `signal “장내 1” g`, "deduct NaN x", "traffic to to 0x1p4", "remark \x00"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		c, err := command.Parse(line)
		if err != nil {
			explained(t, line, err)
		} else if again, err := command.Parse(c.String()); err != nil || again != c {
			t.Fatalf("%q is written %q, which reads as %+v, %v", line, c, again, err)
		}
	})
}

func FuzzCondition(f *testing.F) {
	lesson := depot(f)
	names, s := lesson.Vocabulary.Names, attempt.New(lesson, lessons.Guided).State()
	for _, source := range []string{
		"", "stopped", `not (speed_kmh ≥ 4e1 OR handle != “b4”) and signal.X == R0`, "traffic_m.다른 열차 > 5", "code.U1 == 60.0", "((", "time_s < '", "'",
	} {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		c, err := names.Parse(source)
		if err != nil {
			explained(t, source, err)
		} else if opposite, err := names.Parse("not (" + source + ")"); err == nil && opposite.Holds(s) == c.Holds(s) {
			t.Fatalf("%q holds as its opposite does, with %s", source, c.Values(s))
		}
	})
}

// driveBriefly fails a test if the train's figures stop being numbers.
func driveBriefly(t *testing.T, lesson *lessons.Lesson, runner *attempt.Runner) {
	a := attempt.New(lesson, lesson.Modes[0])
	for done := false; !done && a.State().Tick < 900; {
		done, _ = runner.Tick(a)
	}
	if s := a.State(); !(s.Train.SpeedKmh >= 0 && s.Train.SpeedKmh < 400 && a.Result().Score >= 0) || len(lesson.Vocabulary.Names.JSON(s)) == 0 {
		t.Fatalf("the speed is %v and the score %v", s.Train.SpeedKmh, a.Result().Score)
	}
}

func FuzzScript(f *testing.F) {
	lesson := depot(f)
	f.Add("path road1-out set # go\r\ndrive until position_m > 410\nexpect not stopped\nshow")
	f.Add("at 1.5 handle P4\nwait 2\ntraffic 다른 열차 to 620\nfault obstruction 402 on\nuntil crash != none")
	f.Add("handle EB\nkey out\nchange_ends\nkey in\nmode auto\npress depart\ncall rescue\ntraffic 다른 열차 remove\nfault integrity 다른 열차 on")
	f.Add("at\nwait -1\ndrive\nuntil\n＃")
	f.Fuzz(func(t *testing.T, source string) {
		lines, problems := lesson.Vocabulary.Parse(source, func(i int) problem.Place { return problem.Place{File: "s", Line: i + 1} })
		if len(problems) > 0 {
			explained(t, source, problems)
			return
		}
		driveBriefly(t, lesson, attempt.NewRunner(lines))
	})
}

func FuzzLesson(f *testing.F) {
	f.Add(sound, uint64(1))
	for _, id := range lessons.LessonFile.Names() {
		source, _ := lessons.LessonFile.BuiltIn(id)
		// Without its prose, a mutation is more likely to meet something that matters.
		f.Add(regexp.MustCompile(`(?s)\{ ko = "[^\n]*?" \}|"""\n[^"]*[가-힣][^"]*"""`).ReplaceAllString(source.Text, `"x"`), uint64(2))
	}
	named := regexp.MustCompile(`(?m)^(route|base|train) = "([\w-]+)"`)
	f.Fuzz(func(t *testing.T, source string, seed uint64) {
		sources := lessons.Sources{Lesson: lessons.Source{Name: "l.toml", Text: source}}
		sources.Train, _ = lessons.TrainFile.BuiltIn("standard")
		for _, m := range named.FindAllStringSubmatch(source, 2) { // as Open would, but never from the disk
			if m[1] == "train" {
				sources.Train, _ = lessons.TrainFile.BuiltIn(m[2])
			} else {
				sources.Route, _ = lessons.RouteFile.BuiltIn(m[2])
			}
		}
		lesson, err := sources.Load(seed)
		if err == nil {
			driveBriefly(t, lesson, attempt.NewDemo(lesson))
			return
		}
		explained(t, source, err)
		problems, _ := errors.AsType[problem.List](err)
		for _, p := range problems {
			if p.File == "" || p.Line < 1 {
				t.Fatalf("no place for %s", p.Text.En)
			}
		}
	})
}
