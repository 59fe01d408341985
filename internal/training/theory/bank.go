// Package theory is theory practice: the bank of questions, a round of them, and which ones must come back.
package theory

import (
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/training/picture"
	"cabsim/lessons"
)

// Question is one question of the bank.
type Question struct {
	lessons.TopicQuestion
	// ID follows from what is asked, so a trainee's history outlasts any reordering of the files.
	ID     string
	folder string // of its file; empty if it is built in
}

// Topic is the questions of all files that give one topic's name.
type Topic struct {
	Title     text.Text
	Questions []*Question
}

// Bank is every topic, the built-in ones first.
type Bank []Topic

// Load reads the built-in questions and those of every question file in a folder. A file with a problem is left
// out whole, and the error lists why.
func Load(folder string) (Bank, error) {
	var bank Bank
	var problems problem.List
	for _, source := range sources(folder) {
		topic, err := read(source)
		if err != nil {
			problems.AddError(problem.Place{File: source.Name, Line: 1}, err)
			continue
		}
		bank = bank.with(topic)
	}
	return bank, problems.Err()
}

func sources(folder string) (found []lessons.Source) {
	for _, name := range lessons.QuestionFile.Names() {
		source, _ := lessons.QuestionFile.BuiltIn(name)
		found = append(found, source)
	}
	files, _ := os.ReadDir(folder) // with no folder there are no questions of one's own
	for _, file := range files {
		if !strings.EqualFold(filepath.Ext(file.Name()), ".toml") || strings.HasPrefix(file.Name(), ".") {
			continue
		}
		// A file that cannot be read or parsed counts as a lesson, and the list of lessons tells of it.
		source := lessons.Source{Name: filepath.Join(folder, file.Name())}
		source.Text, _ = textfile.Read(source.Name)
		if lessons.KindOf(source) == lessons.QuestionFile {
			found = append(found, source)
		}
	}
	return found
}

func read(source lessons.Source) (Topic, error) {
	file, err := lessons.ReadTopic(source)
	topic := Topic{Title: file.Title}
	for _, written := range file.Questions {
		sum := sha256.Sum256([]byte(written.Ask.Ko + "\n" + written.Ask.En + "\n" + written.Picture))
		q := &Question{TopicQuestion: written, ID: hex.EncodeToString(sum[:8])}
		if !source.BuiltIn {
			q.folder = filepath.Dir(source.Name)
		}
		topic.Questions = append(topic.Questions, q)
	}
	return topic, err
}

// with adds a topic, or its questions to the topic that has its name in either language. A question that is in
// the bank already is replaced, so that a school can key one by its own rules.
func (b Bank) with(added Topic) Bank {
	ids := map[string]bool{}
	for _, q := range added.Questions {
		ids[q.ID] = true
	}
	for i := range b {
		b[i].Questions = slices.DeleteFunc(b[i].Questions, func(q *Question) bool { return ids[q.ID] })
	}
	at := slices.IndexFunc(b, func(t Topic) bool {
		return t.Title.In(text.Korean) == added.Title.In(text.Korean) || t.Title.In(text.English) == added.Title.In(text.English)
	})
	if at < 0 {
		at, b = len(b), append(b, Topic{Title: added.Title})
	}
	b[at].Questions = append(b[at].Questions, added.Questions...)
	return slices.DeleteFunc(b, func(t Topic) bool { return len(t.Questions) == 0 })
}

// All lists every question.
func (b Bank) All() (all []*Question) {
	for _, topic := range b {
		all = append(all, topic.Questions...)
	}
	return all
}

// LessonName is what lessons.Open takes for the lesson that shows the question. It is empty if there is none.
func (q *Question) LessonName() string {
	path := strings.ReplaceAll(q.Lesson, `\`, "/")
	if _, builtIn := lessons.LessonFile.BuiltIn(path); builtIn || !strings.EqualFold(filepath.Ext(path), ".toml") {
		return q.Lesson
	}
	return filepath.Join(q.folder, path) // always from the file's folder, so it cannot name another machine
}

// ReadLesson reads the lesson that shows the question, or gives nil if it names none.
func (q *Question) ReadLesson() (*lessons.Lesson, error) {
	name := q.LessonName()
	if name == "" {
		return nil, nil
	}
	if _, builtIn := lessons.LessonFile.BuiltIn(name); !builtIn && !strings.EqualFold(filepath.Ext(name), ".toml") {
		return nil, text.Error("lesson.no_lesson", name, problem.Suggest(name, lessons.LessonFile.Names()))
	}
	return lessons.Read(name, 1)
}

// Tiles is the question's picture, or none.
func (q *Question) Tiles() ([]picture.Tile, error) {
	if q.Picture == "" {
		return nil, nil
	}
	lesson, err := q.ReadLesson()
	if err != nil {
		return nil, err
	}
	return picture.Take(q.Picture, lesson)
}
