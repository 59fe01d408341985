package lessons

import (
	"slices"
	"sync"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// The slips here would each set off many other problems, none of which names the cause.

// parsePast reads a lesson in spite of slips whose meaning is plain, and notes them, so that its other problems
// are listed in the same round. It returns nil if it cannot.
func (s Source) parsePast(problems *problem.List) *tomlfile.Node {
	root, slips := tomlfile.ParsePast(s.Name, s.Text)
	if root != nil {
		slips.AddError(root.Place, tomlfile.CheckFormat(root, Format))
	}
	for _, slip := range slips {
		if !slices.Contains(*problems, slip) {
			*problems = append(*problems, slip)
		}
	}
	if root == nil {
		return nil
	}
	format := root.Fields["format"]
	if format == nil {
		root.Keys, root.Fields["format"] = append(root.Keys, "format"), numberNode(Format)
	} else if tomlfile.CheckFormat(root, Format) != nil {
		return nil // a newer format's keys are unknown here
	}
	return root
}

// lessonKeys is every key of a lesson, with those of its [route].
var lessonKeys = sync.OnceValue(func() []tomlfile.Key {
	keys := tomlfile.Keys(lessonFile{})
	for _, key := range tomlfile.Keys(routeTable{}) {
		key.Path = "route." + key.Path
		keys = append(keys, key)
	}
	return keys
})

// gatherStrays moves keys that are under the wrong table to where they belong. A route that is only named has no
// table for its own keys, so it is given one first.
func (c checker) gatherStrays() {
	isKey := func(path string) bool {
		return slices.ContainsFunc(lessonKeys(), func(key tomlfile.Key) bool { return key.Path == path })
	}
	route := c.root.Fields["route"]
	adds := len(c.root.Keys) < mostProblems && slices.ContainsFunc(c.root.Keys, func(name string) bool { return !isKey(name) && isKey("route."+name) })
	if adds && route != nil && route.Kind == tomlfile.String {
		c.add("route", "file.not_a_table", "route", route.Line)
		c.root.Fields["route"] = &tomlfile.Node{
			Kind: tomlfile.Table, Place: route.Place, Keys: []string{"base"}, Fields: map[string]*tomlfile.Node{"base": route},
		}
	}
	*c.problems = append(*c.problems, tomlfile.Rehome(c.root, lessonKeys())...)
}

// ofKind returns a file that a lesson names, unless it is plainly of another kind.
func ofKind(want Kind, source Source, name *tomlfile.Node, problems *problem.List) Source {
	root, err := source.parse()
	if err != nil || source.BuiltIn {
		return source
	}
	if kind, evidence := kindOf(root); kind != want && evidence > 2 { // any file has format and title
		problems.Add(name.Place, "lesson.wrong_kind", name.Text, text.Of("lesson.kind_"+kind.String()), text.Of("lesson.kind_"+want.String()))
		return Source{}
	}
	return source
}

// refused reports whether a problem has been found on the line of a key.
func (c checker) refused(path string) bool {
	at := c.root.At(path)
	return slices.ContainsFunc(*c.problems, func(p problem.Problem) bool { return p.Place == at })
}
