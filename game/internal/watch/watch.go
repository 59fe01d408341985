// Package watch tells when the user has saved a file.
//
// It looks at sizes and dates a few times a second. The systems' own notices would be quicker, but they overflow and
// fail, above all on a network drive, and then cannot say whether anything was saved. Editors write in several
// pieces, or rename a new file over the old one, so a change counts only once two looks have agreed on it.
package watch

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"cabsim/internal/base/crash"
)

const lookEvery = 150 * time.Millisecond

// Files watches some files and folders. A nil *Files watches nothing.
type Files struct {
	paths      []string
	told, last sight
	looking    chan sight // nil between looks
	since      time.Duration
}

// sight is the files that are there, by path. It is nil if that could not be found out.
type sight map[string]stamp

type stamp struct{ size, modified int64 }

// New watches the given files, which need not exist yet. For a folder it watches the TOML files in it.
func New(paths ...string) *Files {
	if len(paths) == 0 {
		return nil
	}
	f := &Files{told: sight{}}
	for _, path := range paths {
		if f.told.add(path, true) { // a folder that is missing holds nothing to save
			f.paths = append(f.paths, path)
		}
	}
	return f
}

// Saved reports, once, that something has changed. Call it every frame with the time since the last. It never
// waits for the disk.
func (f *Files) Saved(elapsed time.Duration) bool {
	if f == nil {
		return false
	}
	f.since += elapsed
	if f.looking == nil && f.since >= lookEvery {
		seen := make(chan sight, 1)
		f.looking = seen
		go func() {
			defer crash.Guard()
			seen <- look(f.paths)
		}()
	}
	select {
	case now := <-f.looking:
		f.looking, f.since = nil, 0
		return f.take(now)
	default:
		return false
	}
}

func (f *Files) take(now sight) (saved bool) {
	settled := now != nil && f.last != nil && maps.Equal(now, f.last)
	f.last = now
	if !settled {
		return false
	}
	saved = !maps.Equal(now, f.told)
	f.told = now
	return saved
}

func look(paths []string) sight {
	seen := sight{}
	for _, path := range paths {
		if !seen.add(path, true) {
			return nil
		}
	}
	return seen
}

// add is false if it cannot tell what is at a path.
func (s sight) add(path string, enter bool) bool {
	info, err := os.Stat(path)
	if err != nil { // a drive that has gone is not a file that has been deleted
		return !enter || errors.Is(err, fs.ErrNotExist) && reachable(path)
	}
	if !info.IsDir() {
		s[path] = stamp{info.Size(), info.ModTime().UnixNano()}
	}
	if !info.IsDir() || !enter {
		return true
	}
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), ".toml") {
			s.add(filepath.Join(path, entry.Name()), false)
		}
	}
	return err == nil
}

func reachable(path string) bool {
	info, err := os.Stat(filepath.Dir(path))
	return err == nil && info.IsDir()
}
