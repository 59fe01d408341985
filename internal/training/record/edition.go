package record

import (
	"cabsim/internal/text"
	"cabsim/lessons"
)

// Editions is the edition of each built-in lesson, by id.
type Editions map[string]string

// BuiltInEditions reads the course.
func BuiltInEditions() (Editions, error) {
	chapters, err := lessons.Course()
	editions := Editions{}
	for _, chapter := range chapters {
		for _, lesson := range chapter.Lessons {
			sources, err := lessons.Open(lesson.ID)
			if err != nil {
				return nil, err
			}
			editions[lesson.ID] = edition(sources)
		}
	}
	return editions, err
}

// Origin says whether a record's lesson is the built-in one. A record brings its own lesson, which its driver
// could have made easier.
func (e Editions) Origin(r *Record) text.Text {
	switch builtIn, ok := e[r.Lesson]; {
	case !ok:
		return text.Of("record.origin_own")
	case builtIn != r.Edition():
		return text.Of("record.origin_changed")
	}
	return text.Of("record.origin_built_in")
}
