package seat

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/saves"
)

// format is that of both the seat's files.
const format = 1

const memoryName = "seat.json"

// Memory is what a PC keeps of the last class that it joined.
type Memory struct {
	Code    string        `json:"code,omitzero"`
	Trainee saves.Trainee `json:"trainee,omitzero"`
}

type memoryFile struct {
	Format int      `json:"format"`
	Key    room.Key `json:"key"`
	Memory
	Servers []string `json:"servers,omitzero"` // the other nodes of the code's cluster
}

func pathIn(dataFolder, name string) string { return filepath.Join(dataFolder, "seat", name) }

// Recall reads one small file, and is empty on a PC that has never joined. An error is for the trainee to read. If the
// file was damaged, it has then been set aside, and Connect starts afresh.
func Recall(dataFolder string) (Memory, error) {
	file, err := readMemory(dataFolder)
	return file.Memory, err
}

func readMemory(dataFolder string) (memoryFile, error) {
	path := pathIn(dataFolder, memoryName)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return memoryFile{Format: format, Key: room.NewKey()}, nil
	}
	data, err := textfile.Bytes(path, textfile.MostBytes)
	if err != nil {
		return memoryFile{}, err
	}
	written, _ := textfile.Decode(path, data) // what is not text is not JSON either
	var version struct{ Format int }
	if json.Unmarshal([]byte(written), &version) == nil && version.Format > format {
		return memoryFile{}, text.Error("saves.newer", path, version.Format)
	}
	var file memoryFile
	if json.Unmarshal([]byte(written), &file) == nil && file.Format == format && file.Key != (room.Key{}) {
		return file, nil
	}
	to, err := safefile.SetAside(path, dataFolder)
	if err != nil {
		return memoryFile{}, err
	}
	return memoryFile{}, SetAside{text.Of("seat.damaged", path, to)}
}

// SetAside says that the PC's memory was damaged. It stops nobody from joining.
type SetAside struct{ Why text.Text }

func (s SetAside) Error() string { return s.Why.En }

// Explain gives the file and the remedy in both languages.
func (s SetAside) Explain() text.Text { return s.Why }

func (m memoryFile) write(dataFolder string) error {
	path := pathIn(dataFolder, memoryName)
	if err := safefile.MakeFolder(dataFolder); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil { // the key is a secret
		return safefile.Explain(path, err)
	}
	data, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return safefile.Write(path, data)
}
