package crash

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func use(folder string) {
	Use(Program{Folder: folder, Version: "v9.8.7", Tell: func(err error) { fmt.Println(err) }})
}

func outOfOrder() { panic("out of order") }

func noted() (fault error) {
	defer func() { fault = Note(recover()) }()
	outOfOrder()
	return nil
}

// expectReport checks that a folder holds one report, and that a message names it.
func expectReport(t *testing.T, folder, message string) {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(folder, "cabsim-*"))
	if len(files) != 1 || !strings.Contains(message, files[0]) {
		t.Fatalf("%q should name the only one of %v", message, files)
	}
	content, _ := os.ReadFile(files[0])
	for _, want := range []string{"cabsim v9.8.7", "panic: out of order", "crash.outOfOrder"} {
		if !strings.Contains(string(content), want) {
			t.Errorf("no %q in:\n%s", want, content)
		}
	}
}

func TestANoteGoesToTheTemporaryFolderIfItMust(t *testing.T) {
	home, temporary := t.TempDir(), t.TempDir()
	use(home)
	expectReport(t, home, noted().Error())

	t.Setenv("TMPDIR", temporary)
	t.Setenv("TMP", temporary)
	use(filepath.Join(os.Args[0], "under a file"))
	expectReport(t, temporary, noted().Error())
}

func TestARepeatedFaultDoesNotFillTheDisk(t *testing.T) {
	folder := t.TempDir()
	use(folder)
	for range 3 * mostFiles {
		_ = noted()
	}
	if files, _ := os.ReadDir(folder); len(files) != mostFiles {
		t.Errorf("%d files", len(files))
	}
}

// die runs the test again in a process of its own, in which a goroutine does some work. It returns what that printed.
func die(t *testing.T, work func()) (folder, output string) {
	const variable = "CRASH_TEST_FOLDER"
	if folder := os.Getenv(variable); folder != "" {
		use(folder)
		go work()
		time.Sleep(time.Minute)
	}
	folder = t.TempDir()
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), variable+"="+folder)
	printed, err := child.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != ExitStatus {
		t.Fatalf("it ended with %v", err)
	}
	return folder, string(printed)
}

func TestAGuardedGoroutineNamesItsFile(t *testing.T) {
	folder, output := die(t, func() {
		defer Guard()
		outOfOrder()
	})
	expectReport(t, folder, output)
}

func TestAnUncaughtPanicIsReportedOnceAtTheNextStart(t *testing.T) {
	folder, _ := die(t, func() {
		Watch()
		outOfOrder()
	})
	use(folder)
	Watch()()
	expectReport(t, folder, fmt.Sprint(Earlier()))
	if again := Earlier(); again != nil {
		t.Error(again)
	}
}
