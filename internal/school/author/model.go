package author

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// Keepable says why a drive that is over cannot be its lesson's model answer, or returns nil.
func Keepable(a *attempt.Attempt) error {
	if a.Lesson.Sources.Lesson.BuiltIn {
		return text.Error("author.built_in")
	}
	for _, entry := range a.Log {
		if c := entry.Command; !c.IsDrivers() && c.Verb != command.Remark && c.Verb != command.Deduct {
			return text.Error("author.helped", c.String())
		}
	}
	if a.Ending() == attempt.Crashed || (!a.Lesson.Free && a.Ending() != attempt.Completed) {
		return text.Error("author.not_passed")
	}
	return nil
}

// Script writes a drive as the lines that drive it again, tick for tick. It leaves the questions to the model
// answer, which gets them right.
func Script(a *attempt.Attempt) []string {
	var lines []string
	at := func(tick int, c command.Command) {
		seconds := math.Round(float64(tick)*100/state.TicksPerS) / 100 // a hundredth is less than a tick
		lines = append(lines, "at "+strconv.FormatFloat(seconds, 'f', 2, 64)+" "+c.String())
	}
	for _, entry := range a.Log {
		if c := entry.Command; c.IsDrivers() && c.Verb != command.Choose && c.Verb != command.Finish {
			at(entry.Tick, c)
		}
	}
	at(a.State().Tick, command.Command{Verb: command.Finish})
	return lines
}

// KeepModel writes a drive into its lesson's file as the model answer, and returns the path of the backup. Nothing
// is written until the new file has been read back, and has driven to the same trace and passed.
func KeepModel(a *attempt.Attempt) (backup string, err error) {
	if err := Keepable(a); err != nil {
		return "", err
	}
	sources, err := lessons.Open(a.Lesson.Sources.Lesson.Name)
	if err != nil {
		return "", err
	}
	path := sources.Lesson.Name
	before, err := textfile.Bytes(path, textfile.MostBytes)
	if err != nil {
		return "", err
	}
	after, err := withModel(path, before, Script(a))
	if err != nil {
		return "", err
	}
	if sources.Lesson.Text, err = textfile.Decode(path, after); err != nil {
		return "", err
	}
	if err := drivesAgain(sources, a); err != nil {
		return "", err
	}
	return replace(path, before, after)
}

func drivesAgain(sources lessons.Sources, a *attempt.Attempt) error {
	lesson, err := sources.Load(a.Lesson.Setup.Seed)
	if err != nil {
		return err
	}
	again := attempt.New(lesson, a.Mode)
	if err := attempt.NewDemo(lesson).Run(again); err != nil || !slices.Equal(again.Trace, a.Trace) {
		return text.Error("author.changed")
	}
	if !lesson.Free && !again.Result().Passed {
		return text.Error("author.not_passed")
	}
	return nil
}

func replace(path string, before, after []byte) (backup string, err error) {
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return "", safefile.Explain(path, err)
	}
	info, err := os.Stat(path)
	if err != nil {
		return "", safefile.Explain(path, err)
	}
	if info.Mode().Perm()&0o200 == 0 { // renaming over it would get round that
		return "", text.Error("file.read_only", path)
	}
	backup = path + ".bak"
	for n := 2; exists(backup); n++ {
		backup = fmt.Sprint(path, ".", n, ".bak")
	}
	if err := create(backup, before); err != nil {
		return "", err
	}
	if err := safefile.Write(path, after); err != nil {
		return "", err
	}
	// An exam's file may be private. Some disks keep no modes, which is no reason to fail.
	_, _ = os.Chmod(path, info.Mode().Perm()), os.Chmod(backup, info.Mode().Perm())
	return backup, nil
}

// quoted writes lines as one TOML string. A driver's commands hold no quote or backslash.
func quoted(lines []string, newline string) string {
	return `"""` + newline + strings.Join(lines, newline) + newline + `"""`
}
