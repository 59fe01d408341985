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
	Class  string `json:"class,omitempty"`  // 반
}

// String is the name, with the student number if there is one, or else the class.
func (t Trainee) String() string {
	if (t.Number == "" && t.Class == "") || t.Number == t.Name { // a desk with no roster knows only the number
		return t.Name
	}
	return t.Name + " (" + cmp.Or(t.Number, t.Class) + ")"
}

// InClass reports whether the trainee is in a class, however that is written: 1, 1반 and Class 1 are the same.
func (t Trainee) InClass(class string) bool { return bareClass(t.Class) == bareClass(class) }

// ClassDiffers reports whether two trainees are known to be in different classes.
func (t Trainee) ClassDiffers(other Trainee) bool {
	return t.Class != "" && other.Class != "" && !t.InClass(other.Class)
}

func bareClass(class string) string {
	class = strings.ToLower(squeezed(norm.NFKC.String(class)))
	bare := strings.TrimSuffix(strings.TrimSuffix(strings.TrimPrefix(class, "class"), "분반"), "반")
	return cmp.Or(strings.TrimLeft(bare, "0"), class)
}

func squeezed(s string) string { return strings.ReplaceAll(s, " ", "") }

// Tidied returns the trainee as the store would keep it: Hangul composed, single spaces, nothing invisible. It
// refuses a name that is empty or too long.
func (t Trainee) Tidied() (Trainee, error) {
	t.Name, t.Number, t.Class = tidy(t.Name), tidy(t.Number), tidy(t.Class)
	switch {
	case t.Name == "":
		return t, text.Error("saves.no_name")
	case max(utf8.RuneCountInString(t.Name), utf8.RuneCountInString(t.Number), utf8.RuneCountInString(t.Class)) > mostNameLetters:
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

// Among finds the trainee in a list, or returns -1. Somebody with a student number is the same in any class.
// Namesakes without one are told apart by class, and one whose class was not known yet matches any.
func (t Trainee) Among(others []Trainee) int {
	exact := slices.IndexFunc(others, func(o Trainee) bool { return t.Name == o.Name && t.Number == o.Number && t.InClass(o.Class) })
	if exact >= 0 {
		return exact
	}
	return slices.IndexFunc(others, func(o Trainee) bool {
		return t.Number == o.Number && squeezed(t.Name) == squeezed(o.Name) && (t.Number != "" || !t.ClassDiffers(o))
	})
}

type roll struct {
	Format   int       `json:"format"`
	Trainees []Trainee `json:"trainees"`
}

func (r *roll) find(id string) int {
	return slices.IndexFunc(r.Trainees, func(t Trainee) bool { return t.ID == id })
}

// newID follows from the name, so that somebody who is removed and added again gets the old records back.
func (r *roll) newID(t Trainee) string {
	seed := t.Name + "\n" + t.Number
	if t.Number == "" && t.Class != "" {
		seed += "\n" + bareClass(t.Class)
	}
	for sum := sha256.Sum256([]byte(seed)); ; sum = sha256.Sum256(sum[:]) {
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
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.Number, b.Number), cmp.Compare(a.Class, b.Class))
	})
	return listed.Trainees
}

// AddTrainees adds all or none, and returns them with their IDs. One who is already there is not added again,
// but moves to the class given.
func (s *Store) AddTrainees(trainees ...Trainee) ([]Trainee, error) {
	var added []Trainee
	err := s.changeRoll(func(r *roll) error {
		for _, trainee := range trainees {
			trainee, err := trainee.Tidied()
			if err != nil {
				return err
			}
			if at := trainee.Among(r.Trainees); at >= 0 {
				r.Trainees[at].Class = cmp.Or(trainee.Class, r.Trainees[at].Class)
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

// RenameTrainee gives the trainee with that ID a new name, number and class. Records keep the name they were made under.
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
		if trainee.Among(slices.Delete(slices.Clone(r.Trainees), at, at+1)) >= 0 {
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
