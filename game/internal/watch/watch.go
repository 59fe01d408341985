// Package watch tells when the user has saved a file.
//
// Editors save in different ways: by writing in place, in one piece or several, or by renaming a new file over the
// old one, which ends any watch on the file itself. So the folder is watched, and a change counts only once the
// file has been left alone for a moment.
package watch

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
	"golang.org/x/text/unicode/norm"
)

const settle = 150 * time.Millisecond

// Files watches some files and folders. A nil *Files watches nothing.
type Files struct {
	watcher *fsnotify.Watcher
	wanted  map[string]bool
	pending bool
	quiet   time.Duration
}

// New watches the given files, which need not exist yet. For a folder it watches the TOML files in it.
func New(paths ...string) (*Files, error) {
	if len(paths) == 0 {
		return nil, nil
	}
	watcher, err := fsnotify.NewBufferedWatcher(64)
	if err != nil {
		return nil, err
	}
	f := &Files{watcher: watcher, wanted: map[string]bool{}}
	for _, path := range paths {
		if real, err := filepath.EvalSymlinks(path); err == nil {
			path = real
		}
		if path, err = filepath.Abs(path); err != nil {
			continue
		}
		f.wanted[fold(path)] = true
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			path = filepath.Dir(path)
		}
		_ = watcher.Add(path) // a folder that is missing holds nothing to save
	}
	return f, nil
}

// fold gives one spelling to the names that Windows and macOS take as the same.
func fold(path string) string { return strings.ToLower(norm.NFC.String(path)) }

// Saved reports, once, that something has changed. Call it every frame with the time since the last.
func (f *Files) Saved(elapsed time.Duration) bool {
	if f == nil {
		return false
	}
	f.quiet += elapsed
	for {
		select {
		case event, open := <-f.watcher.Events:
			if !open {
				return false
			}
			name := fold(event.Name)
			if event.Op != fsnotify.Chmod && (f.wanted[name] || f.wanted[filepath.Dir(name)] && filepath.Ext(name) == ".toml") {
				f.pending, f.quiet = true, 0
			}
		case _, open := <-f.watcher.Errors: // events were lost, so anything may have changed
			if !open {
				return false
			}
			f.pending, f.quiet = true, 0
		default:
			saved := f.pending && f.quiet >= settle
			f.pending = f.pending && !saved
			return saved
		}
	}
}

// Close stops watching.
func (f *Files) Close() {
	if f != nil {
		_ = f.watcher.Close()
	}
}
