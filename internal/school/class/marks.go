package class

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"cabsim/internal/rules"
	"cabsim/internal/text"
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
	Roster    []saves.Trainee // so that those who handed nothing in are listed too
}

// markbook is the class's marks: for each trainee and lesson, the attempt that gives the mark.
type markbook struct {
	trainees []saves.Trainee
	lessons  []lessonKey
	titles   map[lessonKey]*paper // any paper on the lesson
	marked   map[seat]*paper
	counted  []*paper // every attempt that could have given a mark
}

// lessonKey keeps editions apart, since marks on an edited lesson cannot be compared with the others.
type lessonKey struct{ id, edition string }

type seat struct {
	saves.Trainee
	lessonKey
}

func (r *Results) markbook(options Options) *markbook {
	book := &markbook{titles: map[lessonKey]*paper{}, marked: map[seat]*paper{}}
	whose := r.matcher(options.Roster)
	trainees := map[saves.Trainee]bool{}
	for _, trainee := range options.Roster {
		trainees[trainee] = true
	}
	for _, p := range r.papers {
		if p.fault != nil {
			continue
		}
		p.Trainee = whose(p.Trainee)
		trainees[p.Trainee] = true
		if !p.Graded || (options.ExamsOnly && p.Mode != lessons.Exam.String()) {
			continue
		}
		at := seat{p.Trainee, lessonKey{p.Lesson, p.edition}}
		book.counted, book.titles[at.lessonKey] = append(book.counted, &p), &p
		if earlier := book.marked[at]; earlier == nil || options.Take.prefers(&p, earlier) {
			book.marked[at] = &p
		}
	}
	book.trainees = slices.SortedFunc(maps.Keys(trainees), func(a, b saves.Trainee) int {
		return cmp.Or(cmp.Compare(len(a.Number), len(b.Number)), cmp.Compare(a.Number, b.Number), cmp.Compare(a.Name, b.Name))
	})
	book.lessons = inCourseOrder(slices.Collect(maps.Keys(book.titles)))
	return book
}

// matcher gives a trainee who typed no student number that of the only one with the same name, if there is one.
func (r *Results) matcher(roster []saves.Trainee) func(saves.Trainee) saves.Trainee {
	numbers := map[string][]string{}
	note := func(t saves.Trainee) {
		if t.Number != "" && len(numbers[t.Name]) < 2 && !slices.Contains(numbers[t.Name], t.Number) {
			numbers[t.Name] = append(numbers[t.Name], t.Number)
		}
	}
	for _, trainee := range roster {
		note(trainee)
	}
	for _, p := range r.papers {
		note(p.Trainee)
	}
	return func(t saves.Trainee) saves.Trainee {
		if t.Number == "" && len(numbers[t.Name]) == 1 {
			t.Number = numbers[t.Name][0]
		}
		return t
	}
}

// prefers puts a person before a script, and an exam before practice before a guided drive, whatever the marks.
func (t Take) prefers(later, earlier *paper) bool {
	modes := lessons.Mode(0).Words()
	if kind := cmp.Or(rank(!later.Scripted, !earlier.Scripted), slices.Index(modes, later.Mode)-slices.Index(modes, earlier.Mode)); kind != 0 {
		return kind > 0
	}
	if t == Best {
		return cmp.Or(rank(later.Passed, earlier.Passed), rank(later.Finished, earlier.Finished), cmp.Compare(later.Score, earlier.Score)) > 0
	}
	return t == Last
}

// rank orders false before true.
func rank(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func inCourseOrder(keys []lessonKey) []lessonKey {
	order := map[string]int{}
	chapters, _ := lessons.Course() // Gather has read it already
	for _, chapter := range chapters {
		for _, lesson := range chapter.Lessons {
			order[lesson.ID] = len(order) + 1
		}
	}
	slices.SortFunc(keys, func(a, b lessonKey) int {
		return cmp.Or(rank(order[a.id] == 0, order[b.id] == 0), order[a.id]-order[b.id], strings.Compare(a.id, b.id), strings.Compare(a.edition, b.edition))
	})
	return keys
}

// title names a lesson, with its edition if it might be taken for another.
func (b *markbook) title(key lessonKey) text.Text {
	title := b.titles[key].Title
	if slices.ContainsFunc(b.lessons, func(other lessonKey) bool {
		return other != key && (other.id == key.id || b.titles[other].Title == title)
	}) {
		return text.Join(" ", title, text.Plain("["+key.edition+"]"))
	}
	return title
}

type mean struct{ sum, count float64 }

func (m *mean) add(score float64) { m.sum, m.count = m.sum+score, m.count+1 }

// standing is one trainee's marks taken together.
type standing struct {
	overall  mean
	passed   int
	subjects [len(rules.InOrder)]mean // by rules.Subject
}

func (b *markbook) standing(trainee saves.Trainee) (s standing) {
	for _, lesson := range b.lessons {
		if p := b.marked[seat{trainee, lesson}]; p != nil {
			if s.overall.add(p.Score); p.Passed {
				s.passed++
			}
			for _, mark := range p.marks {
				s.subjects[mark.Subject].add(mark.Score)
			}
		}
	}
	return s
}

// breach is how often the class broke one rule.
type breach struct {
	rule                      rules.Rule
	times, attempts, trainees int
}

// breaches counts over all attempts, the most often broken first.
func (b *markbook) breaches() []breach {
	var all []breach
	for i, word := range rules.Rule(0).Words() {
		found, who := breach{rule: rules.Rule(i)}, map[saves.Trainee]bool{}
		for _, p := range b.counted {
			if times := p.Broken[word]; times > 0 {
				found.times, found.attempts, who[p.Trainee] = found.times+times, found.attempts+1, true
			}
		}
		if found.trainees = len(who); found.times > 0 {
			all = append(all, found)
		}
	}
	slices.SortStableFunc(all, func(a, b breach) int { return b.times - a.times })
	return all
}
