package menu

import (
	"os"
	"path/filepath"
	"strings"

	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/textfile"
	"cabsim/internal/school/roster"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// Drop opens a file that has been dropped on the window: a lesson, a roster, a record or a folder of records.
func (s *Course) Drop(c *ui.Context, path string) {
	for _, screen := range c.Screens() {
		if driving, ok := screen.(*drive.Screen); ok && driving.Examining() {
			c.Toast(text.Of("drive.not_in_exam"), ui.Caution)
			return
		}
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		c.PopTo(s)
		c.Push(newMarks(s.App, path))
		return
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".toml":
		s.dropLesson(c, path)
	case ".csv", ".tsv", ".txt", ".xlsx", ".xls":
		s.importRoster(c, path)
	case saves.Extension:
		rec, err := record.Read(path)
		if s.Report(err); err == nil {
			c.PopTo(s)
			c.Push(newResult(s, rec))
		}
	default:
		c.Toast(text.Of("menu.cannot_drop", filepath.Base(path)), ui.Caution)
	}
}

// dropLesson opens a lesson, unless the class results are showing: there it names the lesson that was set.
func (s *Course) dropLesson(c *ui.Context, path string) {
	screens := c.Screens()
	if marking, ok := screens[len(screens)-1].(*marks); ok {
		marking.lesson.SetText(path)
		return
	}
	written, _ := textfile.Read(path) // the briefing says why a file cannot be read
	if lessons.KindOf(lessons.Source{Text: written}) == lessons.QuestionFile {
		c.Toast(text.Of("theory.drop", s.Store.LessonsFolder()), ui.Caution)
		return
	}
	s.Brief(c, path)
}

func (s *Course) importRoster(c *ui.Context, path string) {
	read, err := roster.Open(path)
	c.PopTo(s)
	if err != nil {
		c.Push(&refusedRoster{problem: err})
		return
	}
	c.Push(newRosterReview(s.App, filepath.Base(path), read))
}

// refusedRoster lists what is wrong with a roster.
type refusedRoster struct {
	problem error
	scroll  ui.Scroll
}

func (s *refusedRoster) Frame(c *ui.Context) {
	body, foot := c.Page(text.Of("menu.roster_refused"))
	c.Label(foot, text.Of("menu.roster_again"), ui.Note.Aligned(ui.Right))
	c.Scroll(c.Panel(body), &s.scroll, func(area *ui.Rect) { drive.ListProblems(c, area, s.problem) })
}
