package record

import (
	"time"

	"cabsim/internal/text"
	"cabsim/saves"
)

// Circumstances is how a drive came about, which its commands do not show.
type Circumstances struct {
	Scripted   bool // also if the script gave no command
	SeedChosen bool // the driver could know the draws
	Borrowed   bool // it goes on from somebody else's record
}

// ContinuedBy is the circumstances of a drive that goes on from some moment of this record.
func (r *Record) ContinuedBy(trainee saves.Trainee) Circumstances {
	own := r.Trainee == trainee || (trainee.ID != "" && r.Trainee.ID == trainee.ID) // a trainee may have been renamed
	return Circumstances{Scripted: r.Scripted, SeedChosen: r.SeedChosen, Borrowed: r.Borrowed || !own}
}

func (c Circumstances) summary(trainee saves.Trainee) saves.Summary {
	now := time.Now()
	return saves.Summary{ID: saves.NewID(now), Trainee: trainee, Started: now, Scripted: c.Scripted, SeedChosen: c.SeedChosen, Borrowed: c.Borrowed}
}

// Doubt is a reason why a pass is not a clean one.
type Doubt uint8

// The doubts. Those before Voided were settled before the drive began, so voiding it lets nobody drop a bad mark.
const (
	ByScript Doubt = iota
	Borrowed
	ChosenSeed
	Edited

	Voided // by the desk
	Panel
	Rewound
	Twin
	UnnamedLesson
	EarlierLesson
	UnknownSeed
	LessToday
	Unverified
	OtherKey
	Hurried
	Interrupted
	Contested
)

var doubtWords = [...]string{
	ByScript: "script", Borrowed: "borrowed", ChosenSeed: "seed", Edited: "edited", Panel: "panel", Rewound: "rewound", Twin: "twin",
	UnnamedLesson: "unnamed", EarlierLesson: "earlier", UnknownSeed: "unknown_seed", LessToday: "less_today", Unverified: "unverified",
	Voided: "voided", OtherKey: "other_key", Hurried: "hurried", Interrupted: "interrupted", Contested: "contested",
}

// Text is the doubt in words.
func (d Doubt) Text() text.Text { return text.Of("doubt." + doubtWords[d]) }

// Doubts is a set of them.
type Doubts uint32

// With adds a doubt, if it holds.
func (ds Doubts) With(d Doubt, holds bool) Doubts {
	if holds {
		return ds | 1<<d
	}
	return ds
}

// Without takes a doubt away.
func (ds Doubts) Without(d Doubt) Doubts { return ds &^ (1 << d) }

// Has reports whether a doubt is among them.
func (ds Doubts) Has(d Doubt) bool { return ds&(1<<d) != 0 }

// Void reports whether the drive is not the trainee's own work on the lesson, and so earns no mark.
func (ds Doubts) Void() bool { return ds&(1<<Panel-1) != 0 }

// Words lists the doubts as programs read them.
func (ds Doubts) Words() []string {
	words := []string{}
	for d, word := range doubtWords {
		if ds.Has(Doubt(d)) {
			words = append(words, word)
		}
	}
	return words
}

// Text lists the doubts in words.
func (ds Doubts) Text() text.Text {
	var texts []text.Text
	for d := range Doubt(len(doubtWords)) {
		if ds.Has(d) {
			texts = append(texts, d.Text())
		}
	}
	return text.Join(", ", texts...)
}

// Doubts is those that the record itself tells of. Check finds more, and so does a look at the whole class.
func (r *Record) Doubts() Doubts {
	seen := r.Witness()
	return Doubts(0).With(ByScript, r.Scripted).With(Borrowed, r.Borrowed).With(ChosenSeed, r.SeedChosen && !r.Scripted).
		With(Panel, r.desk == nil && r.Interventions() > 0).With(Rewound, r.Rewinds > 0).
		With(Voided, seen.noted(NoteVoid)).With(Hurried, seen.noted(NoteFast, NoteFlood)).
		With(Interrupted, seen.noted(NoteResumed, NoteMissed)).With(Contested, seen.noted(NoteTwoCabs))
}

// Given takes account of who signed. A school's own desk has set the lesson, so that needs no comparing.
func (ds Doubts) Given(s Signing) Doubts {
	if s == ByDesk {
		return ds.Without(Edited).Without(UnnamedLesson)
	}
	return ds.With(OtherKey, s == ByOther)
}
