package dispatcher

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
)

// composeS is how long ago an item may have been true, since the train runs on while a report is put together.
const composeS = 30

// truth is an account that is true now: of the oldest trouble that has not been called in, if there is one.
func (f *Facts) truth(asked state.Needs) state.Account {
	a := state.Account{
		Has: state.EveryItem, Train: command.TrainWord(f.way.Setup.Start.Number), AtM: max(0, math.Round(f.way.Span(way.Own).Front.AtM)),
		Symptom: state.SymptomNone,
	}
	for _, symptom := range [...]state.Symptom{state.SymptomStopCode, state.SymptomStopSignal} {
		if f.holds(symptom) && !f.call.Standing {
			a.Symptom = symptom
		}
	}
	for i := f.count - 1; i >= 0; i-- {
		if t := &f.Troubles[i]; t.Serial > 0 && !t.Called {
			a.Symptom, a.Car = t.Symptom, t.Car
		}
	}
	if !f.needsCar(a.Symptom) {
		a.Has &^= state.SetOf(state.ItemCar)
	}
	must, _ := f.needs(a.Symptom)
	a.Needs = must &^ asked
	switch {
	case f.evacuating():
		a.Plight = state.PlightEvacuating
	case f.own.Motion.SpeedMS != 0:
	case f.disabled():
		a.Plight = state.PlightStranded
	default:
		a.Plight = state.PlightStopped
	}
	return a
}

// wrongIn is the items of an account that are untrue. The needs are those that control has been asked for before.
func (f *Facts) wrongIn(a *state.Account, asked state.Needs) (wrong state.Items) {
	cars := f.carsWith(a.Symptom)
	must, may := f.needs(a.Symptom)
	if cars == 0 { // the needs that go with an untrue symptom are part of that one error
		must = 0
	}
	for item, right := range [state.ItemKinds]bool{
		state.ItemTrain:   a.Train == command.TrainWord(f.way.Setup.Start.Number),
		state.ItemPlace:   f.isAt(a.AtM),
		state.ItemSymptom: cars != 0,
		state.ItemCar:     cars == 0 || !f.needsCar(a.Symptom) || cars&(1<<a.Car) != 0,
		state.ItemState:   f.isIn(a.Plight),
		state.ItemNeed:    a.Needs&^may == 0 && must&^(a.Needs|asked) == 0,
	} {
		if !right {
			wrong |= state.SetOf(state.Item(item))
		}
	}
	return wrong & a.Has
}

// isAt reports whether a distance lies in a place where some of the train is or has just been, or where a trouble is.
func (f *Facts) isAt(atM float64) bool {
	if atM > f.way.Layout.LengthM {
		return false
	}
	places, span := state.Places(f.way.Layout), f.way.Span(way.Own)
	said := state.PlaceOf(places, atM)
	behindM := span.Rear.AtM - float64(float64(f.own.Motion.SpeedMS*composeS)*span.Direction.Sign())
	front, back := state.PlaceOf(places, span.Front.AtM), state.PlaceOf(places, behindM)
	if said >= min(front, back) && said <= max(front, back) {
		return true
	}
	for i := range f.Troubles[:f.count] {
		if t := &f.Troubles[i]; t.Serial > 0 && !t.Reported && state.PlaceOf(places, t.AtM) == said {
			return true
		}
	}
	for kind := range state.EmergencyKinds {
		ahead := kind.OnTheLine() || kind == state.PlatformStop
		if ahead && f.emergencies.On(kind) && state.PlaceOf(places, f.emergencies.Of[kind].AtM) == said {
			return true
		}
	}
	return false
}

// isIn reports whether the train could be said to be in a state. One that is braking hard may be called stopped, and
// where it takes judgement to say whether it can move, either answer will do.
func (f *Facts) isIn(plight state.Plight) bool {
	const lateTicks = composeS / 3 * state.TicksPerS
	moving := f.own.Motion.SpeedMS != 0
	stands := !moving || f.own.Cab.Brake >= cab.B4 || (f.satTick > 0 && f.way.Tick-f.satTick < lateTicks)
	switch plight {
	case state.PlightRunning:
		return moving || (f.ranTick > 0 && f.way.Tick-f.ranTick < lateTicks)
	case state.PlightStopped:
		return stands && !f.disabled()
	case state.PlightStranded:
		return stands && (f.disabled() || f.own.Cab.SystemBrake == cab.EB || !f.own.Cab.Electric.MCB || f.Current(f.mayStrand))
	}
	return f.evacuating() || (!moving && f.callsForEvacuation())
}

// mayStrand reports whether a driver with this symptom may not know yet that the train can go on.
func (f *Facts) mayStrand(symptom state.Symptom) bool {
	return symptom != state.SymptomOverrun && symptom != state.SymptomDarkSignal
}

// disabled reports whether the train plainly cannot move under its own power.
func (f *Facts) disabled() bool {
	if f.own.Rescued() {
		return false
	}
	for _, declared := range f.Symptoms().Declared() {
		for i := range declared.Signals {
			if declared.Stops && f.own.Equipment.View().Holds(&declared.Signals[i]) {
				return true
			}
		}
	}
	return f.way.PowerCut || f.emergencies.On(state.Derailment) || f.emergencies.On(state.FireStall) || f.shows(state.SymptomLowAir)
}

func (f *Facts) evacuating() bool {
	for kind := range state.EmergencyKinds {
		if f.emergencies.Of[kind].Done.Has(state.Evacuate) {
			return true
		}
	}
	return f.Evacuates()
}

// Evacuates reports whether the driver is getting the passengers out.
func (f *Facts) Evacuates() bool {
	return f.emergencies.TaskS > 0 && f.emergencies.Task == state.Evacuate
}

func (f *Facts) callsForEvacuation() bool {
	for _, kind := range [...]state.Emergency{state.Fire, state.FireStall, state.Smoke, state.Derailment, state.LongPowerCut, state.DeepFlood, state.Earthquake} {
		if f.emergencies.Of[kind].Stage >= state.Going {
			return true
		}
	}
	return false
}

// needs is what a report of a symptom must ask for, and what it may, with the driver's other troubles in mind.
func (f *Facts) needs(symptom state.Symptom) (must, may state.Needs) {
	must, may = f.needsOf(symptom)
	for i := range f.Troubles[:f.count] {
		if t := &f.Troubles[i]; t.Serial > 0 && (!t.Left || !t.Reported) {
			_, also := f.needsOf(t.Symptom)
			may |= also
		}
	}
	if other, _ := f.way.Gap(way.Own, false, way.LookM); other >= 0 && f.trains.Fleet.Failed(other) {
		may |= state.SetOf(state.NeedRescue)
	}
	return must, may
}

// needsOf follows the rule books for a fire that stops the train, a derailment, a casualty and failed platform doors.
// What may be asked besides is our own choice.
func (f *Facts) needsOf(symptom state.Symptom) (must, may state.Needs) {
	staff, help := state.SetOf(state.NeedStaff), state.SetOf(state.Need119)
	protection, power := state.SetOf(state.NeedProtection), state.SetOf(state.NeedPowerOff)
	all := staff | help | protection | power | state.SetOf(state.NeedRescue)
	switch symptom {
	case state.SymptomNone:
		return 0, 0
	case state.SymptomFire:
		if f.emergencies.On(state.FireStall) {
			return help | protection | power, all
		}
		return help, all
	case state.SymptomDerailment:
		return protection | help, all
	case state.SymptomPerson:
		if f.emergencies.Of[state.Person].Reached {
			must = help
		}
		return must, staff | help | protection | power
	case state.SymptomSmoke, state.SymptomEarthquake:
		return 0, staff | help | protection | power
	case state.SymptomFlood:
		return 0, staff | protection | power
	case state.SymptomPassengerAlarm, state.SymptomPlatformStop, state.SymptomConductorStop:
		return 0, staff | help
	case state.SymptomPlatformDoors:
		return 0, staff
	case state.SymptomObstruction:
		return staff, staff | protection
	case state.SymptomLinePower:
		if f.own.MayNeedRescue() {
			may = state.SetOf(state.NeedRescue)
		}
		return 0, may | staff | protection
	}
	if f.Symptoms().OfTrain(symptom) {
		return 0, staff | protection | state.SetOf(state.NeedRescue)
	}
	return 0, staff
}

// WordFor is what the conductor should be told of a symptom.
func (f *Facts) WordFor(symptom state.Symptom) state.CrewWord {
	switch {
	case symptom == state.SymptomOverrun:
		return state.IntercomAdjust
	case f.Symptoms().OfTrain(symptom):
		return state.IntercomFault
	case f.Emergent(symptom), f.Symptoms().Group(symptom) == equipment.InEmergency:
		return state.IntercomEmergency
	}
	return state.IntercomDelay
}

// NewsOf is what the passengers should be told of a symptom.
func (f *Facts) NewsOf(symptom state.Symptom) state.Announcement {
	switch symptom {
	case state.SymptomOverrun:
		return state.AnnounceAdjust
	case state.SymptomFire:
		return state.AnnounceFire
	case state.SymptomLinePower:
		return state.AnnouncePowerCut
	case state.SymptomPlatformDoors:
		return state.AnnounceDoors
	}
	return [...]state.Announcement{
		state.IntercomFault: state.AnnounceFault, state.IntercomEmergency: state.AnnounceIncident, state.IntercomDelay: state.AnnounceDelay,
	}[f.WordFor(symptom)]
}
