package fonts

import (
	"regexp"
	"strings"

	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// Width measures one line, in pixels.
func (f *Face) Width(line string) float64 {
	var width fixed.Int26_6
	for _, r := range line {
		width += f.glyph(r).advance
	}
	return float64(width) / 64
}

// Wrap breaks text into lines no wider than widthPx. Korean, like English, breaks between words; a word that is
// wider than a line breaks where it must. A newline always breaks, and a no-break space never does.
func (f *Face) Wrap(text string, widthPx float64) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(norm.NFC.String(text), "\n") {
		rest := strings.TrimRight(paragraph, " \r")
		for {
			end := f.fitting(rest, widthPx)
			if end == len(rest) {
				break
			}
			if space := lastBreak(rest, end); space > 0 {
				end = space
			}
			lines = append(lines, strings.TrimRight(rest[:end], " "))
			rest = strings.TrimLeft(rest[end:], " ")
		}
		lines = append(lines, rest)
	}
	return lines
}

var unit = regexp.MustCompile(`^\d (km|m|cm|s|t|k?Hz|kV|V)\b`)

// lastBreak is the last space up to an index, or -1. It keeps a figure with its unit if there is an earlier one.
func lastBreak(line string, end int) int {
	space := strings.LastIndexByte(line[:end+1], ' ')
	if space > 0 && unit.MatchString(line[space-1:]) {
		if earlier := strings.LastIndexByte(line[:space], ' '); earlier > 0 {
			return earlier
		}
	}
	return space
}

// Shorten returns the line, or as much of it as fits before an ellipsis.
func (f *Face) Shorten(line string, widthPx float64) string {
	if f.Width(line) <= widthPx {
		return line
	}
	return strings.TrimRight(line[:f.fitting(line, widthPx-f.Width("…"))], " ") + "…"
}

// fitting is how many bytes of a line fit. The first character always does.
func (f *Face) fitting(line string, widthPx float64) int {
	var width fixed.Int26_6
	for i, r := range line {
		if width += f.glyph(r).advance; i > 0 && float64(width)/64 > widthPx {
			return i
		}
	}
	return len(line)
}
