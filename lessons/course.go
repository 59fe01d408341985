package lessons

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"

	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// The course is a folder for each chapter, which holds chapter.toml and the lessons. Folders and lessons are
// ordered by the number that their names begin with, and the rest of a lesson's name is its id.
//
//go:embed books cases course routes theory trains
var files embed.FS

const (
	routeFolder   = "routes"
	trainFolder   = "trains"
	theoryFolder  = "theory"
	standardTrain = "standard"
)

func builtIn(file string) Source {
	data, _ := files.ReadFile(file) // no text means no such file
	return Source{Name: file, Text: string(data), BuiltIn: true}
}

func builtInNames(folder string) []string {
	entries, _ := files.ReadDir(folder)
	var names []string
	for _, entry := range entries {
		if !entry.IsDir() {
			names = append(names, strings.TrimSuffix(entry.Name(), ".toml"))
		}
	}
	return names
}

func courseFiles() []string {
	found, _ := fs.Glob(files, "course/*/[0-9]*.toml") // the pattern is sound
	return found
}

func idOf(file string) string {
	_, id, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".toml"), "-")
	return id
}

// Chapter is one part of the course.
type Chapter struct {
	Title   text.Text
	Lessons []Summary
}

type chapterFile struct {
	Format int       `toml:"format,required"`
	Title  text.Text `toml:"title,required"`
}

// Course lists the built-in lessons, in order.
func Course() ([]Chapter, error) {
	var chapters []Chapter
	folder := ""
	for _, file := range courseFiles() {
		if path.Dir(file) != folder {
			folder = path.Dir(file)
			root, err := builtIn(folder + "/chapter.toml").parse()
			if err != nil {
				return nil, err
			}
			var chapter chapterFile
			if err := tomlfile.Decode(root, &chapter).Err(); err != nil {
				return nil, err
			}
			chapters = append(chapters, Chapter{Title: chapter.Title})
		}
		root, err := builtIn(file).parse()
		if err != nil {
			return nil, err
		}
		var lesson lessonFile
		_ = tomlfile.Decode(root, &lesson) // draws are not made for a summary, so some values will not fit yet
		last := &chapters[len(chapters)-1]
		last.Lessons = append(last.Lessons, lesson.summary(idOf(file)))
	}
	return chapters, nil
}

func (f *lessonFile) summary(id string) Summary {
	s := Summary{id, f.Title, f.Aim, f.Teaches, slices.Compact(f.Modes), len(f.Steps) == 0, f.Draw != nil}
	if len(s.Modes) == 0 {
		s.Modes = []Mode{Guided, Practice, Exam}
	}
	return s
}
