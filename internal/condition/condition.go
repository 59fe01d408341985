// Package condition names everything in the state, and reads the conditions that lessons and scripts write
// about it, such as `speed_kmh <= 45 and not ats.alarm`.
package condition

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/state"
)

// Condition is a parsed condition. A nil one never holds.
type Condition struct {
	Source string
	root   node
	names  []*Name
}

type operator uint8

const (
	equal operator = iota
	unequal
	atMost
	atLeast
	below
	above
	and
	or
	not
)

// comparisons is in the order of the operators, with the longer signs first.
var comparisons = []string{"==", "!=", "<=", ">=", "<", ">"}

type node struct {
	operator operator
	name     *Name
	value    float64
	terms    []node
}

// Holds reports whether the condition is true of a state.
func (c *Condition) Holds(s *state.State) bool { return c != nil && c.root.holds(s) }

func (n *node) holds(s *state.State) bool {
	if n.name == nil {
		for i := range n.terms {
			if n.terms[i].holds(s) != (n.operator == and) {
				return n.operator == or
			}
		}
		return n.operator != or
	}
	return n.compare(n.name.read(s))
}

func (n *node) compare(v float64) bool {
	switch n.operator {
	case equal:
		return v == n.value
	case unequal:
		return v != n.value
	case atMost:
		return v <= n.value
	case atLeast:
		return v >= n.value
	case below:
		return v < n.value
	default:
		return v > n.value
	}
}

// mostDigits is enough to show which side of a limit a value is on.
const mostDigits = 7

// Values lists what each name in the condition is now, to show why it does not hold.
func (c *Condition) Values(s *state.State) string {
	var values []string
	for _, name := range c.names {
		value := name.Value(s)
		if v := name.read(s); name.Kind == Number && len(value) > mostDigits {
			value = strconv.FormatFloat(v, 'g', mostDigits, 64)
		}
		if value = name.Key + " = " + value; !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return cmp.Or(strings.Join(values, ", "), c.Source)
}
