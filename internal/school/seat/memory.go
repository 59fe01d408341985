package seat

import (
	"encoding/json"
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

// Recall reads one small file, and is empty on a PC that has never joined.
func Recall(dataFolder string) Memory { return readMemory(dataFolder).Memory }

// readMemory starts afresh if the file is missing or damaged. The desk then takes this for another PC, and asks the
// instructor.
func readMemory(dataFolder string) (file memoryFile) {
	written, err := textfile.Read(pathIn(dataFolder, "seat.json"))
	if err == nil {
		err = json.Unmarshal([]byte(written), &file)
	}
	if file.Format <= format && (err != nil || file.Key == room.Key{}) {
		return memoryFile{Format: format, Key: room.NewKey()}
	}
	return file
}

func (m memoryFile) write(dataFolder string) error {
	path := pathIn(dataFolder, "seat.json")
	if m.Format > format {
		return text.Error("saves.newer", path, m.Format)
	}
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
