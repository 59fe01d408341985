package ui

import (
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/text"
)

// Mark is how one of a question's choices stands.
type Mark uint8

// The marks. Only the first two can be chosen.
const (
	Open    Mark = iota
	Picked       // chosen for now, and not yet marked
	Correct      // the answer
	Mistaken
	PassedOver
)

// MarkOf marks a choice, given the one that was chosen and the answer. All count from 1, and 0 is none chosen.
func MarkOf(choice, chosen, answer int) Mark {
	switch {
	case chosen == 0:
		return Open
	case choice == answer:
		return Correct
	case choice == chosen:
		return Mistaken
	}
	return PassedOver
}

// Choice cuts one choice of a question off the top of an area. It reports whether it, or its number's key, was pressed.
func (c *Context) Choice(area *Rect, number int, choice text.Text, mark Mark) (chosen bool) {
	const side, above = 56, 13
	r := area.Row(c.TextHeight(choice, Body, area.W-2*side) + 2*above)
	icon := Rect{X: r.Right() - side, Y: r.Y, W: side, H: r.H}
	switch mark {
	case Open:
		_, chosen = c.Face(r, Plain)
	case Picked:
		_, chosen = c.Face(r, Lit)
	case Correct:
		c.Box(r, Radius, Surface.Mix(Good, 0.2))
		c.Icon(icon, Tick, 22, Good)
	case Mistaken:
		c.Box(r, Radius, Surface.Mix(Bad, 0.2))
		c.Icon(icon, Cross, 22, Bad)
	default:
		c.Box(r, Radius, Surface)
	}
	c.Paragraph(r.Inset(side, above), choice, Body)
	r.CutLeft(18)
	c.KeyCap(&r, text.Plain(strconv.Itoa(number)))
	return chosen || mark <= Picked && c.Digit(number)
}

// Digit reports whether the key of a number from 1 to 9 was pressed.
func (c *Context) Digit(number int) bool {
	return number <= 9 && c.Key(ebiten.KeyDigit0+ebiten.Key(number), ebiten.KeyNumpad0+ebiten.Key(number))
}
