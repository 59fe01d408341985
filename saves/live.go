package saves

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"cabsim/internal/base/safefile"
	"cabsim/internal/text"
)

// Live is the place on the disk of one attempt in progress. It is locked until it is closed or its program dies,
// which is how Recover tells a crashed drive from one that another copy is still driving.
type Live struct {
	store *Store
	path  string
	lock  *flock.Flock
	saved *Summary
}

// Begin makes room for an attempt. Nothing is written until the first Save.
func (s *Store) Begin() *Live { return s.live(NewID(time.Now())) }

func (s *Store) live(name string) *Live {
	lock := flock.New(s.path("live", name+".lock"), flock.SetPermissions(0o666))
	return &Live{store: s, path: s.path("live", name+Extension), lock: lock}
}

// Save replaces the attempt so far. It is what will be kept if the program dies, so it should say that it is
// not Finished until it is. After an error the last one saved still stands, and Save may be tried again.
func (l *Live) Save(attempt Attempt) error {
	if err := safefile.MakeFolder(filepath.Dir(l.path)); err != nil {
		return err
	}
	if err := l.lock.Lock(); err != nil {
		return safefile.Explain(l.path, err)
	}
	if err := attempt.Write(l.path); err != nil {
		return err
	}
	l.saved = &attempt.Summary
	return nil
}

// Close puts what was last saved among the trainee's records. If that fails, Recover will do it.
func (l *Live) Close() error {
	if !l.lock.Locked() {
		return nil
	}
	defer os.Remove(l.lock.Path())
	defer l.lock.Close()
	if l.saved == nil {
		return nil
	}
	return l.store.file(l.path, *l.saved)
}

// Recover is for the program's start. It keeps the attempts that a crash left behind, makes the lessons folder,
// and finds out whether the disk can be written. What it has to say is in Notices.
func (s *Store) Recover() {
	probe := s.path(".cabsim-" + NewID(time.Now()) + ".tmp")
	if err := safefile.MakeFolder(s.LessonsFolder()); err != nil {
		s.Notify(err)
		return
	}
	err := os.WriteFile(probe, []byte{0}, 0o666)
	_ = os.Remove(probe) // or it is swept away later
	if err != nil {
		s.Notify(safefile.Explain(s.folder, err))
		return
	}
	for _, name := range namesIn(s.path("live"), "*"+Extension) {
		s.Notify(s.live(strings.TrimSuffix(name, Extension)).adopt())
	}
	sweep(s.folder)
	sweep(s.path("live"))
}

// adopt files a live attempt if its program has gone.
func (l *Live) adopt() error {
	if orphaned, err := l.lock.TryLock(); !orphaned {
		return safefile.Explain(l.path, err)
	}
	defer l.Close()
	if _, err := os.Stat(l.path); err != nil {
		return nil // its program filed it just now
	}
	attempt, err := ReadAttempt(l.path)
	if isDamage(err) {
		return l.store.setAside(l.path)
	}
	if err == nil {
		err = l.store.file(l.path, attempt.Summary)
	}
	if err == nil {
		l.store.tell(text.Of("saves.recovered", attempt.Title))
	}
	return err
}

// sweep removes the halves of files that killed programs left, once nobody can still be writing them.
func sweep(folder string) {
	for _, name := range namesIn(folder, safefile.TempPattern) {
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(folder, name))
		}
	}
}
