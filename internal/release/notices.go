package main

import (
	_ "embed"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const noticesName = "NOTICES.txt"

// openFontLicence is the licence that bitmapfont names for some of its glyphs, but does not carry.
//
//go:embed ofl.txt
var openFontLicence string

var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([-.].*)?$`)

// fontNotices is where the packages that hold fonts give their terms, from the package's folder.
var fontNotices = map[string]string{
	"golang.org/x/image/font/gofont/goregular": "../ttfs/README",
	bitmapFont: "README.md",
}

const bitmapFont = "github.com/hajimehoshi/bitmapfont/v4"

// notices gives the licences of Go and of every package that is linked for any of the systems.
func notices(systems ...string) (string, error) {
	root, err := goTool(systems[0], "env", "GOROOT")
	if err != nil {
		return "", err
	}
	paths := map[string]string{"Go/LICENSE": filepath.Join(root, "LICENSE"), "Go/PATENTS": filepath.Join(root, "PATENTS")}
	for _, system := range systems {
		listed, err := goTool(system, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}\t{{$.ImportPath}}\t{{$.Dir}}{{end}}{{end}}", "cabsim")
		if err != nil {
			return "", err
		}
		for line := range strings.Lines(listed) {
			if fields := strings.Split(strings.TrimSpace(line), "\t"); len(fields) == 4 {
				if err := addLicences(paths, fields[0], fields[1], fields[2], fields[3]); err != nil {
					return "", err
				}
			}
		}
	}
	return written(paths)
}

// addLicences looks from a package's folder up to its module's, and notes each path under the name to show.
func addLicences(paths map[string]string, module, moduleFolder, pkg, folder string) error {
	add := func(path string) { paths[module+filepath.ToSlash(strings.TrimPrefix(path, moduleFolder))] = path }
	if notice, ok := fontNotices[pkg]; ok {
		add(filepath.Join(folder, notice))
	}
	found := false
	for ; len(folder) >= len(moduleFolder); folder = filepath.Dir(folder) {
		entries, _ := os.ReadDir(folder) // then none is found
		for _, entry := range entries {
			if licenceFile.MatchString(entry.Name()) && !entry.IsDir() && filepath.Ext(entry.Name()) != ".go" {
				add(filepath.Join(folder, entry.Name()))
				found = true
			}
		}
	}
	if !found {
		return fmt.Errorf("%s has no licence file, so it cannot be shipped", pkg)
	}
	return nil
}

// written gives each text once, under the names of all who use it.
func written(paths map[string]string) (string, error) {
	users := map[string][]string{}
	var texts []string
	note := func(name, text string) {
		if text = strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")); users[text] == nil {
			texts = append(texts, text)
		}
		users[text] = append(users[text], name)
	}
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		data, err := os.ReadFile(paths[name])
		if err != nil {
			return "", err
		}
		if note(name, string(data)); name == bitmapFont+"/"+fontNotices[bitmapFont] {
			note(bitmapFont+" (fonts)", openFontLicence)
		}
	}
	var out strings.Builder
	out.WriteString("cabsim's own licence is in LICENSE. The program also holds the following works, under these terms.\n")
	rule := strings.Repeat("=", 79)
	for _, text := range texts {
		fmt.Fprintf(&out, "\n%s\n%s\n%s\n\n%s\n", rule, strings.Join(users[text], "\n"), rule, text)
	}
	return out.String(), nil
}
