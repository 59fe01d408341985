package cli

import (
	"path/filepath"
	"strings"
	"unicode"
)

// expand does what a shell does elsewhere and Windows leaves to each program: it puts the files that * and ? match
// in their place. A pattern that matches nothing stays, to be reported as a missing file.
func expand(args []string) (expanded []string) {
	for _, arg := range args {
		volume := filepath.VolumeName(arg)
		var matches []string
		if strings.ContainsAny(arg[len(volume):], "*?") && !strings.HasPrefix(arg, "-") && arg != "/?" {
			matches, _ = filepath.Glob(volume + globOf(arg[len(volume):])) // globOf makes no bad pattern
		}
		if matches == nil {
			matches = []string{arg}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// globOf gives a pattern Windows's meaning: letter case does not count, and a bracket is only a bracket.
func globOf(pattern string) string {
	var glob strings.Builder
	for part := range strings.SplitAfterSeq(filepath.ToSlash(pattern), "/") {
		wild := strings.ContainsAny(part, "*?")
		for _, r := range part {
			lower, upper := unicode.ToLower(r), unicode.ToUpper(r)
			switch {
			case r == '[':
				glob.WriteString("[[]")
			case wild && lower != upper:
				glob.WriteString(string([]rune{'[', lower, upper, ']'}))
			default:
				glob.WriteRune(r)
			}
		}
	}
	return filepath.FromSlash(glob.String())
}
