package dispatcher

import (
	"cabsim/internal/equipment"
	"cabsim/internal/state"
)

// This file says what is true, and what is due, of the things that a driver says inside the train.

// DelayTicks is how long a train may stand, beyond a station's dwell, before that is a delay. The figure is our own.
const DelayTicks = 60 * state.TicksPerS

// tells reports whether a word will do for the conductor. What is neither a fault nor plainly an emergency may be
// called either an emergency or a delay.
func (f *Facts) tells(word state.CrewWord, symptom state.Symptom) bool {
	due := f.WordFor(symptom)
	switch word {
	case state.IntercomEvacuate:
		return due == state.IntercomEmergency
	case state.IntercomEmergency:
		return due == word || symptom == state.SymptomObstruction || symptom == state.SymptomLinePower
	case state.IntercomDelay:
		return due == word || symptom == state.SymptomLinePower
	case state.IntercomFault:
		return due == word || symptom == state.SymptomPlatformDoors || f.trainKilledLine(symptom)
	}
	return due == word
}

// trainKilledLine reports whether the wire is dead by a fault of this train, which the driver may put either way.
func (f *Facts) trainKilledLine(symptom state.Symptom) bool {
	return symptom == state.SymptomLinePower && !f.way.PowerCut
}

// announces reports whether an announcement will do for a symptom.
func (f *Facts) announces(news state.Announcement, symptom state.Symptom) bool {
	due := f.NewsOf(symptom)
	switch news {
	case state.AnnounceEvacuate:
		return f.WordFor(symptom) == state.IntercomEmergency
	case state.AnnounceIncident:
		return due == news || symptom == state.SymptomObstruction
	case state.AnnounceDoors:
		return due == news || f.Symptoms().Group(symptom) == equipment.InDoors
	case state.AnnounceFault:
		return due == news || f.trainKilledLine(symptom)
	}
	return due == news
}

// TrueWord reports whether the driver has cause to say something to the conductor.
func (f Facts) TrueWord(word state.CrewWord) bool {
	f.look()
	switch word {
	case state.IntercomFault:
		return f.recent(func(s state.Symptom) bool { return f.tells(word, s) }) || f.troubled()
	case state.IntercomEmergency:
		return f.recent(func(s state.Symptom) bool { return f.tells(word, s) })
	case state.IntercomEvacuate:
		return f.callsForEvacuation()
	case state.IntercomProtect:
		return f.recent(f.mayStrand)
	}
	return true
}

// TrueNews reports whether the driver has cause to make an announcement.
func (f Facts) TrueNews(news state.Announcement) bool {
	f.look()
	switch news {
	case state.AnnounceDelay, state.AnnounceResume:
		return true
	case state.AnnounceEvacuate:
		return f.callsForEvacuation()
	case state.AnnounceAdjust:
		return f.call.Timetabled && !f.call.Boarded && f.call.ToGoM < state.LeftM
	case state.AnnounceFault:
		if f.troubled() {
			return true
		}
	case state.AnnounceIncident:
		if f.emergencies.Any() {
			return true
		}
	}
	return f.recent(func(s state.Symptom) bool { return f.announces(news, s) })
}

// recent is Current, and also takes in a trouble that the train has only just left, or that still stands.
func (f *Facts) recent(is func(state.Symptom) bool) bool {
	const recentM = 1500
	for i := range f.Troubles[:f.count] {
		t := &f.Troubles[i]
		if t.Serial > 0 && is(t.Symptom) && (!t.Left || f.own.TravelledM-t.travelledM < recentM) {
			return true
		}
	}
	return false
}

// troubled reports whether the train has a fault, whether or not a report of it is owed.
func (f *Facts) troubled() bool {
	for symptom := state.SymptomATSFailed; symptom < state.CommonSymptoms; symptom++ {
		if f.holds(symptom) {
			return true
		}
	}
	return f.own.Equipment != nil && f.own.Equipment.View().Troubled()
}

// Tell notes what the conductor has been told.
func (f *Facts) Tell(word state.CrewWord) {
	for i := range f.Troubles[:f.count] {
		t := &f.Troubles[i]
		t.Told = t.Told || (t.Serial > 0 && f.tells(word, t.Symptom))
	}
}

// Announce notes what the passengers have been told.
func (f *Facts) Announce(news state.Announcement) {
	f.Excused = f.Excused || (news != state.AnnounceResume && f.TrueNews(news))
	for i := range f.Troubles[:f.count] {
		t := &f.Troubles[i]
		t.Announced = t.Announced || (t.Serial > 0 && f.announces(news, t.Symptom))
	}
}

// stands reports whether a trouble is still news to those aboard.
func (f *Facts) stands(t *Trouble) bool {
	return f.holdsTrain(t) || (f.Emergent(t.Symptom) && f.emergencies.Any())
}

// WordDue is what the conductor has yet to be told. With nothing owed, the driver is ready to go.
func (f *Facts) WordDue() (word state.CrewWord, owed bool) {
	for i := range f.Troubles[:f.count] {
		if t := &f.Troubles[i]; t.Serial > 0 && !t.Told && f.stands(t) && t.Symptom != state.SymptomConductorStop {
			return f.WordFor(t.Symptom), true
		}
	}
	return state.IntercomReady, false
}

// NewsDue is what the passengers have yet to be told. With nothing owed, the train is about to go on.
func (f *Facts) NewsDue() (news state.Announcement, owed bool) {
	for i := range f.Troubles[:f.count] {
		if t := &f.Troubles[i]; t.Serial > 0 && !t.Announced && f.stands(t) {
			return f.NewsOf(t.Symptom), true
		}
	}
	if f.DelayTicks >= DelayTicks && !f.Excused {
		return state.AnnounceDelay, true
	}
	return state.AnnounceResume, false
}
