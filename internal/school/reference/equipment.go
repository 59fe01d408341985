package reference

import (
	"strings"

	"cabsim/internal/base/cite"
	"cabsim/internal/condition"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

// wiring lists what a train's equations can read and drive.
func (p *page) wiring() {
	var senses, outputs [][]string
	for _, name := range equipment.SenseNames() {
		senses = append(senses, []string{code(name), equipment.SenseMeaning(name).In(p.lang)})
	}
	for _, quantity := range equipment.Quantities {
		senses = append(senses, []string{code(quantity + ">N"), p.say("sense."+quantity, "N")})
	}
	for _, c := range equipment.Circuits {
		senses = append(senses, []string{code(c.Name + ".NAME"), p.say("part.reference_circuit", code(c.Name+"."+c.Parts[len(c.Parts)-1].Name))})
	}
	for _, word := range equipment.Battery.Words() {
		outputs = append(outputs, []string{code(word), p.say("output." + word)})
	}
	p.table("part.reference_senses", senses)
	p.table("part.reference_outputs", outputs)
}

// Train is the reference of what one train's files declare.
func Train(name string, m *equipment.Model, lang text.Lang) string {
	p := &page{lang: lang}
	p.heading(1, text.Plain(name))
	if m == nil {
		p.paragraph(text.Of("part.reference_none"))
	} else {
		p.parts(m)
	}
	return strings.TrimRight(p.String(), "\n") + "\n"
}

// parts writes a table for each box.
func (p *page) parts(m *equipment.Model) {
	for _, box := range m.Boxes {
		var rows [][]string
		for i := range box.Parts {
			if d := &box.Parts[i]; m.Named(d.Key()) != nil { // this formation may be without it
				rows = append(rows, p.partRow(m, d))
			}
		}
		if len(rows) > 0 {
			p.heading(2, box.Title)
			p.table("part.reference_parts", rows)
		}
	}
}

func (p *page) partRow(m *equipment.Model, d *equipment.Declaration) []string {
	var ids []equipment.ID
	for _, id := range m.Named(d.Key()) {
		if m.Parts[id].Declaration == d {
			ids = append(ids, id)
		}
	}
	kind, names := p.say("part.kind_"+d.Kind.String()), []string{condition.KeyOf(d), d.State}
	if d.Kind == equipment.Switch {
		kind += ": " + code(d.Positions...)
	}
	for i, name := range names {
		if name != "" && len(d.Cars) > 0 {
			names[i] = "carN." + name
		}
	}
	source := cite.List([]text.Text{text.Plain(d.Source)})
	if d.Own {
		source = text.Join("; ", text.Of("part.own_legend"), source)
	}
	return []string{code(d.Name), kind, m.CarsOf(ids), code(names...), p.prose(d.About), code(oneLine(d.Allowed)), p.prose(source)}
}

func oneLine(s string) string { return strings.Join(strings.Fields(s), " ") }

// prose keeps a user's words from being read as HTML.
func (p *page) prose(t text.Text) string {
	return strings.ReplaceAll(oneLine(t.In(p.lang)), "<", "&lt;")
}
