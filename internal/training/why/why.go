// Package why answers "Why is the brake on?" from the circuits that are running: it finds the open contact in
// the brake loop, and follows the moves of the relays behind it back to their first cause.
package why

import (
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

// Link is one move in the chain from a cause to the brake.
type Link struct {
	Circuit *relay.Circuit
	relay.Move
}

// Name is the part's name.
func (l Link) Name() string { return l.Circuit.Parts[l.Part].Name }

// Answer is why the brake is on, or why there is no power.
type Answer struct {
	Cause  text.Text
	Chain  []Link // from the first cause to the brake; empty if it is only the driver's own
	Remedy []Step // in order
}

// Line writes the chain on one line, as in "130kHz↑ → OSC↓".
func (a Answer) Line() string {
	moves := make([]string, len(a.Chain))
	for i, link := range a.Chain {
		if moves[i] = link.Name() + "↓"; link.Up {
			moves[i] = link.Name() + "↑"
		}
	}
	return strings.Join(moves, " → ")
}

// Brake explains a state.
func Brake(s *state.State) Answer {
	var chain []Link
	switch {
	case !s.Loop.Up(cab.EMR):
		chain = behind(s, cab.EMR)
	case s.ATC.Board.Up(atc.ATCSBR):
		chain = history(&s.ATC.AtBrake, atc.ATCSBR)
	case s.Train.SystemBrake > cab.N:
		return Answer{Cause: automaticCause(s), Remedy: remedy(s)}
	case s.Controls.Handle > cab.N:
		return Answer{Cause: text.Of("why.handle", s.Controls.Handle.String())}
	case s.Controls.Mode.ByATO():
		return operationAnswer(s)
	case s.Controls.Notch() < cab.N && !s.Loop.Up(cab.PowerRelay):
		chain = behind(s, cab.PowerRelay)
	default:
		return Answer{Cause: text.Of("why.none")}
	}
	return Answer{cause(s, chain), chain, remedy(s)}
}

func history(b *relay.Board, id relay.ID) []Link {
	var chain []Link
	for _, move := range b.Chain(id) {
		chain = append(chain, Link{b.Circuit(), move})
	}
	return chain
}

// behind is the chain that keeps a relay of the loop circuit down.
func behind(s *state.State, coil relay.ID) []Link {
	part, down := &cab.Circuit.Parts[coil], Link{cab.Circuit, relay.Move{Part: coil}}
	contacts := open(&s.Loop, part.Fed, coil)
	contacts = append(contacts, open(&s.Loop, part.Wiring, coil)...)
	// The handle at EB is seldom the answer that is wanted: it is usually there to reset something else.
	if len(contacts) > 2 && cab.Circuit.Parts[contacts[0]].Name == "EB" {
		contacts = contacts[1:]
	}
	if len(contacts) == 0 {
		return []Link{down}
	}
	contact := contacts[0]
	switch cab.Circuit.Parts[contact].Name {
	case "ATSEBR":
		return append(history(&s.ATS.AtBrake, ats.ATSEBR), down)
	case "ATCEBR":
		return append(history(&s.ATC.AtBrake, atc.ATCEBR), down)
	case "HCR":
		return append(behind(s, contact), down)
	case "DSDR":
		return append(history(&s.Loop, contact), down)
	}
	return []Link{{cab.Circuit, relay.Move{Part: contact, Up: s.Loop.Up(contact)}}, down}
}

// open lists the contacts that break an expression. Of contacts in parallel it takes the first, which is the
// normal path where the others are bypasses, but never a relay's own holding contact.
func open(b *relay.Board, e relay.Expr, self relay.ID) []relay.ID {
	switch {
	case e.Closed(b):
		return nil
	case e.Shape == relay.Front || e.Shape == relay.Back:
		return slices.DeleteFunc([]relay.ID{e.Part}, func(id relay.ID) bool { return id == self })
	}
	var contacts []relay.ID
	for _, term := range e.Terms {
		if contacts = append(contacts, open(b, term, self)...); e.Shape == relay.Parallel && len(contacts) > 0 {
			break
		}
	}
	return contacts
}

// cause puts a chain's first move into words.
func cause(s *state.State, chain []Link) text.Text {
	has := func(name string) bool {
		return slices.ContainsFunc(chain, func(l Link) bool { return l.Name() == name })
	}
	first := chain[0].Name()
	switch {
	case has("ATPEBR"):
		return automaticCause(s)
	case has("3TR") || has("ABR"):
		return text.Of("why.unanswered")
	case has("USTR") || has("BA"):
		return text.Of("why.weak")
	case has("MBR"):
		return text.Of("why.let_go")
	case has("DSDR"):
		return text.Of("why.deadman")
	case strings.HasPrefix(first, "V≤"):
		return text.Of("why.over", strings.TrimPrefix(first, "V≤"))
	case chain[0].Circuit == atc.Circuit && strings.HasSuffix(first, "Hz"):
		return codeCause(s)
	}
	if words, ok := text.Lookup("why.from_" + strings.ToLower(first)); ok {
		return words
	}
	return text.Of("why.starting")
}

func codeCause(s *state.State) text.Text {
	switch at := &s.ATC.AtBrake; {
	case at.Up(atc.YCR):
		return text.Of("why.ycr")
	case at.Up(atc.Halt):
		return text.Of("why.no_code")
	}
	return text.Of("why.lower_code")
}
