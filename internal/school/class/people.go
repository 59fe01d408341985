package class

import (
	"cmp"
	"slices"
	"strings"

	"cabsim/saves"
)

// people tells who a record belongs to. The same person may be on one PC without a student number, on another
// without a class, and in a new class since last month.
type people struct {
	numbered map[[2]string]*saves.Trainee // by name and number
	named    map[string][]*saves.Trainee  // all who have a number or a class
}

// nameKey ignores spacing, which a roster adds to make names the same width.
func nameKey(t saves.Trainee) string { return strings.ReplaceAll(t.Name, " ", "") }

// people believes the roster first, and then the newest record.
func (r *Results) people(roster []saves.Trainee) people {
	p := people{map[[2]string]*saves.Trainee{}, map[string][]*saves.Trainee{}}
	seen := slices.Clone(roster)
	for _, paper := range slices.Backward(r.papers) {
		seen = append(seen, paper.Trainee)
	}
	for _, t := range seen {
		if t.Number != "" {
			p.note(t)
		}
	}
	for _, t := range seen {
		if t.Number == "" && t.Class != "" {
			p.note(t)
		}
	}
	return p
}

func (p people) note(t saves.Trainee) {
	known := p.find(t)
	if known == nil {
		known = &saves.Trainee{Name: t.Name, Number: t.Number}
		p.named[nameKey(t)] = append(p.named[nameKey(t)], known)
	}
	if t.Number != "" {
		p.numbered[[2]string{nameKey(t), t.Number}] = known
	}
	known.Class = cmp.Or(known.Class, t.Class)
}

// find takes somebody with no number for the only one of that name who is not in another class.
func (p people) find(t saves.Trainee) *saves.Trainee {
	if t.Number != "" {
		return p.numbered[[2]string{nameKey(t), t.Number}]
	}
	var possible []*saves.Trainee
	for _, other := range p.named[nameKey(t)] {
		if other.Number == "" && other.InClass(t.Class) {
			return other
		}
		if !other.ClassDiffers(t) {
			possible = append(possible, other)
		}
	}
	if len(possible) != 1 {
		return nil
	}
	return possible[0]
}

// whose gives one and the same value for all the ways in which a person is written.
func (p people) whose(t saves.Trainee) saves.Trainee {
	if known := p.find(t); known != nil {
		return *known
	}
	return saves.Trainee{Name: t.Name, Number: t.Number, Class: t.Class}
}

// inRegisterOrder sorts by class and then by student number. The shorter comes first, so that 2 is before 10.
func inRegisterOrder(a, b saves.Trainee) int {
	classA, classB := strings.TrimSuffix(a.Class, "반"), strings.TrimSuffix(b.Class, "반")
	return cmp.Or(rank(classA == "", classB == ""), len(classA)-len(classB), cmp.Compare(classA, classB),
		len(a.Number)-len(b.Number), cmp.Compare(a.Number, b.Number), cmp.Compare(a.Name, b.Name))
}
