package relay

import "cabsim/internal/base/circuit"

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

// ShapeOf is one of the engine's shapes in this package's terms.
func ShapeOf(s circuit.Shape) Shape {
	return [...]Shape{circuit.Front: Front, circuit.Back: Back, circuit.Series: Series, circuit.Parallel: Parallel}[s]
}

// drawn is an expression of the engine's in this package's terms.
func drawn(e circuit.Expr) Expr {
	d := Expr{Shape: ShapeOf(e.Shape), Part: ID(e.Part)}
	for _, term := range e.Terms {
		d.Terms = append(d.Terms, drawn(term))
	}
	return d
}
