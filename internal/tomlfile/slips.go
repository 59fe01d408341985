package tomlfile

import (
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/base/lazy"
)

// The scanner stops at a file's first slip. To find the others, the slip is put right as its writer probably
// meant it, on the same line, and the file is scanned again. A guess is only ever used to list more problems.
const (
	mostSlips        = 100
	mostGuessedBytes = 256 << 10
)

// slip is where and why the scanner stopped.
type slip struct {
	key       string // of its message
	args      []any
	line      int // as reported, from 1
	at        int // in the source
	bracketed bool
}

// draft is a source that is being put right, with the line of the slip in hand.
type draft struct {
	lines       []string
	i           int
	left, right string // that line before and after the place of the slip
}

// guess returns the source with a slip put right, or false if there is no telling what was meant.
func (p slip) guess(source string) (string, bool) {
	if len(source) > mostGuessedBytes {
		return "", false
	}
	d := draft{lines: strings.Split(source, "\n"), i: p.line - 1}
	d.left = d.lines[d.i]
	if strings.Count(source[:p.at], "\n") == d.i {
		column := p.at - strings.LastIndex(source[:p.at], "\n") - 1
		d.left, d.right = d.left[:column], d.left[column:]
	}
	d.lines[d.i] = d.rewrite(p)
	guessed := strings.Join(d.lines, "\n")
	return guessed, guessed != source
}

var (
	straighten = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "‟", `"`, "″", `"`, "«", `"`, "»", `"`, "「", `"`, "」", `"`, "‘", "'", "’", "'", "′", "'")
	headerLine = lazy.Compile(`^\s*(\[+)\s*([\pL\d_. -]+?)\s*(\]*)\s*(?:#.*)?$`)
	pairLine   = lazy.Compile(`^(\s*[\pL\d_.-]+\s*=\s*)(.*?)\s*$`)
	valueStart = lazy.Compile(`^(?::|["'“\[{]|-?\d|true|false)`)
	withUnit   = lazy.Compile(`(?i)^([+-]?\d*\.?\d+)\s*(km/?h|kph|km|m|s|sec|min|t|%|‰|초|분|미터|킬로미터)?$`)
	grouped    = lazy.Compile(`^(\d+),(\d{3}\b|\d{3}\D)`)
	bareDraw   = lazy.Compile(`\{[^{}=]*\}`)
)

// rewrite returns the line of the slip, which is unchanged if there is no guess.
func (d *draft) rewrite(p slip) string {
	line := d.left + d.right
	if m := headerLine.FindStringSubmatch(line); m != nil && !p.bracketed {
		return d.header(p, m[2], len(m[1]) > 1 || len(m[3]) > 1)
	}
	switch p.key {
	case "file.curly":
		if d.right == "" {
			return straighten.Replace(line)
		}
		return d.left + straighten.Replace(d.right)
	case "file.full_width":
		return strings.ReplaceAll(line, p.args[0].(string), p.args[1].(string))
	case "file.backslash":
		return strings.ReplaceAll(line, `\`, "/")
	case "file.bare_draw":
		return bareDraw.ReplaceAllString(line, `"$0"`)
	case "file.no_equals", "file.no_key":
		return d.statement(p)
	case "file.no_quotes", "file.bad_number":
		return d.bare(p.bracketed)
	case "file.no_comma":
		return d.comma()
	case "file.unclosed":
		return d.close(p.args[1].(string))
	case "file.broken_text":
		d.lines[d.i+1] += `""`
		return strings.Replace(line, `"`, `"""`, 1)
	case "file.repeated_first":
		if d.i > 0 && strings.TrimSpace(d.lines[d.i-1]) == "" {
			d.lines[d.i-1] = d.lines[p.args[2].(int)-1]
		}
		return line
	case "file.repeated":
		if !p.bracketed && d.nextStatement(d.i+1) == d.i+1 {
			return ""
		}
	}
	return d.afterValue(p)
}

// header closes a table's name, or makes a list of a table that is given twice.
func (d *draft) header(p slip, name string, list bool) string {
	name = strings.Join(strings.Fields(name), ".")
	switch p.key {
	case "file.repeated_header":
		first := p.args[1].(int) - 1
		if list || strings.Contains(d.lines[first], "[[") || d.keyUnder(first) == d.keyUnder(d.i) {
			d.lines[first] = "[[" + name + "]]"
			return d.lines[first]
		}
	case "file.not_a_table":
		named := p.args[1].(int) - 1
		if strings.Contains(name, ".") {
			d.lines[named] = strings.Replace(d.lines[named], p.args[0].(string), p.args[0].(string)+".base", 1)
		}
	case "file.header", "file.trailing":
		if list {
			return "[[" + name + "]]"
		}
		return "[" + name + "]"
	}
	return d.lines[d.i]
}

func (d *draft) keyUnder(header int) string {
	key, _, _ := strings.Cut(strings.Join(d.lines[header+1:], ""), "=")
	return strings.TrimSpace(key)
}

// statement supplies a missing =, or takes a line of prose for a remark.
func (d *draft) statement(p slip) string {
	switch line := d.left + d.right; {
	case p.key == "file.no_equals" && valueStart.MatchString(d.right):
		return d.left + "=" + strings.TrimPrefix(d.right, ":")
	case p.bracketed || strings.ContainsAny(line, `="[]`) && !strings.HasPrefix(d.right, "//"):
		return line
	}
	return ""
}

// bare takes the unit off a number, and puts quotes round anything else.
func (d *draft) bare(bracketed bool) string {
	end := strings.IndexAny(d.right+"#", valueEnds(bracketed))
	written := strings.TrimSpace(d.right[:end])
	if number, ok := withoutUnit(written); ok {
		return d.left + number + d.right[end:]
	}
	return d.left + inQuotes(written) + d.right[end:]
}

func valueEnds(bracketed bool) string {
	if bracketed {
		return ",]}#\n"
	}
	return "#\n"
}

func withoutUnit(written string) (string, bool) {
	m := withUnit.FindStringSubmatch(written)
	if m == nil {
		return "", false
	}
	number, _ := strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
	if strings.EqualFold(m[2], "km") || m[2] == "킬로미터" {
		number *= 1000
	}
	return spell(number), true
}

// inQuotes puts round some words the kind of quotes that they do not hold.
func inQuotes(words string) string {
	switch {
	case !strings.ContainsAny(words, `"\`):
		return `"` + words + `"`
	case !strings.Contains(words, "'"):
		return "'" + words + "'"
	}
	return "'''" + words + "'''"
}

// comma supplies one between the items of a list, unless what follows is only a unit.
func (d *draft) comma() string {
	if d.right == "" || valueStart.MatchString(d.right) || statement.MatchString(d.right) {
		code, _, _ := strings.Cut(d.left, " #")
		return code + "," + d.right
	}
	if end := strings.IndexAny(d.right, ",]}"); end > 0 && withUnit.MatchString("1"+strings.TrimSpace(d.right[:end])) {
		return d.left + d.right[end:]
	}
	return d.left + d.right
}

// close ends a text on its own line, and a script or a list before the next key or table.
func (d *draft) close(closing string) string {
	last := d.i
	if closing != `"` && closing != "'" {
		last = d.nextStatement(d.i+1) - 1
	}
	if last > d.i && strings.HasPrefix(strings.TrimSpace(d.lines[last]), "#") {
		d.lines[last] = ""
	}
	d.lines[last] += closing
	return d.lines[d.i]
}

// nextStatement is the first line, from one on, that is a key, a table's name or the blank before one.
func (d *draft) nextStatement(from int) int {
	found := slices.IndexFunc(d.lines[from:], func(line string) bool { return statement.MatchString(strings.TrimSpace(line)) })
	if found < 0 {
		found = len(d.lines) - from
	}
	for found > 0 && strings.TrimSpace(d.lines[from+found-1]) == "" {
		found--
	}
	return from + found
}

// afterValue deals with what is left over on the line of a key.
func (d *draft) afterValue(p slip) string {
	line := d.left + d.right
	m := pairLine.FindStringSubmatch(line)
	if m == nil {
		return line
	}
	key, value := m[1], m[2]
	switch number, hasUnit := withoutUnit(value); {
	case p.key == "file.inner_quote" && strings.LastIndex(value, value[:1]) > 0:
		return key + inQuotes(value[1:strings.LastIndex(value, value[:1])])
	case p.key == "file.trailing" && hasUnit:
		return key + number
	case p.key == "file.trailing" && !strings.Contains(d.right, "="):
		return d.left
	case p.key != "file.stray_comma":
		return line
	case strings.TrimSpace(d.right) == ",":
		return d.left
	case grouped.MatchString(value):
		return key + strings.Replace(value, ",", "", 1)
	case withUnit.MatchString(strings.Replace(value, ",", ".", 1)):
		return key + strings.Replace(value, ",", ".", 1)
	}
	return key + "[" + value + "]"
}
