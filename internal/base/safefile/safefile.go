// Package safefile writes a file so that a crash or a power cut leaves either the old one or the new one, and
// says in the user's language why a disk would not take it.
package safefile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"github.com/natefinch/atomic"

	"cabsim/internal/text"
)

// TempPattern matches the files that an interrupted Write leaves behind.
const TempPattern = ".cabsim-*.tmp"

// Write replaces a file, whose folder must exist. The data is on the disk when it returns.
func Write(path string, data []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return text.Error("file.not_replaceable", path)
	}
	temp := filepath.Join(filepath.Dir(path), ".cabsim-"+rand.Text()[:12]+".tmp")
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Explain(path, err)
	}
	defer os.Remove(temp)
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if err := errors.Join(err, file.Close()); err != nil {
		return Explain(path, err)
	}
	return Move(temp, path)
}

// Move renames a file, replacing any that has the new name.
func Move(from, to string) error {
	err := atomic.ReplaceFile(from, to)
	// Windows refuses while a reader, such as a virus scanner, has either file open.
	for wait := 10 * time.Millisecond; err != nil && runtime.GOOS == "windows" && wait < time.Second; wait *= 2 {
		time.Sleep(wait)
		err = atomic.ReplaceFile(from, to)
	}
	if err != nil {
		return Explain(to, err)
	}
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync() // not every system can sync a folder
		_ = folder.Close()
	}
	return nil
}

// SetAside moves a damaged file to where in a data folder nothing will overwrite it.
func SetAside(path, dataFolder string) (to string, err error) {
	to = filepath.Join(dataFolder, "damaged", time.Now().Format("20060102-150405-")+rand.Text()[:6]+"-"+filepath.Base(path))
	if err := MakeFolder(filepath.Dir(to)); err != nil {
		return "", err
	}
	return to, Move(path, to)
}

// MakeFolder makes a folder with its parents.
func MakeFolder(path string) error { return Explain(path, os.MkdirAll(path, 0o777)) }

// Windows has error numbers of its own.
const writeProtected, handleDiskFull, diskFull, sharingViolation syscall.Errno = 19, 39, 112, 32

// Explain turns the system's reason for not writing a path into one with a remedy. Nil stays nil.
func Explain(path string, err error) error {
	code, _ := errors.AsType[syscall.Errno](err)
	windows := runtime.GOOS == "windows"
	switch {
	case err == nil:
		return nil
	case code == syscall.ENOSPC || code == syscall.EDQUOT || code == syscall.EFBIG || (windows && (code == diskFull || code == handleDiskFull)):
		return text.Error("file.disk_full", path)
	case code == syscall.EROFS || errors.Is(err, fs.ErrPermission) || (windows && (code == writeProtected || code == sharingViolation)):
		return text.Error("file.read_only", path)
	case errors.Is(err, fs.ErrNotExist):
		return text.Error("file.no_folder", path)
	case code != 0:
		err = code
	}
	return text.Error("file.unwritable", path, err)
}
