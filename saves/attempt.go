package saves

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"cabsim/internal/base/lazy"
	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/text"
)

// Extension ends the name of every record.
const Extension = ".cabsim"

const (
	mostBytes        = 32 << 20
	mostSummaryBytes = 64 << 10
)

// Summary is what a list of attempts shows.
type Summary struct {
	ID        string         `json:"id"`
	Trainee   Trainee        `json:"trainee"`
	Lesson    string         `json:"lesson"` // its id
	Title     text.Text      `json:"title"`
	Mode      string         `json:"mode"`
	Started   time.Time      `json:"started"`
	DurationS float64        `json:"duration_s"`
	Scripted  bool           `json:"scripted"` // a script drove, not a person
	Finished  bool           `json:"finished"` // else it was abandoned
	Graded    bool           `json:"graded"`   // else it was a free drive
	Passed    bool           `json:"passed"`
	Score     float64        `json:"score"`
	Broken    map[string]int `json:"broken,omitempty"` // how often each rule was broken

	SeedChosen bool `json:"seed_chosen,omitzero"` // the driver could know the draws
	Borrowed   bool `json:"borrowed,omitzero"`    // it went on from somebody else's record
}

// Attempt is a record as it is stored. Its file has three lines of JSON: the format with the summary, the drive,
// and a checksum of those two, which finds damage but is no signature.
type Attempt struct {
	Summary
	Drive json.RawMessage // on one line; the store does not look inside
}

type heading struct {
	Format int `json:"format"`
	Summary
}

// NewID returns a name for an attempt that no other PC will choose, and that sorts by time.
func NewID(started time.Time) string {
	return started.UTC().Format("20060102-150405-") + strings.ToLower(rand.Text()[:10])
}

// Only these characters of an ID ever reach a path.
var safeID = lazy.Compile(`^[0-9a-z-]{8,40}$`)

func checksum(summary, drive []byte) string {
	hash := sha256.New()
	hash.Write(summary)
	hash.Write([]byte{'\n'})
	hash.Write(drive)
	return fmt.Sprintf(`{"sha256":"%x"}`, hash.Sum(nil))
}

// Write saves the attempt as a file of its own, to be taken elsewhere.
func (a Attempt) Write(path string) error {
	data, err := a.encode(path)
	if err != nil {
		return err
	}
	return safefile.Write(path, data)
}

func (a Attempt) encode(path string) ([]byte, error) {
	summary, err := json.Marshal(heading{format, a.Summary})
	if err != nil || !safeID.MatchString(a.ID) || len(summary) > mostSummaryBytes || bytes.ContainsAny(a.Drive, "\r\n") {
		return nil, damaged(path)
	}
	data := fmt.Appendf(nil, "%s\n%s\n%s\n", summary, []byte(a.Drive), checksum(summary, a.Drive))
	if len(data) > mostBytes {
		return nil, text.Error("saves.too_long", mostBytes>>20)
	}
	return data, nil
}

// ReadAttempt reads a record from anywhere. It changes nothing on the disk.
func ReadAttempt(path string) (Attempt, error) {
	data, err := textfile.Bytes(path, mostBytes)
	if err != nil {
		return Attempt{}, err
	}
	return parseAttempt(path, data)
}

func parseAttempt(path string, data []byte) (Attempt, error) {
	// Mail and editors may add a byte-order mark and carriage returns.
	lines := bytes.SplitN(bytes.TrimPrefix(data, []byte("\uFEFF")), []byte{'\n'}, 3)
	for i := range lines {
		lines[i] = bytes.TrimSpace(lines[i])
	}
	if !bytes.HasPrefix(lines[0], []byte(`{"format":`)) && !strings.HasSuffix(path, Extension) {
		return Attempt{}, text.Error("saves.not_a_record", path)
	}
	if len(lines[0]) > mostSummaryBytes {
		return Attempt{}, damaged(path)
	}
	var head heading
	if err := unmarshal(path, lines[0], &head); err != nil {
		return Attempt{}, err
	}
	if len(lines) < 3 || string(lines[2]) != checksum(lines[0], lines[1]) || !safeID.MatchString(head.ID) {
		return Attempt{}, damaged(path)
	}
	return Attempt{head.Summary, lines[1]}, nil
}
