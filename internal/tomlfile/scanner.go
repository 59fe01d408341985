package tomlfile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/width"

	"cabsim/internal/base/lazy"
)

// scanner walks the source once. Its first problem moves it to the end, so every loop over it stops.
type scanner struct {
	name, source string
	at, line     int
	values       int
	depth        int // of brackets
	slip         *slip

	mended strings.Builder // the source up to copied
	copied int
}

func (s *scanner) more() bool   { return s.at < len(s.source) }
func (s *scanner) rest() string { return s.source[s.at:] }

// peek gives a line's end at the end of the source.
func (s *scanner) peek() rune {
	if !s.more() {
		return '\n'
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

func (s *scanner) take(token string) bool {
	if !strings.HasPrefix(s.rest(), token) {
		return false
	}
	s.at += len(token)
	return true
}

// until returns what lies before the first of some characters.
func (s *scanner) until(stops string) string {
	if end := strings.IndexAny(s.rest(), stops); end >= 0 {
		return s.rest()[:end]
	}
	return s.rest()
}

// mend passes over some bytes, and gives the library something else in their place.
func (s *scanner) mend(length int, with string) {
	s.mended.WriteString(s.source[s.copied:s.at])
	s.mended.WriteString(with)
	s.at += length
	s.copied = s.at
}

func (s *scanner) fail(key string, args ...any) { s.failAt(s.line, key, args...) }

func (s *scanner) failAt(line int, key string, args ...any) {
	if s.slip == nil {
		s.slip = &slip{key, args, line, s.at, s.depth > 0}
	}
	s.at = len(s.source)
}

// unexpected fails on the next character. One that only looks like a sign of TOML is named as the cause.
func (s *scanner) unexpected(key string, args ...any) {
	if !s.lookalike(s.peek()) {
		s.fail(key, args...)
	}
}

const curlyQuotes = "“”‘’„‟″′«»「」"

func (s *scanner) lookalike(r rune) bool {
	narrow := width.LookupRune(r).Narrow()
	switch {
	case strings.ContainsRune(curlyQuotes, r):
		s.fail("file.curly", string(r))
	case narrow > ' ' && narrow < unicode.MaxASCII:
		s.fail("file.full_width", string(r), string(narrow))
	case strings.ContainsRune("−–—‐‑", r):
		s.fail("file.full_width", string(r), "-")
	default:
		return false
	}
	return true
}

// isOddSpace finds what word processors and web pages put where a space was typed.
func isOddSpace(r rune) bool {
	return r > unicode.MaxASCII && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r))
}

func (s *scanner) skipSpace() {
	for {
		switch r := s.peek(); {
		case r == ' ' || r == '\t' || r == '\r':
			s.at++
		case isOddSpace(r):
			s.mend(utf8.RuneLen(r), " ")
		case r == '#':
			s.at += len(s.until("\n"))
		default:
			return
		}
	}
}

func (s *scanner) skipLines() {
	for s.skipSpace(); s.take("\n"); s.skipSpace() {
		s.line++
	}
}

func (s *scanner) endLine() {
	switch s.skipSpace(); {
	case s.peek() == '\n':
	case s.peek() == ',':
		s.fail("file.stray_comma")
	case strings.ContainsRune(`"'`, rune(s.source[s.at-1])) && strings.ContainsAny(s.until("\n"), `"'`):
		s.unexpected("file.inner_quote")
	default:
		s.unexpected("file.trailing", clip(s.until("\n"), 40))
	}
}

var statement = lazy.Compile(`^(?:[\w.-]+ *=|\[\[?[a-zA-Z_][\w.-]*\]\]? *(?:\n|#|$))`)

// atStatement reports whether a key or a header follows, as it does after a list that was never closed.
func (s *scanner) atStatement() bool {
	r := s.peek()
	return (r == '[' || unicode.IsLetter(r)) && statement.MatchString(s.rest()[:min(len(s.rest()), 100)])
}

func (s *scanner) key() string {
	s.skipSpace()
	start := s.at
	if r := s.peek(); r == '"' || r == '\'' {
		s.quoted()
		return unquoted(s.source[start:s.at])
	}
	key, plain := s.rest(), true
	for at, r := range key {
		if r != '_' && r != '-' && !unicode.IsLetter(r) && !unicode.IsDigit(r) || (r >= '０' && r <= 'ｚ') {
			key = key[:at]
			break
		}
		plain = plain && r < unicode.MaxASCII
	}
	switch {
	case key == "":
		s.unexpected("file.no_key", clip(s.until("\n"), 40))
	case plain:
		s.at += len(key)
	default: // TOML wants quotes around a Hangul key
		s.mend(len(key), `"`+key+`"`)
	}
	return key
}

func unquoted(quoted string) string {
	if len(quoted) > mostPathBytes {
		return quoted
	}
	if len(quoted) >= 2 && !strings.Contains(quoted, `\`) {
		return quoted[1 : len(quoted)-1]
	}
	var read struct{ Key string }
	_, _ = toml.Decode("Key="+quoted, &read) // the second pass reports a bad one
	return read.Key
}

var (
	number    = lazy.Compile(`^(?:[+-]?(?:inf|nan|(?:0|[1-9][\d_]*)(?:\.\d[\d_]*)?(?:[eE][+-]?[\d_]+)?)|0[xob][\da-fA-F_]+)$`)
	numberish = lazy.Compile(`^[+-]?\.?\d`)
)

// bare reads a value without quotes, which must be a number, true or false.
func (s *scanner) bare() Kind {
	word := s.until(",]}#\n")
	if end := strings.IndexFunc(word, func(r rune) bool { return unicode.IsSpace(r) || isOddSpace(r) }); end >= 0 {
		word = word[:end]
	}
	switch lower := strings.ToLower(word); {
	case lower == "true" || lower == "false":
		s.mend(len(word), lower)
		return Bool
	case len(word) < 100 && number.MatchString(word):
		s.at += len(word)
		return Number
	case word == "":
		s.fail("file.no_value")
	case numberish.MatchString(word):
		for _, r := range word {
			s.lookalike(r)
		}
		s.fail("file.bad_number", clip(word, 40))
	default:
		s.unexpected("file.no_quotes", inQuotes(clip(strings.TrimSpace(s.until(valueEnds(s.depth > 0))), 40)))
	}
	return Number
}
