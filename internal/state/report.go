package state

import (
	"cmp"
	"math"
	"slices"

	"cabsim/signalling/track"
)

// Item is one of the things that a report says.
type Item uint8

// The items, in the order in which they are said.
const (
	ItemTrain Item = iota
	ItemPlace
	ItemSymptom
	ItemCar
	ItemState
	ItemNeed

	ItemKinds // how many there are
)

// Words lists the keys of the report command.
func (Item) Words() []string  { return []string{"train", "at", "symptom", "car", "state", "need"} }
func (i Item) String() string { return i.Words()[i] }

// Set is some of up to eight things.
type Set[W ~uint8] uint8

// SetOf makes a set.
func SetOf[W ~uint8](members ...W) (s Set[W]) {
	for _, w := range members {
		s |= 1 << w
	}
	return s
}

// Has reports whether something is in the set.
func (s Set[W]) Has(w W) bool { return s&(1<<w) != 0 }

// Items is a set of items.
type Items = Set[Item]

// EveryItem is a whole report.
const EveryItem Items = 1<<ItemKinds - 1

// Plight is the state that a report says the train is in.
type Plight uint8

// The states.
const (
	PlightRunning  Plight = iota
	PlightStopped         // and able to move
	PlightStranded        // stopped, and unable to
	PlightEvacuating

	Plights // how many there are
)

// Words lists the spellings.
func (Plight) Words() []string  { return []string{"running", "stopped", "stranded", "evacuating"} }
func (p Plight) String() string { return p.Words()[p] }

// Need is something that a report asks control for.
type Need uint8

// The needs.
const (
	NeedRescue Need = iota
	NeedPowerOff
	NeedProtection
	Need119
	NeedStaff

	NeedKinds // how many there are
)

// Words lists the spellings.
func (Need) Words() []string  { return []string{"rescue", "power_off", "protection", "119", "staff"} }
func (n Need) String() string { return n.Words()[n] }

// Needs is a set of needs.
type Needs = Set[Need]

// Account is what a driver has told control. Only the items that it Has count.
type Account struct {
	Has     Items
	Train   string
	AtM     float64
	Symptom Symptom
	Car     int
	Plight  Plight
	Needs   Needs
}

// Amend takes in the items that another account has.
func (a *Account) Amend(with *Account) {
	a.Has |= with.Has
	if with.Has.Has(ItemTrain) {
		a.Train = with.Train
	}
	if with.Has.Has(ItemPlace) {
		a.AtM = with.AtM
	}
	if with.Has.Has(ItemSymptom) {
		a.Symptom = with.Symptom
	}
	if with.Has.Has(ItemCar) {
		a.Car = with.Car
	}
	if with.Has.Has(ItemState) {
		a.Plight = with.Plight
	}
	if with.Has.Has(ItemNeed) {
		a.Needs = with.Needs
	}
}

// Exchange is what the last talk on the radio began with.
type Exchange uint8

// The exchanges.
const (
	ExchangeRequest Exchange = iota // call or ask
	ExchangeReport
	ExchangeHail
)

// Hail is why control calls the driver.
type Hail uint8

// The reasons. The instructor can give those before HailMessage.
const (
	HailPlace Hail = iota
	HailState
	HailReport
	HailMessage    // the instructor's own words
	HailOrder      // a text of the program's
	HailOtherTrain // the train that was named knows nothing of the report
	HailNotThere   // the panel shows the train elsewhere
	HailNotFound   // help has gone where it was sent, and found no train
	HailNotSo      // help has come, and found something else
)

// Words lists the spellings.
func (Hail) Words() []string {
	return []string{"place", "state", "report", "message", "order", "other_train", "not_there", "not_found", "not_so"}
}
func (h Hail) String() string { return h.Words()[h] }

// Talk is the reports that the driver has composed, and control's own calls.
type Talk struct {
	Composed bool // control knows only what it is told, and so reports are owed
	Exchange Exchange

	Said     Account // in the driver's last turn
	Heard    Account // with what was said before of the same matter
	Asks     Items   // that control is waiting to be told
	Approves Needs   // in its last answer
	Taken    int     // how many whole reports it has had

	// Control cannot tell these. They are for conditions and the examiner.
	Wrong    Items          // of Heard
	Truth    Account        // what the last turn might have said
	Errors   [ItemKinds]int // how often each item has been wrong
	Right    bool           // the last report was whole and true
	Made     int            // how many troubles have been reported rightly
	Owed     int            // and how many have not
	Reported [MostSymptoms]bool
	Misled   Reason // why the last approval would have been refused, had control known the truth
	Misleads int

	Asked   Needs // ever
	Granted Needs // for this train, where it truly is

	Hail        Hail
	Message     string // the words of HailMessage, or the key of HailOrder's
	Ringing     bool
	Rings       int
	WaitedTicks int // for the driver to answer, while the driver could
}

// Place is a stretch of line as a report names it: a station, or the line between two.
type Place struct {
	FromM, ToM float64
	Low, High  int // the stations at its ends, or track.None. At a station they are the same.
}

// AtStation reports whether the place is a station's platforms.
func (p Place) AtStation() bool { return p.Low == p.High && p.Low != track.None }

// MiddleM is the distance by which a report names the place.
func (p Place) MiddleM() float64 { return math.Round((p.FromM + p.ToM) / 2) }

// Places divides a line up, in the order of its distances. Platforms that lie side by side are one place.
func Places(l *track.Layout) []Place {
	const leastGapM = 20
	platforms := make([]Place, len(l.Stations))
	for i := range l.Stations {
		platform := l.Stations[i].Platform()
		platforms[i] = Place{max(0, platform.FromM), platform.ToM, i, i}
	}
	slices.SortStableFunc(platforms, func(a, b Place) int { return cmp.Compare(a.FromM, b.FromM) })
	var places []Place
	last := Place{Low: track.None, High: track.None}
	for _, p := range platforms {
		switch {
		case p.FromM-last.ToM >= leastGapM:
			places = append(places, Place{last.ToM, p.FromM, last.High, p.Low}, p)
		case len(places) == 0:
			places = append(places, p)
		default:
			places[len(places)-1].ToM = max(last.ToM, p.ToM)
		}
		last = places[len(places)-1]
	}
	if len(places) == 0 || l.LengthM-last.ToM >= leastGapM {
		places = append(places, Place{last.ToM, l.LengthM, last.High, track.None})
	}
	return places
}

// PlaceOf is the index of the place that a distance lies in.
func PlaceOf(places []Place, atM float64) int {
	for i, p := range places {
		if atM <= p.ToM {
			return i
		}
	}
	return len(places) - 1
}
