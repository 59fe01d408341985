package lessons

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// Sources is the text of a lesson and of every other file that a drive of it reads.
type Sources struct {
	ID     string `json:"id"`
	Lesson Source `json:"lesson"`
	Route  Source `json:"route,omitzero"` // empty if the lesson holds its own
	Train  Source `json:"train,omitzero"`
	Book   Source `json:"rule_book,omitzero"` // empty under the standard rules

	Library Library `json:"library,omitzero"` // what it lacks is read as release 1 had it
}

// Source is one file's text.
type Source struct {
	Name    string `json:"name"` // its path, as problems give it
	Text    string `json:"text"`
	BuiltIn bool   `json:"built_in,omitzero"`
}

// Open gathers a lesson's texts. It takes the id of a built-in lesson, or a path. If only the route or the train
// cannot be had, Load says so among the lesson's other problems.
func Open(idOrPath string) (Sources, error) {
	s, _, err := open(idOrPath)
	return s, err
}

// open also gives the lesson's tree, which saves Read from parsing it twice.
func open(idOrPath string) (Sources, *tomlfile.Node, error) {
	s := Sources{ID: strings.ToLower(idOrPath)}
	var err error
	if s.Lesson, err = openLesson(idOrPath); err != nil {
		return s, nil, err
	}
	if !s.Lesson.BuiltIn {
		s.ID = norm.NFC.String(strings.TrimSuffix(filepath.Base(s.Lesson.Name), filepath.Ext(s.Lesson.Name)))
	}
	var problems problem.List
	root := s.Lesson.parsePast(&problems)
	if root == nil {
		return s, nil, problems.Err()
	}
	folder := filepath.Dir(s.Lesson.Name)
	if name := routeName(root); name != nil {
		s.Route = ofKind(RouteFile, openNamed(routeFolder, name, folder, &problems), name, &problems)
	}
	name := root.Fields["train"]
	if name == nil {
		name = &tomlfile.Node{Text: standardTrain}
	}
	s.Train = ofKind(TrainFile, openNamed(trainFolder, name, folder, &problems), name, &problems)
	if name := root.Fields["rule_book"]; name != nil {
		s.Book = ofKind(BookFile, openNamed(bookFolder, name, folder, &problems), name, &problems)
	}
	s.Library = libraryOf(slices.Concat(s.gatherLibrary(&problems).files(), caseFiles(root), baseOfBook(s.Book)))
	if len(problems) > 0 {
		_, _ = s.load(root, 1, &problems) // to list the rest with them
	}
	return s, root, problems.Err()
}

func openLesson(idOrPath string) (Source, error) {
	if source, ok := LessonFile.BuiltIn(idOrPath); ok {
		return source, nil
	}
	path := textfile.Find(idOrPath)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(idOrPath, `./\`) {
		return Source{}, text.Error("lesson.no_lesson", idOrPath, problem.Suggest(idOrPath, LessonFile.Names()))
	}
	source, err := textfile.Read(path)
	return Source{Name: path, Text: source}, err
}

// routeName is where a lesson names a route file, if it does.
func routeName(root *tomlfile.Node) *tomlfile.Node {
	route := root.Fields["route"]
	if route != nil && route.Kind == tomlfile.Table {
		return route.Fields["base"]
	}
	return route
}

// openNamed reads the route, train or rule book that a lesson names: a built-in one, or a .toml file beside the lesson.
func openNamed(kind string, name *tomlfile.Node, folder string, problems *problem.List) Source {
	if name.Kind != tomlfile.String {
		return Source{} // Load says what it should be
	}
	if source := builtIn(kind + "/" + strings.ToLower(name.Text) + ".toml"); source.Text != "" {
		return source
	}
	if !strings.EqualFold(filepath.Ext(name.Text), ".toml") {
		problems.Add(name.Place, "lesson.no_built_in", name.Text, problem.Suggest(name.Text, builtInNames(kind)))
		return Source{}
	}
	// Opening a network path would make Windows log in to whichever machine a received lesson names.
	path := strings.ReplaceAll(name.Text, `\`, "/")
	if strings.HasPrefix(path, "//") {
		problems.Add(name.Place, "lesson.network_path", name.Text)
		return Source{}
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	path = textfile.Find(path)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		problems.Add(name.Place, "lesson.no_file", name.Text, path)
		return Source{}
	}
	source, err := textfile.Read(path)
	if problems.AddError(name.Place, err); err != nil {
		return Source{}
	}
	return Source{Name: path, Text: source}
}

func (s Source) parse() (*tomlfile.Node, error) {
	root, err := tomlfile.Parse(s.Name, s.Text)
	if err != nil {
		return nil, err
	}
	return root, tomlfile.CheckFormat(root, Format)
}

// overlay lays one table over another. Lists are added to, or replaced like everything else.
func overlay(base, top *tomlfile.Node, addToLists bool) {
	for _, key := range top.Keys {
		under, over := base.Fields[key], top.Fields[key]
		switch {
		case under == nil:
			base.Keys, base.Fields[key] = append(base.Keys, key), over
		case under.Kind == tomlfile.Table && over.Kind == tomlfile.Table:
			overlay(under, over, addToLists)
		case under.Kind == tomlfile.List && over.Kind == tomlfile.List && addToLists:
			under.Items = append(under.Items, over.Items...)
		default:
			base.Fields[key] = over
		}
	}
}
