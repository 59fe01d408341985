package menu

import (
	"slices"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/author"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// shelf is every lesson that the menu offers. Its last chapter is the user's own folder.
type shelf []chapter

type chapter struct {
	title   text.Text
	entries []entry
}

type entry struct {
	lessons.Summary
	name   string // what lessons.Open takes
	own    bool
	faulty bool
}

// style lets a user's own title be cut short. A built-in one must fit.
func (e *entry) style(s ui.Style) ui.Style {
	if e.own {
		return s.Elided()
	}
	return s
}

func readShelf(folder string) (shelf, error) {
	course, err := lessons.Course()
	var all shelf
	for _, built := range course {
		c := chapter{title: built.Title}
		for _, lesson := range built.Lessons {
			c.entries = append(c.entries, entry{Summary: lesson, name: lesson.ID})
		}
		all = append(all, c)
	}
	return append(all, ownChapter(folder)), err
}

func ownChapter(folder string) chapter {
	c := chapter{title: text.Of("menu.own_lessons")}
	for _, own := range author.Folder(folder) {
		if own.Faulty {
			own.Aim = text.Of("menu.open_for_problems")
		}
		c.entries = append(c.entries, entry{Summary: own.Summary, name: own.Path, own: true, faulty: own.Faulty})
	}
	return c
}

func (s shelf) builtIn() shelf { return s[:len(s)-1] }

// find returns where a lesson is, or -1 twice.
func (s shelf) find(name string) (chapter, row int) {
	for i, c := range s {
		if row := slices.IndexFunc(c.entries, func(e entry) bool { return e.name == name }); row >= 0 {
			return i, row
		}
	}
	return -1, -1
}

// after is the lesson that follows one, or nil. The course does not run on into the user's own lessons.
func (s shelf) after(name string) *entry {
	switch at, row := s.find(name); {
	case at < 0:
	case row+1 < len(s[at].entries):
		return &s[at].entries[row+1]
	case at+1 < len(s.builtIn()):
		return &s[at+1].entries[0]
	}
	return nil
}
