package menu

import (
	"runtime"

	"cabsim/game/internal/instructor"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/author"
	"cabsim/internal/text"
)

// study is the screen to keep open beside the editor: the lesson's map and its check, read again at each save.
type study struct {
	*Briefing
	instructor.Study
}

// Close leaves the files to the briefing, which lies under it.
func (s *study) Close() {}

func (s *study) Frame(c *ui.Context) {
	if s.source.Problem != nil {
		s.showProblems(c)
		return
	}
	lesson := s.source.Lesson
	body, foot := c.Page(lesson.Title)
	if file := lesson.Sources.Lesson; !file.BuiltIn {
		if c.ButtonLeft(&foot, text.Of("instructor.edit"), ui.Plain) {
			s.course.Report(edit(file.Name))
		}
	} else if c.ButtonLeft(&foot, text.Of("instructor.copy"), ui.Plain) {
		draft, err := author.Copy(lesson.ID)
		if s.course.Report(err); err == nil {
			s.course.write(c, draft)
		}
	}
	if lesson.Drawn && c.ButtonLeft(&foot, text.Of("instructor.redraw"), ui.Plain) {
		s.source.Draw()
	}
	s.Study.Frame(c, body, &foot, lesson)
}

// write saves a draft among the user's lessons, and opens it both here and in an editor.
func (s *Course) write(c *ui.Context, draft author.Draft) {
	path, err := draft.SaveIn(s.Store.LessonsFolder(), "")
	if s.Report(err); err == nil {
		s.Brief(c, path)
		s.Report(edit(path))
	}
}

// edit opens a file as text. Neither Windows nor macOS knows a program for .toml.
func edit(path string) error {
	program := []string{"xdg-open"}
	switch runtime.GOOS {
	case "windows":
		program = []string{"notepad"}
	case "darwin":
		program = []string{"open", "-t"}
	}
	if !launch(path, program...) {
		return text.Error("instructor.no_editor", path)
	}
	return nil
}
