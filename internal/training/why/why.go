// Package why answers "Why is the brake on?" from the circuits that are running. It follows the open contacts of
// their equations back to the parts that hold them open, and says what those mean. It knows no relay by name: the
// words for the cab's parts are in assets/text/why.toml, and those for a train's own are in its files.
package why

import (
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
)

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
	if cause := emergencyCause(&s.Emergencies); !cause.IsZero() {
		return Answer{Cause: cause}
	}
	w := wiring{s}
	held := slices.Concat(w.drivers(equipment.Parking, true), w.drivers(equipment.BrakeHeld, true))
	powering := s.Controls.Notch() < cab.N
	idle := w.drivers(equipment.Motors, false)
	switch {
	case !s.Loop.Up(cab.EMR):
		return w.explain(w.cab(cab.Circuit, cab.EMR))
	case s.ATC.Board.Up(atc.ATCSBR):
		return w.explain(w.cab(atc.Circuit, atc.ATCSBR))
	case s.Train.SystemBrake > cab.N:
		return Answer{Cause: automaticCause(s), Remedy: remedy(s)}
	case len(held) > 0:
		return w.explain(held[0])
	}
	if answer, found := w.noPower(powering, idle); found {
		return answer
	}
	switch {
	case s.Controls.Handle > cab.N:
		return Answer{Cause: text.Of("why.handle", s.Controls.Handle.String())}
	case s.Controls.Mode.ByATO():
		return operationAnswer(s)
	case powering && !s.Loop.Up(cab.PowerRelay):
		return w.explain(w.cab(cab.Circuit, cab.PowerRelay))
	case powering && len(idle) > 0:
		answer := w.explain(idle[0])
		answer.Cause = text.Join(" ", text.Of("train.why_less_power"), answer.Cause)
		answer.Remedy = answer.Remedy[:1] // the train can run, so it need not be started afresh
		return answer
	}
	return Answer{Cause: text.Of("why.none")}
}

// noPower finds what, besides the handles, keeps a train with its own equipment from moving. At a stand it does not
// wait for the driver to try.
func (w wiring) noPower(powering bool, idle []Link) (_ Answer, found bool) {
	if !powering && w.Train.SpeedKmh > 0 {
		return Answer{}, false
	}
	if w.Equipment.Drives(equipment.Power) && !w.Loop.Up(cab.PowerRelay) {
		answer, rank := w.ranked(w.cab(cab.Circuit, cab.PowerRelay))
		if rank < handle {
			return answer, true
		}
	}
	if w.Equipment.Output(equipment.Motors, true) {
		return Answer{}, false
	}
	return w.explain(w.easiest(idle)), true
}

// easiest is the one of some parts that takes least to move.
func (w wiring) easiest(links []Link) Link {
	planner := w.planner()
	return slices.MinFunc(links, func(a, b Link) int { return planner.from(a).cost - planner.from(b).cost })
}

// explain says what keeps a part where it is, and what will move it.
func (w wiring) explain(stopped Link) Answer {
	answer, _ := w.ranked(stopped)
	return answer
}

// ranked is explain, with how good an answer that is.
func (w wiring) ranked(stopped Link) (_ Answer, rank int) {
	causes := walk{wiring: w, root: w.cause, holding: func(l Link) int {
		if l.Up && (l.Declared == nil || l.Declared.Start == "") {
			return plainCost // it has latched, and is not one that a running train holds
		}
		return neverCost
	}}
	var best Answer
	bestRank := unexplained + 1
	for _, chain := range causes.from(stopped).chains {
		words, told, rank := w.tell(chain)
		if rank < bestRank {
			best, bestRank = Answer{Cause: words, Chain: withoutRepeats(told)}, rank
		}
	}
	var list steps
	if w.Equipment.Model() == nil || list.plan(w, stopped) || !w.Equipment.Drives(equipment.Loop) {
		inCab := remedy(w.State)
		list = slices.DeleteFunc(list, func(step Step) bool { return slices.Contains(inCab, step) }) // the cab's order counts
		for _, step := range inCab {
			list.put(step)
		}
	}
	if root := best.Chain[0]; root.Circuit != nil && w.stuck(root) {
		list = steps{{Action: pastStuck(root)}, {Action: HandleB7}}
	}
	list.add(len(list) == 0, Wait) // all is as it should be, and a delay is running
	best.Remedy = list
	return best, bestRank
}

// cause says whether the search for a cause ends at a part, and how likely that is to be it.
func (w wiring) cause(l Link) (cost int, ends bool) {
	isInput := w.part(l).Input
	if l.Declared != nil {
		return w.blame(l), isInput || w.stuck(l)
	}
	_, stands := w.standing(l)
	_, holds := l.words("held")
	switch {
	case stands || w.atBrake(l) != nil:
		return plainCost, true
	case holds:
		return pushCost, isInput
	}
	return unlikelyCost, isInput
}

// How good an answer a chain is, the best first.
const (
	outOfOrder = iota
	waiting    // for a button, a delay or the world outside
	handle     // it is seldom the answer that is wanted, since it is usually there to reset something else
	unexplained
)

// tell puts a chain into words, and gives as much of it as those are about.
func (w wiring) tell(chain []Link) (words text.Text, told []Link, rank int) {
	root := chain[0]
	if root.Declared != nil {
		return w.tellDeclared(chain)
	}
	if w.atBrake(root) != nil {
		words, told = w.inUnit(root)
		return words, append(told, chain[1:]...), outOfOrder
	}
	if words, ok := w.standing(root); ok {
		if words == text.Of("why.atp") {
			words = automaticCause(w.State)
		}
		return words, chain, outOfOrder
	}
	for i, link := range chain {
		if words, ok := link.words("held"); ok {
			return words, chain[i:], handle
		}
	}
	return text.Of("why.held", root.Name()), chain, unexplained
}

func (w wiring) tellDeclared(chain []Link) (words text.Text, told []Link, rank int) {
	root := chain[0]
	switch {
	case w.abnormal(root), root.Up && root.Declared.Kind.HasEquation():
		rank = outOfOrder
	case root.Declared.Kind == equipment.Sense && slices.Contains([]string{"cab.eb", "cab.b7", "cab.power", "cab.service"}, root.Declared.Key()):
		rank = handle
	case w.blame(root) == neverCost:
		rank = unexplained
	default:
		rank = waiting
	}
	for _, link := range chain {
		if link.Declared != nil && !link.Declared.Cause.IsZero() {
			return link.Declared.Cause, chain, rank
		}
	}
	return w.declaredWords(root), chain, rank
}

// withoutRepeats leaves out the contact that only carries a relay into another circuit.
func withoutRepeats(chain []Link) []Link {
	return slices.CompactFunc(slices.Clone(chain), func(a, b Link) bool {
		_, unqualified, _ := strings.Cut(b.Name(), ".")
		return a.Circuit != b.Circuit && (a.Name() == b.Name() || strings.EqualFold(a.Name(), unqualified))
	})
}
