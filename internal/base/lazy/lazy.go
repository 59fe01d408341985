// Package lazy compiles a regular expression when it is first used, so that a run which reads no roster and
// meets no slip does not pay for theirs.
package lazy

import (
	"regexp"
	"sync"
)

// Pattern has those methods of regexp.Regexp that are needed.
type Pattern func() *regexp.Regexp

// Compile panics at the first use if the expression is bad.
func Compile(expression string) Pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// MatchString is as in regexp.
func (p Pattern) MatchString(s string) bool { return p().MatchString(s) }

// FindStringSubmatch is as in regexp.
func (p Pattern) FindStringSubmatch(s string) []string { return p().FindStringSubmatch(s) }

// ReplaceAllString is as in regexp.
func (p Pattern) ReplaceAllString(s, with string) string { return p().ReplaceAllString(s, with) }
