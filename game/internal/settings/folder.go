package settings

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"cabsim/game/internal/ui"
	"cabsim/internal/base/crash"
	"cabsim/internal/base/safefile"
	"cabsim/internal/text"
)

// folder is the shared folder's field, and what came of trying the folder.
type folder struct {
	field   ui.Field
	refused string // what the field held when it was last refused
	status  text.Text
	colour  ui.Colour
	trying  chan error
}

func (s *screen) sharedFolder(c *ui.Context, r ui.Rect) {
	note(c, &r, text.Of("settings.folder_note"), ui.Note)
	row := r.Row(ui.RowH).Inset(ui.Gap, 0)
	button := row.CutRight(c.ButtonWidth(text.Of("settings.folder_use")))
	row.CutRight(ui.Gap)
	entered := c.Field(row, &s.folder.field, text.Of("settings.folder_hint"))
	if c.Button(button, text.Of("settings.folder_use"), ui.Plain) || entered {
		if s.folder.refused = ""; s.takeFolder() {
			s.folder.try(s.Settings.SharedFolder)
		}
	}
	note(c, &r, s.folder.status, ui.Note.In(s.folder.colour))
}

// takeFolder puts what was typed into the settings. It is false if that is newly found to be no full path.
func (s *screen) takeFolder() bool {
	f := &s.folder
	path := f.field.Path()
	switch {
	case path == s.Settings.SharedFolder:
	case path == "" || filepath.IsAbs(path):
		s.Settings.SharedFolder, s.unsaved = path, true
	case path != f.refused:
		f.refused, f.status, f.colour, f.trying = path, text.Of("settings.folder_relative"), ui.Bad, nil
		return false
	}
	return true
}

// try delivers a file as a record would be, in the background, because a server that is down takes long to say so.
func (f *folder) try(path string) {
	if f.colour, f.trying = ui.Muted, nil; path == "" {
		f.status = text.Of("settings.folder_none")
		return
	}
	done := make(chan error, 1)
	f.status, f.trying = text.Of("settings.folder_trying"), done
	go func() {
		defer crash.Guard()
		trial := filepath.Join(path, "cabsim-check-"+rand.Text()[:8]+".txt")
		err := safefile.Deposit(trial, []byte("cabsim wrote this to check the folder. It may be deleted.\n"))
		_ = os.Remove(trial) // a folder for handing in may allow no deleting
		if _, missing := os.Stat(path); err != nil && missing != nil {
			err = missing
		}
		done <- err
	}()
}

func (f *folder) poll() {
	select {
	case err := <-f.trying:
		switch {
		case err == nil:
			f.status, f.colour = text.Of("settings.folder_works"), ui.Good
		case errors.Is(err, fs.ErrNotExist):
			f.status, f.colour = text.Of("settings.folder_missing"), ui.Caution
		default:
			f.status, f.colour = text.Of("settings.folder_unwritable"), ui.Caution
		}
	default:
	}
}
