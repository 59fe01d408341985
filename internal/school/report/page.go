// Package report writes printable pages: one HTML file each, with no script and nothing to fetch. Whatever a user
// wrote goes through html/template, and so stays text.
package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"

	"cabsim/internal/text"
)

//go:embed page.html
var pageHTML string

// Page renders a template that defines "title", "style" and "body" inside the common frame. In it, {{t KEY ARGS}}
// is a text of ours, {{in TEXT}} a text.Text, and {{clock SECONDS}} a time.
func Page(source string, lang text.Lang, data any) ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"t":     func(key string, args ...any) string { return text.Of(key, args...).In(lang) },
		"in":    func(t text.Text) string { return t.In(lang) },
		"lang":  lang.String,
		"clock": clock,
	}).Parse(pageHTML + source)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, data)
	return out.Bytes(), err
}

func clock(seconds float64) string {
	whole := int(max(0, min(seconds, 1e6)))
	if whole >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", whole/3600, whole/60%60, whole%60)
	}
	return fmt.Sprintf("%d:%02d", whole/60, whole%60)
}
