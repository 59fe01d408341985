package seat

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"cabsim/internal/base/crash"
	"cabsim/internal/base/textfile"
	"cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
)

const (
	journalName      = "drive.jsonl"
	journalGapTicks  = state.TicksPerS / 4
	mostJournalBytes = 32 << 20
)

// entry is a line of the journal. The first names the attempt.
type entry struct {
	Format  int         `json:"format,omitzero"`
	Attempt string      `json:"attempt,omitzero"`
	Tick    int         `json:"tick"`
	Lines   []room.Line `json:"lines,omitzero"`
}

// journal keeps the drive in hand on the disk, so that a cab that is killed while its link is down loses nothing, and
// nobody undoes a mistake by pulling the cable and then the plug. If the disk fails, the desk's copy still stands.
type journal struct {
	entries chan entry
	written chan struct{}

	attempt             string
	tick, lines, errors int // as last written
}

func openJournal(dataFolder string) *journal {
	j := &journal{entries: make(chan entry, 64), written: make(chan struct{})}
	go func() {
		defer crash.Guard()
		defer close(j.written)
		var file *os.File // whose methods only fail while it is nil
		for e := range j.entries {
			if e.Attempt != "" {
				_ = file.Close()
				file, _ = os.Create(pathIn(dataFolder, journalName))
			}
			_ = json.NewEncoder(file).Encode(e)
		}
		_ = file.Close()
	}()
	return j
}

// follow never waits. What a slow disk has not taken is offered again the next time.
func (j *journal) follow(id string, a *attempt.Attempt) {
	e, from := entry{Tick: a.State().Tick}, j.lines
	if id != j.attempt {
		e.Format, e.Attempt, from = format, id, 0
	} else if len(a.Log) == j.lines && a.ErrorCount() == j.errors && e.Tick < j.tick+journalGapTicks {
		return
	}
	e.Lines = room.Lines(a.Log[from:])
	select {
	case j.entries <- e:
		j.attempt, j.tick, j.lines, j.errors = id, e.Tick, len(a.Log), a.ErrorCount()
	default:
	}
}

func (j *journal) close() {
	close(j.entries)
	<-j.written
}

// extended is a resumed attempt with whatever the journal has beyond the desk's copy.
func extended(dataFolder, id string, set room.Set) room.Set {
	data, _ := textfile.Bytes(pathIn(dataFolder, journalName), mostJournalBytes) // there may be none
	// An editor may have saved it. textfile.Decode would respell a remark, and refuse a last line that is cut short.
	entries := json.NewDecoder(transform.NewReader(bytes.NewReader(data), unicode.BOMOverride(transform.Nop)))
	var whole entry
	for {
		var e entry
		if entries.Decode(&e) != nil { // it has ended, or was cut short
			break
		}
		if e.Attempt != "" {
			whole.Format, whole.Attempt = e.Format, e.Attempt
		}
		whole.Tick, whole.Lines = e.Tick, append(whole.Lines, e.Lines...)
	}
	known := len(set.Log)
	if whole.Format != format || whole.Attempt != id || !startsWith(whole.Lines, set.Log) ||
		(len(whole.Lines) > known && whole.Lines[known].Tick < set.Tick) {
		return set
	}
	set.Log, set.Tick = whole.Lines, max(set.Tick, whole.Tick)
	return set
}

func startsWith[T comparable](list, start []T) bool {
	return len(list) >= len(start) && slices.Equal(list[:len(start)], start)
}
