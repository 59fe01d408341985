package dispatcher

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/conductor"
	"cabsim/internal/railway/trains"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
)

// MostTroubles is how many are kept in mind. The oldest gives way to a new one.
const MostTroubles = 12

// sameTroubleM is how far a train must run before a symptom that comes back is a new matter. The figure is our own.
const sameTroubleM = 300

// Trouble is one thing that the driver has to speak of.
type Trouble struct {
	Serial  int // from 1, once the driver can tell of it
	Symptom state.Symptom
	Car     int
	AtM     float64 // where the train was then

	SeenTicks int  // that the driver has been in a cab since, and not braking hard
	HeldTicks int  // that the train has stood since, beyond a station's dwell
	Left      bool // the train has stood, and gone on

	Called    bool // a true report of it has been begun
	Reported  bool // and control has had it, or could not be reached
	Told      bool
	Announced bool

	failed     bool // it is the failure of a declared part
	part       equipment.ID
	travelledM float64
	stood      bool
	stoodM     float64 // as TravelledM, where it first did
}

// Facts is what has truly gone wrong, as far as the driver can tell. Control never looks at it to decide anything: it
// says what a report might have said, and what help finds when it comes. A copy is a snapshot, once it has been linked.
type Facts struct {
	Troubles   [MostTroubles]Trouble
	DelayTicks int  // that the train has been standing, beyond a station's dwell
	Excused    bool // the passengers have been told something during that stand

	count   int
	serial  int
	seen    [state.MostSymptoms]uint32 // the cars in which each has shown
	showing [state.CommonSymptoms]bool
	struck  [cab.HCRN + 1]bool // the breaker is off by a fault, and not by the driver's hand
	moves   uint32             // of the equipment, when it was last looked at
	missed  int
	ranTick int // when the train last moved
	satTick int // and last stood

	cutOnRequest bool // the line is dead because the driver asked for that

	way         *way.Way
	trains      *trains.Trains
	own         *trains.Own
	call        *state.Station
	crew        *conductor.Crew
	emergencies *state.Emergencies
}

// Symptoms is all that the driver can report.
func (f *Facts) Symptoms() state.Symptoms { return state.Symptoms{Model: f.way.Setup.Train.Equipment} }

// Strike notes a command that fails something. The driver owes no report of it until it shows.
func (f *Facts) Strike(c command.Command) {
	fails := c.Verb == command.Trip || c.Verb == command.PartTrip || c.Verb == command.Stick ||
		(c.On && (c.Verb == command.Fault || c.Verb == command.PartFault))
	if !fails {
		return
	}
	view := f.own.Equipment.View()
	if declared, ok := c.ForPart(view.Model()); ok {
		part, reached := declared.Reaches(view)
		if reached && slices.ContainsFunc(f.Symptoms().Declared(), func(s equipment.Showable) bool { return s.TellsOf(part) }) {
			f.strikePart(part)
			return
		}
	}
	name := c.ID
	if name == "" {
		name = command.Forms[c.Verb].Slots[1].Words[c.Word]
	}
	if breaker, ok := control.Named[cab.Breaker](name); ok {
		f.struck[breaker] = true
	}
}

func (f *Facts) strikePart(part equipment.ID) {
	if !slices.ContainsFunc(f.Troubles[:f.count], func(t Trouble) bool { return t.failed && t.part == part && !t.Left }) {
		f.add(Trouble{failed: true, part: part})
		f.moves--
	}
}

func (f *Facts) add(t Trouble) *Trouble {
	if f.count == MostTroubles {
		f.count = copy(f.Troubles[:], f.Troubles[1:])
	}
	f.Troubles[f.count] = t
	f.count++
	return &f.Troubles[f.count-1]
}

func (f *Facts) show(t *Trouble, symptom state.Symptom, car int) {
	f.serial++
	t.Serial, t.Symptom, t.Car = f.serial, symptom, car
	t.AtM, t.travelledM = f.way.Span(way.Own).Front.AtM, f.own.TravelledM
}

// look finds the symptoms that have come since the last look.
func (f *Facts) look() {
	for symptom := range state.CommonSymptoms {
		shows := f.shows(symptom)
		if shows && !f.showing[symptom] && !f.known(symptom) {
			f.show(f.add(Trouble{}), symptom, 0)
			f.seen[symptom] = 1
		}
		f.showing[symptom] = shows
	}
	f.missed = f.call.Missed
	view := f.own.Equipment.View()
	if f.count == 0 || view.Model() == nil || view.Moves() == f.moves {
		return
	}
	f.moves = view.Moves()
	for i := range f.Troubles[:f.count] {
		if t := &f.Troubles[i]; t.failed && (!t.Reported || !t.Left) {
			f.lookAtFailure(t)
		}
	}
}

// known reports whether a symptom belongs to a trouble that the driver has already.
func (f *Facts) known(symptom state.Symptom) bool {
	for i := range f.Troubles[:f.count] {
		t := &f.Troubles[i]
		if t.Serial > 0 && t.Symptom == symptom && (!t.Reported || f.own.TravelledM-t.travelledM < sameTroubleM) {
			return true
		}
	}
	return false
}

func (f *Facts) lookAtFailure(t *Trouble) {
	symptoms, view := f.Symptoms(), f.own.Equipment.View()
	for i := range symptoms.Declared() {
		declared := &symptoms.Declared()[i]
		if !declared.TellsOf(t.part) {
			continue
		}
		for j := range declared.Signals {
			signal := &declared.Signals[j]
			if !view.Holds(signal) {
				continue
			}
			symptom, car := symptoms.OfDeclared(i), max(signal.Car, 0)
			f.seen[symptom] |= 1 << car
			if t.Serial == 0 {
				f.show(t, symptom, car)
			}
		}
	}
}

// step lets one tick pass.
func (f *Facts) step() {
	for b, off := range &f.own.Cab.Controls.Tripped {
		f.struck[b] = f.struck[b] && off
	}
	f.cutOnRequest = f.cutOnRequest && f.way.PowerCut
	f.look()
	stopped, going := f.own.Motion.SpeedMS == 0, f.own.Motion.SpeedKmh() > state.CreepKmh
	dwelling := f.call.Standing && f.call.Timetabled && f.call.DwellS > 0 && f.own.Cab.Doors.Opening
	held := stopped && !dwelling && !f.way.Front(way.Own).Yard && (f.own.TravelledM > 0 || f.way.Setup.Start.Cab != cab.Cold)
	if stopped {
		f.satTick = f.way.Tick
	} else {
		f.ranTick = f.way.Tick
	}
	if going {
		f.DelayTicks, f.Excused = 0, false
	} else if held && f.own.TravelledM > 0 {
		f.DelayTicks++
	}
	for i := range f.Troubles[:f.count] {
		t := &f.Troubles[i]
		if t.Serial == 0 {
			continue
		}
		if f.inCab() && (stopped || f.own.Cab.Brake < cab.B7) {
			t.SeenTicks++
		}
		if held && f.holdsTrain(t) {
			t.HeldTicks++
		}
		if stopped && !t.stood {
			t.stood, t.stoodM = true, f.own.TravelledM
			f.halt(t)
		}
		t.Left = t.Left || (t.stood && going && f.own.Motion.SpeedMS > 0)
	}
}

// holdsTrain reports whether a stand counts as a trouble's: the first after it, and any other close by.
func (f *Facts) holdsTrain(t *Trouble) bool {
	return t.Serial > 0 && (!t.Left || (f.own.Motion.SpeedMS == 0 && f.own.TravelledM-t.stoodM < sameTroubleM))
}

// Unexplained reports whether the train is held by a trouble that the passengers have not been told of.
func (f *Facts) Unexplained() bool {
	for i := range f.Troubles[:f.count] {
		if t := &f.Troubles[i]; f.holdsTrain(t) && !t.Announced {
			return true
		}
	}
	return false
}

// halt holds a train that a trouble has stopped for the conductor's signal. At a call, that ends the call anyway.
func (f *Facts) halt(t *Trouble) {
	atCall := f.call.Standing && f.call.Timetabled && !f.call.Cleared
	if f.crew.Conductor && !atCall && t.Symptom != state.SymptomOverrun && t.Symptom != state.SymptomDarkSignal {
		f.crew.Waiting = true
	}
}

func (f *Facts) inCab() bool { return !f.own.Equipment.View().Away() && !f.emergencies.Away() }

// Current reports whether the driver has a trouble of some kind that the train has not yet left behind.
func (f *Facts) Current(is func(state.Symptom) bool) bool {
	for i := range f.Troubles[:f.count] {
		t := &f.Troubles[i]
		if t.Serial > 0 && (!t.Left || !t.Reported) && is(t.Symptom) {
			return true
		}
	}
	return false
}

// covers reports whether an account is of a trouble.
func (f *Facts) covers(a *state.Account, t *Trouble) bool {
	if t.Serial == 0 {
		return false
	}
	symptoms := f.Symptoms()
	for i := range symptoms.Declared() {
		if t.failed && symptoms.OfDeclared(i) == a.Symptom && symptoms.Declared()[i].TellsOf(t.part) {
			car := f.own.Equipment.View().Model().Parts[t.part].Car
			return !f.needsCar(a.Symptom) || a.Car == t.Car || a.Car == car || a.Symptom != t.Symptom
		}
	}
	return t.Symptom == a.Symptom
}

func (f *Facts) needsCar(symptom state.Symptom) bool {
	own := f.Symptoms().Own(symptom)
	return own != nil && len(own.Signals) > 1
}

// owed is how many troubles control has not been told of.
func (f *Facts) owed() (count int) {
	for i := range f.Troubles[:f.count] {
		if t := &f.Troubles[i]; t.Serial > 0 && !t.Reported {
			count++
		}
	}
	return count
}
