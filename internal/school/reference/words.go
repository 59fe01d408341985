package reference

import (
	"slices"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/condition"
	"cabsim/internal/control"
	"cabsim/internal/rules"
	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

func (p *page) commands() {
	var drivers, instructors, scripts [][]string
	for verb, form := range command.Forms {
		row := []string{code(form.Usage()), p.say("command." + form.Key)}
		for _, slot := range form.Slots {
			if slot.Kind == command.Number {
				row[1] += " " + p.say("reference.range", code(slot.Name), number(slot.Min), number(slot.Max)) + "."
			}
		}
		if (command.Command{Verb: command.Verb(verb)}).IsDrivers() {
			drivers = append(drivers, row)
		} else {
			instructors = append(instructors, row)
		}
	}
	for kind, word := range script.Do.Words() {
		if word != "" {
			scripts = append(scripts, []string{code(script.Kind(kind).Usage()), p.say("command." + word)})
		}
	}
	for i, title := range []string{"reference.drivers", "reference.instructors", "reference.scripts"} {
		p.heading(3, text.Of(title))
		p.table("reference.command_headings", [][][]string{drivers, instructors, scripts}[i])
	}
}

// anyID stands for every id, on a railway that has one of each thing.
const anyID = "ID"

func (p *page) names() {
	all := condition.NewNames(func(command.Thing) []string { return []string{anyID} }).All
	var rows [][]string
	for i, name := range all {
		if slices.ContainsFunc(all[:i], func(n condition.Name) bool { return n.Family == name.Family }) {
			continue
		}
		values := code(name.Words...)
		switch name.Kind {
		case condition.Number:
			values = p.say("reference.takes_number")
		case condition.Flag:
			values = p.say("reference.takes_bool")
		}
		rows = append(rows, []string{code(name.Family), values, name.Meaning().In(p.lang) + members(all, name)})
	}
	p.table("reference.name_headings", rows)
}

// members lists what may follow the dot, in a family whose members are the same on every railway.
func members(all []condition.Name, first condition.Name) string {
	if first.Key == first.Family {
		return ""
	}
	prefix, pattern, _ := strings.Cut(first.Family, ".")
	var words []string
	for _, name := range all {
		if name.Family == first.Family {
			words = append(words, strings.TrimPrefix(name.Key, prefix+"."))
		}
	}
	return " " + pattern + ": " + code(words...) + "."
}

func (p *page) faults() {
	var rows [][]string
	add := func(words []string, after string) {
		for _, word := range words {
			rows = append(rows, []string{code(word + after), p.say("fault." + word), p.say("fault." + word + "_effect")})
		}
	}
	add(state.WeakBrake.Words(), "")
	add(command.TrackCircuit.Words(), " "+anyID)
	p.table("reference.fault_headings", rows)
}

func (p *page) controls() {
	var rows [][]string
	for c := control.None + 1; c < control.Count; c++ {
		rows = append(rows, []string{code(c.String()), c.Name().In(p.lang), c.Purpose().In(p.lang)})
	}
	p.table("reference.control_headings", rows)
}

func (p *page) rules() {
	var rows [][]string
	for _, subject := range rules.InOrder {
		rows = append(rows, []string{code(subject.String()), subject.Title().In(p.lang)})
	}
	p.table("reference.subject_headings", rows)
	rows = nil
	for i := range rules.Overspeed.Words() {
		rule := rules.Rule(i)
		standard := rule.Standard()
		points := number(standard.Points)
		if standard.Fails {
			points = p.say("reference.fails", points)
		}
		rows = append(rows, []string{code(rule.String()), rule.Title().In(p.lang), code(standard.Subject.String()), points, rule.Says().In(p.lang)})
	}
	p.table("reference.rule_headings", rows)
}
