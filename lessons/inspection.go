package lessons

import (
	"slices"
	"strings"

	"cabsim/internal/condition"
	"cabsim/internal/problem"
	"cabsim/internal/sim"
	"cabsim/internal/state"
)

// Inspection is one of the train's inspections, with its conditions read.
type Inspection struct {
	*sim.Inspection
	Checkable, Sound *condition.Condition
}

// checkInspections also notes where each condition stands, for whoever reads it later.
func (c checker) checkInspections(list []sim.Inspection) {
	if !c.atMost("inspection", len(list), sim.MostInspections) {
		return
	}
	for i := range list {
		in := &list[i]
		in.WhenAt, in.GoodAt = c.root.At(item("inspection", i, "when")), c.root.At(item("inspection", i, "good"))
		taken := slices.ContainsFunc(list[:i], func(other sim.Inspection) bool { return other.ID == in.ID })
		if taken || in.ID == "" || strings.ContainsAny(in.ID, " \t\n\"“”#") {
			c.add(item("inspection", i, "id"), "call.bad_inspection_id", in.ID)
		}
	}
}

func readInspections(train *sim.Train, names *condition.Names, problems *problem.List) []Inspection {
	var read []Inspection
	for i := range train.Inspections {
		in := &train.Inspections[i]
		checkable, err := names.Parse(in.When)
		problems.AddError(in.WhenAt, err)
		sound, err := names.Parse(in.Good)
		problems.AddError(in.GoodAt, err)
		read = append(read, Inspection{in, checkable, sound})
	}
	return read
}

// checkCalls sees that the calls asked for can be made, and reads the inspections if they are among them.
func (c checker) checkCalls(l *Lesson) {
	if l.Marking.PointAndCall && len(l.Marking.Calls) > 0 {
		c.add("marking.point_and_call", "call.both_keys")
	}
	if l.Setup.Train == nil || !slices.Contains(l.Marking.Calls, state.InspectionCalls) {
		return
	}
	if len(l.Setup.Train.Inspections) == 0 {
		c.add("marking.calls", "call.no_inspections")
	}
	l.Inspections = readInspections(l.Setup.Train, l.Vocabulary.Names, c.problems)
}
