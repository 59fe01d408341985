package lessons

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
	"cabsim/internal/sim"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// ReadRoute reads a route apart from any drive: a built-in one, a route file, or the route of a lesson.
func ReadRoute(nameOrPath string) (*track.Layout, error) {
	source, err := RouteFile.open(nameOrPath)
	if _, isLesson := LessonFile.BuiltIn(nameOrPath); (err != nil && isLesson) || (err == nil && KindOf(source) == LessonFile) {
		lesson, err := Read(nameOrPath, 1)
		if err != nil {
			return nil, err
		}
		return lesson.Setup.Layout, nil
	}
	if err != nil {
		return nil, err
	}
	var problems problem.List
	layout, _ := loadRoute(nil, source, &problems)
	return layout, problems.Err()
}

// ReadTrain reads a built-in train or a train file.
func ReadTrain(nameOrPath string) (*sim.Train, error) {
	source, err := TrainFile.open(nameOrPath)
	if err != nil {
		return nil, err
	}
	var problems problem.List
	train := loadTrain(source, today(&problems), &problems)
	return train, problems.Err()
}

func (k Kind) open(nameOrPath string) (Source, error) {
	if source, ok := k.BuiltIn(nameOrPath); ok {
		return source, nil
	}
	path := textfile.Find(nameOrPath)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(nameOrPath, `./\`) {
		return Source{}, text.Error("lesson.no_built_in", nameOrPath, problem.Suggest(nameOrPath, k.Names()))
	}
	source, err := textfile.Read(path)
	return Source{Name: path, Text: source}, err
}
