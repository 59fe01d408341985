// Package author is what an instructor does with lesson files besides typing in them: making a new one, listing a
// folder of them, seeing where the events happen, and keeping a drive as the model answer.
package author

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/base/lazy"
	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/lessons"
)

//go:embed starter.*.toml
var starters embed.FS

const extension = ".toml"

// Draft is a file that is yet to be saved.
type Draft struct {
	Kind lessons.Kind
	name string // unless the user gives one
	text string
}

// Starter is a small lesson that explains itself.
func Starter(lang text.Lang) Draft {
	written, _ := starters.ReadFile("starter." + lang.String() + extension) // there is one for each language
	return Draft{lessons.LessonFile, "my-lesson", string(written)}
}

// Copy is a built-in lesson, route or train.
func Copy(name string) (Draft, error) {
	if source, kind, ok := lessons.FindBuiltIn(name); ok {
		return Draft{kind, "my-" + strings.ToLower(name[strings.Index(name, ":")+1:]), source.Text}, nil
	}
	known := slices.Concat(lessons.BookFile.Names(), lessons.QuestionFile.Names(), lessons.TrainFile.Names(), lessons.RouteFile.Names(), lessons.LessonFile.Names())
	return Draft{}, text.Error("author.no_built_in", name, problem.Suggest(name, known))
}

// SaveIn saves the draft in a folder and returns its path. With no name it finds one that is free.
func (d Draft) SaveIn(folder, name string) (string, error) {
	if name != "" {
		return d.SaveAs(filepath.Join(folder, name+extension))
	}
	name = d.name
	for n := 2; exists(filepath.Join(folder, name+extension)); n++ {
		name = fmt.Sprint(d.name, "-", n)
	}
	return d.SaveIn(folder, name)
}

func exists(path string) bool {
	_, err := os.Lstat(textfile.Find(path)) // names that differ only in case are one name on Windows
	return err == nil
}

// unfit matches the names that Windows refuses, or takes for a device. Lessons are passed between systems.
var unfit = lazy.Compile(`(?i)[<>:"|?*\\\x00-\x1f]|^[\s.]|^(con|prn|aux|nul|com\d|lpt\d)\.`)

// SaveAs saves the draft at a path, or in it if it is a folder, and returns the file's path. It replaces nothing.
func (d Draft) SaveAs(path string) (string, error) {
	path = strings.ReplaceAll(path, `\`, string(filepath.Separator))
	if info, err := os.Stat(path); (err == nil && info.IsDir()) || os.IsPathSeparator(path[len(path)-1]) {
		return d.SaveIn(path, "")
	}
	if !strings.EqualFold(filepath.Ext(path), extension) {
		path += extension
	}
	base := norm.NFC.String(filepath.Base(path))
	path = filepath.Join(filepath.Dir(path), base)
	_, taken := lessons.LessonFile.BuiltIn(base[:len(base)-len(extension)])
	switch {
	case unfit.MatchString(base):
		return "", text.Error("author.bad_name", base)
	case taken && d.Kind == lessons.LessonFile:
		return "", text.Error("author.built_in_name", base)
	case exists(path):
		return "", text.Error("author.exists", textfile.Find(path))
	}
	if err := safefile.MakeFolder(filepath.Dir(path)); err != nil {
		return "", err
	}
	// With the mark and CRLF, every version of Notepad shows the Hangul and the lines.
	lines := strings.ReplaceAll(d.text, "\r\n", "\n")
	return path, create(path, []byte("\uFEFF"+strings.ReplaceAll(lines, "\n", "\r\n")))
}

// create writes a file that is not there yet. It takes the name first, so that it cannot replace one made meanwhile.
func create(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return text.Error("author.exists", path)
	} else if err != nil {
		return safefile.Explain(path, err)
	}
	_ = file.Close() // nothing has been written
	if err = safefile.Write(path, data); err != nil {
		_ = os.Remove(path)
	}
	return err
}

// Own is a lesson in the user's folder. One that has problems has only its file's name for a summary.
type Own struct {
	lessons.Summary
	Path   string
	Faulty bool
}

// Folder lists the lessons in a folder, leaving out the routes and trains that lie beside them.
func Folder(folder string) (found []Own) {
	files, _ := os.ReadDir(folder) // with no folder there are no lessons
	for _, file := range files {
		name := strings.ToLower(file.Name())
		// Notepad adds .txt unasked. Such a file is listed, so that opening it says what to do.
		saved := strings.TrimSuffix(name, ".txt")
		if filepath.Ext(saved) != extension || strings.HasPrefix(name, ".") || file.IsDir() {
			continue
		}
		own := Own{Path: filepath.Join(folder, file.Name()[:len(file.Name())-(len(name)-len(saved))])}
		if saved != name && exists(own.Path) {
			continue
		}
		source, _ := textfile.Read(own.Path)
		if lesson, err := lessons.Read(own.Path, 1); err == nil {
			own.Summary = lesson.Summary
		} else if lessons.KindOf(lessons.Source{Text: source}) != lessons.LessonFile {
			continue
		} else {
			base := filepath.Base(own.Path)
			own.ID, own.Title, own.Faulty = base[:len(base)-len(extension)], text.Plain(file.Name()), true
		}
		found = append(found, own)
	}
	return found
}
