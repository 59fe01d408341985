package roster

import (
	"cmp"
	"slices"
	"strconv"

	"cabsim/internal/base/lazy"
)

func (c Column) holds(test func(string) bool) bool { return share(c.cells, test) >= 0.5 }

// variety is the part of the cells that differ from all before them.
func (c Column) variety() float64 {
	return float64(len(slices.Compact(slices.Sorted(slices.Values(c.cells))))) / float64(max(len(c.cells), 1))
}

// mayHoldNames is lenient, for a column whose title says so. A heading such as 교육생 may stand over the numbers.
func (c Column) mayHoldNames() bool { return len(c.cells) == 0 || !c.holds(looksLikeNumber) }

func (c Column) holdsNames() bool {
	return !isTitle(c.Title) && c.holds(looksLikeName) && c.variety() > 0.6
}

func (c Column) holdsNumbers() bool {
	return !isTitle(c.Title) && c.holds(looksLikeNumber) && c.variety() > 0.7 && share(c.cells, birthday.MatchString) < 0.7 &&
		!c.holds(classLabel.MatchString)
}

// countsRows reports whether a column runs 1, 2, 3, or goes on from the rows before it.
func (c Column) countsRows(before int) bool {
	var counts []int
	for _, cell := range c.cells {
		if count, err := strconv.Atoi(cell); err == nil && cell[0] != '0' {
			counts = append(counts, count)
		}
	}
	start := counts[:min(len(counts), 3)]
	return len(counts)*2 >= max(len(c.cells), 1) && counts[0] <= before+1 && slices.IsSorted(start) && start[len(start)-1]-start[0] <= 6
}

// resembles reports whether two columns would have the same place in lists side by side.
func (c Column) resembles(other Column) bool {
	if isTitle(c.Title) || isTitle(other.Title) {
		return plain(c.Title) == plain(other.Title)
	}
	return c.holds(hasDigit) && other.holds(hasDigit)
}

// nameColumns finds a column of names for each list of a band, and reports whether titles say so. With no names
// it returns None alone.
func nameColumns(columns []Column) (names []int, headed bool) {
	where := func(test func(Column) bool) (found []int) {
		for i, c := range columns {
			if test(c) {
				found = append(found, i)
			}
		}
		return found
	}
	for best := range nameTitles {
		names = where(func(c Column) bool { return nameRank(c.Title) == best && c.mayHoldNames() })
		if slices.ContainsFunc(names, func(i int) bool { return len(columns[i].cells) > 0 }) {
			return names, true
		}
	}
	names = where(Column.holdsNames)
	classes := where(func(c Column) bool { return classLabel.MatchString(c.Title) && c.holdsNames() })
	numbers := where(func(c Column) bool { return c.holdsNumbers() || rank(c.Title, numberTitles) != None })
	switch {
	case len(classes) > 0:
		return classes, true
	case len(names) == 0:
		if titled := where(func(c Column) bool { return nameRank(c.Title) != None }); len(titled) > 0 {
			return titled[:1], true // so that numbers with no names are reported
		}
		return []int{None}, false
	case len(names) == len(numbers) && alternate(names, numbers):
		return names, false
	}
	likeness := func(i int) float64 {
		return (share(columns[i].cells, looksLikeName) + share(columns[i].cells, typicalName)) * columns[i].variety()
	}
	return []int{slices.MaxFunc(names, func(a, b int) int { return cmp.Compare(likeness(a), likeness(b)) })}, false
}

// alternate reports whether each column of names has a column of numbers to itself, always on the same side.
func alternate(names, numbers []int) bool {
	for i := 1; i < len(names); i++ {
		if min(names[i], numbers[i]) < max(names[i-1], numbers[i-1]) {
			return false
		}
	}
	return true
}

// chooseRoles finds the columns that go with the names. So many rows come before this list in the file.
func (l *List) chooseRoles(before int) {
	if l.Roles.Name == None {
		return
	}
	names := l.Columns[l.Roles.Name]
	first := func(test func(Column) bool) int {
		return slices.IndexFunc(l.Columns, func(c Column) bool { return c.at != names.at && test(c) })
	}
	// best goes by the titles, the surest first, and failing those by what the columns hold.
	best := func(titles []lazy.Pattern, may, holds func(Column) bool) int {
		for _, title := range titles {
			if found := first(func(c Column) bool { return titled(c.Title, title) && may(c) }); found != None {
				return found
			}
		}
		return first(holds)
	}
	holdsNumbers := func(c Column) bool { return c.holdsNumbers() && !c.countsRows(before) }
	l.Roles.Number = best(numberTitles, func(c Column) bool {
		outdone := !c.holds(looksLikeNumber) && first(holdsNumbers) != None
		if titled(c.Title, vagueTitle) && (outdone || c.countsRows(before) || c.holds(isPrivate) || len(names.cells) == 0) {
			return false
		}
		return slices.ContainsFunc(c.cells, func(cell string) bool { return !isRemark(cell) })
	}, holdsNumbers)
	l.Roles.Class = best(classTitles, func(c Column) bool { return len(c.cells) > 0 },
		func(c Column) bool { return c.holds(classLabel.MatchString) })
	if titled(names.Title, givenTitle) {
		l.Roles.Family = first(func(c Column) bool { return titled(c.Title, familyTitle) && !c.holds(sex.MatchString) })
	}
}

var sex = whole(`남|여|[MF]`) // 성 is short for 성별 too
