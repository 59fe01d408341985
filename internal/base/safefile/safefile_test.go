package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestWriteReplacesAndLeavesNothingElse(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a")
	for _, content := range []string{"the first", "second"} {
		err := Write(path, []byte(content))
		got, _ := os.ReadFile(path)
		if entries, _ := os.ReadDir(folder); err != nil || string(got) != content || len(entries) != 1 {
			t.Errorf("got %q among %v, %v", got, entries, err)
		}
	}
	for path, want := range map[string]string{folder: "a folder or a device", filepath.Join(folder, "b", "c"): "does not exist"} {
		if err := Write(path, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", path, err)
		}
	}
}

func TestTheDisksReasonIsExplained(t *testing.T) {
	for code, want := range map[syscall.Errno]string{syscall.ENOSPC: "disk is full", syscall.EROFS: "read-only", syscall.EACCES: "read-only"} {
		if got := Explain("a", &fs.PathError{Op: "write", Path: "b", Err: code}).Error(); !strings.HasPrefix(got, "a: ") || !strings.Contains(got, want) {
			t.Errorf("%v gave %s", code, got)
		}
	}
}
