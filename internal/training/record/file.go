package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/saves"
)

// The limits of a record, far above a day's driving.
const (
	mostHours    = 24
	mostTicks    = mostHours * 3600 * state.TicksPerS
	mostLines    = 300_000 // of the commands, and of each trace
	mostValues   = 100_000 // of the JSON
	mostStations = 2000
	mostErrors   = 5000
)

// stored is the drive as the file has it. The long lists are text, an item to a line, which is a third the size
// of JSON objects and can be counted before it is parsed.
type stored struct {
	Drive
	Commands string `json:"commands"`
	Trace    string `json:"trace"`
	Model    string `json:"model,omitzero"`

	Desk *deskPart `json:"desk,omitzero"`
}

// attempt refuses what could not be read back, so that an earlier save stands.
func (r *Record) attempt() (saves.Attempt, error) {
	if r.signed != nil {
		return saves.Attempt{Summary: r.Summary, Drive: r.signed}, nil
	}
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	file := stored{r.Drive, r.commands, traceLines(r.Trace), traceLines(r.Model), r.desk}
	if err := encoder.Encode(file); err != nil || !file.withinLimits() || countValues(data.Bytes()) > mostValues {
		return saves.Attempt{}, text.Error("record.too_long", r.file, mostHours, mostErrors)
	}
	return saves.Attempt{Summary: r.Summary, Drive: bytes.TrimSpace(data.Bytes())}, nil
}

func (s *stored) withinLimits() bool {
	return s.EndTick >= 0 && s.EndTick <= mostTicks && len(s.Stations) <= mostStations && len(s.Result.Errors) <= mostErrors &&
		len(s.Result.Marks) <= len(rules.InOrder) && max(countLines(s.Commands), countLines(s.Trace), countLines(s.Model)) <= mostLines
}

// countValues counts the commas outside strings, because two bytes of JSON can become a hundred of memory.
func countValues(data []byte) (count int) {
	for i, quoted := 0, false; i < len(data); i++ {
		switch data[i] {
		case '\\':
			i++
		case '"':
			quoted = !quoted
		case ',':
			if !quoted {
				count++
			}
		}
	}
	return count
}

// Write saves the record as a file of its own.
func (r *Record) Write(path string) error {
	attempt, err := r.attempt()
	if err != nil {
		return err
	}
	return attempt.Write(path)
}

// FileName is a name to export the record under.
func (r *Record) FileName() string { return r.ID + saves.Extension }

// Read opens a record from anywhere.
func Read(path string) (*Record, error) {
	attempt, err := saves.ReadAttempt(path)
	if err != nil {
		return nil, err
	}
	return parse(path, attempt)
}

// Load opens one of the store's own records.
func Load(store *saves.Store, summary saves.Summary) (*Record, error) {
	attempt, err := store.Load(summary)
	if err != nil {
		return nil, err
	}
	return parse(store.Path(summary), attempt)
}

func parse(path string, attempt saves.Attempt) (*Record, error) {
	if countValues(attempt.Drive) > mostValues {
		return nil, text.Error("record.too_long", path, mostHours, mostErrors)
	}
	var file stored
	err := json.Unmarshal(attempt.Drive, &file)
	if hasUnknownWord(err) && file.Revision.Marking > markingRevision {
		file = stored{}
		err = json.Unmarshal(withKnownRules(attempt.Drive), &file)
	}
	if hasUnknownWord(err) {
		return nil, text.Error("record.newer_words", path)
	}
	if !file.withinLimits() {
		return nil, text.Error("record.too_long", path, mostHours, mostErrors)
	}
	r := &Record{Summary: attempt.Summary, Drive: file.Drive, commands: file.Commands, file: path}
	r.Revision = Revision{max(r.Revision.Engine, 1), max(r.Revision.Marking, 1)} // release 1 named neither
	if file.Desk != nil {
		r.desk, r.signed, r.intact = file.Desk, attempt.Drive, file.Desk.holds(attempt.Drive)
	}
	var traceOK, modelOK bool
	r.Trace, traceOK = parseTrace(file.Trace)
	r.Model, modelOK = parseTrace(file.Model)
	if err != nil || !traceOK || !modelOK || len(r.Trace) == 0 || !r.plausible() {
		return nil, text.Error("saves.damaged", path)
	}
	return r, nil
}

func hasUnknownWord(err error) bool {
	_, is := errors.AsType[text.Explainer](err)
	return is
}

var ruleKey = regexp.MustCompile(`"rule":"[^"\\]*"`) // inside a text the quotes would be escaped

// withKnownRules lets a later marking's record open. An error of a rule unknown here is shown as a lesson's own
// mistake, since it too carries all its words.
func withKnownRules(drive []byte) []byte {
	known := rules.Rule(0).Words()
	return ruleKey.ReplaceAllFunc(drive, func(found []byte) []byte {
		if slices.Contains(known, string(found[len(`"rule":"`):len(found)-1])) {
			return found
		}
		return fmt.Appendf(nil, `"rule":%q`, rules.Mistake)
	})
}

// plausible spares whatever draws a record from numbers that no drive could give.
func (r *Record) plausible() bool {
	isMark := func(score float64) bool { return score >= 0 && score <= 100 }
	ok := isMark(r.Score) && isMark(r.Result.Score) && r.DurationS >= 0 && r.DurationS <= mostHours*3600
	for _, mark := range r.Result.Marks {
		ok = ok && isMark(mark.Score)
	}
	for _, entry := range r.Result.Errors {
		ok = ok && entry.Tick >= 0 && entry.Tick <= r.EndTick && math.Abs(entry.PositionM) <= farthestM
	}
	for _, station := range r.Stations {
		ok = ok && math.Abs(station.TravelledM) <= farthestM
	}
	return ok
}
