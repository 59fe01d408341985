package menu

import (
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/safefile"
	"cabsim/internal/school/report"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const longestPath = 1000

// export is the dialog that writes an attempt out: as a report to print, or as a record to hand in.
type export struct {
	showing bool
	folder  ui.Field
	outcome text.Text
	colour  ui.Colour
}

func (e *export) open(a *app.App) {
	e.showing, e.outcome = true, text.Text{}
	if e.folder.MaxRunes = longestPath; e.folder.Text() == "" {
		e.folder.SetText(exportsFolder(a))
	}
}

func exportsFolder(a *app.App) string { return filepath.Join(a.Store.Folder(), "exports") }

func (e *export) frame(c *ui.Context, a *app.App, rec *record.Record) {
	if e.showing && c.Dialog(text.Of("menu.export"), 720, 270, func(r ui.Rect) {
		foot := r.CutBottom(ui.RowH)
		c.Flow(&r, text.Of("menu.export_about"), ui.Body)
		r.CutTop(ui.Gap)
		c.Label(r.CutTop(26), text.Of("menu.folder"), ui.Note)
		c.Field(r.Row(ui.RowH), &e.folder, text.Text{})
		c.Paragraph(r, e.outcome, ui.Small.In(e.colour).Elided())
		if c.ButtonLeft(&foot, text.Of("menu.write_report"), ui.Primary) {
			e.write(rec, ".html", func(path string) error { return report.Write(path, rec, c.Lang) })
		}
		if c.ButtonLeft(&foot, text.Of("menu.write_record"), ui.Plain) {
			e.write(rec, saves.Extension, rec.Write)
		}
		if e.colour == ui.Good && c.ButtonLeft(&foot, text.Of("menu.show_folder"), ui.Plain) {
			a.Report(reveal(typedPath(&e.folder)))
		}
		e.showing = !c.ButtonRight(&foot, text.Of("ui.close"), ui.Plain)
	}) {
		e.showing = false
	}
}

func typedPath(field *ui.Field) string {
	path, _ := filepath.Abs(field.Path()) // if there is no working folder, the write says so
	return path
}

func (e *export) write(rec *record.Record, extension string, write func(path string) error) {
	path := filepath.Join(typedPath(&e.folder), fileName(rec.Summary)+extension)
	err := safefile.MakeFolder(typedPath(&e.folder))
	if err == nil {
		err = write(path)
	}
	if e.outcome, e.colour = text.Of("menu.written", path), ui.Good; err != nil {
		e.outcome, e.colour = text.From(err), ui.Bad
	}
}

// fileName tells whose attempt it is, in letters that are safe on every system.
func fileName(s saves.Summary) string {
	words := strings.FieldsFunc(s.Trainee.Name+" "+s.Lesson, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.Join(words, "-"))
	return string(name[:min(len(name), 50)]) + "-" + s.ID
}

// reveal shows a folder in the system's file manager, or opens a file in the program for its kind.
func reveal(path string) error {
	program := "xdg-open"
	switch runtime.GOOS {
	case "windows":
		program = "explorer"
	case "darwin":
		program = "open"
	}
	if !launch(path, program) {
		return text.Error("menu.cannot_open", path)
	}
	return nil
}

// launch starts a program on a path, and reports whether it could.
func launch(path string, program ...string) bool {
	path, _ = filepath.Abs(path) // so that no name is taken for an option
	opener := exec.Command(program[0], append(program[1:], path)...)
	if opener.Start() != nil {
		return false
	}
	go opener.Wait() //nolint:errcheck // Explorer gives a failing status even when it has worked
	return true
}
