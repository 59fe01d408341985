// Package drill holds one type, at the path by which the released game.Options names it.
package drill

import "cabsim/internal/training/attempt"

// Runner drives an attempt from a script.
type Runner attempt.Runner
