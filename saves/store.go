// Package saves keeps trainees, settings and every attempt in the user's data folder, and loses none of them.
//
//	settings.json, trainees.json
//	lessons/                    the user's own lessons
//	records/TRAINEE/ID.cabsim   one attempt each, never changed once there
//	live/ID.cabsim              an attempt in progress, locked by the program that is driving it
//	theory/TRAINEE.json         how each theory question has been answered, and the marks of papers
//	outbox/                     which records have still to reach the shared folder
//	damaged/                    files that could not be read
//
// Every write is atomic and synced. A file that is read, changed and written back is locked meanwhile, so any
// number of programs may share the folder. A file in a newer format is neither read nor replaced.
package saves

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/text"
)

// format is the version of every file written here.
const format = 1

const lockPatience = 3 * time.Second

// Store is a data folder. Its methods may be called from any goroutine.
type Store struct {
	folder string

	mutex    sync.Mutex
	notices  []text.Text
	settings map[string]json.RawMessage // as this program last saw them
	delivery delivery
}

// Open returns the store in CABSIM_HOME, or else in the user's configuration folder.
func Open() (*Store, error) {
	if home := os.Getenv("CABSIM_HOME"); home != "" {
		return At(home), nil
	}
	config, err := os.UserConfigDir()
	if err != nil {
		return nil, text.Error("saves.no_home")
	}
	return At(filepath.Join(config, "cabsim")), nil
}

// At returns the store in a folder, which is made when something is first saved.
func At(folder string) *Store { return &Store{folder: folder, settings: fieldsOf(defaultSettings())} }

// Folder is where the store is.
func (s *Store) Folder() string { return s.folder }

// LessonsFolder is where the user's own lessons are. Recover makes it.
func (s *Store) LessonsFolder() string { return s.path("lessons") }

func (s *Store) path(parts ...string) string {
	return filepath.Join(s.folder, filepath.Join(parts...))
}

// Notices returns what the user should be told, once: a file set aside, a drive recovered, a disk that is full.
func (s *Store) Notices() []text.Text {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	notices := s.notices
	s.notices = nil
	return notices
}

func (s *Store) tell(notice text.Text) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !slices.Contains(s.notices, notice) {
		s.notices = append(s.notices, notice)
	}
}

// Notify adds an error to the notices, for work done in the background. Nil adds nothing.
func (s *Store) Notify(err error) {
	if err != nil {
		s.tell(text.From(err))
	}
}

// locked runs a change while no other program or goroutine makes one.
func (s *Store) locked(change func() error) error {
	if err := safefile.MakeFolder(s.folder); err != nil {
		return err
	}
	lock := flock.New(s.path("store.lock"), flock.SetPermissions(0o666))
	patience, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	if _, err := lock.TryLockContext(patience, 5*time.Millisecond); errors.Is(err, context.DeadlineExceeded) {
		return text.Error("saves.busy", s.folder)
	} else if err != nil {
		return safefile.Explain(s.folder, err)
	}
	defer lock.Close()
	return change()
}

// damage is the error for a file whose content is wrong, as against one that is newer or cannot be opened.
type damage struct{ error }

func (d damage) Unwrap() error { return d.error }

func damaged(path string) error { return damage{text.Error("saves.damaged", path)} }

func isDamage(err error) bool {
	_, is := errors.AsType[damage](err)
	return is
}

// unmarshal reads JSON that carries a format version.
func unmarshal(path string, data []byte, into any) error {
	var version struct{ Format int }
	switch err := json.Unmarshal(data, &version); {
	case err == nil && version.Format > format:
		return text.Error("saves.newer", path, version.Format)
	case err != nil || version.Format < 1 || json.Unmarshal(data, into) != nil:
		return damaged(path)
	}
	return nil
}

// read gives the zero value for a file that is not there yet.
func read[T any](path string) (value T, err error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return value, nil
	}
	data, err := textfile.Bytes(path, mostBytes)
	if err != nil {
		return value, err
	}
	source, err := textfile.Decode(path, data) // somebody may have saved it from Notepad
	if err != nil {
		return value, damaged(path)
	}
	var whole T
	if err := unmarshal(path, []byte(source), &whole); err != nil {
		return value, err
	}
	return whole, nil
}

func write(path string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return safefile.Explain(path, err)
	}
	return safefile.Write(path, append(data, '\n'))
}

// setAside moves a damaged file to where nothing will overwrite it.
func (s *Store) setAside(path string) error {
	to, err := safefile.SetAside(path, s.folder)
	if err != nil {
		return err
	}
	s.tell(text.Of("saves.set_aside", path, to))
	return nil
}

func moveInto(from, to string) error {
	if err := safefile.MakeFolder(filepath.Dir(to)); err != nil {
		return err
	}
	return safefile.Move(from, to)
}

// namesIn lists what in a folder matches a pattern. Unlike a glob, it takes the folder's own name literally.
func namesIn(folder, pattern string) []string {
	entries, _ := os.ReadDir(folder) // a folder that is not there yet holds nothing
	var names []string
	for _, entry := range entries {
		if match, _ := filepath.Match(pattern, entry.Name()); match {
			names = append(names, entry.Name())
		}
	}
	return names
}
