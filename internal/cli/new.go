package cli

import (
	"os"
	"path/filepath"
	"strings"

	"cabsim/internal/base/textfile"
	"cabsim/internal/school/author"
	"cabsim/internal/text"
	"cabsim/lessons"
	"cabsim/saves"
)

type newCommand struct {
	Name string `arg:"" optional:"" help:"cli.help_name"`
	From string `placeholder:"ID" help:"cli.help_from"`
}

func (n *newCommand) Run(c *console) (err error) {
	draft := author.Starter(c.lang)
	if n.From != "" {
		if draft, err = author.Copy(n.From); err != nil {
			return err
		}
	}
	var path string
	if isPath(n.Name) {
		path, err = draft.SaveAs(n.Name)
	} else if store, noHome := saves.Open(); noHome != nil {
		return noHome
	} else {
		path, err = draft.SaveIn(store.LessonsFolder(), n.Name)
	}
	if err != nil {
		return err
	}
	c.say(text.Plain(path))
	name := path
	if draft.Kind != lessons.LessonFile || !isPath(n.Name) {
		name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	}
	if draft.Kind == lessons.LessonFile && strings.Contains(name, " ") {
		name = `"` + name + `"`
	}
	c.note(text.Of("cli.made_"+draft.Kind.String(), name))
	return nil
}

func isPath(name string) bool {
	return strings.ContainsAny(name, `/\`) || strings.EqualFold(filepath.Ext(name), ".toml") || name == "." || name == ".."
}

// ownLesson finds a bare name in the user's lessons folder, unless it is a built-in lesson or is in this folder.
func ownLesson(name string) string {
	_, builtIn := lessons.LessonFile.BuiltIn(name)
	store, err := saves.Open()
	if _, missing := os.Stat(textfile.Find(name)); builtIn || missing == nil || err != nil || strings.ContainsAny(name, `/\`) {
		return name
	}
	for _, file := range []string{name, name + ".toml"} {
		path := textfile.Find(filepath.Join(store.LessonsFolder(), file))
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return name
}

// AfterApply lets run and play take a lesson by the name that new was given.
func (f *driverFlags) AfterApply() error {
	f.Lesson = ownLesson(f.Lesson)
	return nil
}
