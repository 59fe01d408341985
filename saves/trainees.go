package saves

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/text"
)

const mostNameLetters = 60

// Trainee is one person. The zero value is the guest, who drives when nobody has been chosen.
type Trainee struct {
	ID     string `json:"id"` // given by the store
	Name   string `json:"name"`
	Number string `json:"number,omitempty"` // the student number
}

// String is the name, with the student number if there is one.
func (t Trainee) String() string {
	if t.Number == "" {
		return t.Name
	}
	return t.Name + " (" + t.Number + ")"
}

// Tidied returns the trainee as the store would keep it: Hangul composed, single spaces, nothing invisible. It
// refuses a name that is empty or too long.
func (t Trainee) Tidied() (Trainee, error) {
	t.Name, t.Number = tidy(t.Name), tidy(t.Number)
	switch {
	case t.Name == "":
		return t, text.Error("saves.no_name")
	case max(utf8.RuneCountInString(t.Name), utf8.RuneCountInString(t.Number)) > mostNameLetters:
		return t, text.Error("saves.long_name", mostNameLetters)
	}
	return t, nil
}

func tidy(typed string) string {
	visible := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsGraphic(r) {
			return r
		}
		return -1
	}, typed)
	return norm.NFC.String(strings.Join(strings.Fields(visible), " "))
}

func (t Trainee) same(other Trainee) bool { return t.Name == other.Name && t.Number == other.Number }

type roll struct {
	Format   int       `json:"format"`
	Trainees []Trainee `json:"trainees"`
}

func (r *roll) find(id string) int {
	return slices.IndexFunc(r.Trainees, func(t Trainee) bool { return t.ID == id })
}

// newID follows from the name, so that somebody who is removed and added again gets the old records back.
func (r *roll) newID(t Trainee) string {
	for sum := sha256.Sum256([]byte(t.Name + "\n" + t.Number)); ; sum = sha256.Sum256(sum[:]) {
		if id := hex.EncodeToString(sum[:8]); r.find(id) < 0 {
			return id
		}
	}
}

// Trainees lists everybody in the order of their names. If the list cannot be read it gives a notice.
func (s *Store) Trainees() []Trainee {
	listed, err := read[roll](s.path("trainees.json"))
	if isDamage(err) {
		err = s.changeRoll(func(mended *roll) error { listed = *mended; return nil })
	}
	s.Notify(err)
	slices.SortFunc(listed.Trainees, func(a, b Trainee) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.Number, b.Number))
	})
	return listed.Trainees
}

// AddTrainees adds all or none, and returns them with their IDs. One who is already there is not added again.
func (s *Store) AddTrainees(trainees ...Trainee) ([]Trainee, error) {
	var added []Trainee
	err := s.changeRoll(func(r *roll) error {
		for _, trainee := range trainees {
			trainee, err := trainee.Tidied()
			if err != nil {
				return err
			}
			if at := slices.IndexFunc(r.Trainees, trainee.same); at >= 0 {
				trainee = r.Trainees[at]
			} else {
				trainee.ID = r.newID(trainee)
				r.Trainees = append(r.Trainees, trainee)
			}
			added = append(added, trainee)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return added, nil
}

// RenameTrainee gives the trainee with that ID a new name and number. Records keep the name they were made under.
func (s *Store) RenameTrainee(trainee Trainee) error {
	trainee, err := trainee.Tidied()
	if err != nil {
		return err
	}
	return s.changeRoll(func(r *roll) error {
		at := r.find(trainee.ID)
		if at < 0 {
			return text.Error("saves.no_trainee")
		}
		if other := slices.IndexFunc(r.Trainees, trainee.same); other >= 0 && other != at {
			return text.Error("saves.taken", trainee.String())
		}
		r.Trainees[at] = trainee
		return nil
	})
}

// RemoveTrainee takes a trainee off the list. The records stay on the disk.
func (s *Store) RemoveTrainee(id string) error {
	return s.changeRoll(func(r *roll) error {
		r.Trainees = slices.DeleteFunc(r.Trainees, func(t Trainee) bool { return t.ID == id })
		return nil
	})
}

func (s *Store) changeRoll(change func(*roll) error) error {
	return s.locked(func() error {
		path := s.path("trainees.json")
		listed, err := read[roll](path)
		if isDamage(err) {
			if listed, err = s.rollFromRecords(), s.setAside(path); err == nil {
				err = write(path, listed)
			}
		}
		if err != nil {
			return err
		}
		listed.Format = format
		if err := change(&listed); err != nil {
			return err
		}
		return write(path, listed)
	})
}

// rollFromRecords finds everybody who has driven, by the name in their newest record.
func (s *Store) rollFromRecords() roll {
	found := roll{Format: format}
	for _, id := range namesIn(s.path("records"), "*") {
		for _, name := range slices.Backward(namesIn(s.path("records", id), "*"+Extension)) {
			if attempt, err := ReadAttempt(s.path("records", id, name)); err == nil && attempt.Trainee.ID == id {
				found.Trainees = append(found.Trainees, attempt.Trainee)
				break
			}
		}
	}
	return found
}
