package record

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/text"
)

// Fingerprint names a desk's key in a form that can be written down, as in "ABCD-EFGH-IJKL-MNOP-QRST".
type Fingerprint string

const fingerprintLetters = 20 // of five bits each

// FingerprintOf is the fingerprint of a key.
func FingerprintOf(key ed25519.PublicKey) Fingerprint {
	sum := sha256.Sum256(key)
	return inFours(base32.StdEncoding.EncodeToString(sum[:])[:fingerprintLetters])
}

func inFours(letters string) Fingerprint {
	var groups []string
	for group := range slices.Chunk([]byte(letters), 4) {
		groups = append(groups, string(group))
	}
	return Fingerprint(strings.Join(groups, "-"))
}

// ParseFingerprint takes any letter case, and the digits that look like its letters.
func ParseFingerprint(typed string) (Fingerprint, error) {
	letters := strings.NewReplacer("-", "", " ", "", "0", "O", "1", "I", "8", "B").Replace(strings.ToUpper(typed))
	if len(letters) != fingerprintLetters || strings.Trim(letters, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567") != "" {
		return "", text.Error("signature.bad_fingerprint", typed)
	}
	return inFours(letters), nil
}

const keyFormat = 1

type keyFile struct {
	Format int    `json:"format"`
	Seed   []byte `json:"seed"`
}

func keyPath(dataFolder string) string { return filepath.Join(dataFolder, "keys", "desk.json") }

// OpenKey gives the key with which this PC's desk signs, and makes it the first time. One that cannot be read is
// never replaced, since every record that it has signed would then be a stranger's.
func OpenKey(dataFolder string) (ed25519.PrivateKey, error) {
	path := keyPath(dataFolder)
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return readKey(path)
	}
	if err := safefile.MakeFolder(dataFolder); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, safefile.Explain(path, err)
	}
	file := keyFile{keyFormat, make([]byte, ed25519.SeedSize)}
	rand.Read(file.Seed)
	data, _ := json.Marshal(file) // a number and bytes always can be
	if err := safefile.Write(path, data); err != nil {
		return nil, err
	}
	return readKey(path)
}

func readKey(path string) (ed25519.PrivateKey, error) {
	data, err := textfile.Bytes(path, 1<<10)
	if err != nil {
		return nil, err
	}
	var file keyFile
	written, err := textfile.Decode(path, data) // a backup may have been through Notepad
	if err != nil || json.Unmarshal([]byte(written), &file) != nil || file.Format != keyFormat || len(file.Seed) != ed25519.SeedSize {
		return nil, text.Error("signature.bad_key", path)
	}
	return ed25519.NewKeyFromSeed(file.Seed), nil
}

// OwnDesk is the fingerprint of this PC's desk, or none if it has never had one. It writes nothing.
func OwnDesk(dataFolder string) []Fingerprint {
	key, err := readKey(keyPath(dataFolder))
	if err != nil {
		return nil
	}
	return []Fingerprint{FingerprintOf(key.Public().(ed25519.PublicKey))}
}
