package text

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"cabsim/assets"
)

var verb = regexp.MustCompile(`%[-+0-9.]*(?:\[(\d+)\])?([a-zA-Z%])`)

// arguments lists which argument each verb of a format takes, and as what.
func arguments(format string) []string {
	var found []string
	next := 1
	for _, match := range verb.FindAllStringSubmatch(format, -1) {
		if match[2] == "%" {
			continue
		}
		if match[1] != "" {
			next, _ = strconv.Atoi(match[1])
		}
		found = append(found, fmt.Sprint(next, match[2]))
		next++
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func TestEveryEntryHasBothLanguagesWithTheSameArguments(t *testing.T) {
	files, _ := fs.Glob(assets.Text, "text/*.toml")
	for _, file := range files {
		entries, err := readArea(strings.TrimSuffix(filepath.Base(file), ".toml"))
		if err != nil {
			t.Errorf("%s: %v", file, err)
		}
		for name, entry := range entries {
			if entry.Ko == "" || entry.En == "" || !slices.Equal(arguments(entry.Ko), arguments(entry.En)) {
				t.Errorf("%s: %s: %q does not match %q", file, name, entry.Ko, entry.En)
			}
		}
	}
}

// Any string literal in the source that looks like a key of a known area must be one.
func TestEveryKeyInTheSourceExists(t *testing.T) {
	literal := regexp.MustCompile(`"(([a-z]+)\.[a-z0-9_-]*[a-z0-9])"[,)]`)
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		for _, match := range literal.FindAllStringSubmatch(string(source), -1) {
			_, noArea := fs.Stat(assets.Text, "text/"+match[2]+".toml")
			isKey := strings.Contains(string(source), `text.Of("`+match[1]) || strings.Contains(string(source), `text.Error("`+match[1])
			isFile := slices.Contains([]string{".json", ".toml", ".html", ".lock", ".md", ".csv", ".xlsx"}, filepath.Ext(match[1]))
			if _, ok := Lookup(match[1]); !ok && (isKey || (noArea == nil && !isFile)) {
				t.Errorf("%s: no text for %s", path, match[1])
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestArgumentsFollowTheLanguage(t *testing.T) {
	got := Of("file.nearest", Text{"가", "a"})
	if !strings.Contains(got.Ko, "가") || !strings.Contains(got.En, `"a"`) {
		t.Errorf("got %+v", got)
	}
	if got := (Text{Ko: "가"}).In(English); got != "가" {
		t.Errorf("a text in one language gave %q in the other", got)
	}
}
