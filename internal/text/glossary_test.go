package text

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const glossaryPage = "../../docs/glossary.md"

// term is a row of the glossary.
type term struct {
	korean   string
	replaced []*regexp.Regexp
}

func readGlossary(t *testing.T) []term {
	t.Helper()
	page, err := os.ReadFile(glossaryPage)
	if err != nil {
		t.Fatal(err)
	}
	var terms []term
	for line := range strings.Lines(string(page)) {
		cells := strings.Split(line, "|")
		if len(cells) != 6 {
			continue
		}
		row := term{korean: strings.TrimSpace(cells[1])}
		for _, quoted := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(cells[4], -1) {
			pattern := strings.ReplaceAll(regexp.QuoteMeta(quoted[1]), "…", `[^.,"]{0,8}`)
			row.replaced = append(row.replaced, regexp.MustCompile(pattern))
		}
		terms = append(terms, row)
	}
	return terms
}

// allowed holds the power board's name and its face, which are Korail's.
var allowed = strings.NewReplacer("역행표지", "", `"역행"`, "")

// misworded returns the first replaced word in a line, and the term to use.
func misworded(terms []term, line string) (found, use string) {
	line = allowed.Replace(line)
	for _, row := range terms {
		for _, replaced := range row.replaced {
			for _, at := range replaced.FindAllStringIndex(line, -1) {
				if !strings.HasSuffix(line[:at[0]], row.korean+"(") {
					return line[at[0]:at[1]], row.korean
				}
			}
		}
	}
	return "", ""
}

func TestTheGlossaryTellsAReplacedWordFromItsTerm(t *testing.T) {
	terms := readGlossary(t)
	for line, want := range map[string]string{
		"역전기를 전진으로":       "전·후진 핸들",
		"역행표지에서 역행하세요":    "동력운전",
		"차단기 하나가 떨어집니다":   "차단, 트립",
		"신호기 20 m 앞의 지상자": "외방, 내방",
		"동력운전(역행)과 역행표지":  "",
		"속도가 떨어집니다":       "",
	} {
		if _, use := misworded(terms, line); use != want {
			t.Errorf("%s: got %q, want %q", line, use, want)
		}
	}
}

func TestNoTextUsesAReplacedWord(t *testing.T) {
	terms := readGlossary(t)
	hangul := regexp.MustCompile(`\p{Hangul}`)
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.Name() == "testdata" || entry.Name() == ".git" && entry.IsDir() {
			return filepath.SkipDir // stored files keep the words that they were written with
		}
		if !slices.Contains([]string{".toml", ".md", ".html"}, filepath.Ext(path)) || filepath.ToSlash(path) == glossaryPage {
			return nil
		}
		if filepath.Base(filepath.Dir(path)) == "books" || strings.HasPrefix(entry.Name(), "rule-books.") {
			return nil // an operator's own terms are their subject
		}
		source, err := os.ReadFile(path)
		for i, line := range strings.Split(string(source), "\n") {
			if !hangul.MatchString(line) {
				continue
			}
			if found, use := misworded(terms, line); found != "" {
				t.Errorf("%s:%d: %q: docs/glossary.md has %s", path, i+1, found, use)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
