package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"cabsim/game"
	"cabsim/internal/text"
	"cabsim/saves"
)

// libraryVariable is Ebitengine's. It chooses a graphics library once in a process.
const libraryVariable = "EBITENGINE_GRAPHICS_LIBRARY"

type graphicsFailure interface {
	error
	GraphicsFailed()
}

// openWindow is game.Run, with OpenGL to fall back on where DirectX or Metal fails. A file in the data folder then
// has later starts go straight to OpenGL, for as long as that works.
func openWindow(c *console, options game.Options) (game.Verdict, error) {
	options.Lang, options.LangChosen = c.lang, c.langChosen
	store, err := saves.Open()
	if err != nil {
		return game.Verdict{}, err
	}
	reminder := filepath.Join(store.Folder(), "use-opengl")
	canRetry := os.Getenv(libraryVariable) == "" && (runtime.GOOS == "windows" || runtime.GOOS == "darwin")
	if _, err := os.Stat(reminder); err == nil && canRetry {
		canRetry = os.Setenv(libraryVariable, "opengl") != nil
	}
	verdict, err := game.Run(options)
	if _, failed := errors.AsType[graphicsFailure](err); !failed {
		return verdict, err
	}
	if !canRetry {
		_ = os.Remove(reminder) // if it is there
		return verdict, err
	}
	_ = os.WriteFile(reminder, nil, 0o666) // without it, each start tries both
	c.note(text.Of("graphics.retry"))
	if exit, started := runAgain(c, libraryVariable+"=opengl"); started {
		return verdict, exit
	}
	return verdict, err
}

// runAgain runs the same command in a new process, with one more variable.
func runAgain(c *console, variable string) (exit status, started bool) {
	program, err := os.Executable()
	if err != nil {
		return 0, false
	}
	again := exec.Command(program, c.args...)
	again.Env = append(os.Environ(), variable)
	if !c.unseen { // else there is no console to pass on, and it shows its own message boxes
		again.Stdin, again.Stdout, again.Stderr = os.Stdin, c.out, c.errors
	}
	_ = again.Run() // its status says how it went
	return status(again.ProcessState.ExitCode()), again.ProcessState != nil
}
