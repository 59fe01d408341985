package safefile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"cabsim/internal/text"
)

// Deposit puts a file in a folder that may allow nothing but adding: no deleting, renaming or replacing. So unlike
// Write it is not atomic, but doing it again finishes a file that was cut short, and leaves a whole one alone. If
// the name holds something else, a number is added to it.
func Deposit(path string, data []byte) error {
	const mostNames = 20
	extension := filepath.Ext(path)
	name := path
	for n := 2; n <= mostNames; n++ {
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			return Explain(name, fill(file, 0, data))
		}
		if _, absent := os.Lstat(name); absent != nil && !errors.Is(err, fs.ErrExist) {
			return Explain(name, err)
		}
		if finish(name, data) {
			return nil
		}
		name = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, extension), n, extension)
	}
	return text.Error("file.not_replaceable", path)
}

// finish reports whether a file holds data, once anything that it lacks has been added.
func finish(path string, data []byte) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > int64(len(data)) {
		return false
	}
	there, err := os.ReadFile(path)
	if err != nil { // the folder may allow no reading either
		return info.Size() == int64(len(data))
	}
	rest, begun := bytes.CutPrefix(data, there)
	if !begun || len(rest) == 0 {
		return begun
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	return err == nil && fill(file, len(there), rest) == nil
}

// fill writes at a place, so that two programs which finish one file do no harm, and closes the file.
func fill(file *os.File, at int, data []byte) error {
	_, err := file.WriteAt(data, int64(at))
	if err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
