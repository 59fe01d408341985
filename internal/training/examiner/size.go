package examiner

import (
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// spell is an error that lasts, and may grow.
type spell struct {
	on    bool
	entry int // from 1; 0 if its rule is off
}

// begin enters a spell's error.
func (e *Examiner) begin(sp *spell, rule rules.Rule, what text.Text) {
	before := len(e.entries)
	e.enter(rule, what)
	*sp = spell{on: true}
	if len(e.entries) > before {
		sp.entry = len(e.entries)
	}
}

// addWords says more of what a spell's error was.
func (e *Examiner) addWords(sp *spell, more text.Text) {
	entry := &e.entries[sp.entry-1]
	entry.began, entry.stale = text.Join(" ", entry.began, more), true
}

// measure is what the size of an error is taken in.
type measure uint8

const (
	unmeasured  measure = iota
	overLimit           // km/h above it
	doorsOpen           // km/h with them open
	beyondEnd           // metres outside the authority
	unprotected         // metres run with the line's system not in charge
	creeping            // seconds
)

// moment is an error's size at one time.
type moment struct {
	measure measure
	size    float64
	limit   state.Limit // of an overspeed
	timeS   float64
	atM     float64
}

// dangerousPoints is what a dangerous act costs, besides failing the drive.
const dangerousPoints = 100

// grow brings a spell's entry up to its present size. Its cost is some times the rule's, and never falls.
func (e *Examiner) grow(sp *spell, now moment, times float64, dangerous bool) {
	if sp.entry == 0 {
		return
	}
	entry := &e.entries[sp.entry-1]
	if now.size > entry.worst.size {
		now.timeS, now.atM = e.s.TimeS, e.s.Train.Span.Front.AtM
		entry.worst, entry.stale = now, true
	}
	if dangerous && !entry.Fails {
		entry.Points, entry.Fails, entry.stale = dangerousPoints, true, true
	}
	if times > 1 {
		entry.Points = max(entry.Points, min(dangerousPoints, float64(int(e.points(entry.Rule)*times))))
	}
}

// word brings an entry's text up to date with its worst moment. It is left until somebody reads it, since a step
// must not allocate.
func (entry *Entry) word() {
	if !entry.stale {
		return
	}
	m := &entry.worst
	var size text.Text
	switch m.measure {
	case unmeasured: // it has no worst moment
		entry.What, entry.stale = entry.began, false
		return
	case overLimit:
		size = text.Of("error.overspeed", m.limit.Kmh+max(m.size, 0.1), m.limit.Kmh, text.Of("error.by_"+m.limit.Why.String()))
	case doorsOpen:
		size = text.Of("error.size_doors", m.size)
	case beyondEnd:
		size = text.Of("error.size_beyond", m.size)
	case unprotected:
		size = text.Of("error.size_unprotected", m.size)
	case creeping:
		size = text.Of("error.size_creeping", m.size)
	}
	entry.What, entry.stale = text.Join(" ", entry.began, size, text.Of("error.worst_at", m.atM, m.timeS)), false
}
