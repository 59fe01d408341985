package relay

import (
	"fmt"
	"strings"
)

// Shape says how an Expr is wired.
type Shape uint8

// The shapes. A front contact closes when its part is energised (a 접점), a back contact when it is not (b 접점).
const (
	Front Shape = iota
	Back
	Series
	Parallel
)

// Expr is a contact, or contacts in series or in parallel: one rung of a ladder diagram.
type Expr struct {
	Shape Shape
	Part  ID     // of a contact
	Terms []Expr // of a series or a parallel
}

// Closed reports whether current can pass.
func (e Expr) Closed(b *Board) bool {
	if e.Shape == Front || e.Shape == Back {
		return b.Up(e.Part) == (e.Shape == Front)
	}
	for _, term := range e.Terms {
		if term.Closed(b) == (e.Shape == Parallel) {
			return e.Shape == Parallel
		}
	}
	return e.Shape == Series
}

// paths multiplies the expression out, so that a step tests a few bit masks and walks no tree.
func (e Expr) paths() []path {
	switch e.Shape {
	case Front:
		return []path{{up: 1 << e.Part}}
	case Back:
		return []path{{down: 1 << e.Part}}
	case Parallel:
		var all []path
		for _, term := range e.Terms {
			all = append(all, term.paths()...)
		}
		return all
	}
	all := []path{{}}
	for _, term := range e.Terms {
		var longer []path
		for _, a := range all {
			for _, b := range term.paths() {
				longer = append(longer, path{a.up | b.up, a.down | b.down})
			}
		}
		all = longer
	}
	return all
}

type parser struct {
	circuit *Circuit
	words   []string
}

func parse(c *Circuit, equation string) Expr {
	p := parser{c, strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ", "!", " ! ").Replace(equation))}
	e := p.parallel()
	if len(p.words) > 0 {
		panic(fmt.Sprintf("relay: %q is left over in %q", p.words, equation))
	}
	return e
}

func (p *parser) take(word string) bool {
	if len(p.words) == 0 || p.words[0] != word {
		return false
	}
	p.words = p.words[1:]
	return true
}

func (p *parser) parallel() Expr { return p.joined(Parallel, "|", p.series) }
func (p *parser) series() Expr   { return p.joined(Series, "&", p.contact) }

func (p *parser) joined(shape Shape, sign string, term func() Expr) Expr {
	terms := []Expr{term()}
	for p.take(sign) {
		terms = append(terms, term())
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return Expr{Shape: shape, Terms: terms}
}

func (p *parser) contact() Expr {
	if p.take("(") {
		e := p.parallel()
		p.take(")")
		return e
	}
	shape := Front
	if p.take("!") {
		shape = Back
	}
	id, ok := p.circuit.Find(p.words[0])
	if !ok {
		panic(fmt.Sprintf("relay: circuit %s has no part %s", p.circuit.Name, p.words[0]))
	}
	p.words = p.words[1:]
	return Expr{Shape: shape, Part: id}
}
