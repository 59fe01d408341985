package lessons

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"cabsim/internal/base/crash"
	"cabsim/internal/command"
	"cabsim/internal/condition"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/sim"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// partFolder holds the built-in part files.
const partFolder = trainFolder + "/parts"

const mostIncludes = 100

// inheritEquipment puts a base's parts before a train's own, where any other list would be replaced.
func inheritEquipment(base, train *tomlfile.Node) {
	for _, key := range []string{"include", "panel", "part"} {
		if under, over := base.Fields[key], train.Fields[key]; under != nil && over != nil {
			train.Fields[key] = &tomlfile.Node{Kind: tomlfile.List, Place: over.Place, Items: slices.Concat(itemsOf(under), itemsOf(over))}
		}
	}
}

func itemsOf(list *tomlfile.Node) []*tomlfile.Node {
	if list.Kind == tomlfile.List {
		return list.Items
	}
	return []*tomlfile.Node{list}
}

// equip reads a train's part files, and wires them up with its own parts.
func (lib library) equip(f *trainFile, root *tomlfile.Node, problems *problem.List) *equipment.Model {
	c, before := checker{root, problems}, len(*problems)
	if !c.atMost("include", len(f.Include), mostIncludes) {
		return nil
	}
	var sources []Source
	for i, name := range f.Include {
		at := root.At(fmt.Sprint("include.", i))
		if slices.Index(f.Include, name) < i {
			problems.Add(at, "wiring.included_twice", name)
			continue
		}
		source, err := lib.included(name, at.File)
		problems.AddError(at, err)
		if err == nil {
			sources = append(sources, source)
		}
	}
	boxes := readBoxes(sources, problems)
	if len(*problems) > before {
		return nil
	}
	title := cmp.Or(f.Title, text.Of("part.own_box"))
	model, wrong := equipment.Compile(&f.Spec, &f.Plan, append(boxes, &equipment.Box{Title: title, Contents: f.Contents, Root: root}))
	*problems = append(*problems, wrong...)
	return model
}

// included gives a part file: a built-in one, or a .toml file whose path is taken from the train file's folder.
func (lib library) included(name, trainPath string) (Source, error) {
	path := strings.ReplaceAll(name, `\`, "/")
	switch {
	case !strings.HasSuffix(strings.ToLower(path), ".toml"):
		source := lib(partFolder+"/"+strings.ToLower(path)+".toml", true)
		if source.Text == "" {
			return source, text.Error("wiring.no_part_file", name, partSuggestion(name))
		}
		return source, nil
	case strings.HasPrefix(path, "/") || strings.Contains(path, ":"):
		return Source{}, text.Error("wiring.include_path", name) // nor can a received train then name another machine
	}
	// Joined as text, so that a record made on one system finds the file under the same name on any other.
	path = trainPath[:strings.LastIndexAny(trainPath, `/\`)+1] + path
	source := lib(path, false)
	if source.Text == "" {
		return source, text.Error("lesson.no_file", name, path)
	}
	return source, nil
}

func partSuggestion(name string) text.Text {
	var names []string
	_ = fs.WalkDir(files, partFolder, func(path string, _ fs.DirEntry, _ error) error { // there may be none
		if found, ok := strings.CutSuffix(strings.TrimPrefix(path, partFolder+"/"), ".toml"); ok {
			names = append(names, found)
		}
		return nil
	})
	if nearest := problem.Nearest(name, names); nearest != "" {
		return text.Of("file.nearest", nearest)
	}
	return text.Of("wiring.add_toml")
}

// readBoxes reads part files side by side, since a large train has many.
func readBoxes(sources []Source, problems *problem.List) []*equipment.Box {
	boxes, found := make([]*equipment.Box, len(sources)), make([]problem.List, len(sources))
	var reading sync.WaitGroup
	for i, source := range sources {
		reading.Go(func() {
			defer crash.Guard()
			boxes[i] = readBox(source, &found[i])
		})
	}
	reading.Wait()
	*problems = append(*problems, slices.Concat(found...)...)
	return boxes
}

func readBox(source Source, problems *problem.List) *equipment.Box {
	root, err := source.parse()
	problems.AddError(problem.Place{File: source.Name, Line: 1}, err)
	box := &equipment.Box{Root: root}
	if err == nil {
		checker{root, problems}.decode(box)
	}
	return box
}

// isPartFile tells a box of equipment from a whole train.
func isPartFile(source Source) bool {
	root, err := source.parse()
	return err == nil && root.Fields["part"] != nil && root.Fields["base"] == nil && root.Fields["cars"] == nil
}

// vocabularyOf is the words of a railway with a train on it, and when each of that train's controls is allowed.
func vocabularyOf(train *sim.Train, ids func(command.Thing) []string, problems *problem.List) (script.Vocabulary, []*condition.Condition) {
	v := script.Vocabulary{Names: condition.NewNames(ids), IDs: ids}
	if train == nil || train.Equipment == nil {
		return v, nil
	}
	v.Parts = train.Equipment
	*problems = append(*problems, v.Names.Declare(v.Parts)...)
	allowed, wrong := v.Names.Allowed(v.Parts)
	*problems = append(*problems, wrong...)
	return v, allowed
}

// pointedTo finds the declared controls or lamps that a step highlights.
func (c checker) pointedTo(path string, task Task, train *sim.Train) []equipment.ID {
	if task.Part == "" || train == nil { // a train that did not load has told its own problems
		return nil
	}
	if task.Control != control.None {
		c.add(path, "display.two_pointers")
	}
	parts, err := train.Equipment.Visible(task.Part)
	c.problems.AddError(c.root.At(path), err)
	return parts
}
