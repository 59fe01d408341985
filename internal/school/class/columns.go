package class

import (
	"cmp"
	"slices"
	"strings"

	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

// column is one edition of a lesson. Marks on different editions cannot be compared.
type column struct {
	id, edition string
	title       text.Text
	origin      text.Text
	texts       string // of a lesson that was set, as in record.Identity
}

// addSet gives each lesson that was set its column, whether or not anybody drove it.
func (b *markbook) addSet(catalogue *record.Catalogue) {
	for _, lesson := range b.options.Set {
		identity := catalogue.IdentifyFile(lesson.Sources)
		if b.findColumn(func(c *column) bool { return c.texts == identity.Texts }) == nil {
			b.lessons = append(b.lessons, &column{identity.ID, record.Edition(lesson.Sources), lesson.Title, text.Of("results.origin_set"), identity.Texts})
		}
	}
}

func (b *markbook) findColumn(is func(*column) bool) *column {
	i := slices.IndexFunc(b.lessons, is)
	if i < 0 {
		return nil
	}
	return b.lessons[i]
}

// setColumn finds the lesson set that a paper is of, or passes for, and notes which. It is nil for any other lesson.
func (b *markbook) setColumn(p *paper) *column {
	if same := b.findColumn(func(c *column) bool { return c.texts == p.identity.Texts }); same != nil {
		return same
	}
	alike := b.findColumn(func(c *column) bool { return strings.EqualFold(c.id, p.identity.ID) })
	if alike == nil {
		alike = b.findColumn(func(c *column) bool { return c.title == p.Title })
	}
	if alike != nil {
		earlier := p.identity.Origin == record.Earlier && p.identity.ID == alike.id
		p.doubts = p.doubts.With(record.EarlierLesson, earlier).With(record.Edited, !earlier)
	}
	return alike
}

// ownColumn is for when no lesson was named. Only a built-in one can then be known to be unedited.
func (b *markbook) ownColumn(p *paper) *column {
	p.doubts = p.doubts.With(record.Edited, p.identity.Origin == record.Changed).With(record.UnnamedLesson, p.identity.Origin == record.Own)
	if b.editions[p.edition] == nil {
		b.editions[p.edition] = &column{id: p.identity.ID, edition: p.edition, title: p.Title, origin: p.identity.Origin.Text()}
	}
	return b.editions[p.edition]
}

func sortInCourseOrder(columns []*column) {
	order := map[string]int{}
	for i, id := range lessons.LessonFile.Names() {
		order[id] = i + 1
	}
	slices.SortFunc(columns, func(a, b *column) int {
		return cmp.Or(rank(order[a.id] == 0, order[b.id] == 0), order[a.id]-order[b.id], strings.Compare(a.id, b.id), strings.Compare(a.edition, b.edition))
	})
}

// heading names a lesson, with its edition if it might be taken for another.
func (b *markbook) heading(c *column) text.Text {
	if b.findColumn(func(other *column) bool { return other != c && (other.id == c.id || other.title == c.title) }) != nil {
		return text.Join(" ", c.title, text.Plain("["+c.edition+"]"))
	}
	return c.title
}
