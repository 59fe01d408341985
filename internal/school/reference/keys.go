package reference

import (
	"slices"
	"strings"

	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
	"cabsim/lessons"
)

// meaning explains a key of a kind of file.
func meaning(kind lessons.Kind, path string) text.Text {
	if kind != lessons.LessonFile {
		path = kind.String() + "." + path
	}
	if shared, ok := text.Lookup("key.any." + path[strings.LastIndex(path, ".")+1:]); ok {
		if _, own := text.Lookup("key." + path); !own {
			return shared
		}
	}
	return text.Of("key." + path)
}

func keysOf(kind lessons.Kind) []tomlfile.Key {
	file, _ := kind.Shape()
	return tomlfile.Keys(file)
}

func (p *page) lessonKeys() {
	p.keys(lessons.LessonFile, keysOf(lessons.LessonFile))
}

func (p *page) routeKeys() {
	p.paragraph(text.Of("reference.built_in", code(lessons.RouteFile.Names()...)))
	p.keys(lessons.RouteFile, append(keysOf(lessons.RouteFile), tomlfile.Key{Path: "base", Takes: tomlfile.TakesString}))
}

func (p *page) trainKeys() {
	p.paragraph(text.Of("reference.built_in", code(lessons.TrainFile.Names()...)))
	p.keys(lessons.TrainFile, keysOf(lessons.TrainFile))
}

func (p *page) questionKeys() {
	p.paragraph(text.Of("reference.built_in", code(lessons.QuestionFile.Names()...)))
	p.keys(lessons.QuestionFile, keysOf(lessons.QuestionFile))
}

func (p *page) bookKeys() {
	p.paragraph(text.Of("reference.built_in", code(lessons.BookFile.Names()...)))
	p.keys(lessons.BookFile, keysOf(lessons.BookFile))
}

// keys writes a table for the top of the file, and then one for each [table] and [[list]].
func (p *page) keys(kind lessons.Kind, keys []tomlfile.Key) {
	p.members(kind, keys, "")
	for _, key := range keys {
		if key.Takes != tomlfile.TakesTable {
			continue
		}
		header := "[" + key.Path + "]"
		if key.List {
			header = "[" + header + "]"
		}
		p.heading(3, text.Plain(code(header)))
		if about := meaning(kind, key.Path); key.Required {
			p.paragraph(text.Join(" ", about, text.Of("reference.table_required")))
		} else {
			p.paragraph(about)
		}
		p.members(kind, keys, key.Path+".")
	}
}

func (p *page) members(kind lessons.Kind, keys []tomlfile.Key, table string) {
	var rows [][]string
	for _, key := range keys {
		name, inside := strings.CutPrefix(key.Path, table)
		if !inside || strings.Contains(name, ".") || key.Takes == tomlfile.TakesTable {
			continue
		}
		fallback := code(key.Default)
		if key.Required {
			fallback = p.say("reference.required")
		}
		rows = append(rows, []string{code(name), p.takes(key), fallback, meaning(kind, key.Path).In(p.lang)})
	}
	if len(rows) > 0 {
		p.table("reference.key_headings", rows)
	}
}

// takes says what may be written for a key. Long lists of words have sections of their own.
func (p *page) takes(key tomlfile.Key) string {
	words := code(key.Words...)
	if slices.Equal(key.Words, rules.Overspeed.Words()) {
		words = p.say("reference.a_rule")
	} else if slices.Equal(key.Words, control.None.Words()) {
		words = p.say("reference.a_control")
	} else if slices.Equal(key.Words, equipment.Battery.Words()) {
		words = p.say("part.reference_an_output")
	}
	takes := words
	if key.Takes != tomlfile.TakesWord {
		takes = p.say("reference.takes_" + key.Takes.Words()[key.Takes])
	}
	if key.Bounded {
		takes = p.say("reference.range", takes, number(key.Low), number(key.High))
	}
	if key.Takes == tomlfile.TakesMap && words != "" {
		return p.say("reference.map", takes, words)
	}
	if key.List {
		return p.say("reference.list", takes)
	}
	return takes
}
