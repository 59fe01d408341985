// Package trials holds the classroom's trials: a desk and its cabs as real processes, on the loopback address,
// with links that are slow and break. It has only tests. docs/classroom-protocol.md says how to run them.
package trials
