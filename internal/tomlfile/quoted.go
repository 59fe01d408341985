package tomlfile

import (
	"strings"

	"cabsim/internal/base/lazy"
)

var (
	escape      = lazy.Compile(`^\\(?:[btnfre"\\]|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})`)
	escapedLine = lazy.Compile(`^\\(?:n|(?:x|u00|U000000)0[aA])$`)
	// In "trains\new.toml" the \n is a good escape, but nobody meant it.
	windowsPath = lazy.Compile(`(?i)^"[^"\\]*\\[^"\\][^"]*\.(?:toml|drive)"$`)
	// The rest of a text, on the line after its start.
	runsOn = lazy.Compile(`^\n[^\n"=]+"(?:\n|$)`)
	// A text that was left open runs on to the quotes that open the next one.
	opensAnother = lazy.Compile(`^[ \t]*[\w.]+[ \t]*=[ \t]*["']{3}$`)
)

// quoted passes over a string. For a multi-line one it returns the file's line for each line of its text.
func (s *scanner) quoted() (lines []int) {
	start, opened := s.at, s.line
	quote := s.rest()[:1]
	stops := quote + "\n"
	if quote == `"` {
		stops += `\`
	}
	if triple := strings.Repeat(quote, 3); s.take(triple) {
		if s.take("\n") || s.take("\r\n") {
			s.line++
		}
		quote, lines = triple, []int{s.line}
	} else {
		s.take(quote)
	}
	for s.at += len(s.until(stops)); !s.take(quote); s.at += len(s.until(stops)) {
		switch {
		case !s.more() || (s.peek() == '\n' && lines == nil):
			s.unclosedString(s.source[start:s.at], opened, quote)
			return nil
		case s.take("\n"):
			s.line++
			s.count(1)
			lines = append(lines, s.line)
		case s.peek() == '\\':
			lines = s.escaped(lines)
		default:
			s.at++
		}
	}
	if lines != nil { // up to two more quotes belong to the text
		_ = s.take(quote[:2]) || s.take(quote[:1])
		if written := s.source[start:s.at]; s.line > opened && opensAnother.MatchString(written[strings.LastIndex(written, "\n")+1:]) {
			s.failAt(opened, "file.unclosed", quote, quote)
		}
	} else if written := s.source[start:s.at]; len(written) < 1000 && strings.Contains(written, `\`) && windowsPath.MatchString(written) {
		s.fail("file.backslash")
	}
	return lines
}

func (s *scanner) escaped(lines []int) []int {
	if found := escape().FindString(s.rest()[:min(len(s.rest()), 10)]); found != "" {
		s.at += len(found)
		s.count(1)
		if lines != nil && escapedLine.MatchString(found) {
			return append(lines, s.line)
		}
		return lines
	}
	// A backslash at the end of a line joins the next one to it.
	after := s.rest()[1:]
	blank := after[:len(after)-len(strings.TrimLeft(after, " \t\r\n"))]
	if lines == nil || !strings.Contains(blank, "\n") {
		s.fail("file.backslash")
		return lines
	}
	s.at += 1 + len(blank)
	s.line += strings.Count(blank, "\n")
	return lines
}

func (s *scanner) unclosedString(written string, line int, quote string) {
	if at := strings.LastIndexAny(written, curlyQuotes); at >= 0 && len(quote) == 1 {
		s.lookalike([]rune(written[at:])[0])
	}
	if len(quote) == 1 && strings.HasSuffix(written, `\"`) {
		s.fail("file.backslash")
	}
	if quote == `"` && s.depth == 0 && runsOn.MatchString(s.rest()[:min(len(s.rest()), 2000)]) {
		s.fail("file.broken_text")
	}
	s.failAt(line, "file.unclosed", quote, quote)
}
