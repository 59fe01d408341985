package class

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"cabsim/internal/base/lazy"
	"cabsim/internal/text"
	"cabsim/saves"
)

const mostRecords = 100_000

// find lists every file, as a paper to be read or as one passed over.
func (r *Results) find() error {
	if info, err := os.Stat(r.folder); err != nil || !info.IsDir() {
		return text.Error("class.no_folder", r.folder)
	}
	// The separator makes the walk enter a folder that is itself a link.
	err := filepath.WalkDir(r.folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		file, _ := filepath.Rel(r.folder, path) // it lies within
		switch {
		case len(r.papers)+len(r.passedOver) == mostRecords:
			return text.Error("class.too_many_records", r.folder, mostRecords)
		case err != nil:
			r.papers = append(r.papers, paper{file: file, fault: text.Error("class.closed_folder", path)})
		case entry.IsDir():
		case namedAsRecord(entry.Name()), beginsAs(recordStart, path):
			r.papers = append(r.papers, paper{file: file})
		case !beginsAs(indexStart, path):
			r.passedOver = append(r.passedOver, file)
		}
		return nil
	})
	if err == nil && len(r.papers) == 0 {
		return text.Error("class.no_records", r.folder)
	}
	return err
}

// namedAsRecord leaves out the ._ file that macOS puts beside each on a shared drive.
func namedAsRecord(name string) bool {
	return strings.EqualFold(filepath.Ext(name), saves.Extension) && !strings.HasPrefix(name, "._")
}

// A record counts under any name, or renaming one would hide a try. The index is the data folder's own cache.
var (
	recordStart = lazy.Compile(`^\x{FEFF}?\s*\{"format":\d+,"id":`)
	indexStart  = lazy.Compile(`^\{"format":\d+,"summaries":`)
)

func beginsAs(start lazy.Pattern, path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // opening a pipe would wait for ever
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 64)) // what cannot be read is listed as passed over
	return start().Match(head)
}
