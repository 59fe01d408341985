package record

import (
	"fmt"

	"cabsim/internal/text"
)

// Raise one of these when a change after a release moves a digit of a stored record. docs/records.md has the steps.
const (
	engineRevision  = 2 // how the same commands move the train
	markingRevision = 2 // the errors, marks and limits of the same drive, and when its lesson ends
)

// Revision says which engine drove a record, and which rules marked it.
type Revision struct {
	Engine  int `json:"engine"`
	Marking int `json:"marking"`
}

// Current is this program's revision.
func Current() Revision { return Revision{engineRevision, markingRevision} }

func (r Revision) String() string { return fmt.Sprintf("%d-%d", r.Engine, r.Marking) }

// Maker names the program that made the record.
func (r *Record) Maker() text.Text {
	name := text.Plain(fmt.Sprintf("cabsim %.50s", r.Version))
	if r.Version == "" {
		name = text.Of("record.release_1")
	}
	return text.Of("record.maker", name, r.Revision.Engine, r.Revision.Marking)
}
