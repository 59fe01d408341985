package condition

import "slices"

// Possible reports whether the condition could hold while one number, such as position_m, stays within bounds.
// Every other part of it is given the benefit of the doubt.
func (c *Condition) Possible(key string, low, high float64) bool {
	const beside = 1e-6
	tried := []float64{low, high}
	for _, value := range c.root.compared(key, nil) {
		tried = append(tried, value-beside, value, value+beside)
	}
	return slices.ContainsFunc(tried, func(value float64) bool {
		return value >= low && value <= high && c.root.may(true, key, value)
	})
}

// compared adds the values that a name is compared with.
func (n *node) compared(key string, values []float64) []float64 {
	if n.name != nil && n.name.Key == key {
		return append(values, n.value)
	}
	for i := range n.terms {
		values = n.terms[i].compared(key, values)
	}
	return values
}

// may reports whether a node can come out as wanted, given the value of one name.
func (n *node) may(want bool, key string, value float64) bool {
	switch {
	case n.name != nil:
		return n.name.Key != key || n.compare(value) == want
	case n.operator == not:
		return n.terms[0].may(!want, key, value)
	case (n.operator == or) == want:
		return slices.ContainsFunc(n.terms, func(term node) bool { return term.may(want, key, value) })
	}
	return !slices.ContainsFunc(n.terms, func(term node) bool { return !term.may(want, key, value) })
}
