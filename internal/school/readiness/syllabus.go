package readiness

import (
	"slices"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

// Syllabus is what the course offers as proof of each subject.
type Syllabus struct {
	areas     [len(rules.InOrder)][]area // by rules.Subject
	lessons   map[string]*lessons.Summary
	catalogue *record.Catalogue
}

// area is the lessons of one chapter that test a subject, or else the whole tests.
type area struct {
	title   text.Text
	lessons []*lessons.Summary
	need    int
}

// ReadSyllabus reads the course, the first time that it is called.
var ReadSyllabus = sync.OnceValues(readSyllabus)

func readSyllabus() (*Syllabus, error) {
	catalogue, err := record.ReadCatalogue()
	if err != nil {
		return nil, err
	}
	course, err := lessons.Course()
	if err != nil {
		return nil, err
	}
	s := &Syllabus{lessons: map[string]*lessons.Summary{}, catalogue: catalogue}
	var wholeTests []*lessons.Summary
	for _, chapter := range course {
		whole, err := s.addChapter(chapter)
		if err != nil {
			return nil, err
		}
		wholeTests = append(wholeTests, whole...)
	}
	for subject := range s.areas {
		s.areas[subject] = append(s.areas[subject], area{text.Of("ready.whole_tests"), wholeTests, len(wholeTests)})
	}
	return s, nil
}

// addChapter returns the chapter's whole tests, which are an area of their own.
func (s *Syllabus) addChapter(chapter lessons.Chapter) (wholeTests []*lessons.Summary, err error) {
	var testing [len(rules.InOrder)][]*lessons.Summary
	for i := range chapter.Lessons {
		lesson := &chapter.Lessons[i]
		if lesson.Free || !slices.Contains(lesson.Modes, lessons.Exam) {
			continue
		}
		shape, err := readOutline(lesson.ID)
		if err != nil {
			return nil, err
		}
		s.lessons[lesson.ID] = lesson
		if lesson.Drawn && shape.examinesAll() {
			wholeTests = append(wholeTests, lesson)
			continue
		}
		for _, subject := range rules.InOrder {
			if shape.dwellsOn(subject) {
				testing[subject] = append(testing[subject], lesson)
			}
		}
	}
	for subject, found := range testing {
		if len(found) > 0 {
			s.areas[subject] = append(s.areas[subject], area{chapter.Title, found, min(len(found), PerChapter)})
		}
	}
	return wholeTests, nil
}

// outline is the part of a lesson's file that says what it tests. Loading the lesson would build its train too.
type outline struct {
	Step    []struct{ Subject rules.Subject }
	Marking struct{ Subjects []rules.Subject }
}

func readOutline(id string) (o outline, err error) {
	source, _ := lessons.LessonFile.BuiltIn(id) // the course has just named it
	err = toml.Unmarshal([]byte(source.Text), &o)
	return o, err
}

func (o outline) steps(subject rules.Subject) (count int) {
	for _, step := range o.Step {
		if step.Subject == subject {
			count++
		}
	}
	return count
}

// dwellsOn asks for a third of the steps, because nearly every lesson ends with one stop, which proves no braking.
func (o outline) dwellsOn(subject rules.Subject) bool { return 3*o.steps(subject) >= len(o.Step) }

func (o outline) examinesAll() bool {
	for _, subject := range rules.InOrder {
		if subject != rules.Signals && o.steps(subject) == 0 && !slices.Contains(o.Marking.Subjects, subject) {
			return false
		}
	}
	return true
}
