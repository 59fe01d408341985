package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fenced      = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	headingLine = regexp.MustCompile(`(?m)^(#+) (.*)$`)
	link        = regexp.MustCompile(`\]\(([^):]*)\)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func page(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Error(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// headings gives the level and the anchor of each.
func headings(page string) (levels []int, anchors []string) {
	prose := fenced.ReplaceAllStringFunc(page, func(code string) string { return strings.ReplaceAll(code, "#", "") })
	for _, m := range headingLine.FindAllStringSubmatch(prose, -1) {
		levels = append(levels, len(m[1]))
		anchors = append(anchors, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(m[2]), ""), " ", "-"))
	}
	return levels, anchors
}

func TestKoreanPagesMatchTheirTwins(t *testing.T) {
	twins, _ := filepath.Glob("docs/*.ko.md")
	for _, twin := range twins {
		name := strings.TrimSuffix(filepath.Base(twin), ".ko.md")
		if name == "quickstart" || name == "reference" { // the README's twin, and a generated page
			continue
		}
		english, korean := page(t, "docs/"+name+".md"), page(t, "docs/"+name+".ko.md")
		want, _ := headings(english)
		got, _ := headings(korean)
		if !slices.Equal(got, want) {
			t.Errorf("%s.ko.md has headings of the levels %v, and its twin %v", name, got, want)
		}
		if !strings.Contains(english, "("+name+".ko.md)") || !strings.Contains(korean, "("+name+".md)") {
			t.Errorf("%s.md and its twin do not link to each other", name)
		}
	}
}

func TestLinksResolve(t *testing.T) {
	pages, _ := filepath.Glob("docs/*.md")
	for _, from := range append(pages, "README.md") {
		for _, m := range link.FindAllStringSubmatch(fenced.ReplaceAllString(page(t, from), ""), -1) {
			file, anchor, _ := strings.Cut(m[1], "#")
			to := from
			if file != "" {
				to = filepath.Join(filepath.Dir(from), file)
			}
			if _, err := os.Stat(to); err != nil {
				t.Errorf("%s links to %s, which is not there", from, m[1])
			} else if anchor != "" {
				if _, anchors := headings(page(t, to)); !slices.Contains(anchors, anchor) {
					t.Errorf("%s links to %s, which is no heading", from, m[1])
				}
			}
		}
	}
}
