// Package crash turns a panic into a file with the stack and the version, and a message that names the file.
//
// Where the program can go on, recover and show what Note returns. Every other goroutine begins with
// defer crash.Guard(). Watch is the net beneath both, for what Go does not let a program catch.
package crash

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"cabsim/internal/text"
)

// ExitStatus is that of a program which a panic has ended.
const ExitStatus = 2

// mostFiles bounds what one run leaves, since one fault may strike once for each of a thousand records.
const mostFiles = 10

// Program is what a report needs to know of the program. A panic has no caller to ask, so there is one for the process.
type Program struct {
	Folder  string // for the files; the system's temporary folder stands in if it cannot be written
	Version string
	Tell    func(error) // shows the last message
}

var (
	mutex   sync.Mutex
	program = Program{Version: "(unknown)", Tell: func(err error) { fmt.Fprintln(os.Stderr, err) }}
	written []string
)

// Use describes the program, before anything can go wrong.
func Use(p Program) {
	mutex.Lock()
	defer mutex.Unlock()
	program, written = p, nil
}

// Note writes the file for a recovered panic, and returns the fault with the file's name. Call it from the deferred
// function itself, while the stack is still that of the panic.
func Note(caught any) error {
	path, err := Keep(fmt.Sprintf("panic: %v\n\n%s", caught, debug.Stack()))
	if err != nil {
		return text.Error("crash.not_kept", fmt.Sprint(caught), err)
	}
	return text.Error("crash.kept", fmt.Sprint(caught), path)
}

// Keep writes details that are too long for a message, and returns the file's path.
func Keep(details string) (path string, err error) {
	mutex.Lock()
	defer mutex.Unlock()
	if len(written) >= mostFiles {
		return written[len(written)-1], nil
	}
	file, err := create(keptPrefix)
	if err != nil {
		return "", err
	}
	defer file.Close()
	if _, err := file.WriteString(details); err != nil {
		return "", err
	}
	written = append(written, file.Name())
	return file.Name(), nil
}

// Guard ends the program with a file and a message if its goroutine panics. It must be deferred directly.
func Guard() {
	caught := recover()
	if caught == nil {
		return
	}
	fault := Note(caught)
	mutex.Lock() // for good: a second goroutine in trouble waits for the exit
	program.Tell(text.Error("cli.internal", fault))
	os.Exit(ExitStatus)
}

const keptPrefix = "cabsim-fault-"

// create makes a file that begins with the version.
func create(prefix string) (file *os.File, err error) {
	now := time.Now()
	name := prefix + now.Format("20060102-150405-") + rand.Text()[:4] + ".txt"
	for _, folder := range []string{program.Folder, os.TempDir()} {
		if err = os.MkdirAll(folder, 0o777); err != nil {
			continue
		}
		if file, err = os.Create(filepath.Join(folder, name)); err != nil {
			continue
		}
		_, err = fmt.Fprintf(file, "cabsim %s %s/%s %s\n%s\n\n", program.Version, runtime.GOOS, runtime.GOARCH, runtime.Version(), now.Format(time.RFC3339))
		if err == nil {
			return file, nil
		}
		_ = file.Close()
	}
	return nil, err
}
