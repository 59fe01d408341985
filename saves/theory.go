package saves

import (
	"path/filepath"
	"time"

	"cabsim/internal/base/safefile"
)

// Theory is what one trainee has done in theory practice.
type Theory struct {
	Questions map[string]Tally `json:"questions"` // by the question's id
	Papers    []Paper          `json:"papers"`    // the oldest first
}

// Tally is how a question has been answered.
type Tally struct {
	Right int `json:"right"`
	Wrong int `json:"wrong"`
	Owed  int `json:"owed"` // right answers still needed before it stops coming back
}

// Paper is the mark of one timed paper.
type Paper struct {
	HandedIn time.Time `json:"handed_in"`
	Right    int       `json:"right"`
	Of       int       `json:"of"`
}

type theoryFile struct {
	Format int `json:"format"`
	Theory
}

func (s *Store) theoryPath(traineeID string) string {
	return s.path("theory", filepath.Base(s.recordsOf(traineeID))+".json")
}

// Theory returns a trainee's theory practice. If it cannot be read it gives none, and a notice.
func (s *Store) Theory(traineeID string) Theory {
	file, err := read[theoryFile](s.theoryPath(traineeID))
	if isDamage(err) {
		err = s.ChangeTheory(traineeID, func(*Theory) {})
	}
	s.Notify(err)
	return file.Theory
}

// ChangeTheory changes a trainee's theory practice as it is on the disk, so two running copies lose nothing.
func (s *Store) ChangeTheory(traineeID string, change func(*Theory)) error {
	return s.locked(func() error {
		path := s.theoryPath(traineeID)
		file, err := read[theoryFile](path)
		if isDamage(err) {
			err = s.setAside(path)
		}
		if err != nil {
			return err
		}
		if err := safefile.MakeFolder(filepath.Dir(path)); err != nil {
			return err
		}
		file.Format = format
		change(&file.Theory)
		return write(path, file)
	})
}
