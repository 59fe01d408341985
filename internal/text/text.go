// Package text carries what a user reads in both languages at once, so that the language is chosen only where
// the text is shown.
//
// The key "rule.overspeed" is the entry overspeed of assets/text/rule.toml. Entries are fmt formats; where the
// two languages order their arguments differently they number them, as in %[2]s.
package text

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"cabsim/assets"
)

// Lang is one of the program's two languages.
type Lang uint8

// The languages.
const (
	English Lang = iota
	Korean
)

// Words lists the languages as users write them.
func (Lang) Words() []string  { return []string{"en", "ko"} }
func (l Lang) String() string { return l.Words()[l] }

// Text is one message in both languages.
type Text struct {
	Ko string `toml:"ko" json:"ko"`
	En string `toml:"en" json:"en"`
}

// In returns the text in the given language, or in the other one if its author wrote only that.
func (t Text) In(lang Lang) string {
	if t.En == "" || (lang == Korean && t.Ko != "") {
		return t.Ko
	}
	return t.En
}

// IsZero reports whether there is no text in either language.
func (t Text) IsZero() bool { return t == Text{} }

// Plain is a text that reads the same in both languages, such as a name.
func Plain(s string) Text { return Text{s, s} }

// Of looks a key up and formats it. An argument that is itself a Text or an error is given in the matching
// language. An unknown key comes back as itself.
func Of(key string, args ...any) Text {
	entry, ok := Lookup(key)
	if !ok {
		return Plain(key)
	}
	if len(args) == 0 {
		return entry
	}
	return Text{fmt.Sprintf(entry.Ko, localised(args, Korean)...), fmt.Sprintf(entry.En, localised(args, English)...)}
}

func localised(args []any, lang Lang) []any {
	args = slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			args[i] = arg.In(lang)
		case error:
			args[i] = From(arg).In(lang)
		}
	}
	return args
}

// Join joins the texts that are not empty.
func Join(separator string, parts ...Text) Text {
	var ko, en []string
	for _, part := range parts {
		if !part.IsZero() {
			ko, en = append(ko, part.In(Korean)), append(en, part.In(English))
		}
	}
	return Text{strings.Join(ko, separator), strings.Join(en, separator)}
}

// areas caches the files read so far, so that a headless run parses only the few that it needs.
var areas sync.Map

// Lookup returns a key's entry unformatted.
func Lookup(key string) (Text, bool) {
	area, name, _ := strings.Cut(key, ".")
	entries, ok := areas.Load(area)
	if !ok {
		read, _ := readArea(area) // a test reads every file; at run time a bad one only shows its keys
		entries, _ = areas.LoadOrStore(area, read)
	}
	entry, ok := entries.(map[string]Text)[name]
	return entry, ok
}

func readArea(area string) (entries map[string]Text, err error) {
	data, err := assets.Text.ReadFile("text/" + area + ".toml")
	if err == nil {
		err = toml.Unmarshal(data, &entries)
	}
	return entries, err
}

// Explainer is an error that can be read in both languages.
type Explainer interface {
	error
	Explain() Text
}

type failure struct{ text Text }

func (f failure) Error() string { return f.text.En }
func (f failure) Explain() Text { return f.text }

// Error is Of as an error.
func Error(key string, args ...any) error { return failure{Of(key, args...)} }

// From returns an error's text. One that comes from outside the program reads the same in both languages.
func From(err error) Text {
	if known, ok := errors.AsType[Explainer](err); ok {
		return known.Explain()
	}
	return Plain(err.Error())
}
