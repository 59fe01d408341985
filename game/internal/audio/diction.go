package audio

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"cabsim/internal/text"
)

// respelling turns something written into what a driver says. say is given the pattern's groups.
type respelling struct {
	pattern *regexp.Regexp
	say     func(found []string) string
}

func respell(pattern string, say func(found []string) string) respelling {
	return respelling{regexp.MustCompile(pattern), say}
}

func always(words string) func([]string) string { return func([]string) string { return words } }

// dictions is by language, in the order of use. A number that names something goes digit by digit, so that it can be
// read back. A quantity is left to the voice, which knows how its language counts.
var dictions = sync.OnceValue(func() [2][]respelling {
	thousands := respell(`\b\d{1,3}(,\d{3})+\b`, func(f []string) string { return strings.ReplaceAll(f[0], ",", "") })
	return [...][]respelling{
		text.English: {
			thousands,
			respell(`\b([Tt]rain|[Aa]pproval|[Ss]ignal|[Aa]pproval number) ([A-Z]*\d[\dA-Z-]*)\b`, func(f []string) string { return f[1] + " " + spellEnglish(f[2]) }),
			respell(`\b119\b( k?m\b)?`, func(f []string) string { return unlessMeasured(f, spellEnglish) }),
			respell(`\bkm/h\b`, always(" kilometres an hour")),
			respell(`\bkm (\d)`, func(f []string) string { return "kilometre " + f[1] }),
			respell(`(\d) ?(km|m|kV|V|kHz|Hz|s|min|%)(\W|$)`, func(f []string) string { return f[1] + " " + unit(f[2]).En + f[3] }),
			respell(`(\d)\.(\d+)`, func(f []string) string { return f[1] + " point " + spellEnglish(f[2]) }),
			respell(`(\d*)([A-Z]{2,}|[A-Z]\d)(\d*)\b`, func(f []string) string { return capitals(f, spellEnglish) }),
		},
		text.Korean: {
			thousands,
			respell(`(승인번호|신호기|열차번호) ([A-Z]*\d[\dA-Z-]*)`, func(f []string) string { return f[1] + " " + spellKorean(f[2]) }),
			respell(`\b([A-Z]*\d[\dA-Z-]*) ?열차`, func(f []string) string { return spellKorean(f[1]) + " 열차" }),
			respell(`\b119\b( k?m\b)?`, func(f []string) string { return unlessMeasured(f, spellKorean) }),
			respell(` ?km/h\b`, always(" 킬로")),
			respell(`(\d) ?(km|m|kV|V|kHz|Hz|s|min|%)(\W|$)`, func(f []string) string { return f[1] + " " + unit(f[2]).Ko + f[3] }),
			respell(`(\d)\.(\d+)`, func(f []string) string { return f[1] + " 점 " + strings.ReplaceAll(spellKorean(f[2]), "공", "영") }),
			respell(`(\d*)([A-Z]{2,}|[A-Z]\d)(\d*)\b`, func(f []string) string { return capitals(f, spellInitials) }),
		},
	}
})

// pronounce writes a text as it is said.
func pronounce(lang text.Lang, written string) string {
	for _, r := range dictions()[lang] {
		written = r.pattern.ReplaceAllStringFunc(written, func(match string) string { return r.say(r.pattern.FindStringSubmatch(match)) })
	}
	return strings.Join(strings.Fields(written), " ")
}

func unit(symbol string) text.Text {
	return text.Of("speech.unit_" + strings.ToLower(strings.ReplaceAll(symbol, "%", "percent")))
}

// unlessMeasured spells the fire service's number, but not a distance that happens to equal it.
func unlessMeasured(found []string, spell func(string) string) string {
	if found[1] != "" {
		return found[0]
	}
	return spell(found[0])
}

// initials tells an abbreviation from a word in capitals, such as STOP or YARD.
var initials = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([^AEIOU]+|AT[SCOP][A-Z]*|ASOS?|AC[MV]?|AD[SU]|DI(RS|LPN)|SIV[A-Z]*|[A-Z]*COS?|E[BGOPST][CGKNPS]{0,2}|IVCN)$`)
})

// capitals takes the number before, the letters, and the number after.
func capitals(found []string, spell func(string) string) string {
	if found[1]+found[3] == "" && !initials().MatchString(found[2]) && !strings.ContainsFunc(found[2], unicode.IsDigit) {
		return strings.ToLower(found[0])
	}
	return found[1] + " " + spell(found[2]+found[3])
}

// spellEnglish puts stops between letters, without which a voice reads A as the article.
func spellEnglish(name string) string {
	var said strings.Builder
	for i, r := range name {
		switch {
		case i == 0:
		case unicode.IsLetter(r) && unicode.IsLetter(rune(name[i-1])):
			said.WriteByte('.')
		default:
			said.WriteByte(' ')
		}
		said.WriteRune(r)
	}
	return strings.ReplaceAll(said.String(), "-", "")
}

func spellKorean(name string) string {
	return spellWith(name, "공 일 이 삼 사 오 육 칠 팔 구")
}

// spellInitials says the digit of R0 or ATSN1 in English, as its letters are.
func spellInitials(name string) string {
	return spellWith(name, "제로 원 투 쓰리 포 파이브 식스 세븐 에이트 나인")
}

func spellWith(name, digits string) string {
	const letters = "에이 비 씨 디 이 에프 지 에이치 아이 제이 케이 엘 엠 엔 오 피 큐 알 에스 티 유 브이 더블유 엑스 와이 제트"
	var said strings.Builder
	for i, r := range name {
		switch {
		case r >= 'A' && r <= 'Z':
			said.WriteString(strings.Fields(letters)[r-'A'])
		case r >= '0' && r <= '9' && i == 0:
			said.WriteString(strings.Fields(digits)[r-'0'])
		case r >= '0' && r <= '9':
			said.WriteString(" " + strings.Fields(digits)[r-'0'])
		}
	}
	return said.String()
}

// passage is a stretch of a line that one voice says.
type passage struct {
	lang  text.Lang
	words string
}

// mostPassages bounds how often the voice is started for one line.
const mostPassages = 7

var hangul = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\p{Hangul}([^a-z]*\p{Hangul})?`) })

// passages gives the Hangul in an English line, such as a lesson's own station or what an instructor typed, to the
// Korean voice. An English voice would pass over it, whereas a Korean one can read English.
func passages(lang text.Lang, written string) (all []passage) {
	korean := hangul().FindAllStringIndex(written, -1)
	if lang == text.Korean || 2*len(korean) >= mostPassages {
		return []passage{{text.Korean, pronounce(text.Korean, written)}}
	}
	from := 0
	for _, at := range korean {
		all = append(all, passage{lang, pronounce(lang, written[from:at[0]])}, passage{text.Korean, pronounce(text.Korean, written[at[0]:at[1]])})
		from = at[1]
	}
	return append(all, passage{lang, pronounce(lang, written[from:])})
}
