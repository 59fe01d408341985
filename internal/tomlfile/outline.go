package tomlfile

import (
	"strings"

	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
)

// The limits are far above real use. They also bound the library, which recurses on nesting and keeps the whole
// path of every key.
const (
	mostDepth     = 16
	mostPathBytes = 250
	mostValues    = 100_000
	mostItems     = 20_000
)

// level says how far into the file's structure a value lies.
type level struct{ depth, pathBytes int }

// outline returns the file's tree with places but no values, and the source with harmless slips mended.
func outline(name, source string) (root *Node, mended string, first *slip) {
	s := &scanner{name: name, source: source, line: 1}
	if len(source) > 2*textfile.MostBytes { // decoding may lengthen a file
		s.fail("file.too_large", textfile.MostBytes>>20)
	}
	root = s.node(Table, byHeader)
	table, at := root, level{}
	for s.skipLines(); s.more(); s.skipLines() {
		if s.peek() == '[' {
			table, at = s.header(root)
		} else {
			s.pair(table, at)
		}
		s.endLine()
	}
	return root, s.mended.String() + source[s.copied:], s.slip
}

// count bounds the work that the library will be given.
func (s *scanner) count(values int) {
	if s.values += values; s.values > mostValues {
		s.fail("file.too_many_values", mostValues)
	}
}

func (s *scanner) node(kind Kind, how origin) *Node {
	s.count(1)
	n := &Node{Kind: kind, Place: problem.Place{File: s.name, Line: s.line}, origin: how}
	if kind == Table {
		n.Fields = map[string]*Node{}
	}
	return n
}

func (n *Node) put(key string, field *Node) *Node {
	n.Keys, n.Fields[key] = append(n.Keys, key), field
	return field
}

func (s *scanner) add(list, item *Node) *Node {
	if len(list.Items) == mostItems {
		s.fail("file.too_many_items", mostItems)
	}
	list.Items = append(list.Items, item)
	return item
}

func (s *scanner) deeper(at level, key string) level {
	at = level{at.depth + 1, at.pathBytes + len(key)}
	s.count(at.depth/5 + at.pathBytes/100) // the library copies the whole path at each step
	if at.depth > mostDepth {
		s.fail("file.too_deep", mostDepth)
	} else if at.pathBytes > mostPathBytes {
		s.fail("file.long_key")
	}
	return at
}

// path reads a dotted key, and returns its last part with the table that holds it.
func (s *scanner) path(table *Node, at level) (*Node, string, level) {
	for {
		key := s.key()
		at = s.deeper(at, key)
		if s.skipSpace(); !s.take(".") {
			return table, key, at
		}
		switch next := table.Fields[key]; {
		case next == nil:
			table = table.put(key, s.node(Table, byPath))
		case next.Kind == String && at.depth == 1:
			s.fail("file.not_a_table", key, next.Line)
		case next.origin == byValue:
			s.fail("file.repeated", key, next.Line)
		case next.Kind == List:
			table = next.Items[len(next.Items)-1]
		default:
			table = next
		}
	}
}

// header reads [table] or [[list]], and returns the table that the lines below it fill.
func (s *scanner) header(root *Node) (*Node, level) {
	closing := "]"
	if s.take("["); s.take("[") {
		closing = "]]"
	}
	parent, key, at := s.path(root, level{})
	if !s.take(closing) {
		s.unexpected("file.header", closing)
	}
	switch old := parent.Fields[key]; {
	case old == nil && closing == "]":
		return parent.put(key, s.node(Table, byHeader)), at
	case old == nil:
		return s.add(parent.put(key, s.node(List, byHeader)), s.node(Table, byHeader)), at
	case closing == "]]" && old.Kind == List && old.origin == byHeader:
		return s.add(old, s.node(Table, byHeader)), at
	case closing == "]" && old.origin == byPath:
		old.Line, old.origin = s.line, byHeader
		return old, at
	case old.origin == byHeader:
		s.fail("file.repeated_header", key, old.Line)
	case old.Kind == String && closing == "]" && at.depth == 1:
		s.fail("file.not_a_table", key, old.Line)
	default:
		s.fail("file.repeated", key, old.Line)
	}
	return root, at
}

func (s *scanner) pair(table *Node, at level) {
	table, key, at := s.path(table, at)
	if s.peek() == '}' {
		s.fail("file.bare_draw", key)
	} else if !s.take("=") {
		s.unexpected("file.no_equals", key)
	}
	if old := table.Fields[key]; old != nil && table.origin == byHeader && table.Line > 1 && table.Keys[0] == key {
		s.fail("file.repeated_first", key, old.Line, table.Line)
	} else if old != nil {
		s.fail("file.repeated", key, old.Line)
	}
	s.skipSpace()
	table.put(key, s.value(at))
}

func (s *scanner) value(at level) *Node {
	switch s.peek() {
	case '"', '\'':
		n := s.node(String, byValue)
		n.lines = s.quoted()
		return n
	case '[':
		list := s.node(List, byValue)
		s.bracketed("[", "]", func() { s.add(list, s.value(s.deeper(at, ""))) })
		return list
	case '{':
		table := s.node(Table, byValue)
		s.bracketed("{", "}", func() { s.pair(table, at) })
		return table
	}
	return s.node(s.bare(), byValue)
}

// bracketed reads entries with commas between them. A bracket left open is reported where it opens.
func (s *scanner) bracketed(opening, closing string, entry func()) {
	opened := s.line
	s.take(opening)
	s.depth++
	defer func() { s.depth-- }()
	for s.skipLines(); !s.take(closing); s.skipLines() {
		if !s.more() || (closing == "]" && s.atStatement()) {
			s.failAt(opened, "file.unclosed", opening, closing)
			return
		}
		entry()
		ended := s.line
		if s.skipLines(); s.take(",") || strings.HasPrefix(s.rest(), closing) {
			continue
		}
		switch {
		case !s.more() || strings.ContainsRune("]}", s.peek()) || (s.line > ended && s.atStatement()):
			s.failAt(opened, "file.unclosed", opening, closing)
		case s.line > ended:
			s.failAt(ended, "file.no_comma", closing)
		default:
			s.unexpected("file.no_comma", closing)
		}
	}
}
