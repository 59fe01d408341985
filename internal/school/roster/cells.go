package roster

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"cabsim/internal/base/lazy"
)

var (
	exponent = lazy.Compile(`^(\d)[.,]?(\d*)[eE]\+(\d+)$`)
	// What a spreadsheet does to digits: ="007" or '007 to keep the zeros, 7.0, or 1,007.
	dressed  = lazy.Compile(`^(?:="(.*)"|'(.*)|(\d+)\.0+|(\d{1,3}(?:[,.'\pZ]\d{3})+))$`)
	notDigit = lazy.Compile(`\D`)

	numberShape = whole(`[A-Za-z가-힣]{0,4}-?\d[\dA-Za-z-]*`)
	phone       = whole(`0\d{1,2}-\d{3,4}-\d{4}|01[016789]\d{7,8}`)
	resident    = whole(`\d{6}-[1-8][\d*]{6}`)
	date        = whole(`(?:\d{4}|\d\d)-\d\d?-\d\d?`)
	birthday    = whole(`(?:(?:19)?[4-9]\d|(?:20)?0\d)(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])`)

	hangulName = whole(`[가-힣](?: ?[가-힣]){1,4} ?(?:[A-Z1-9]|\(.{1,20}\))?`)
	shortName  = whole(`[` + surnames + `][가-힣]{1,2}`)
	latinName  = whole(`\p{Lu}[\p{Latin}.'’-]*(?:,? [\p{Latin}.'’-]+){1,4}`)
	spacedOut  = whole(`[가-힣](?:\pZ+[가-힣])+`)
	// A name and a number in one cell, either way round.
	nameFirst   = whole(`(\D+?)\s*[\s(/_]\s*([A-Z]?\d[\d-]{2,})\)?`)
	numberFirst = whole(`\(?([A-Z]?\d[\d-]{2,})[\s)/_]+(\D+)`)
	counted     = lazy.Compile(`^\d{1,3}[.)]\s*(\pL)`)
)

// surnames has the first syllables of nearly all Korean names. It only decides what nothing else does.
const surnames = "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민진나지엄채원천방공현함변염여추도소석선설마길" +
	"연위표명기반라왕금옥육인맹제모탁국어은편용예경봉사부가복태목형피두감음빈동온호범좌팽승간상시갈단견당화창리림독계"

func studentNumber(cell string) string {
	cell = width.Fold.String(cell)
	if match := dressed.FindStringSubmatch(cell); match != nil {
		return match[1] + match[2] + match[3] + notDigit.ReplaceAllString(match[4], "")
	}
	if match := exponent.FindStringSubmatch(cell); match != nil && strings.TrimLeft(match[3], "0") == strconv.Itoa(len(match[2])) {
		return match[1] + match[2] // every digit is still there
	}
	return cell
}

func hasDigit(cell string) bool { return strings.ContainsFunc(cell, unicode.IsDigit) }

// isPrivate reports a telephone or resident number, which must not end up on every record and printout.
func isPrivate(cell string) bool { return phone.MatchString(cell) || resident.MatchString(cell) }

// looksLikeNumber reports whether a cell would pass for a student number with no title to say so.
func looksLikeNumber(cell string) bool {
	if !hasDigit(cell) {
		return false
	}
	cell = studentNumber(cell)
	digits := len(notDigit.ReplaceAllString(cell, ""))
	return exponent.MatchString(cell) || digits >= 2 && len(cell) >= 3 && numberShape.MatchString(cell) && !isPrivate(cell) && !date.MatchString(cell)
}

// looksLikeName reports whether a cell would pass for a person's name with no title to say so.
func looksLikeName(cell string) bool {
	name, _ := splitName(cell)
	korean := hangulName.MatchString(name) && strings.ContainsRune(surnames, []rune(name)[0])
	return (korean || latinName.MatchString(name)) && !isRemark(name) && !classLabel.MatchString(name)
}

var unit = lazy.Compile(`[팀과부실소역처]$`)

// typicalName is stricter, since many a place and subject has two syllables and begins like a surname.
func typicalName(cell string) bool {
	name, _ := splitName(cell)
	return looksLikeName(name) && (len([]rune(name)) == 3 && !unit.MatchString(name) || latinName.MatchString(name))
}

// splitName takes a number out of a name's cell, and closes up a name that was spaced to fill its column.
func splitName(cell string) (name, number string) {
	name = counted.ReplaceAllString(norm.NFC.String(cell), "$1")
	if match := nameFirst.FindStringSubmatch(name); match != nil {
		name, number = match[1], match[2]
	} else if match := numberFirst.FindStringSubmatch(name); match != nil {
		name, number = match[2], match[1]
	}
	if spacedOut.MatchString(name) {
		name = strings.Join(strings.Fields(name), "")
	}
	return name, number
}

var remark = lazy.Compile(`^[※*#(\[☎■□○●▶-]|[:：]|\((?:인|印|서명)\)|니다|^(?:` + staffWords + `)\s|\s(?:` + staffWords + `)$`)

// isRemark reports whether a cell is a title, a total or a note, whichever column it is in.
func isRemark(cell string) bool {
	word := plain(cell)
	return word == "" || remark.MatchString(cell) || endWord.MatchString(word) || tallyWord.MatchString(word) || isTitle(cell) && !hasDigit(cell)
}

func fullName(given, family string) string {
	if strings.ContainsFunc(family, func(r rune) bool { return unicode.Is(unicode.Hangul, r) }) {
		return family + given
	}
	return strings.TrimSpace(given + " " + family)
}

// share is the part of some cells that pass a test.
func share(cells []string, test func(string) bool) float64 {
	passed := 0
	for _, cell := range cells {
		if test(cell) {
			passed++
		}
	}
	return float64(passed) / float64(max(len(cells), 1))
}
