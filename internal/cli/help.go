package cli

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/alecthomas/kong"
	"golang.org/x/text/width"

	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// The parser's own help and errors are in English, and it counts bytes where Hangul takes two columns. So they are
// written here. Each help tag is a text key.

const helpColumns, termColumns = 79, 30

func (c *console) help(_ kong.HelpOptions, parsed *kong.Context) error {
	node := parsed.Selected()
	if node == nil || node.Hidden {
		node = parsed.Model.Node
	}
	c.say(text.Of("cli.usage_line", usage(node)))
	fmt.Fprintf(c.out, "\n%s\n", strings.Join(wrap(text.Of(node.Help).In(c.lang), helpColumns), "\n"))
	var commands, arguments, flags [][2]string
	for _, child := range node.Children {
		if !child.Hidden {
			commands = append(commands, [2]string{child.Name + operands(child), child.Help})
		}
	}
	for _, argument := range node.Positional {
		arguments = append(arguments, [2]string{strings.ToUpper(argument.Name), argument.Help})
	}
	for _, flag := range flagsOf(node) {
		flags = append(flags, [2]string{spelling(flag), flag.Help})
	}
	c.terms("cli.commands", commands)
	c.terms("cli.arguments", arguments)
	c.terms("cli.flags", flags)
	if len(commands) > 0 {
		fmt.Fprintf(c.out, "\n%s\n", text.Of("cli.more_help").In(c.lang))
	}
	return nil
}

func usage(node *kong.Node) string {
	if node.Parent == nil {
		return node.Name + " [COMMAND]"
	}
	return node.FullPath() + operands(node)
}

func operands(node *kong.Node) (written string) {
	for _, argument := range node.Positional {
		name := strings.ToUpper(argument.Name)
		if argument.IsCumulative() {
			name += "..."
		}
		if !argument.Required {
			name = "[" + name + "]"
		}
		written += " " + name
	}
	return written
}

// flagsOf lists a command's own flags first.
func flagsOf(node *kong.Node) (flags []*kong.Flag) {
	for ; node != nil; node = node.Parent {
		flags = append(flags, node.Flags...)
	}
	return flags
}

func spelling(flag *kong.Flag) string {
	written := "--" + flag.Name
	if flag.Short != 0 {
		written = fmt.Sprintf("-%c, %s", flag.Short, written)
	}
	switch {
	case flag.IsBool():
		return written
	case flag.Enum != "":
		return written + " " + strings.ReplaceAll(strings.Trim(flag.Enum, ","), ",", "|")
	case flag.PlaceHolder != "":
		return written + " " + flag.PlaceHolder
	}
	return written + " N"
}

func (c *console) terms(heading string, rows [][2]string) {
	if len(rows) > 0 {
		fmt.Fprintf(c.out, "\n%s\n", text.Of(heading).In(c.lang))
	}
	for _, row := range rows {
		term := "  " + row[0]
		if len(term) > termColumns-2 {
			fmt.Fprintln(c.out, term)
			term = ""
		}
		for _, line := range wrap(text.Of(row[1]).In(c.lang), helpColumns-termColumns) {
			fmt.Fprintf(c.out, "%-*s%s\n", termColumns, term, line)
			term = ""
		}
	}
}

func columns(s string) (n int) {
	for _, r := range s {
		if n++; width.LookupRune(r).Kind() == width.EastAsianWide {
			n++
		}
	}
	return n
}

func wrap(s string, most int) (lines []string) {
	for word := range strings.FieldsSeq(s) {
		if last := len(lines) - 1; last >= 0 && columns(lines[last])+1+columns(word) <= most {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// misuse words one of the parser's errors, and says how the command is used.
func misuse(err *kong.ParseError) error {
	node := err.Context.Selected()
	if node == nil || node.Hidden {
		node = err.Context.Model.Node
	}
	return text.Error("cli.misuse", misused(err.Error(), node), usage(node), node.FullPath())
}

func misused(message string, node *kong.Node) text.Text {
	var m []string
	is := func(pattern string) bool {
		m = regexp.MustCompile(`(?s)^` + pattern + `$`).FindStringSubmatch(message)
		return m != nil
	}
	var known []string
	switch {
	case is(`unknown flag (\S*?)(?:, did you mean .*)?`):
		for _, flag := range flagsOf(node) {
			known = append(known, "--"+flag.Name)
		}
		return text.Of("cli.unknown_flag", m[1], problem.Suggest(m[1], known))
	case is(`unexpected argument (.*?)(?:, did you mean .*)?`) && node.Parent == nil:
		for _, child := range node.Children {
			if !child.Hidden {
				known = append(known, child.Name)
			}
		}
		return text.Of("cli.unknown_command", m[1], problem.Suggest(m[1], known))
	case m != nil:
		return text.Of("cli.extra", m[1])
	case is(`expected "<(\w+)>.*`):
		return text.Of("cli.missing", strings.ToUpper(m[1]))
	case is(`\[?<?([-\w]+)>?\]? must be one of (.*) but got "(.*)"`):
		return text.Of("file.unknown_word", m[1], m[3], problem.Suggest("", strings.Split(strings.ReplaceAll(m[2], `"`, ""), ",")))
	case is(`(--\S+) and (--\S+) can't be used together`):
		return text.Of("cli.together", m[1], m[2])
	case is(`(--\S+): expected (?:a valid \d+ bit|u?int value but got "-\d).*`):
		return text.Of("cli.whole_number", m[1])
	case is(`(--\S+): expected \w+ value .*`):
		return text.Of("cli.no_value", m[1])
	case is(`(--\S+): bool value .*`):
		return text.Of("cli.takes_no_value", m[1])
	}
	return text.Of("cli.not_understood", message)
}
