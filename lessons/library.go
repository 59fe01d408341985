package lessons

import (
	"embed"
	"encoding/json"
	"slices"

	"cabsim/internal/problem"
)

// release1 holds the built-in trains as release 1 had them, for sources that did not keep their own. Never edit it.
//
//go:embed release1
var release1 embed.FS

// library gives the built-in file at a path such as "trains/standard.toml", with no text if there is none.
// Loading reads built-in files only through one, so that Open can note them all and a record can keep them.
type library func(file string) Source

// Library is the built-in files that a lesson reads besides those that it names: base trains and the traffic's.
type Library struct {
	encoded string // a list would keep Sources from being compared with ==
}

func libraryOf(files []Source) Library {
	if len(files) == 0 {
		return Library{}
	}
	encoded, _ := json.Marshal(files) // texts always can be
	return Library{string(encoded)}
}

func (l Library) files() (files []Source) {
	_ = json.Unmarshal([]byte(l.encoded), &files) // an empty one has none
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
	files := append([]Source{s.Lesson, s.Route, s.Train}, s.Library.files()...)
	return slices.DeleteFunc(files, func(file Source) bool { return file.Name == "" })
}

// library reads from the sources themselves, and never from today's built-in files.
func (s Sources) library() library {
	kept := s.Files()
	return func(file string) Source {
		for _, source := range kept {
			if source.BuiltIn && source.Name == file {
				return source
			}
		}
		data, _ := release1.ReadFile("release1/" + file) // no text means no such file
		return Source{Name: file, Text: string(data), BuiltIn: true}
	}
}

// gatherLibrary loads the lesson's trains from today's built-in files, to see which of them that takes.
func (s Sources) gatherLibrary() Library {
	var read []Source
	noting := func(file string) Source {
		source := builtIn(file)
		if source.Text != "" && source != s.Train && !slices.Contains(read, source) {
			read = append(read, source)
		}
		return source
	}
	loadTrains(s.Train, noting, &problem.List{}) // Load tells the problems
	return libraryOf(read)
}
