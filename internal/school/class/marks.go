package class

import (
	"cmp"
	"maps"
	"slices"

	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// markbook is the class's marks: for each trainee and lesson, the attempt that gives the mark.
type markbook struct {
	options  Options
	papers   []paper // all of them, with what the options have shown of each
	trainees []saves.Trainee
	classes  bool // somebody has one
	signed   bool // some paper is, by the school's desk
	lessons  []*column
	editions map[string]*column // of every paper, if no lesson was set
	entries  map[seat]entry
	counted  []*paper // every attempt that could have given a mark
}

type seat struct {
	trainee saves.Trainee
	lesson  *column
}

// entry is one trainee's work on one lesson.
type entry struct {
	taken        *paper // the attempt that gives the mark; nil if there is none
	tries        int
	triesOutside int // the dates
}

func (r *Results) markbook(options Options) *markbook {
	book := &markbook{options: options, papers: slices.Clone(r.papers), editions: map[string]*column{}, entries: map[seat]entry{}}
	book.addSet(r.catalogue)
	whose := r.people(options.Roster).whose
	trainees := map[saves.Trainee]bool{}
	for _, trainee := range options.Roster {
		if options.includes(whose(trainee)) {
			trainees[whose(trainee)] = true
		}
	}
	for i := range book.papers {
		p := &book.papers[i]
		p.signing = p.signing.Among(p.signer, options.Desks)
		book.signed = book.signed || p.signing == record.ByDesk
		if p.fault != nil {
			continue
		}
		p.Trainee = whose(p.Trainee)
		if !options.includes(p.Trainee) {
			p.outside = text.Of("results.other_class")
			continue
		}
		if options.Dates.hold(p.Started) {
			trainees[p.Trainee] = true
		}
		book.enter(p)
	}
	book.trainees = slices.SortedFunc(maps.Keys(trainees), inRegisterOrder)
	book.classes = slices.ContainsFunc(book.trainees, func(t saves.Trainee) bool { return t.Class != "" })
	sortInCourseOrder(book.lessons)
	return book
}

// enter counts a paper as a try, or says on it why not.
func (b *markbook) enter(p *paper) {
	if b.options.Seed != 0 && p.seed == b.options.Seed {
		p.doubts = p.doubts.Without(record.ChosenSeed).Without(record.UnknownSeed)
	}
	columnOf := b.ownColumn
	if len(b.options.Set) > 0 {
		columnOf = b.setColumn
	}
	at := seat{p.Trainee, columnOf(p)}
	if len(b.options.Set) == 0 || p.signing != record.ByDesk { // a lesson that is named outranks the desk's choice
		p.doubts = p.doubts.Given(p.signing)
	}
	e := b.entries[at]
	switch {
	case at.lesson == nil:
		p.outside = text.Of("results.other_lesson")
	case !p.Graded:
	case b.options.ExamsOnly && p.Mode != lessons.Exam.String():
		p.outside = text.Of("results.not_exam")
	case b.options.SignedOnly && p.signing != record.ByDesk:
		p.outside = text.Of("signature.left_out")
	case !b.options.Dates.hold(p.Started):
		p.outside = text.Of("results.other_dates")
		e.triesOutside++
	default:
		if e.taken == nil || b.options.Take.prefers(p, e.taken) {
			e.taken = p
		}
		e.tries++
		b.counted = append(b.counted, p)
		if !slices.Contains(b.lessons, at.lesson) {
			b.lessons = append(b.lessons, at.lesson)
		}
	}
	b.entries[at] = e
}

// prefers puts an exam at the school's desk first, then a trainee's own work, and then an exam before practice before
// a guided drive, whatever the marks. A try that the desk has voided keeps its turn, or that would drop a bad mark.
func (t Take) prefers(later, earlier *paper) bool {
	modes := lessons.Mode(0).Words()
	own := func(p *paper) bool { return !p.doubts.Without(record.Voided).Void() }
	kind := cmp.Or(rank(later.satAtDesk(), earlier.satAtDesk()), rank(own(later), own(earlier)),
		slices.Index(modes, later.Mode)-slices.Index(modes, earlier.Mode))
	if kind != 0 {
		return kind > 0
	}
	if t == Best {
		return cmp.Or(rank(!later.doubts.Void(), !earlier.doubts.Void()), rank(later.cleanPass(), earlier.cleanPass()), rank(later.Passed, earlier.Passed),
			rank(later.Finished, earlier.Finished), cmp.Compare(later.Score, earlier.Score)) > 0
	}
	return t == Last
}

func (p *paper) satAtDesk() bool {
	return p.signing == record.ByDesk && p.Mode == lessons.Exam.String()
}

func (p *paper) cleanPass() bool { return p.Passed && p.doubts == 0 }

// earned is what one of the paper's marks brings to the results. An abandoned drive brings nothing.
func (p *paper) earned(score float64) float64 {
	if !p.Finished {
		return 0
	}
	return score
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

type mean struct{ sum, count float64 }

func (m *mean) add(score float64) { m.sum, m.count = m.sum+score, m.count+1 }

// standing is some marks taken together.
type standing struct {
	overall               mean
	subjects              [len(rules.InOrder)]mean // by rules.Subject
	passed, toCheck, void int
	doubts                record.Doubts
}

func (s *standing) add(p *paper) {
	if p == nil {
		return
	}
	s.doubts |= p.doubts
	switch {
	case p.doubts.Void():
		s.void++
		return
	case p.cleanPass():
		s.passed++
	case p.Passed:
		s.toCheck++
	}
	s.overall.add(p.earned(p.Score))
	for _, mark := range p.marks {
		s.subjects[mark.Subject].add(p.earned(mark.Score))
	}
}

// breaches counts over all attempts, the most often broken first.
func (b *markbook) breaches() []Breach {
	var all []Breach
	for i, word := range rules.Rule(0).Words() {
		found, who := Breach{Rule: rules.Rule(i)}, map[saves.Trainee]bool{}
		for _, p := range b.counted {
			if times := p.Broken[word]; times > 0 {
				found.Times, found.Attempts, who[p.Trainee] = found.Times+times, found.Attempts+1, true
			}
		}
		if found.Trainees = len(who); found.Times > 0 {
			all = append(all, found)
		}
	}
	slices.SortStableFunc(all, func(a, b Breach) int { return b.Times - a.Times })
	return all
}
