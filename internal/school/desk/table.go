package desk

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	results "cabsim/internal/school/class"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// keepTabulating writes a task's spreadsheet whenever its last train has stopped. An unattended desk,
// to which cabs may come one by one, waits for the sitting's end.
func (d *Desk) keepTabulating() {
	d.toTabulate.raiseIf(d.attended())
	for d.await(d.toTabulate, time.Hour) {
		var t *task
		options := results.Options{Desks: record.OwnDesk(d.options.Folder)}
		d.with(func() {
			if t = d.toBeTabulated(); t != nil {
				t.untabulated, d.tabulating, options.Roster = false, true, d.assigned(t)
			}
		})
		if t == nil {
			continue
		}
		path, err := d.tabulate(t.Folder, options)
		d.with(func() {
			if d.tabulating, t.untabulated = false, t.untabulated || err != nil; err != nil {
				d.troubles.complain(tableTrouble, text.Of("wire.cannot_tabulate", err))
			} else {
				d.troubles.solved(tableTrouble)
				t.spreadsheet, d.spreadsheet = path, path
			}
		})
		if d.toTabulate.raiseIf(true); err != nil {
			d.await(nil, fileAgain)
		}
	}
}

func (c *class) toBeTabulated() *task {
	for id, t := range c.tasks {
		if t.untabulated && !c.busyWith(id) {
			return t
		}
	}
	return nil
}

// assigned is who was set a task, so that those who drove nothing are listed too.
func (c *class) assigned(t *task) (trainees []saves.Trainee) {
	for _, p := range c.chosen(nil) {
		if p.Task == t.ID {
			trainees = append(trainees, p.Trainee)
		}
	}
	return trainees
}

// tabulate gives no path if the instructor has taken the records away.
func (d *Desk) tabulate(folder string, options results.Options) (path string, err error) {
	defer recoverAs(&err)
	if found, _ := os.ReadDir(folder); !slices.ContainsFunc(found, func(e os.DirEntry) bool { return filepath.Ext(e.Name()) == saves.Extension }) {
		return "", nil
	}
	gathered, err := results.Gather(d.ctx, folder, func(int, int) {})
	if err != nil {
		return "", err
	}
	base := filepath.Join(folder, "results")
	_, err = gathered.Write(base, options, d.options.Lang)
	return base + ".xlsx", err
}
