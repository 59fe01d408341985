package ui

import "cabsim/internal/base/paint"

// Colour is 0xRRGGBBAA, with the alpha not multiplied in.
type Colour = paint.Colour

// The theme. Every ink has a contrast of 4.5 or more on every surface.
const (
	Backdrop Colour = 0x0f1318ff
	Surface  Colour = 0x181e26ff
	Raised   Colour = 0x242c37ff
	Hovered  Colour = 0x303a48ff
	Selected Colour = 0x17364fff
	Rule     Colour = 0x333d4bff
	Ink      Colour = 0xecf0f5ff
	Muted    Colour = 0xa3aebdff
	Faint    Colour = 0x66717fff // only for what is switched off
	Accent   Colour = 0x4db5ffff
	Action   Colour = 0x1470c4ff // under white text
	Good     Colour = 0x52d18bff
	Caution  Colour = 0xffc247ff
	Bad      Colour = 0xff7a70ff
	Shade    Colour = 0x05070ab8
	Focus    Colour = 0xffffffff
)

// Measures, in design units.
const (
	Gap     = 8
	Pad     = 20
	RowH    = 40 // of a button, a field or a toggle
	Radius  = 6
	Leading = 1.45 // line height over text size
)

// Align is where a line sits in its area.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Style is how text looks. Start from one of the presets, as in ui.Small.In(ui.Muted).Bold().
type Style uint64

// A Style packs its colour, size and flags into one number, so that the presets can be constants.
const (
	sizeShift        = 32
	alignShift       = 40
	bold       Style = 1 << 42
	elided     Style = 1 << 43
)

// The presets.
const (
	Title   = 26<<sizeShift | bold | Style(Ink)
	Heading = 19<<sizeShift | bold | Style(Ink)
	Body    = 16<<sizeShift | Style(Ink)
	Small   = 14<<sizeShift | Style(Ink)
	Note    = 14<<sizeShift | Style(Muted)
)

// In changes the colour.
func (s Style) In(c Colour) Style { return s&^0xffffffff | Style(c) }

// Sized changes the size, in design units.
func (s Style) Sized(size uint8) Style { return s&^(0xff<<sizeShift) | Style(size)<<sizeShift }

// Aligned changes the alignment.
func (s Style) Aligned(a Align) Style { return s&^(3<<alignShift) | Style(a)<<alignShift }

// Bold makes it bold.
func (s Style) Bold() Style { return s | bold }

// Elided lets a line end in an ellipsis without counting as clipped. It is for what users wrote, such as names.
func (s Style) Elided() Style { return s | elided }

// LineH is the height of a line.
func (s Style) LineH() float64 { return float64(int(s.size()*Leading + 0.5)) }

func (s Style) size() float64  { return float64(s >> sizeShift & 0xff) }
func (s Style) colour() Colour { return Colour(s) }
func (s Style) align() Align   { return Align(s >> alignShift & 3) }
func (s Style) face() Style    { return s & (0xff<<sizeShift | bold) }
