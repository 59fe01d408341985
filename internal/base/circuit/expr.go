package circuit

import (
	"slices"
	"strings"

	"cabsim/internal/text"
)

// Shape says how an Expr is wired.
type Shape uint8

// The shapes. A front contact closes when its part is energised, a back contact when it is not.
const (
	Series Shape = iota
	Parallel
	Front
	Back
)

// Expr is a contact, or contacts in series or in parallel. The zero value is a plain wire, which is always closed.
type Expr struct {
	Shape Shape
	Part  ID     // of a contact
	Terms []Expr // of a series or a parallel
}

// Contact is a part's front contact.
func Contact(id ID) Expr { return Expr{Shape: Front, Part: id} }

// All puts expressions in series.
func All(terms ...Expr) Expr { return Expr{Shape: Series, Terms: terms} }

// Any puts expressions in parallel. With none, it is never closed.
func Any(terms ...Expr) Expr { return Expr{Shape: Parallel, Terms: terms} }

// IsContact reports whether the expression is a single contact.
func (e *Expr) IsContact() bool { return e.Shape >= Front }

// Not is the wiring that is closed exactly when this one is open.
func (e Expr) Not() Expr {
	opposite := Expr{Shape: [...]Shape{Series: Parallel, Parallel: Series, Front: Back, Back: Front}[e.Shape], Part: e.Part}
	for _, term := range e.Terms {
		opposite.Terms = append(opposite.Terms, term.Not())
	}
	return opposite
}

// Tidied is the same wiring without the branches that can never close, and the plain wires in series.
func (e Expr) Tidied() Expr {
	tidy := Expr{Shape: e.Shape, Part: e.Part}
	for _, term := range e.Terms {
		term = term.Tidied()
		switch {
		case term.IsContact() || len(term.Terms) > 0:
			tidy.Terms = append(tidy.Terms, term)
		case term.Shape != e.Shape: // a gap in a series, or a plain wire in parallel, decides the whole
			return term
		}
	}
	if len(tidy.Terms) == 1 {
		return tidy.Terms[0]
	}
	return tidy
}

// Closed reports whether current can pass, given which parts are energised.
func (e *Expr) Closed(up func(ID) bool) bool {
	if e.IsContact() {
		return up(e.Part) == (e.Shape == Front)
	}
	for i := range e.Terms {
		if e.Terms[i].Closed(up) == (e.Shape == Parallel) {
			return e.Shape == Parallel
		}
	}
	return e.Shape == Series
}

// Contacts visits each contact, from left to right.
func (e *Expr) Contacts(visit func(contact *Expr)) {
	if e.IsContact() {
		visit(e)
	}
	for i := range e.Terms {
		e.Terms[i].Contacts(visit)
	}
}

// path visits the contacts of the first way through a closed expression.
func (e *Expr) path(up func(ID) bool, visit func(ID)) {
	if e.IsContact() {
		visit(e.Part)
	}
	for i := range e.Terms {
		if !e.Terms[i].Closed(up) {
			continue
		}
		e.Terms[i].path(up, visit)
		if e.Shape == Parallel {
			return
		}
	}
}

// Limits on an equation, far above real use.
const mostLength, mostDepth = 4000, 20

var spaced = strings.NewReplacer("(", " ( ", ")", " ) ", "!", " ! ", "&", " & ", "|", " | ")

// Finder gives the wiring that a name stands for, which is usually one front contact.
type Finder func(name string) (Expr, error)

type parser struct {
	find  Finder
	words []string
	depth int
}

// Parse reads an equation, in which & is and, | is or, ! is not, and a name means that that part is energised.
func Parse(equation string, find Finder) (Expr, error) {
	if len(equation) > mostLength {
		return Expr{}, text.Error("wiring.long", mostLength)
	}
	p := parser{find: find, words: strings.Fields(spaced.Replace(equation))}
	e, err := p.joined(Parallel)
	switch {
	case err != nil:
		return e, err
	case p.take(")"):
		return e, text.Error("wiring.unopened")
	case len(p.words) > 0:
		return e, text.Error("wiring.left_over", p.words[0])
	}
	return e, nil
}

// ParseSupply reads the name of the one part that feeds another. With none, the part is always fed.
func ParseSupply(supply string, find Finder) (Expr, error) {
	words := strings.Fields(spaced.Replace(supply))
	switch {
	case len(words) == 0:
		return Expr{}, nil
	case len(words) > 1 || isSign(words[0]):
		return Expr{}, text.Error("wiring.supply", supply)
	}
	return find(words[0])
}

// Names lists the names in an equation, however it is put together.
func Names(equation string) []string {
	return slices.DeleteFunc(strings.Fields(spaced.Replace(equation)), isSign)
}

func isSign(word string) bool { return strings.ContainsAny(word, "()!&|") }

func (p *parser) take(word string) bool {
	if len(p.words) == 0 || p.words[0] != word {
		return false
	}
	p.words = p.words[1:]
	return true
}

// joined reads terms in parallel, each of which is contacts in series.
func (p *parser) joined(shape Shape) (Expr, error) {
	sign, term := "&", p.single
	if shape == Parallel {
		sign, term = "|", func() (Expr, error) { return p.joined(Series) }
	}
	all := Expr{Shape: shape}
	for more := true; more; more = p.take(sign) {
		e, err := term()
		if err != nil {
			return e, err
		}
		all.Terms = append(all.Terms, e)
	}
	if len(all.Terms) == 1 {
		return all.Terms[0], nil
	}
	return all, nil
}

func (p *parser) single() (Expr, error) {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > mostDepth:
		return Expr{}, text.Error("wiring.deep", mostDepth)
	case len(p.words) == 0:
		return Expr{}, text.Error("wiring.ends")
	case p.take("!"):
		e, err := p.single()
		return e.Not(), err
	case p.take("("):
		return p.bracketed()
	case isSign(p.words[0]):
		return Expr{}, text.Error("wiring.needs_name", p.words[0])
	}
	name := p.words[0]
	p.words = p.words[1:]
	return p.find(name)
}

func (p *parser) bracketed() (Expr, error) {
	e, err := p.joined(Parallel)
	switch {
	case err != nil || p.take(")"):
		return e, err
	case len(p.words) > 0:
		return e, text.Error("wiring.left_over", p.words[0])
	}
	return e, text.Error("wiring.unclosed")
}
