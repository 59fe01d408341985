package lessons

import (
	"slices"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/problem"
	"cabsim/internal/tomlfile"
)

// Kind is one of the kinds of file that an instructor writes.
type Kind uint8

// The kinds of file.
const (
	LessonFile Kind = iota
	RouteFile
	TrainFile
	QuestionFile
	BookFile
)

// Words lists the spellings.
func (Kind) Words() []string  { return []string{"lesson", "route", "train", "questions", "book"} }
func (k Kind) String() string { return k.Words()[k] }

// Shape returns an empty file of the kind, whose tags describe its keys, and the forms that its open keys take.
func (k Kind) Shape() (file any, forms []tomlfile.Form) {
	switch k {
	case RouteFile:
		return routeFile{}, nil
	case TrainFile:
		return trainFile{}, nil
	case QuestionFile:
		return Topic{}, nil
	case BookFile:
		return bookFile{}, nil
	}
	return lessonFile{}, []tomlfile.Form{{Path: "route", Of: ""}, {Path: "route", Of: routeTable{}}}
}

// KindOf tells a file's kind by whose keys it has most of, so that a few misspelt ones do not mislead. A file that
// cannot be parsed counts as a lesson.
func KindOf(source Source) Kind {
	root, _ := tomlfile.ParsePast(source.Name, source.Text) // reading it will tell of its slips
	if root == nil {
		return LessonFile
	}
	kind, _ := kindOf(root)
	return kind
}

func kindOf(root *tomlfile.Node) (best Kind, most int) {
	has := func(key string) bool { return root.Fields[key] != nil }
	drives := has("start") || has("route") // only a lesson has these
	if !drives && (has("topic") || has("question") && !has("step")) {
		return QuestionFile, len(root.Keys)
	}
	if !drives && isBook(root) {
		return BookFile, len(root.Keys)
	}
	for kind := range TrainFile + 1 {
		file, _ := kind.Shape()
		known := slices.DeleteFunc(tomlfile.Keys(file), func(key tomlfile.Key) bool { return !has(key.Path) })
		if len(known) > most {
			best, most = kind, len(known)
		}
		if drives {
			break
		}
	}
	return best, most
}

// Names lists the ids of the built-in lessons, or the names of the built-in files of another kind.
func (k Kind) Names() []string {
	if k != LessonFile {
		return builtInNames(k.folder())
	}
	var ids []string
	for _, file := range courseFiles() {
		ids = append(ids, idOf(file))
	}
	return ids
}

// BuiltIn returns the built-in file of that name, in any letter case, if there is one.
func (k Kind) BuiltIn(name string) (Source, bool) {
	i := slices.Index(k.Names(), strings.ToLower(name))
	switch {
	case i < 0:
		return Source{}, false
	case k == LessonFile:
		return builtIn(courseFiles()[i]), true
	}
	return builtIn(k.folder() + "/" + k.Names()[i] + ".toml"), true
}

// FindBuiltIn looks among the lessons, then the routes, the trains, the questions and the rule books. A name such as
// "train:two-handle" says which is meant.
func FindBuiltIn(name string) (Source, Kind, bool) {
	for kind := range BookFile + 1 {
		if source, ok := kind.BuiltIn(strings.TrimPrefix(strings.ToLower(name), kind.String()+":")); ok {
			return source, kind, true
		}
	}
	return Source{}, LessonFile, false
}

func (k Kind) folder() string {
	switch k {
	case TrainFile:
		return trainFolder
	case QuestionFile:
		return theoryFolder
	case BookFile:
		return bookFolder
	}
	return routeFolder
}

// CheckPart lists the problems of a route, train, question or rule book file, apart from any lesson.
func CheckPart(source Source) error {
	var problems problem.List
	kind := KindOf(source)
	switch {
	case kind == QuestionFile:
		_, err := ReadTopic(source)
		return err
	case kind == BookFile:
		loadBook(source, today(&problems), &problems)
	case kind != TrainFile:
		loadRoute(nil, source, &problems)
	case isPartFile(source): // its wiring can be checked only in a train
		readBox(source, &problems)
	default:
		train := loadTrain(source, today(&problems), &problems)
		vocabulary, _ := vocabularyOf(train, func(command.Thing) []string { return nil }, &problems)
		if train != nil && len(train.Inspections) > 0 && train.Inspections[0].WhenAt.File == source.Name {
			readInspections(train, vocabulary.Names, &problems)
		}
	}
	return problems.Err()
}
