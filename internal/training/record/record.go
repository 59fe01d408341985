// Package record is an attempt written down: the lesson as driven, the seed and the commands, from which it can
// be driven again, and the trace and the result, which stay readable when the lesson or the physics has changed.
//
// A record may come from anybody. Reading one touches no other file, and its size and length are bounded.
package record

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"time"

	"cabsim/internal/base/version"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
	"cabsim/saves"
	"cabsim/signalling/track"
)

// Record is one attempt. It is never changed.
type Record struct {
	saves.Summary
	Drive
	Trace []attempt.Sample
	Model []attempt.Sample // the model answer's trace, with the same draws; empty if there is none

	commands string // parsed only to drive again, so that the rest opens even if they no longer can be
	file     string // for messages

	desk   *deskPart // nil unless it claims to be signed
	signed []byte    // then the drive's line, which is written back as it is
	intact bool      // and whether its signature holds
}

// Drive is the part of a record that is stored as it is.
type Drive struct {
	Version  string          `json:"version,omitzero"` // of the program; release 1 gave none
	Revision Revision        `json:"revision"`
	Sources  lessons.Sources `json:"sources"`
	Seed     uint64          `json:"seed"`
	EndTick  int             `json:"end_tick"`
	Pauses   []int           `json:"pauses,omitempty"` // their ticks
	Skips    []attempt.Skip  `json:"skips,omitempty"`
	Rewinds  int             `json:"rewinds,omitzero"`
	Remarks  []Remark        `json:"remarks,omitempty"`
	Stations []Station       `json:"stations,omitempty"`
	Result   examiner.Result `json:"result"`

	Debrief []lessons.Finding `json:"debrief,omitempty"`
}

// Remark is something that the instructor said.
type Remark struct {
	Tick int    `json:"tick"`
	Text string `json:"text"`
}

// Station is a stop marker that the train came to.
type Station struct {
	Name       text.Text `json:"name"`
	TravelledM float64   `json:"travelled_m"`
}

// New writes down an attempt that has just ended. It drives the model answer too.
func New(a *attempt.Attempt, trainee saves.Trainee) *Record {
	return Circumstances{}.Record(a, trainee)
}

// Record is New for a drive in these circumstances.
func (c Circumstances) Record(a *attempt.Attempt, trainee saves.Trainee) *Record {
	return of(a, c.summary(trainee), modelTrace(a.Lesson))
}

// of takes from who only the ID, the trainee, the date and the circumstances.
func of(a *attempt.Attempt, who saves.Summary, model []attempt.Sample) *Record {
	r := &Record{
		Drive: Drive{
			Version: version.String(), Revision: Current(),
			Sources: a.Lesson.Sources, Seed: a.Lesson.Setup.Seed, EndTick: a.State().Tick,
			Pauses: slices.Clone(a.Pauses), Skips: slices.Clone(a.Skips), Rewinds: a.Rewinds, Result: a.Result(),
			Stations: stationsOn(a.Trace, a.State().Layout.Stations), Debrief: a.Lesson.Debrief,
		},
		Trace: slices.Clone(a.Trace), Model: model, commands: commandLines(a.Log), file: who.ID,
	}
	for _, notice := range a.Notices {
		if notice.Remark {
			r.Remarks = append(r.Remarks, Remark{notice.Tick, notice.Text.En})
		}
	}
	r.Summary = summarise(a, r.Result, who.Scripted)
	r.ID, r.Trainee, r.Started = who.ID, who.Trainee, who.Started.Truncate(time.Second)
	r.SeedChosen, r.Borrowed = who.SeedChosen, who.Borrowed
	return r
}

// mostTitleLetters keeps a list of thousands of summaries small, whatever a lesson calls itself.
const mostTitleLetters = 200

func summarise(a *attempt.Attempt, result examiner.Result, scripted bool) saves.Summary {
	open, _ := a.Question()
	left := !a.Over() || (a.Ending() == attempt.Finished && !a.Lesson.Free)
	s := saves.Summary{
		Lesson: a.Lesson.ID, Mode: a.Mode.String(), DurationS: float64(a.State().Tick) / state.TicksPerS,
		Title:    text.Text{Ko: fmt.Sprintf("%.*s", mostTitleLetters, a.Lesson.Title.Ko), En: fmt.Sprintf("%.*s", mostTitleLetters, a.Lesson.Title.En)},
		Scripted: scripted || slices.ContainsFunc(a.Log, func(l attempt.Logged) bool { return l.By == attempt.Script }),
		Graded:   !a.Lesson.Free, Score: result.Score,
	}
	s.Finished = !left && (open == nil || s.Scripted) // a script is never asked, and just loses a question's marks
	s.Passed = s.Finished && s.Graded && result.Passed
	for _, entry := range result.Errors {
		if s.Broken == nil {
			s.Broken = map[string]int{}
		}
		s.Broken[entry.Rule.String()]++
	}
	return s
}

// modelTicks cuts short a model answer that would wait for days.
const modelTicks = 3 * 3600 * state.TicksPerS

// modelTrace drives a lesson's model answer, which for a long lesson is most of the work of making a record.
func modelTrace(lesson *lessons.Lesson) []attempt.Sample {
	if len(lesson.Model) == 0 {
		return nil
	}
	defer func() { _ = recover() }() // a fault in the model answer must not cost the trainee's own record
	a, runner := attempt.New(lesson, lessons.Guided), attempt.NewDemo(lesson)
	for done := false; !done && a.State().Tick < modelTicks && len(a.Trace) < mostLines; {
		done, _ = runner.Tick(a) // one that fails is drawn as far as it got
	}
	return a.Trace
}

// nearMarkerM is how close a train must come to a stop marker for the station to be shown.
const nearMarkerM = 30

// stationsOn finds each time that a trace comes to a platform in its direction.
func stationsOn(trace []attempt.Sample, stations []track.Station) []Station {
	var found []Station
	last := track.None
	for i := 1; i < len(trace) && len(found) < mostStations; i++ {
		movedM := trace[i].PositionM - trace[i-1].PositionM
		for index := range stations {
			station := &stations[index]
			toGoM := (station.StopM - trace[i].PositionM) * station.Direction.Sign()
			if math.Abs(toGoM) <= nearMarkerM && movedM*station.Direction.Sign() > 0 && (last == track.None || station.StopM != stations[last].StopM) {
				found, last = append(found, Station{station.Title(), math.Round(max(0, trace[i].TravelledM+toGoM))}), index
			}
		}
	}
	return found
}

// Handwriting is the same for two records only if the same commands were given at the same ticks. It is empty
// where there were too few for that to be more than chance.
func (r *Record) Handwriting() string {
	if countLines(r.commands) < 5 {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(r.commands)))
}

// Verdict is an attempt's outcome in a word.
func Verdict(s saves.Summary) text.Text {
	switch {
	case !s.Graded:
		return text.Of("record.free")
	case !s.Finished:
		return text.Of("record.abandoned")
	case s.Passed:
		return text.Of("record.passed")
	}
	return text.Of("record.failed")
}

// ModeName is the mode that an attempt was driven in.
func ModeName(s saves.Summary) text.Text {
	if slices.Contains(lessons.Mode(0).Words(), s.Mode) {
		return text.Of("record.mode_" + s.Mode)
	}
	return text.Plain(s.Mode)
}

// TraineeName is who drove, or the word for a guest.
func TraineeName(t saves.Trainee) text.Text {
	if t.Name == "" {
		return text.Of("record.guest")
	}
	return text.Plain(t.Name)
}

// DriverName says whether a person or a script drove.
func DriverName(s saves.Summary) text.Text {
	if s.Scripted {
		return text.Of("record.by_script")
	}
	return text.Of("record.by_person")
}
