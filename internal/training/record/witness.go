package record

import (
	"slices"

	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Witness is what a desk saw of a drive besides its commands.
type Witness struct {
	Sitting string `json:"sitting,omitzero"` // its id; empty for a lesson that was only taught
	Try     int    `json:"try,omitzero"`     // from 1
	Tries   int    `json:"tries,omitzero"`   // that the sitting allowed
	Notes   []Note `json:"notes,omitempty"`
}

// Note is one thing that the desk noticed.
type Note struct {
	Kind    NoteKind `json:"kind"`
	Tick    int      `json:"tick"`
	Seconds float64  `json:"seconds,omitzero"` // how long it lasted, or how far ahead the cab was
}

// NoteKind is a word, so that a record with a later version's kind still opens.
type NoteKind string

// The kinds of note.
const (
	NoteVoid    NoteKind = "void"     // the cab left out an instructor's command, or sent what no cab can
	NoteFast    NoteKind = "fast"     // its ticks came faster than the clock
	NoteGap     NoteKind = "gap"      // nothing came from it for a time
	NoteResumed NoteKind = "resumed"  // it was started again, and went on
	NoteMissed  NoteKind = "missed"   // an instructor's command was given while its link was down
	NoteTwoCabs NoteKind = "two_cabs" // another cab claimed the same trainee
	NoteFlood   NoteKind = "flood"    // it sent more than a cab may
	NoteEnded   NoteKind = "ended"    // the instructor or the sitting's time ended the drive
)

// Text is the note in words.
func (n Note) Text() text.Text {
	what := text.Plain(string(n.Kind))
	switch n.Kind {
	case NoteFast, NoteGap:
		what = text.Of("signature.note_"+string(n.Kind), n.Seconds)
	case NoteVoid, NoteResumed, NoteMissed, NoteTwoCabs, NoteFlood, NoteEnded:
		what = text.Of("signature.note_" + string(n.Kind))
	}
	atS := n.Tick / state.TicksPerS
	return text.Of("signature.note", atS/60, atS%60, what)
}

// Text is the try and the notes in words.
func (w Witness) Text() text.Text {
	var parts []text.Text
	if w.Tries > 0 {
		parts = append(parts, text.Of("signature.try", w.Try, w.Tries))
	}
	for _, note := range w.Notes {
		parts = append(parts, note.Text())
	}
	return text.Join(" · ", parts...)
}

// noted reports whether any note is of one of the kinds.
func (w Witness) noted(kinds ...NoteKind) bool {
	return slices.ContainsFunc(w.Notes, func(n Note) bool { return slices.Contains(kinds, n.Kind) })
}
