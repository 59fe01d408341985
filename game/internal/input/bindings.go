package input

import (
	"fmt"
	"maps"
	"slices"
)

// source is a Key or a Button. Both use -1 for none.
type source interface {
	Key | Button
	fmt.Stringer
}

// Bindings gives each action at most one key or button, and no two actions the same.
type Bindings[S source] struct{ of, defaults [actions]S }

func newBindings[S source](defaults [actions]S) Bindings[S] { return Bindings[S]{defaults, defaults} }

// Of is the action's key or button.
func (b *Bindings[S]) Of(a Action) S { return b.of[a] }

// Bind gives s to an action. If another action had it, the two change places, so that neither is left without
// one; that other action is returned.
func (b *Bindings[S]) Bind(a Action, s S) (other Action, swapped bool) {
	if at := slices.Index(b.of[:], s); s >= 0 && at >= 0 && Action(at) != a {
		other, swapped, b.of[at] = Action(at), true, b.of[a]
	}
	b.of[a] = s
	return other, swapped
}

// Reset goes back to the defaults.
func (b *Bindings[S]) Reset() { b.of = b.defaults }

// Changes lists what differs from the defaults, as the settings keep it.
func (b *Bindings[S]) Changes() map[string]string {
	changes := map[string]string{}
	for a, s := range b.of {
		if s != b.defaults[a] {
			changes[Action(a).String()] = s.String()
		}
	}
	return changes
}

// load applies what Changes gave, and returns the entries that it could not use.
func (b *Bindings[S]) load(changes map[string]string, parse func(string) (S, bool)) (refused []string) {
	b.Reset()
	for _, word := range slices.Sorted(maps.Keys(changes)) {
		a := slices.Index(Pause.Words(), word)
		s, ok := parse(changes[word])
		if a < 0 || !ok {
			refused = append(refused, fmt.Sprintf("%.20q: %.20q", word, changes[word]))
			continue
		}
		b.Bind(Action(a), s)
	}
	return refused
}
