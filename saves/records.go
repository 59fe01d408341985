package saves

import (
	"cmp"
	"encoding/json"
	"path/filepath"
	"slices"

	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
)

// index spares the menu from opening every record. It is only a cache: the records' own files say what exists.
type index struct {
	Format    int                `json:"format"`
	Summaries map[string]Summary `json:"summaries"` // by file name
}

func (s *Store) recordsOf(traineeID string) string {
	if !safeID.MatchString(traineeID) {
		traineeID = "guest"
	}
	return s.path("records", traineeID)
}

// Path is the file of a stored attempt.
func (s *Store) Path(attempt Summary) string {
	return filepath.Join(s.recordsOf(attempt.Trainee.ID), filepath.Base(attempt.ID+Extension))
}

// Attempts lists a trainee's attempts, the newest first. A record that cannot be read gives a notice.
func (s *Store) Attempts(traineeID string) []Summary {
	folder := s.recordsOf(traineeID)
	indexPath := filepath.Join(folder, "index.json")
	var cached index
	var indexErr error
	if data, err := textfile.Bytes(indexPath, mostBytes); err == nil {
		if indexErr = unmarshal(indexPath, data, &cached); indexErr != nil {
			cached = index{}
		}
	}
	fresh, stale := index{format, map[string]Summary{}}, false
	var attempts []Summary
	for _, name := range namesIn(folder, "*"+Extension) {
		summary, known := cached.Summaries[name]
		if !known {
			attempt, err := s.readStored(filepath.Join(folder, name))
			if err != nil {
				if !isDamage(err) {
					s.Notify(err)
				}
				continue
			}
			summary, stale = attempt.Summary, true
		}
		fresh.Summaries[name] = summary
		if name == summary.ID+Extension && s.recordsOf(summary.Trainee.ID) == folder { // else a stray copy
			attempts = append(attempts, summary)
		}
	}
	if stale && (indexErr == nil || isDamage(indexErr)) {
		if data, err := json.Marshal(fresh); err == nil {
			_ = safefile.Write(indexPath, data) // without it the list is only slower
		}
	}
	slices.SortFunc(attempts, func(a, b Summary) int { return cmp.Or(b.Started.Compare(a.Started), cmp.Compare(b.ID, a.ID)) })
	return attempts
}

// Load reads a stored attempt. A damaged one is set aside.
func (s *Store) Load(attempt Summary) (Attempt, error) { return s.readStored(s.Path(attempt)) }

func (s *Store) readStored(path string) (Attempt, error) {
	attempt, err := ReadAttempt(path)
	if isDamage(err) {
		s.Notify(s.setAside(path))
	}
	return attempt, err
}

// file moves a live attempt among the trainee's records, noting first that the shared folder is owed a copy.
func (s *Store) file(livePath string, attempt Summary) error {
	s.owe(livePath, attempt)
	return moveInto(livePath, s.Path(attempt))
}
