package tomlfile

import (
	"slices"
	"strings"

	"cabsim/internal/problem"
)

// Rehome finds the keys that are misspelt or under the wrong table, says so, and puts them where they were meant
// to be, so that what they hold is checked in the same round. It advises only a key that would be accepted: one
// that is not given already, and takes that kind of value. Decode reports the other unknown keys.
func Rehome(root *Node, keys []Key) problem.List {
	h := homes{root: root, keys: map[string][]Key{}, all: keys}
	for _, key := range keys {
		h.keys[key.table()] = append(h.keys[key.table()], key)
	}
	h.visit(root, "")
	return h.problems
}

type homes struct {
	root     *Node
	all      []Key
	keys     map[string][]Key // by the path of their table
	strays   int
	problems problem.List
}

func (k Key) table() string { return k.Path[:max(0, strings.LastIndex(k.Path, "."))] }
func (k Key) name() string  { return k.Path[strings.LastIndex(k.Path, ".")+1:] }

func (h *homes) visit(n *Node, path string) {
	known := h.keys[path]
	if len(known) == 0 {
		return
	}
	for _, item := range n.Items {
		h.visit(item, path)
	}
	for _, name := range slices.Clone(n.Keys) {
		if h.strays < mostProblems && !slices.ContainsFunc(known, func(k Key) bool { return k.name() == name }) {
			h.strays++
			h.place(n, path, name)
		}
	}
	for _, key := range known {
		if n.Fields[key.name()] != nil {
			h.visit(n.Fields[key.name()], key.Path)
		}
	}
}

// place tries the tables round a stray key, then the spellings near it, then the tables elsewhere.
func (h *homes) place(n *Node, path, name string) {
	given := n.Fields[name]
	var elsewhere []Key
	for _, key := range h.all {
		if key.name() == name && key.suits(given, true) && h.hasRoom(key, given) {
			elsewhere = append(elsewhere, key)
		}
	}
	above := slices.IndexFunc(elsewhere, func(k Key) bool { return k.table() == "" || strings.HasPrefix(path, k.table()+".") })
	var free []string
	for _, key := range h.keys[path] {
		if key.suits(given, false) && joins(n.Fields[key.name()], given) {
			free = append(free, key.name())
		}
	}
	switch nearest := problem.Nearest(name, free); {
	case above >= 0 && n.origin == byHeader:
		h.move(n, name, elsewhere[above])
	case nearest != "":
		h.problems.Add(given.Place, "file.unknown_key", name, problem.Suggest(name, []string{nearest}))
		n.adopt(nearest, n.remove(name))
	case len(elsewhere) == 1 && n.origin == byHeader:
		h.move(n, name, elsewhere[0])
	}
}

func (h *homes) move(from *Node, name string, to Key) {
	given := from.remove(name)
	switch {
	case given.origin == byHeader && to.List:
		h.problems.Add(given.Place, "file.misplaced_table", name, "[["+to.Path+"]]")
	case given.origin == byHeader:
		h.problems.Add(given.Place, "file.misplaced_table", name, "["+to.Path+"]")
	case to.table() == "":
		h.problems.Add(given.Place, "file.misplaced", name, from.Line)
	default:
		h.problems.Add(given.Place, "file.misplaced_under", name, to.table())
	}
	table := h.root
	for step := range strings.FieldsFuncSeq(to.table(), func(r rune) bool { return r == '.' }) {
		if table.Fields[step] == nil {
			table.put(step, &Node{Kind: Table, Place: given.Place, Fields: map[string]*Node{}})
		}
		table = table.Fields[step]
	}
	table.adopt(name, given)
}

// hasRoom reports whether a value can be moved to a key: there is only one such table, and it lacks the key.
func (h *homes) hasRoom(key Key, given *Node) bool {
	if slices.ContainsFunc(h.all, func(k Key) bool { return k.List && strings.HasPrefix(key.Path, k.Path+".") }) {
		return false
	}
	n := h.root
	for step := range strings.SplitSeq(key.Path, ".") {
		if n == nil || n.Kind != Table {
			return n == nil
		}
		n = n.Fields[step]
	}
	return joins(n, given)
}

// joins reports whether a value may be given for a key that has the old one, which may be nil.
func joins(old, given *Node) bool {
	isList := func(n *Node) bool { return n.Kind == List && n.origin == byHeader }
	return old == nil || isList(old) && isList(given)
}

// suits reports whether a value is of the kind that a key takes. Unless exact, it may be a misspelt word.
func (k Key) suits(n *Node, exact bool) bool {
	if n.Kind == List {
		return k.Takes == TakesAny || (k.List || n.origin == byHeader) && (len(n.Items) == 0 || k.suits(n.Items[0], exact))
	}
	switch k.Takes {
	case TakesAny:
		return true
	case TakesTable, TakesMap:
		return n.Kind == Table
	case TakesText:
		return n.Kind != Bool && n.origin != byHeader
	case TakesNumber, TakesWhole:
		return n.Kind == Number || n.Kind == String && strings.ContainsAny(n.Text, "{0123456789")
	case TakesBool:
		return n.Kind == Bool || strings.HasPrefix(n.Text, "{")
	case TakesWord:
		if exact {
			return slices.ContainsFunc(k.Words, func(word string) bool { return strings.EqualFold(word, n.Text) })
		}
	}
	return n.Kind == String || n.Kind == Number
}

func (n *Node) remove(key string) *Node {
	removed := n.Fields[key]
	delete(n.Fields, key)
	n.Keys = slices.DeleteFunc(n.Keys, func(k string) bool { return k == key })
	return removed
}

// adopt gives a table a key, or more items for one of its lists.
func (n *Node) adopt(key string, given *Node) {
	old := n.Fields[key]
	if old == nil {
		n.put(key, given)
		return
	}
	old.Items = append(old.Items, given.Items...)
	slices.SortStableFunc(old.Items, func(a, b *Node) int { return a.Line - b.Line })
}
