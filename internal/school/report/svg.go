package report

import (
	"fmt"
	"html"
	"math"
	"strings"

	"golang.org/x/text/width"
)

// svg writes shapes. A style is attributes of our own; only the words of a label can be a user's.
type svg struct{ strings.Builder }

func (s *svg) line(x1, y1, x2, y2 float64, style string) {
	fmt.Fprintf(s, `<path d="M%.1f %.1fL%.1f %.1f" %s/>`+"\n", x1, y1, x2, y2, style)
}

func (s *svg) rect(x1, y1, x2, y2 float64, style string) {
	fmt.Fprintf(s, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`+"\n", x1, y1, x2-x1, y2-y1, style)
}

func (s *svg) circle(x, y, radius float64, style string) {
	fmt.Fprintf(s, `<circle cx="%.1f" cy="%.1f" r="%.1f" %s/>`+"\n", x, y, radius, style)
}

// label centres words on a height, anchored at their start, middle or end.
func (s *svg) label(x, y float64, anchor, words, style string) {
	fmt.Fprintf(s, `<text x="%.1f" y="%.1f" text-anchor="%s" %s>%s</text>`+"\n", x, y+4.5, anchor, style, html.EscapeString(words))
}

// textWidth is a generous guess, since the reader's browser picks the font.
func textWidth(words string) (total float64) {
	for _, r := range words {
		if total += 7.2; width.LookupRune(r).Kind() == width.EastAsianWide {
			total += 6
		}
	}
	return total
}

// outline is a line through points. It drops those too near the last to be seen, which keeps an hour's drive small.
type outline struct {
	strings.Builder
	x, y float64
}

func (o *outline) to(x, y float64) {
	if o.Len() == 0 || math.Abs(x-o.x)+math.Abs(y-o.y) >= 0.5 {
		fmt.Fprintf(o, "%.1f,%.1f ", x, y)
		o.x, o.y = x, y
	}
}

// step holds the last height as far as x. It adds nothing while the height stays the same.
func (o *outline) step(x, y float64, last bool) {
	if o.Len() > 0 && (y != o.y || last) {
		o.to(x, o.y)
	}
	if o.Len() == 0 || y != o.y {
		o.to(x, y)
	}
}

func (s *svg) draw(o *outline, style string) {
	fmt.Fprintf(s, `<polyline points="%s" stroke-linejoin="round" %s/>`+"\n", o.String(), style)
}
