package roster

import (
	"slices"
	"strings"

	"cabsim/internal/base/lazy"
	"cabsim/internal/text"
)

// ofTrainees reports whether a list says that it is of trainees.
func (l *List) ofTrainees() bool {
	says := func(words string) bool { return traineeWord.MatchString(plain(words)) }
	return says(l.Sheet) || slices.ContainsFunc(l.Columns, func(c Column) bool { return says(c.Title) })
}

func (l *List) numbered() bool {
	return slices.ContainsFunc(l.Rows, func(r Row) bool { return r.LeftOut.IsZero() && r.Trainee.Number != "" })
}

// captioned reports whether the sheet's name or the nearest caption reads as a pattern.
func (l *List) captioned(pattern lazy.Pattern) bool {
	return pattern.MatchString(plain(l.Sheet)) || len(l.captions) > 0 && pattern.MatchString(strings.TrimLeft(plain(l.captions[0]), "0123456789"))
}

// leaveOutOthers leaves out the lists of staff and the like, if the file has a better one.
func leaveOutOthers(lists []*List) {
	some := func(test func(*List) bool) bool {
		return slices.ContainsFunc(lists, func(l *List) bool { return l.Taken() > 0 && test(l) })
	}
	leaveOut := func(key string, test func(*List) bool) {
		if !some(func(l *List) bool { return !test(l) }) {
			return
		}
		for _, l := range lists {
			if l.LeftOut.IsZero() && test(l) {
				l.LeftOut = text.Of(key)
			}
		}
	}
	leaveOut("roster.not_attending", func(l *List) bool { return l.captioned(goneCaption) })
	leaveOut("roster.staff", func(l *List) bool { return l.captioned(staffCaption) && !l.ofTrainees() })
	leaveOut("roster.no_list", func(l *List) bool {
		return l.Taken() == 0 || !l.headed && (l.Roles.Number == None || !l.Columns[l.Roles.Name].holds(typicalName))
	})
	if some((*List).numbered) {
		leaveOut("roster.no_numbers", func(l *List) bool {
			return !l.numbered() && !l.ofTrainees() && l.Class == "" && l.Roles.Class == None && !l.captioned(traineeWord)
		})
	}
	if some((*List).ofTrainees) {
		leaveOut("roster.staff", func(l *List) bool {
			return !l.ofTrainees() && slices.ContainsFunc(l.Columns, func(c Column) bool { return titled(c.Title, postTitle) })
		})
	}
}
