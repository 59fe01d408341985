package record

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cabsim/cab"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

const farthestM, fastestKmh = 1e7, 1000

func countLines(lines string) int { return strings.Count(lines, "\n") }

// commandLines writes each command as "TICK WHO COMMAND".
func commandLines(log []attempt.Logged) string {
	var lines strings.Builder
	for _, l := range log {
		fmt.Fprintln(&lines, l.Tick, l.By, l.Command)
	}
	return lines.String()
}

// log parses the commands, which must be in order and name only what the lesson has.
func (r *Record) log(lesson *lessons.Lesson) ([]attempt.Logged, error) {
	var log []attempt.Logged
	earliest := 0
	for line := range strings.Lines(r.commands) {
		when, rest, _ := strings.Cut(line, " ")
		who, what, _ := strings.Cut(rest, " ")
		tick, err := strconv.Atoi(when)
		by := slices.Index(attempt.Actor(0).Words(), who)
		if err != nil || tick < earliest || tick > r.EndTick || by < 0 || len(what) > mostCommandBytes {
			return nil, text.Error("record.bad_command", len(log)+1)
		}
		given, err := lesson.Vocabulary.Command(what)
		if err != nil {
			return nil, err
		}
		log, earliest = append(log, attempt.Logged{Tick: tick, By: attempt.Actor(by), Command: given}), tick
	}
	return log, nil
}

const mostCommandBytes = 10_000

// Interventions counts the commands that the instructor gave.
func (r *Record) Interventions() (count int) {
	for by := range r.given {
		if by == attempt.Instructor.String() {
			count++
		}
	}
	return count
}

// given yields who gave each command, and its words, with no need of the lesson.
func (r *Record) given(yield func(by, what string) bool) {
	for line := range strings.Lines(r.commands) {
		_, rest, _ := strings.Cut(line, " ")
		by, what, _ := strings.Cut(rest, " ")
		if !yield(by, what[:min(len(what), mostCommandBytes)]) {
			return
		}
	}
}

func traceLines(trace []attempt.Sample) string {
	var lines []byte
	for _, sample := range trace {
		lines = appendSample(lines, sample)
	}
	return string(lines)
}

// appendSample writes "TICK POSITION TRAVELLED SPEED LIMIT HANDLE BRAKE", and "ASPECT SIGNAL" at a signal.
func appendSample(line []byte, s attempt.Sample) []byte {
	line = strconv.AppendInt(line, int64(s.Tick), 10)
	for _, number := range [...]float64{s.PositionM, s.TravelledM, s.SpeedKmh, s.LimitKmh} {
		line = strconv.AppendFloat(append(line, ' '), hundredths(number), 'f', -1, 64)
	}
	line = append(line, " "+s.Handle.String()+" "+s.SystemBrake.String()...)
	if s.Aspect != track.AutoAspect {
		line = append(line, " "+s.Aspect.String()+" "+strings.ReplaceAll(s.Signal, "\n", " ")...)
	}
	return append(line, '\n')
}

func hundredths(number float64) float64 { return math.Round(number*100) / 100 }

func parseTrace(lines string) (trace []attempt.Sample, ok bool) {
	trace = make([]attempt.Sample, 0, countLines(lines))
	var last attempt.Sample
	for line := range strings.Lines(lines) {
		sample, ok := parseSample(strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 9))
		if !ok || sample.Tick < last.Tick || sample.TravelledM < last.TravelledM {
			return nil, false
		}
		trace, last = append(trace, sample), sample
	}
	return trace, true
}

func parseSample(words []string) (s attempt.Sample, ok bool) {
	if ok = len(words) == 7 || len(words) == 9; !ok {
		return s, false
	}
	number := func(word string, least, most float64) float64 {
		n, err := strconv.ParseFloat(word, 64)
		ok = ok && err == nil && n >= least && n <= most
		return n
	}
	notch := func(word string) cab.Notch {
		i := slices.Index(cab.Notch(0).Words(), word)
		ok = ok && i >= 0
		return cab.Notch(i)
	}
	s = attempt.Sample{
		Tick: int(number(words[0], 0, mostTicks)), PositionM: number(words[1], -farthestM, farthestM),
		TravelledM: number(words[2], 0, farthestM), SpeedKmh: number(words[3], 0, fastestKmh),
		LimitKmh: number(words[4], 0, farthestM), Handle: notch(words[5]), SystemBrake: notch(words[6]),
	}
	if len(words) == 9 {
		for aspect := track.G; aspect <= track.Dark; aspect++ {
			if aspect.String() == words[7] {
				s.Aspect, s.Signal = aspect, words[8]
			}
		}
		ok = ok && s.Aspect != track.AutoAspect
	}
	return s, ok
}
