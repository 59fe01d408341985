package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestWildcardsMeanWhatTheyDoOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.toml", "B.TOML", "c.txt", "[1반]/김.cabsim", "2반/이.cabsim"} {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for given, want := range map[string]string{
		"check *.toml":         "check B.TOML a.toml",
		"verify [1반]/*.cabsim": "verify [1반]/김.cabsim",
		"verify */?.cabsim":    "verify 2반/이.cabsim [1반]/김.cabsim",
		"check *.none":         "check *.none",
		"/? --out=*":           "/? --out=*",
	} {
		got := expand(strings.Fields(given))
		for i := range got {
			got[i] = filepath.ToSlash(got[i])
		}
		if !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s gave %v", given, got)
		}
	}
}
