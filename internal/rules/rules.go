// Package rules names what a drive is marked on, and what each error costs unless a lesson says otherwise.
// No official marking sheet is public, so the points are our own.
package rules

import (
	"slices"
	"strings"

	"cabsim/internal/text"
)

// Subject is one of the five subjects of the practical licence test.
type Subject uint8

// The subjects.
const (
	Signals Subject = iota
	Preparation
	Braking
	Controls
	Emergencies
)

// InOrder is the subjects as the test lists them.
var InOrder = [...]Subject{Preparation, Braking, Controls, Signals, Emergencies}

// Words lists the spellings.
func (Subject) Words() []string {
	return []string{"signals", "preparation", "braking", "controls", "emergencies"}
}
func (s Subject) String() string { return s.Words()[s] }

// Title is the subject's name.
func (s Subject) Title() text.Text { return text.Of("rule.subject_" + s.String()) }

// MarshalText writes the subject's word.
func (s Subject) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads the subject's word.
func (s *Subject) UnmarshalText(word []byte) error { return parse(s, s.Words(), word) }

// Rule is something that a drive is marked on.
type Rule uint8

// The rules.
const (
	Overspeed Rule = iota
	MissedAcknowledgement
	PassedStopSignal
	NoApproval
	WrongSwitch
	ResetByKey
	Collision
	StoppingError
	MissedStop
	RoughBraking
	RolledBack
	Doors
	EarlyDeparture
	Late
	PointAndCall
	ReadBack
	BeyondSection
	TooClose
	NeutralSection
	Changeover
	Deadman
	ATPIntervention
	WeakenedProtection
	Creeping
	Unreported
	ManualBlock
	EmergencyLate
	EmergencyOmitted
	EmergencyOrder
	FalseAlarm
	Endangered
	WrongReport
	LateReport
	UnansweredCall
	Conductor
	Announcement
	WrongOrder
	TooSlow
	Mistake
	Question
	Instructor
	Unfinished
)

// Standard is how a rule is marked unless a lesson says otherwise.
type Standard struct {
	Word    string
	Subject Subject
	Points  float64
	Fails   bool // outright, whatever the marks
}

// A deduction of more than 40 fails its subject alone.
var standards = [...]Standard{
	Overspeed:             {"overspeed", Signals, 15, false},
	MissedAcknowledgement: {"missed-acknowledgement", Braking, 25, false},
	PassedStopSignal:      {"passed-stop-signal", Signals, 100, true},
	NoApproval:            {"no-approval", Emergencies, 45, false},
	WrongSwitch:           {"wrong-switch", Emergencies, 45, false},
	ResetByKey:            {"reset-by-key", Emergencies, 45, false},
	Collision:             {"collision", Signals, 100, true},
	StoppingError:         {"stopping-error", Braking, 10, false},
	MissedStop:            {"missed-stop", Braking, 45, false},
	RoughBraking:          {"rough-braking", Braking, 5, false},
	RolledBack:            {"rolled-back", Braking, 15, false},
	Doors:                 {"doors", Controls, 25, false},
	EarlyDeparture:        {"early-departure", Controls, 15, false},
	Late:                  {"late", Signals, 5, false},
	PointAndCall:          {"point-and-call", Signals, 5, false},
	ReadBack:              {"read-back", Emergencies, 10, false},
	BeyondSection:         {"beyond-section", Emergencies, 25, false},
	TooClose:              {"too-close", Signals, 25, false},
	NeutralSection:        {"neutral-section", Controls, 25, false},
	Changeover:            {"changeover", Controls, 25, false},
	Deadman:               {"deadman", Controls, 15, false},
	ATPIntervention:       {"atp-intervention", Braking, 15, false},
	WeakenedProtection:    {"weakened-protection", Emergencies, 25, false},
	Creeping:              {"creeping", Signals, 15, false},
	Unreported:            {"unreported", Emergencies, 15, false},
	ManualBlock:           {"manual-block", Signals, 100, true},
	EmergencyLate:         {"emergency-late", Emergencies, 15, false},
	EmergencyOmitted:      {"emergency-omitted", Emergencies, 45, false},
	EmergencyOrder:        {"emergency-order", Emergencies, 25, false},
	FalseAlarm:            {"false-alarm", Emergencies, 45, false},
	Endangered:            {"endangered", Emergencies, 100, true},
	WrongReport:           {"wrong-report", Emergencies, 10, false},
	LateReport:            {"late-report", Emergencies, 15, false},
	UnansweredCall:        {"unanswered-call", Emergencies, 25, false},
	Conductor:             {"conductor", Emergencies, 15, false},
	Announcement:          {"announcement", Emergencies, 10, false},
	WrongOrder:            {"wrong-order", Controls, 15, false},
	TooSlow:               {"too-slow", Controls, 10, false},
	Mistake:               {"mistake", Signals, 15, false},
	Question:              {"question", Signals, 5, false},
	Instructor:            {"instructor", Signals, 10, false},
	Unfinished:            {"unfinished", Signals, 100, true},
}

// Words lists the spellings.
func (Rule) Words() []string {
	words := make([]string, len(standards))
	for i, s := range standards {
		words[i] = s.Word
	}
	return words
}
func (r Rule) String() string { return standards[r].Word }

// Standard is how the rule is marked by default.
func (r Rule) Standard() Standard { return standards[r] }

func (r Rule) text(part string) text.Text {
	return text.Of("rule." + strings.ReplaceAll(r.String(), "-", "_") + part)
}

// Title is the rule's short name.
func (r Rule) Title() text.Text { return r.text("") }

// Says is what the rule asks.
func (r Rule) Says() text.Text { return r.text("_says") }

// Instead is what to do instead of breaking it.
func (r Rule) Instead() text.Text { return r.text("_instead") }

// MarshalText writes the rule's word.
func (r Rule) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads the rule's word.
func (r *Rule) UnmarshalText(word []byte) error { return parse(r, r.Words(), word) }

func parse[W ~uint8](into *W, words []string, word []byte) error {
	i := slices.Index(words, string(word))
	if i < 0 {
		return text.Error("rule.unknown", word)
	}
	*into = W(i)
	return nil
}
