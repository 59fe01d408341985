package crash

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"time"

	"cabsim/internal/text"
)

const watchPrefix = "cabsim-running-"

// Watch has Go itself write a file if the program dies uncaught, as in a library's goroutine or a graphics driver.
// No message can be shown then, so Earlier gives it at the next start. stop removes the unused file.
func Watch() (stop func()) {
	mutex.Lock()
	defer mutex.Unlock()
	file, err := create(watchPrefix)
	if err != nil {
		return func() {}
	}
	_ = debug.SetCrashOutput(file, debug.CrashOptions{}) // without it there is still the standard error
	_ = file.Close()
	return func() {
		_ = debug.SetCrashOutput(nil, debug.CrashOptions{})
		_ = os.Remove(file.Name())
	}
}

// Earlier reports, once, each watched run that died.
func Earlier() (faults []error) {
	const longestRun = 7 * 24 * time.Hour
	mutex.Lock()
	defer mutex.Unlock()
	entries, _ := os.ReadDir(program.Folder) // a folder that is not there holds nothing
	for _, entry := range entries {
		rest, watched := strings.CutPrefix(entry.Name(), watchPrefix)
		info, err := entry.Info()
		if !watched || err != nil {
			continue
		}
		path, kept := filepath.Join(program.Folder, entry.Name()), filepath.Join(program.Folder, keptPrefix+rest)
		content, _ := os.ReadFile(path)
		died := bytes.Contains(content, []byte("goroutine "))
		switch {
		case died && os.Rename(path, kept) == nil:
			faults = append(faults, text.Error("crash.earlier", kept))
		case !died && time.Since(info.ModTime()) > longestRun: // it was killed, or the power failed
			_ = os.Remove(path)
		}
	}
	return faults
}
