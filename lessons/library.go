package lessons

import (
	"embed"
	"encoding/json"
	"os"
	"slices"
	"unique"

	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
)

// release1 holds the built-in trains as release 1 had them, for sources that did not keep their own. Never edit it.
//
//go:embed release1
var release1 embed.FS

// library gives a built-in file such as "trains/standard.toml", or a part file of the user's, with no text if there
// is none. Loading reads those only through one, so that Open can note them all and a record can keep them.
type library func(file string, isBuiltIn bool) Source

// Library is the files that a lesson reads besides those that it names: base trains, the traffic's, and part files.
type Library struct {
	first unique.Handle[link] // a slice would keep Sources from being compared with ==
}

// link is one file of a library, and those after it.
type link struct {
	file Source
	rest Library
}

func libraryOf(files []Source) (l Library) {
	for _, file := range slices.Backward(files) {
		l.first = unique.Make(link{file, l})
	}
	return l
}

func (l Library) files() (files []Source) {
	for l != (Library{}) {
		next := l.first.Value()
		files, l = append(files, next.file), next.rest
	}
	return files
}

// MarshalJSON writes the list of files.
func (l Library) MarshalJSON() ([]byte, error) { return json.Marshal(l.files()) }

// UnmarshalJSON reads the list of files.
func (l *Library) UnmarshalJSON(data []byte) error {
	var files []Source
	err := json.Unmarshal(data, &files)
	*l = libraryOf(files)
	return err
}

// Files lists every text that Load reads, the lesson's first.
func (s Sources) Files() []Source {
	files := append([]Source{s.Lesson, s.Route, s.Train, s.Book}, s.Library.files()...)
	return slices.DeleteFunc(files, func(file Source) bool { return file.Name == "" })
}

// library reads from the sources themselves, and never from today's built-in files.
func (s Sources) library() library {
	kept := s.Files()
	return func(file string, isBuiltIn bool) Source {
		for _, source := range kept {
			if source.BuiltIn == isBuiltIn && source.Name == file {
				return source
			}
		}
		if !isBuiltIn {
			return Source{}
		}
		data, _ := release1.ReadFile("release1/" + file) // no text means no such file
		return Source{Name: file, Text: string(data), BuiltIn: true}
	}
}

// today reads today's built-in files, and the user's from the disk. It tells why one that is there cannot be read.
func today(problems *problem.List) library {
	return func(file string, isBuiltIn bool) Source {
		if isBuiltIn {
			return builtIn(file)
		}
		path := textfile.Find(file)
		if _, err := os.Stat(path); err != nil {
			return Source{}
		}
		source, err := textfile.Read(path)
		problems.AddError(problem.Place{File: file, Line: 1}, err)
		return Source{Name: file, Text: source}
	}
}

// gatherLibrary sees which of today's files the lesson's trains are made of.
func (s Sources) gatherLibrary(problems *problem.List) Library {
	var read []Source
	noting := func(file string, isBuiltIn bool) Source {
		source := today(problems)(file, isBuiltIn)
		if source.Text != "" && source != s.Train && !slices.Contains(read, source) {
			read = append(read, source)
		}
		return source
	}
	library(noting).visit(s.Train)
	library(noting).visit(library(noting).train(standardTrain))
	return libraryOf(read)
}

// visit asks for each file that a train is made of. It wires nothing up, and leaves the problems to Load.
func (lib library) visit(train Source) {
	if train.Name == "" {
		return
	}
	root := lib.resolve(train, mostBases, &problem.List{})
	if root == nil || root.Fields["include"] == nil {
		return
	}
	includes := itemsOf(root.Fields["include"])
	for _, name := range includes[:min(len(includes), mostIncludes)] {
		_, _ = lib.included(name.Text, name.File)
	}
}
