package menu

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/textfile"
	"cabsim/internal/tomlfile"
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
	files, _ := os.ReadDir(folder) // a folder that cannot be made has been reported already
	for _, file := range files {
		path := filepath.Join(folder, file.Name())
		if !strings.EqualFold(filepath.Ext(path), ".toml") || strings.HasPrefix(file.Name(), ".") {
			continue
		}
		e := entry{name: path, own: true}
		if lesson, err := lessons.Read(path, 1); err == nil {
			e.Summary = lesson.Summary
		} else if isRouteOrTrain(path) {
			continue
		} else {
			e.Title, e.Aim, e.faulty = text.Plain(file.Name()), text.Of("menu.open_for_problems"), true
		}
		c.entries = append(c.entries, e)
	}
	return c
}

// isRouteOrTrain tells the files that lie beside lessons from a lesson that has problems.
func isRouteOrTrain(path string) bool {
	source, err := textfile.Read(path)
	if err != nil {
		return false
	}
	root, err := tomlfile.Parse(path, source)
	return err == nil && root.Fields["route"] == nil && (root.Fields["length_m"] != nil || root.Fields["cab"] != nil || root.Fields["base"] != nil)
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
