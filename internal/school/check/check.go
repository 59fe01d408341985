// Package check finds everything that is wrong with an instructor's files, for the command line and the window.
//
// Reading a lesson proves only that it is well written. So the lesson is also driven: by its model answer, which
// must pass; by nobody, which must fail; and by each wrong answer, which must lose marks under its rule. A lesson
// that draws values is read and driven for many seeds.
package check

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/training/theory"
	"cabsim/lessons"
)

// Report is what was found in one file, with the files that it names.
type Report struct {
	Name     string
	Kind     lessons.Kind
	Problems problem.List
	Notes    problem.List // worth knowing, but no fault
	Proofs   []text.Text  // what driving it has shown
}

// Verdict sums up a report that has no problems.
func (r Report) Verdict() text.Text {
	return text.Join(" ", append([]text.Text{text.Of("check.sound_" + r.Kind.String())}, r.Proofs...)...)
}

// Files lists what a name stands for: a built-in lesson, route or train, a file, or every .toml file under a folder.
func Files(name string) ([]string, error) {
	path := textfile.Find(name)
	info, err := os.Stat(path)
	if _, _, builtIn := lessons.FindBuiltIn(name); builtIn && (err != nil || !info.IsDir()) {
		return []string{name}, nil
	}
	if errors.Is(err, fs.ErrNotExist) {
		_, err := lessons.Open(name) // it knows the nearest id, and what Notepad does to names
		return nil, err
	}
	if err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	var files []string
	_ = filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
		base := strings.ToLower(filepath.Base(file))
		switch hidden := strings.HasPrefix(base, ".") && filepath.Clean(file) != filepath.Clean(path); {
		case err != nil:
			files = append(files, file) // reading it will say why
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case hidden || entry.IsDir() || base == "chapter.toml":
		case strings.HasSuffix(base, ".toml"):
			files = append(files, file)
		case strings.HasSuffix(base, ".toml.txt"):
			files = append(files, file[:len(file)-len(".txt")]) // and reading this, that it was saved as text
		}
		return nil
	})
	if len(files) == 0 {
		return nil, text.Error("check.empty_folder", name)
	}
	return slices.Compact(files), nil
}

// File checks one of the names that Files gives.
func File(name string) Report {
	source, _, ok := lessons.FindBuiltIn(name)
	r := Report{Name: name}
	var err error
	if !ok {
		source.Name = name
		if source.Text, err = textfile.Read(name); err != nil {
			return r.refused(err)
		}
	}
	r.Kind = lessons.KindOf(source)
	if r.Kind == lessons.QuestionFile {
		r.Problems, r.Notes = theory.Check(source)
		return r
	}
	if r.Kind != lessons.LessonFile {
		return r.refused(lessons.CheckPart(source))
	}
	sources, err := lessons.Open(strings.TrimPrefix(name, "lesson:"))
	if err != nil {
		return r.refused(err)
	}
	r = Lesson(sources)
	r.Name = name
	return r
}

func (r Report) refused(err error) Report {
	r.Problems.AddError(problem.Place{File: r.Name, Line: 1}, err)
	return r
}

// mostSeeds is how many of a lesson's draws are tried, if the budget lasts.
const mostSeeds = 50

// Lesson checks a lesson's texts. It touches no file, so it may run beside the window.
func Lesson(sources lessons.Sources) Report {
	t := trial{Report: Report{Name: sources.Lesson.Name}, budget: budget, happened: map[int]bool{}}
	var first *lessons.Lesson
	seeds := 0
	for seed := uint64(1); seed <= mostSeeds; seed++ {
		lesson, err := sources.Load(seed)
		if err != nil {
			t.refuseDraw(err, seed)
			break
		}
		if first == nil {
			first, t.lesson = lesson, lesson
			t.review(lesson)
		}
		if !t.prove(lesson) || !lesson.Drawn {
			seeds = max(seeds, 1)
			break
		}
		seeds++
	}
	t.judgeEvents()
	if sorted, ok := errors.AsType[problem.List](t.Problems.Err()); ok {
		t.Problems = sorted
	} else {
		t.Proofs = proofs(first, seeds)
	}
	return t.Report
}

// refuseDraw names the seed, unless the lesson cannot be read even with the first.
func (t *trial) refuseDraw(err error, seed uint64) {
	var problems problem.List
	problems.AddError(problem.Place{File: t.Name, Line: 1}, err)
	for _, p := range problems {
		if seed > 1 {
			p.Text = text.Of("check.with_seed", seed, p.Text)
		}
		t.Problems = append(t.Problems, p)
	}
}

func proofs(l *lessons.Lesson, seeds int) (proofs []text.Text) {
	switch {
	case len(l.Model) > 0 && l.Free:
		proofs = append(proofs, text.Of("check.model_runs"))
	case len(l.Model) > 0:
		proofs = append(proofs, text.Of("check.model_passes"))
	}
	if !l.Free {
		proofs = append(proofs, text.Of("check.idle_fails"))
	}
	if len(l.Wrong) > 0 {
		proofs = append(proofs, text.Of("check.wrongs_lose", len(l.Wrong)))
	}
	if l.Drawn {
		proofs = append(proofs, text.Of("check.seeds", seeds))
	}
	return proofs
}
