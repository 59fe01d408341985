// Package problem describes what is wrong with a user's file: where, what, and how to mend it.
package problem

import (
	"cmp"
	"fmt"
	"slices"

	"cabsim/internal/text"
)

// Place is a line of a file, counted from 1.
type Place struct {
	File string
	Line int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

// Problem is one fault. Its text says what is wrong and then the remedy.
type Problem struct {
	Place
	Text text.Text
}

// List is every problem found. As an error it reads "file:line: message", one to a line.
type List []Problem

// Add appends a problem, given as a text key with its arguments.
func (l *List) Add(at Place, key string, args ...any) {
	*l = append(*l, Problem{at, text.Of(key, args...)})
}

// AddError appends an error as a problem. A List keeps its own places.
func (l *List) AddError(at Place, err error) {
	if list, ok := err.(List); ok { //nolint:errorlint // a wrapped list has a message of its own
		*l = append(*l, list...)
	} else if err != nil {
		*l = append(*l, Problem{at, text.From(err)})
	}
}

// Err returns the problems in the order of their lines, or nil if there are none.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	l = slices.Clone(l)
	slices.SortStableFunc(l, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	return slices.Compact(l)
}

// Explain gives the list in both languages.
func (l List) Explain() text.Text {
	lines := make([]text.Text, len(l))
	for i, p := range l {
		lines[i] = text.Join(": ", text.Plain(p.String()), p.Text)
	}
	return text.Join("\n", lines...)
}

func (l List) Error() string { return l.Explain().En }
