// Command release builds cabsim for each system, as one file with everything embedded, and packs it with the
// licence, the notices and the manual. Run it from the top of the checkout:
//
//	go run ./internal/release -version v1.0.0
package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// systems is what is built, as GOOS/GOARCH.
var systems = []string{"windows/amd64", "darwin/arm64", "darwin/amd64", "linux/amd64"}

func main() {
	version := flag.String("version", "", "the version to stamp; by default, what git describe says")
	only := flag.String("only", "", "build just this system, such as linux/amd64")
	out := flag.String("out", "dist", "the folder for the archives")
	flag.Parse()
	chosen := systems
	if *only != "" {
		chosen = []string{*only}
	}
	if err := release(cmp.Or(*version, described()), chosen, *out); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func described() string {
	version, _ := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output() // there may be no git
	return cmp.Or(strings.TrimSpace(string(version)), "devel")
}

func release(version string, chosen []string, out string) error {
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("the version %q cannot be part of a file's name: write one like v1.0.0", version)
	}
	papers, err := papers(os.DirFS("."))
	if err != nil {
		return fmt.Errorf("%w: run this from the top of the checkout", err)
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums strings.Builder
	for _, system := range chosen {
		name, archive, err := build(version, system, papers)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Printf("%s  %.1f MB\n", filepath.Join(out, name), float64(len(archive))/1e6)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o666)
}

// papers is the licence and the manual, laid out as in the checkout so that their links hold.
func papers(checkout fs.FS) ([]file, error) {
	names, _ := fs.Glob(checkout, "README*.md") // the pattern is sound
	names = append(names, "LICENSE")
	err := fs.WalkDir(checkout, "docs", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			names = append(names, name)
		}
		return err
	})
	files := make([]file, len(names))
	for i, name := range names {
		data, unread := fs.ReadFile(checkout, name)
		files[i], err = file{name, data, 0o644}, cmp.Or(err, unread)
	}
	return files, err
}

// build returns one system's archive.
func build(version, system string, papers []file) (name string, archive []byte, err error) {
	folder, err := os.MkdirTemp("", "cabsim-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(folder)
	program, pack, extension := "cabsim", tarball, ".tar.gz"
	if strings.HasPrefix(system, "windows/") {
		program, pack, extension = "cabsim.exe", zipped, ".zip"
	}
	// Not -H windowsgui: a command prompt would neither wait for such a program nor show what it prints.
	path := filepath.Join(folder, program)
	if _, err := goTool(system, "build", "-trimpath", "-ldflags", "-s -w -X cabsim/internal/base/version.stamped="+version, "-o", path, "cabsim"); err != nil {
		return "", nil, err
	}
	built, err := os.ReadFile(path)
	if err == nil && strings.HasPrefix(system, "windows/") {
		built, err = withResources(built, version)
	}
	linked, unlisted := notices(system)
	if err := errors.Join(err, unlisted); err != nil {
		return "", nil, err
	}
	name = "cabsim-" + version + "-" + strings.NewReplacer("darwin", "macos", "/", "-").Replace(system)
	archive, err = pack(name, slices.Concat([]file{{program, built, 0o755}, {noticesName, []byte(linked), 0o644}}, papers))
	return name + extension, archive, err
}

// goTool runs the go command for a system, with settings that make a program which any of its PCs can run.
func goTool(system string, args ...string) (string, error) {
	goos, goarch, _ := strings.Cut(system, "/")
	tool := exec.Command("go", args...)
	tool.Env = append(os.Environ(), "CGO_ENABLED=0", "GOAMD64=v1", "GOOS="+goos, "GOARCH="+goarch)
	tool.Stderr = os.Stderr
	out, err := tool.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s: %w", args[0], system, err)
	}
	return strings.TrimSpace(string(out)), nil
}
