// Package readiness answers "Am I ready?" for each of the five subjects of the practical test.
//
// A subject is proved by breadth: two lessons of every chapter that tests it, and every whole test, which is a drawn
// lesson that examines all five. A lesson counts once however often it is driven, and stands or falls by its latest
// unaided try. So neither repeating an easy lesson nor one lucky pass makes a trainee ready. No official measure of
// readiness exists, and every threshold here is our own.
package readiness

import (
	"cmp"
	"slices"
	"time"

	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// The thresholds.
const (
	Days       = 30 // for which a drive counts
	Mark       = 80 // in the subject
	PerChapter = 2  // different lessons

	lastTries = 3 // of which no more may have failed than passed
)

// Thresholds says them in words, and that they are ours.
func Thresholds() text.Text { return text.Of("ready.thresholds", Days, Mark, PerChapter) }

// Level is how a subject stands.
type Level uint8

// The levels.
const (
	Untried Level = iota
	Weak          // the latest try of some lesson fell short in it
	Underway
	Ready
)

// Text is the level in a word.
func (l Level) Text() text.Text {
	return text.Of("ready.level_" + [...]string{"untried", "weak", "underway", "ready"}[l])
}

// Report is one trainee's readiness.
type Report struct {
	Subjects [len(rules.InOrder)]Subject // as the test lists them
	Aided    int                         // lessons passed lately, but never in a way that counts
	Lapsed   int                         // lessons passed as an exam, but not lately
}

// Ready counts the subjects that are.
func (r *Report) Ready() (count int) {
	for i := range r.Subjects {
		if r.Subjects[i].Level == Ready {
			count++
		}
	}
	return count
}

// Subject is how one subject stands.
type Subject struct {
	Subject    rules.Subject
	Level      Level
	Have, Need int // lessons, of which no area gives more than it needs
	Areas      []Area
	Shortfalls []Try            // the newest first
	Broken     []Breach         // in the latest drive of each lesson, the most often first
	Next       *lessons.Summary // nil when it is ready
}

// Area is one chapter's share of a subject, or that of the whole tests.
type Area struct {
	Title  text.Text
	Need   int
	Passed []Try
}

// Try is the latest unaided drive of a lesson.
type Try struct {
	Lesson *lessons.Summary
	When   time.Time
}

// Breach is how often a rule was broken.
type Breach struct {
	Rule  rules.Rule
	Times int
}

// history is one trainee's work on one lesson.
type history struct {
	latest        *Drive   // lately, in any mode
	tries         []*Drive // the last few unaided ones, the newest first
	aided, lapsed bool     // it has a pass of that kind
}

// proves wants the latest try, and at least half of the last few, so that a pass after many failures is repeated.
func (h history) proves(subject rules.Subject) bool {
	good := 0
	for _, try := range h.tries {
		if try.proves(subject) {
			good++
		}
	}
	return good > 0 && h.tries[0].proves(subject) && 2*good >= len(h.tries)
}

// histories is by lesson id.
type histories map[string]history

// Reckon takes one trainee's drives, in any order.
func (s *Syllabus) Reckon(drives []Drive, now time.Time) Report {
	var report Report
	all := s.histories(drives, now)
	for _, h := range all {
		switch {
		case slices.ContainsFunc(h.tries, func(d *Drive) bool { return d.Passed }):
		case h.aided:
			report.Aided++
		case h.lapsed:
			report.Lapsed++
		}
	}
	for i, subject := range rules.InOrder {
		report.Subjects[i] = s.subject(subject, all)
	}
	return report
}

func (s *Syllabus) histories(drives []Drive, now time.Time) histories {
	newestFirst := make([]*Drive, len(drives))
	for i := range drives {
		newestFirst[i] = &drives[i]
	}
	slices.SortFunc(newestFirst, func(a, b *Drive) int { return cmp.Or(b.Started.Compare(a.Started), cmp.Compare(b.ID, a.ID)) })
	all := histories{}
	for _, d := range newestFirst {
		id := cmp.Or(d.Identity.ID, d.Lesson)
		if s.lessons[id] != nil {
			all[id] = all[id].with(d, now)
		}
	}
	return all
}

// with adds a drive that is older than those before.
func (h history) with(d *Drive, now time.Time) history {
	if !recent(&d.Summary, now) {
		h.lapsed = h.lapsed || (d.Passed && isExam(&d.Summary) && !d.Scripted)
		return h
	}
	if h.latest == nil && d.own() {
		h.latest = d
	}
	if d.tried() && len(h.tries) < lastTries {
		h.tries = append(h.tries, d)
	}
	h.aided = h.aided || (d.Passed && !d.tried())
	return h
}

func (s *Syllabus) subject(subject rules.Subject, all histories) Subject {
	found := Subject{Subject: subject, Shortfalls: s.shortfalls(subject, all), Broken: all.breaches(subject)}
	if len(found.Shortfalls) > 0 {
		found.Next = found.Shortfalls[0].Lesson
	}
	for _, a := range s.areas[subject] {
		shown := Area{Title: a.title, Need: a.need}
		var open []*lessons.Summary
		for _, lesson := range a.lessons {
			h := all[lesson.ID]
			if h.proves(subject) {
				shown.Passed = append(shown.Passed, Try{lesson, h.tries[0].Started})
			} else {
				open = append(open, lesson)
			}
		}
		if found.Next == nil && len(shown.Passed) < a.need {
			found.Next = all.nearest(open)
		}
		found.Have, found.Need = found.Have+min(len(shown.Passed), a.need), found.Need+a.need
		found.Areas = append(found.Areas, shown)
	}
	switch {
	case len(found.Shortfalls) > 0:
		found.Level = Weak
	case found.Have == found.Need:
		found.Level = Ready
	case found.Have > 0:
		found.Level = Underway
	}
	return found
}

// shortfalls looks at every lesson, since an error in one that dwells on another subject still shows this one to be
// weak. Merely not finishing that lesson, which lowers all its marks, does not.
func (s *Syllabus) shortfalls(subject rules.Subject, all histories) (short []Try) {
	for id, h := range all {
		if len(h.tries) == 0 || !h.tries[0].lowIn(subject) {
			continue
		}
		erred := slices.ContainsFunc(h.tries[0].Errors, func(e Error) bool { return e.Subject == subject })
		if erred || slices.ContainsFunc(s.areas[subject], func(a area) bool { return slices.Contains(a.lessons, s.lessons[id]) }) {
			short = append(short, Try{s.lessons[id], h.tries[0].Started})
		}
	}
	slices.SortFunc(short, func(a, b Try) int { return cmp.Or(b.When.Compare(a.When), cmp.Compare(a.Lesson.ID, b.Lesson.ID)) })
	return short
}

// nearest prefers a lesson that the trainee has already worked on.
func (all histories) nearest(open []*lessons.Summary) *lessons.Summary {
	for _, lesson := range open {
		if all[lesson.ID].latest != nil || all[lesson.ID].lapsed {
			return lesson
		}
	}
	return open[0]
}

func (all histories) breaches(subject rules.Subject) (found []Breach) {
	times := map[rules.Rule]int{}
	for _, h := range all {
		if h.latest == nil {
			continue
		}
		for _, e := range h.latest.Errors {
			if e.Subject == subject {
				times[e.Rule]++
			}
		}
	}
	for rule, count := range times {
		found = append(found, Breach{rule, count})
	}
	slices.SortFunc(found, func(a, b Breach) int { return cmp.Or(b.Times-a.Times, cmp.Compare(a.Rule, b.Rule)) })
	return found
}
