// Package textfile reads text files as people save them. Notepad and Excel on Korean Windows write UTF-8 with a
// mark, UTF-16 or CP949, with CRLF, and macOS takes Hangul syllables apart, in names too. All of them come out as
// the same string: composed (NFC) UTF-8 with LF.
package textfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/problem"
)

// MostBytes is the largest text file. The longest built-in lesson is under a hundredth of it.
const MostBytes = 4 << 20

// Read returns the text of a file. The error is a problem.List.
func Read(path string) (string, error) {
	data, err := Bytes(path, MostBytes)
	if err != nil {
		return "", err
	}
	return Decode(path, data)
}

// Bytes returns an ordinary file as it is, unless it is longer than most. The error is a problem.List.
func Bytes(path string, most int64) ([]byte, error) {
	found := Find(path)
	info, err := os.Stat(found) // before opening, because opening a pipe waits for a writer
	switch {
	case err != nil:
		return nil, unreadable(path, err)
	case info.IsDir():
		return nil, refuse(path, 1, "file.folder")
	case !info.Mode().IsRegular():
		return nil, refuse(path, 1, "file.special")
	case info.Size() > most:
		return nil, refuse(path, 1, "file.too_large", most>>20)
	}
	file, err := os.Open(found)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, most+1))
	if err != nil {
		return nil, unreadable(path, err)
	}
	if int64(len(data)) > most {
		return nil, refuse(path, 1, "file.too_large", most>>20)
	}
	return data, nil
}

// Find returns a path as the disk spells it, where the one given has backslashes, differently composed Hangul
// or another letter case, as a lesson written on another system may. With no such file it returns the path.
func Find(path string) string {
	if _, err := os.Lstat(path); err == nil {
		return path
	}
	if found, ok := respell(filepath.Clean(strings.ReplaceAll(path, `\`, "/"))); ok {
		return found
	}
	return path
}

func respell(path string) (string, bool) {
	_, err := os.Lstat(path)
	if !errors.Is(err, fs.ErrNotExist) || filepath.Dir(path) == path {
		return path, err == nil
	}
	folder, ok := respell(filepath.Dir(path))
	if !ok {
		return "", false
	}
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return "", false
	}
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has no match
	wanted, match := norm.NFC.String(filepath.Base(path)), ""
	for _, entry := range entries {
		if name := norm.NFC.String(entry.Name()); name == wanted || (match == "" && strings.EqualFold(name, wanted)) {
			match = entry.Name()
		}
	}
	return filepath.Join(folder, match), match != ""
}

func unreadable(path string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(Find(path + ".txt")); err == nil {
			return refuse(path, 1, "file.hidden_txt", filepath.Base(path))
		}
		return refuse(path, 1, "file.missing")
	case errors.Is(err, fs.ErrPermission):
		return refuse(path, 1, "file.forbidden")
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return refuse(path, 1, "file.unreadable", err)
}

func refuse(name string, line int, key string, args ...any) error {
	var problems problem.List
	problems.Add(problem.Place{File: name, Line: line}, key, args...)
	return problems
}
