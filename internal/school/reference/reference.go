// Package reference writes the instructor's reference, and the JSON Schemas for editors, from the same tables and
// struct tags that the program reads files with, so that neither can say what the program does not do.
//
// The copies under docs/ are kept current by a test. After changing a key, command, state name, fault, control or
// rule, write them again with:
//
//	go test ./internal/school/reference -update
package reference

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/text"
)

// Markdown is the whole reference in one language.
func Markdown(lang text.Lang) string {
	p := &page{lang: lang}
	p.heading(1, text.Of("reference.title"))
	p.paragraph(text.Of("reference.about"))
	sections := []struct {
		title, about string
		write        func()
	}{
		{"reference.lesson", "reference.lesson_about", p.lessonKeys},
		{"reference.route", "reference.route_about", p.routeKeys},
		{"reference.train", "reference.train_about", p.trainKeys},
		{"part.reference_wiring", "part.reference_about", p.wiring},
		{"reference.questions", "reference.questions_about", p.questionKeys},
		{"book.reference", "book.reference_about", p.bookKeys},
		{"reference.commands", "reference.commands_about", p.commands},
		{"reference.names", "reference.names_about", p.names},
		{"reference.faults", "reference.faults_about", p.faults},
		{"reference.controls", "reference.controls_about", p.controls},
		{"reference.rules", "reference.rules_about", p.rules},
	}
	for _, s := range sections {
		title := p.say(s.title)
		fmt.Fprintf(p, "- [%s](#%s)\n", title, strings.ReplaceAll(strings.ToLower(title), " ", "-"))
	}
	p.WriteString("\n")
	for _, s := range sections {
		p.heading(2, text.Of(s.title))
		p.paragraph(text.Of(s.about))
		s.write()
	}
	return strings.TrimRight(p.String(), "\n") + "\n"
}

// page is Markdown being written.
type page struct {
	strings.Builder
	lang text.Lang
}

func (p *page) say(key string, args ...any) string { return text.Of(key, args...).In(p.lang) }

func (p *page) heading(level int, title text.Text) {
	fmt.Fprintf(p, "%s %s\n\n", strings.Repeat("#", level), title.In(p.lang))
}

func (p *page) paragraph(t text.Text) { fmt.Fprintf(p, "%s\n\n", t.In(p.lang)) }

// table takes the text key of its headings, which are joined by |.
func (p *page) table(headings string, rows [][]string) {
	head := strings.Split(p.say(headings), "|")
	for _, row := range slices.Concat([][]string{head, slices.Repeat([]string{"---"}, len(head))}, rows) {
		for _, cell := range row {
			fmt.Fprintf(p, "| %s ", strings.ReplaceAll(cell, "|", `\|`))
		}
		p.WriteString("|\n")
	}
	p.WriteString("\n")
}

// code lists words as they are typed, leaving out the blanks that stand for values which cannot be written.
func code(words ...string) string {
	var written []string
	for _, word := range words {
		if word != "" {
			written = append(written, "`"+word+"`")
		}
	}
	return strings.Join(written, ", ")
}

func number(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
