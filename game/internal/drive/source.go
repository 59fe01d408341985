package drive

import (
	"math/rand/v2"
	"path/filepath"
	"time"

	"cabsim/game/internal/watch"
	"cabsim/lessons"
)

// Source is a lesson that follows its files: saving the lesson, its route or its train reads it again.
type Source struct {
	Name    string          // an id or a path
	Lesson  *lessons.Lesson // the last that could be read, or nil
	Problem error           // with the files as they are now

	seed  uint64
	fixed bool // the seed was asked for, so it is never drawn again
	files *watch.Files
}

// Open reads a lesson. With seed 0, each drive of it draws its own.
func Open(idOrPath string, seed uint64) *Source {
	s := &Source{Name: idOrPath, seed: max(seed, 1), fixed: seed != 0}
	s.read()
	return s
}

func (s *Source) read() {
	sources, err := lessons.Open(s.Name)
	var paths []string
	for _, file := range sources.Files() {
		if !file.BuiltIn {
			paths = append(paths, file.Name)
		}
	}
	if err != nil && !sources.Lesson.BuiltIn { // the remedy may be a file that is not there yet
		paths = append(paths, s.Name, filepath.Dir(s.Name))
	}
	s.files = watch.New(paths...)
	if s.Problem = err; err == nil {
		s.load(sources)
	}
}

func (s *Source) load(sources lessons.Sources) {
	lesson, err := sources.Load(s.seed)
	if s.Problem = err; err == nil {
		s.Lesson = lesson
	}
}

// Reloaded reports, once, that the files have been saved and read again. Call it every frame.
func (s *Source) Reloaded(elapsed time.Duration) bool {
	if s == nil || !s.files.Saved(elapsed) {
		return false
	}
	s.read()
	return true
}

// Draw returns the lesson for a new drive, with its draws made afresh.
func (s *Source) Draw() *lessons.Lesson {
	if s.draws() {
		s.seed = 1 + rand.Uint64N(999_999) // short enough to read out
		s.load(s.Lesson.Sources)
	}
	return s.Lesson
}

func (s *Source) draws() bool { return s.Problem == nil && s.Lesson.Drawn && !s.fixed }
