package class

import (
	"os"
	"strings"
	"time"

	"cabsim/internal/base/textfile"
	"cabsim/internal/school/author"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// Take is which of a trainee's attempts at a lesson gives the mark.
type Take uint8

// The choices.
const (
	Best Take = iota
	First
	Last
)

// Words lists the spellings.
func (Take) Words() []string { return []string{"best", "first", "last"} }

// Options says how records become marks.
type Options struct {
	Take      Take
	ExamsOnly bool
	Roster    []saves.Trainee   // so that those who handed nothing in are listed too
	Set       []*lessons.Lesson // the only lessons that count; with none, all do
	Seed      uint64            // the one that the class was told to use, or 0
	Dates     Dates
	Class     string // the only class (반) that counts; with none, all do

	Desks      []record.Fingerprint // the school's own
	SignedOnly bool                 // by one of them
}

func (o Options) includes(t saves.Trainee) bool { return o.Class == "" || t.InClass(o.Class) }

// ReadSet reads the lessons that were set, each a built-in id, a file or a folder of files.
func ReadSet(names ...string) (set []*lessons.Lesson, err error) {
	for _, name := range names {
		paths := []string{name}
		_, builtIn := lessons.LessonFile.BuiltIn(name)
		if info, err := os.Stat(textfile.Find(name)); err == nil && info.IsDir() && !builtIn {
			paths = nil
			for _, own := range author.Folder(textfile.Find(name)) {
				paths = append(paths, own.Path)
			}
		}
		if len(paths) == 0 {
			return nil, text.Error("results.no_lessons", name)
		}
		for _, path := range paths {
			lesson, err := lessons.Read(path, 1)
			if err != nil {
				return nil, err
			}
			set = append(set, lesson)
		}
	}
	return set, nil
}

// Dates is when a drive must have begun to count. The zero value is any time.
type Dates struct {
	from, before time.Time
}

// ParseDates takes the first and the last day or minute, on this PC's clock. Either may be empty.
func ParseDates(first, last string) (Dates, error) {
	from, _, err := parseDate(first)
	if err != nil {
		return Dates{}, err
	}
	_, before, err := parseDate(last)
	if err == nil && !before.IsZero() && !before.After(from) {
		err = text.Error("results.dates_reversed", last, first)
	}
	return Dates{from, before}, err
}

// parseDate gives the start and the end of a day or a minute. It takes 2026. 3. 2. too, as Koreans write it.
func parseDate(typed string) (start, end time.Time, err error) {
	if strings.TrimSpace(typed) == "" {
		return start, end, nil
	}
	numbers := strings.Join(strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune("-./: T년월일", r) }), " ")
	if start, err = time.ParseInLocation("2006 1 2", numbers, time.Local); err == nil {
		return start, start.AddDate(0, 0, 1), nil
	}
	if start, err = time.ParseInLocation("2006 1 2 15 04", numbers, time.Local); err == nil {
		return start, start.Add(time.Minute), nil
	}
	return start, end, text.Error("results.bad_date", typed)
}

func (d Dates) hold(t time.Time) bool {
	return (d.from.IsZero() || !t.Before(d.from)) && (d.before.IsZero() || t.Before(d.before))
}

const toTheMinute = "2006-01-02 15:04"

// about tells a reader of the tables what was asked for.
func (o Options) about() text.Text {
	var parts, set []text.Text
	add := func(holds bool, key string, args ...any) {
		if holds {
			parts = append(parts, text.Of(key, args...))
		}
	}
	for _, lesson := range o.Set {
		set = append(set, text.Join(" ", lesson.Title, text.Plain("["+record.Edition(lesson.Sources)+"]")))
	}
	add(o.Class != "", "results.about_class", o.Class)
	add(len(set) > 0, "results.about_set", text.Join(", ", set...))
	add(o.Seed != 0, "results.about_seed", o.Seed)
	add(!o.Dates.from.IsZero(), "results.about_from", o.Dates.from.Format(toTheMinute))
	add(!o.Dates.before.IsZero(), "results.about_to", o.Dates.before.Add(-time.Minute).Format(toTheMinute))
	add(o.ExamsOnly, "class.exams_only")
	add(o.SignedOnly, "signature.about_only")
	add(true, "class.take_"+o.Take.Words()[o.Take])
	return text.Join(" ", parts...)
}
