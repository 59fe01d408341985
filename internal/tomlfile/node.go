// Package tomlfile reads the TOML files that instructors write, and says in their language what is wrong with
// them and on which line.
//
// Parse makes two passes. The first, in outline.go, finds the line of every key and list item, enforces the
// limits, and names the mistakes that people make. The second is a TOML library, which gives the values and has
// the last word on syntax. Decode then fills a struct from the tree by its tags, and Schema describes the same
// tags to editors.
package tomlfile

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
	strict "github.com/pelletier/go-toml/v2"

	"cabsim/internal/base/lazy"
	"cabsim/internal/problem"
)

// Kind is what a Node holds.
type Kind uint8

// The kinds.
const (
	String Kind = iota
	Number
	Bool
	List
	Table
)

// Node is one value of a file. Its place is the line of its key, or its own line if it is an item of a list.
type Node struct {
	Kind Kind
	problem.Place
	Text   string // a String; for a Number or a Bool, its plainest spelling
	Number float64
	Bool   bool
	Items  []*Node
	Keys   []string // in the order of the file
	Fields map[string]*Node

	lines  []int // the file's line for each line of a multi-line String
	origin origin
}

// origin is how a table or list came to be, which decides whether it may be added to.
type origin uint8

const (
	byValue origin = iota
	byHeader
	byPath // only named on the way to something inside it
)

// Parse reads TOML text into a Table. The error is a problem.List.
func Parse(name, source string) (*Node, error) {
	root, slips := ParsePast(name, source)
	if len(slips) > 0 {
		return nil, slips.Err()
	}
	return root, nil
}

// ParsePast lists a file's slips of syntax. If the meaning of each is plain, it also returns the Table that was
// meant, in which more problems can be looked for.
func ParsePast(name, source string) (root *Node, slips problem.List) {
	told := map[string]bool{}
	root, mended, first := outline(name, source)
	for guesses := 0; first != nil; guesses++ {
		if kind := fmt.Sprint(first.key, first.line); !told[kind] {
			slips.Add(problem.Place{File: name, Line: first.line}, first.key, first.args...)
			told[kind] = true
		}
		guessed, ok := first.guess(source)
		if !ok || guesses == mostSlips {
			return nil, slips
		}
		source = guessed
		root, mended, first = outline(name, source)
	}
	values, err := valuesOf(mended)
	if err != nil {
		at, message := root.Place, err.Error()
		if syntax, ok := errors.AsType[toml.ParseError](err); ok {
			at.Line, message = max(1, syntax.Position.Line), syntax.Message
		}
		if len(slips) == 0 { // else it may only be a wrong guess
			slips.Add(at, "file.syntax", clip(message, 200))
		}
		return nil, slips
	}
	root.fill(values)
	return root, slips
}

// valuesOf tries the library that is several times as quick. The other forgives more, such as a table that is added
// to after its header, and users' files may rely on that.
func valuesOf(source string) (map[string]any, error) {
	var quick, forgiven map[string]any
	if strict.Unmarshal([]byte(source), &quick) == nil {
		return quick, nil
	}
	_, err := toml.Decode(source, &forgiven)
	return forgiven, err
}

// fill copies the library's values into the outline.
func (n *Node) fill(value any) {
	switch value := value.(type) {
	case string:
		n.Text = value
	case bool:
		n.Bool, n.Text = value, strconv.FormatBool(value)
	case int64:
		n.Number, n.Text = float64(value), strconv.FormatInt(value, 10)
	case float64:
		n.Number, n.Text = value, spell(value)
	case []any:
		fillItems(n.Items, value)
	case []map[string]any:
		fillItems(n.Items, value)
	case map[string]any:
		for key, field := range n.Fields {
			field.fill(value[key])
		}
	}
}

func fillItems[T any](items []*Node, values []T) {
	for i := range min(len(items), len(values)) {
		items[i].fill(values[i])
	}
}

func spell(number float64) string {
	if math.Abs(number) >= 1e15 {
		return strconv.FormatFloat(number, 'g', -1, 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

// At returns the place of a path such as "route.signal.2.at_m", where items count from 0. For what the file
// leaves out it gives the nearest thing that is there.
func (n *Node) At(path string) problem.Place {
	if n == nil {
		return problem.Place{}
	}
	for step := range strings.SplitSeq(path, ".") {
		index, err := strconv.Atoi(step)
		switch {
		case n.Fields[step] != nil:
			n = n.Fields[step]
		case err == nil && index >= 0 && index < len(n.Items):
			n = n.Items[index]
		case step != "0": // a single value counts as a list of one
			return n.Place
		}
	}
	return n.Place
}

// LineOf returns the place of line i, counted from 0, of a String's text.
func (n *Node) LineOf(i int) problem.Place {
	if len(n.lines) == 0 {
		return n.Place
	}
	return problem.Place{File: n.File, Line: n.lines[max(0, min(i, len(n.lines)-1))]}
}

// CheckFormat refuses a file whose format key is missing, is not a version, or is past the newest known.
func CheckFormat(n *Node, newest int) error {
	var problems problem.List
	switch format := n.Fields["format"].unquoted(); {
	case format == nil:
		problems.Add(n.Place, "file.no_format", newest)
	case format.Kind != Number || format.Number < 1 || !isWhole(format.Number):
		problems.Add(format.Place, "file.bad_format", newest)
	case format.Number > float64(newest):
		problems.Add(format.Place, "file.newer_format", format.Text, newest)
	}
	return problems.Err()
}

var decimal = lazy.Compile(`^[+-]?\d+(?:\.\d+)?$`)

// unquoted reads "350" as 350, where a number is wanted.
func (n *Node) unquoted() *Node {
	if n == nil || n.Kind != String || !decimal.MatchString(n.Text) {
		return n
	}
	number, _ := strconv.ParseFloat(n.Text, 64) // too many digits give Inf, which is refused
	return &Node{Kind: Number, Place: n.Place, Number: number, Text: spell(number)}
}

func isWhole(number float64) bool { return number == math.Trunc(number) && !math.IsInf(number, 0) }

// clip keeps what is quoted from a file to a readable length.
func clip(quoted string, most int) string {
	for at := range quoted {
		if most--; most < 0 {
			return quoted[:at] + "…"
		}
	}
	return quoted
}
