package desk

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const (
	fileAgain      = 3 * time.Second // somebody may have made room on the disk
	mostMarkErrors = 200             // that a cab is sent
)

// Outcome is how one attempt was marked.
type Outcome struct {
	ID       string        `json:"id"`
	Try      int           `json:"try"`
	Score    float64       `json:"score"`
	Graded   bool          `json:"graded"`   // else it was a free drive
	Finished bool          `json:"finished"` // else it was abandoned
	Passed   bool          `json:"passed"`   // and is not void
	Void     bool          `json:"void,omitzero"`
	Notes    []record.Note `json:"notes,omitzero"`
	Doubts   record.Doubts `json:"doubts,omitzero"` // as the spreadsheet has them: a script's drive counts for nothing there
	File     string        `json:"file"`            // for record.Read

	Handwriting string `json:"handwriting,omitzero"`
}

// filing is a closed attempt, as its record is to have it.
type filing struct {
	drive   *drive
	attempt *attempt.Attempt
	model   func() record.PackedModel
	who     saves.Summary
	seen    record.Witness
	folder  string
}

// keepFiling signs and writes the records. The same attempt always gives the same file, so a kill repeats nothing.
func (d *Desk) keepFiling() {
	for d.await(d.toFile, time.Minute) {
		var filings []filing
		d.with(func() { filings = d.toBeFiled() })
		var trouble error
		for _, f := range filings {
			if d.ctx.Err() == nil {
				trouble = cmp.Or(trouble, d.file(f))
			}
		}
		d.with(func() {
			d.toTabulate.raiseIf(d.attended() || !d.sittingOn())
			if trouble == nil {
				d.troubles.solved(fileTrouble)
			} else {
				d.troubles.complain(fileTrouble, text.Of("wire.cannot_file", trouble))
			}
		})
		if trouble != nil {
			d.await(nil, fileAgain)
		}
	}
}

func (c *class) toBeFiled() (filings []filing) {
	for _, d := range c.drives {
		if !d.readyToFile() {
			continue
		}
		t := c.tasks[d.Task]
		f := filing{
			drive: d, attempt: d.attempt.Clone(), model: d.model, folder: t.Folder,
			who: saves.Summary{ID: d.ID, Trainee: d.Trainee, Started: d.Sent}, seen: record.Witness{Notes: slices.Clone(d.Notes)},
		}
		f.attempt.Pauses = d.Pauses
		if t.Tries > 0 {
			f.seen.Sitting, f.seen.Try, f.seen.Tries = t.ID, d.Try, t.Tries
		}
		filings = append(filings, f)
	}
	slices.SortFunc(filings, func(a, b filing) int { return a.who.Started.Compare(b.who.Started) })
	return filings
}

// file gives the trainee the mark even if the disk will not take the record.
func (d *Desk) file(f filing) error {
	r, err := d.sign(f)
	if err != nil {
		d.with(func() { d.discard(f.drive, err) })
		return nil
	}
	path := filepath.Join(f.folder, r.FileName())
	if err = safefile.MakeFolder(f.folder); err == nil {
		err = r.Write(path)
	}
	if err == nil && d.options.Filed != nil {
		err = d.told.once(r.ID, func() { d.options.Filed(r, f.attempt) })
	}
	d.with(func() {
		d.mark(f.drive, r, path)
		if err == nil {
			d.filed(f.drive, path)
		}
	})
	return err
}

func (d *Desk) sign(f filing) (r *record.Record, err error) {
	defer recoverAs(&err)
	return record.Sign(f.attempt, f.model(), f.who, f.seen, d.signer)
}

func (c *class) mark(d *drive, r *record.Record, path string) {
	if d.Marked {
		return
	}
	d.Marked = true
	c.unsaved.drive(d)
	void := IsVoid(r)
	mark := room.Mark{Result: r.Result, Finished: r.Finished, Passed: r.Passed && !void, Void: void}
	mark.Result.Errors = r.Result.Errors[:min(len(r.Result.Errors), mostMarkErrors)]
	if r.Witness().Sitting != "" {
		mark.Result.Errors = unexplained(mark.Result.Errors)
	}
	for _, note := range d.Notes {
		mark.Notes = append(mark.Notes, note.Text())
	}
	if p := c.places[IDOf(d.Trainee)]; p != nil && p.Task == d.Task {
		outcome := Outcome{
			ID: d.ID, Try: d.Try, Score: r.Score, Graded: r.Graded, Finished: r.Finished, Passed: mark.Passed, Void: void,
			Notes: d.Notes, Doubts: r.Doubts().Given(record.ByDesk), File: path,
		}
		if !r.Scripted {
			outcome.Handwriting = r.Handwriting()
			c.findTwin(p, outcome.Handwriting)
		}
		p.Marks, mark.TriesLeft = append(slices.Clip(p.Marks), outcome), c.triesLeft(p)
		c.unsaved.place(p)
	}
	c.order(c.driver(d), order{Order: room.Order{Attempt: d.ID, Mark: &mark}})
}

// unexplained leaves out the errors' words, which hold the right answers and the steps. Others may still be sitting.
func unexplained(entries []examiner.Entry) []examiner.Entry {
	bare := make([]examiner.Entry, len(entries))
	for i, e := range entries {
		bare[i] = examiner.Entry{
			Rule: e.Rule, TimeS: e.TimeS, PositionM: e.PositionM, Tick: e.Tick, Subject: e.Subject, Points: e.Points, Fails: e.Fails,
			What: text.Of("wire.told_later"), Instead: text.Of("wire.ask_instructor"),
		}
	}
	return bare
}

// triesLeft is 1 outside a sitting, for as long as the lesson may be driven again.
func (c *class) triesLeft(p *place) int {
	if !c.hasTry(p) {
		return 0
	}
	return max(1, c.tasks[p.Task].Tries-p.Tries)
}

// findTwin flags two trainees who gave the very same commands at the very same ticks.
func (c *class) findTwin(p *place, handwriting string) {
	for _, other := range c.places {
		if other != p && handwriting != "" && slices.ContainsFunc(other.Marks, func(o Outcome) bool { return o.Handwriting == handwriting }) {
			c.flag(p, text.Of("wire.flag_twin", other.Trainee.String()))
			c.flag(other, text.Of("wire.flag_twin", p.Trainee.String()))
		}
	}
}

func (c *class) filed(d *drive, path string) {
	t := c.tasks[d.Task]
	d.Filed, d.model = true, nil
	t.untabulated, c.unsaved.urgent = true, true
	c.unsaved.drive(d)
	if t.Tries == 0 {
		c.order(c.driver(d), order{room.Order{Attempt: d.ID}, path})
	}
}

// told is the file of the attempts that Options.Filed has had. A line is added just before each call, since the
// journal would leave a kill milliseconds in which to come between the two.
type told struct {
	file *os.File
	ids  []string
}

// openTold keeps only the attempts that the journal does not know to be filed.
func openTold(folder string, unfiled []string) (*told, error) {
	path := filepath.Join(folder, "told.txt")
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, safefile.Explain(path, err)
	}
	written, _ := textfile.Decode(path, data) // if it is damaged, a result may be printed twice
	var was int
	_, _ = fmt.Sscanf(strings.TrimSpace(written), "format %d", &was)
	if was > format {
		return nil, text.Error("saves.newer", path, was)
	}
	t := &told{ids: slices.DeleteFunc(strings.Fields(written), func(id string) bool { return !slices.Contains(unfiled, id) })}
	if err := safefile.Write(path, fmt.Appendf(nil, "format %d\n%s", format, strings.Join(t.ids, "\n"))); err != nil {
		return nil, err
	}
	t.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return nil, safefile.Explain(path, err)
	}
	return t, nil
}

func (t *told) once(id string, tell func()) error {
	if slices.Contains(t.ids, id) {
		return nil
	}
	if _, err := t.file.WriteString("\n" + id); err != nil {
		return safefile.Explain(t.file.Name(), err)
	}
	tell()
	return nil
}

func (t *told) close() { _ = t.file.Close() } // every line is written by then

// IsVoid reports whether the desk voided a record's attempt.
func IsVoid(r *record.Record) bool {
	return slices.ContainsFunc(r.Witness().Notes, func(n record.Note) bool { return n.Kind == record.NoteVoid })
}
