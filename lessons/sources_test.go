package lessons_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"cabsim/assets"
	"cabsim/internal/base/cite"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// section is a row of docs/sources.md.
type section struct{ work, number, taughtIn string }

// overlaps reports whether a cited place is the section, lies in it or holds it.
func (s section) overlaps(work, place string) bool {
	return work == s.work && (strings.HasPrefix(place+".", s.number+".") || strings.HasPrefix(s.number, place+"."))
}

func readSections(t *testing.T) (sections []section) {
	t.Helper()
	page, err := os.ReadFile("../docs/sources.md")
	if err != nil {
		t.Fatal(err)
	}
	heading, row := regexp.MustCompile("^## `(\\w+)`"), regexp.MustCompile(`^\| ([\d.]+) \|.*\|(.*)\|`)
	work := ""
	for line := range strings.Lines(string(page)) {
		if found := heading.FindStringSubmatch(line); found != nil {
			work = found[1]
		}
		if found := row.FindStringSubmatch(line); found != nil {
			sections = append(sections, section{work, found[1], found[2]})
		}
	}
	if len(sections) < 50 {
		t.Fatalf("only %d sections were read", len(sections))
	}
	return sections
}

// screenTexts is every English text of the window.
func screenTexts(t *testing.T) map[string]bool {
	t.Helper()
	shown := map[string]bool{}
	files, _ := fs.Glob(assets.Text, "text/*.toml")
	for _, file := range files {
		var entries map[string]text.Text
		if _, err := toml.DecodeFS(assets.Text, file, &entries); err != nil {
			t.Fatal(err)
		}
		for _, entry := range entries {
			shown[entry.En] = true
		}
	}
	return shown
}

func TestSourcesPageNamesLessonsAndViewsThatExist(t *testing.T) {
	shown, named := screenTexts(t), regexp.MustCompile("`([^`]+)`|\\*\\*([^*]+)\\*\\*")
	for _, s := range readSections(t) {
		names := named.FindAllStringSubmatch(s.taughtIn, -1)
		if len(names) == 0 {
			t.Errorf("nothing teaches %s %s", s.work, s.number)
		}
		for _, name := range names {
			if _, isLesson := lessons.LessonFile.BuiltIn(name[1]); !isLesson && !shown[name[2]] {
				t.Errorf("%s %s: there is no %s", s.work, s.number, name[0])
			}
		}
	}
}

// cited marks the sections that some sources name, and refuses a place that the three texts do not have.
func cited(t *testing.T, sections []section, sources []text.Text, marks map[section]bool) {
	t.Helper()
	for _, source := range sources {
		work, places, _ := cite.Work(source)
		for place := range strings.SplitSeq(places, ", ") {
			found := false
			for _, s := range sections {
				if s.overlaps(work, place) {
					marks[s], found = true, true
				}
			}
			inTable := slices.Contains([]string{"block", "cbtc"}, work) || work == "emu" && strings.HasPrefix(place, "7")
			if inTable && !found {
				t.Errorf("%s has no section %s", work, place)
			}
		}
	}
}

func TestSourcesSectionsAllHaveQuestionsAndAreCitedRightly(t *testing.T) {
	sections, asked := readSections(t), map[section]bool{}
	for _, name := range lessons.QuestionFile.Names() {
		source, _ := lessons.QuestionFile.BuiltIn(name)
		topic, err := lessons.ReadTopic(source)
		if err != nil {
			t.Fatal(err)
		}
		for _, q := range topic.Questions {
			cited(t, sections, q.Cites, asked)
		}
	}
	for _, s := range sections {
		if !asked[s] {
			t.Errorf("no question is on %s %s", s.work, s.number)
		}
	}
	eachLesson(t, func(t *testing.T, l *lessons.Lesson) {
		sources := slices.Clone(l.Cites)
		for _, q := range l.Questions {
			sources = append(sources, q.Cites...)
		}
		cited(t, sections, sources, map[section]bool{})
	})
}
