package lessons

import (
	"slices"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// The slips here would each set off many other problems, none of which names the cause.

// gatherStrays finds a route's keys at the top of a lesson, and moves them where they belong.
func (c checker) gatherStrays() {
	own, ofRoute := tomlfile.Keys(lessonFile{}), tomlfile.Keys(routeTable{})
	has := func(keys []tomlfile.Key, name string) int {
		return slices.IndexFunc(keys, func(key tomlfile.Key) bool { return key.Path == name })
	}
	strays := &tomlfile.Node{Kind: tomlfile.Table, Place: c.root.Place, Fields: map[string]*tomlfile.Node{}}
	c.root.Keys = slices.DeleteFunc(c.root.Keys, func(name string) bool {
		i := has(ofRoute, name)
		if i < 0 || has(own, name) >= 0 {
			return false
		}
		if ofRoute[i].List {
			c.add(name, "lesson.stray_list", name)
		} else {
			c.add(name, "lesson.stray_key", name)
		}
		strays.Keys, strays.Fields[name] = append(strays.Keys, name), c.root.Fields[name]
		delete(c.root.Fields, name)
		return true
	})
	switch route := c.root.Fields["route"]; {
	case len(strays.Keys) == 0:
	case route == nil:
		c.root.Keys, c.root.Fields["route"] = append(c.root.Keys, "route"), strays
	case route.Kind == tomlfile.Table:
		overlay(route, strays, true)
	}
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
