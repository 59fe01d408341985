package examiner

import (
	"testing"

	"cabsim/internal/control"
)

// A train file's controls are held to the same by its loader.
func TestEveryControlOfTheCabSaysWhenItIsAllowed(t *testing.T) {
	for c := range control.Count {
		if c.Worked() != (allowed[c] != nil) {
			t.Errorf("%v is worked: %v, but is in allowed: %v", c, c.Worked(), allowed[c] != nil)
		}
	}
}
