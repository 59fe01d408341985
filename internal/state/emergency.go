package state

import "cabsim/internal/text"

// Emergency is a kind of incident that the instructor can set.
type Emergency uint8

// The emergencies.
const (
	Fire           Emergency = iota // on the train, which can run on
	FireStall                       // on the train, which it stops
	Smoke                           // ahead
	Person                          // on the track
	Derailment                      // of the driver's train
	Protection                      // another train's protection radio
	PassengerAlarm                  // 객실비상통화
	PlatformStop                    // a platform's stop button
	PlatformDoors                   // they do not follow the train's
	PlatformJam                     // one of them will not shut
	LongPowerCut
	Flood     // up to the top of the rails
	DeepFlood // over it
	Earthquake
	EmergencyKinds // how many there are
)

// Words lists the spellings.
func (Emergency) Words() []string {
	return []string{
		"fire", "fire_stall", "smoke", "person", "derailment", "protection", "passenger_alarm", "platform_stop",
		"platform_doors", "platform_jam", "power_cut", "flood", "deep_flood", "earthquake",
	}
}
func (e Emergency) String() string { return e.Words()[e] }

// Name is what it is called.
func (e Emergency) Name() text.Text { return text.Of("emergency.kind_" + e.String()) }

// OnTheLine reports whether it lies at a place on the track, which a command may name.
func (e Emergency) OnTheLine() bool { return e == Smoke || e == Person || e == Flood || e == DeepFlood }

// MakesForAStation reports whether a train between stations should go on to the next, and stop there.
func (e Emergency) MakesForAStation() bool {
	return e == Fire || e == PassengerAlarm || e == LongPowerCut
}

// LengthM is how much of the line it covers. The figures are our own.
func (e Emergency) LengthM() float64 {
	switch e {
	case Smoke:
		return 120
	case Flood, DeepFlood:
		return 60
	}
	return 0
}

// TremorS is how long an earthquake shakes the train. The figure is our own.
const TremorS = 14

// Deed is something that a driver does about an emergency. Those before Stopped are given by the respond command.
// The rest are done with the cab's own controls and the radio.
type Deed uint8

// The deeds. Those from Secure to Withdraw take the driver out of the cab.
const (
	SendProtection   Deed = iota // the protection radio's 상황발생
	Acknowledge                  // its 조치, which frees the brake of a train that has received
	CancelProtection             // its 해제
	FlashLamps
	Intercom
	Inspect
	PlatformOpen
	PlatformClose
	Secure
	Unsecure
	Clip
	FlagNextLine
	FlagRear
	Extinguish
	FirstAid
	Evacuate
	Withdraw

	Stopped
	Braked // with the emergency brake
	Reported
	ToldConductor
	Announced
	OpenedDoors
	Lowered  // the pantographs
	KeyOut   // which spares the battery
	KeptTalk // with the key out, the radio still has a supply
	DeedKinds
)

// Words lists the spellings.
func (Deed) Words() []string {
	return []string{
		"protection", "acknowledge", "cancel", "lamps", "intercom", "inspect", "platform_open", "platform_close", "secure",
		"unsecure", "clip", "flag_next_line", "flag_rear", "extinguish", "first_aid", "evacuate", "withdraw",
		"stop", "brake", "report", "conductor", "announce", "doors", "pantographs", "key_out", "radio_supply",
	}
}
func (d Deed) String() string { return d.Words()[d] }

// Name says what is done.
func (d Deed) Name() text.Text { return text.Of("emergency.deed_" + d.String()) }

// TakesS is how long a response takes. The times are our own, and the long ones are much shortened.
func (d Deed) TakesS() int {
	return [DeedKinds]int{
		Intercom: 6, Inspect: 8, Secure: 15, Unsecure: 15, Clip: 12, FlagNextLine: 40, FlagRear: 40, Extinguish: 30,
		FirstAid: 30, Evacuate: 60, Withdraw: 20,
	}[d]
}

// LeavesCab reports whether the driver must get out to do it.
func (d Deed) LeavesCab() bool { return d >= Secure && d <= Withdraw }

// Deeds is a set of them.
type Deeds uint32

// Has reports whether a deed is in the set.
func (s Deeds) Has(d Deed) bool { return s&(1<<d) != 0 }

// Put adds a deed to the set, or takes it out.
func (s *Deeds) Put(d Deed, in bool) {
	*s &^= 1 << d
	if in {
		*s |= 1 << d
	}
}

// Stage is how far an emergency has got.
type Stage uint8

// The stages.
const (
	NotSet Stage = iota
	Unseen       // it is set, and the driver cannot know yet
	Going
	Over // it has been dealt with; one that is cleared by a command is NotSet
)

// Words lists the spellings.
func (Stage) Words() []string  { return []string{"none", "unseen", "on", "over"} }
func (s Stage) String() string { return s.Words()[s] }

// Incident is one emergency.
type Incident struct {
	Stage      Stage
	Serial     int     // of its setting, from 1
	SinceTick  int     // when the driver could first know
	Done       Deeds   // since then
	AtM        float64 // where it begins, for a train that faces as the driver's did
	Sign       float64 // of that direction
	Track      int
	AheadM     float64 // from the train's front to AtM; negative past it
	Station    int     // where it is, or where the train should make for; track.None for neither
	Car        int     // of a fire or an alarm, by its number
	Stop       bool    // the train must stop, short of AtM if it is ahead, and wait
	Reached    bool    // the train has run into it
	Instructed bool    // the driver has learnt what is to be done next: from control, the staff or a look
}

// Afoot reports whether it is set, and not yet over.
func (in *Incident) Afoot() bool { return in.Stage == Unseen || in.Stage == Going }

// Emergencies is what is out of the ordinary on the railway, and what the driver has done about it.
type Emergencies struct {
	Live bool // one has been set, or the driver has responded. Until then all the rest is zero.
	Set  int  // how many have been
	Of   [EmergencyKinds]Incident
	Last Emergency // that the driver learnt of

	Begun    Deeds // the responses begun in this tick
	Standing Deeds // those whose effect lasts: the radio sending, the lamps, chocks, the clip, hand signals
	Task     Deed  // in hand, while TaskS is above 0
	TaskS    float64

	Receiving bool // another train's protection signal
	Braking   bool // it holds the emergency brake on, until it is acknowledged
	Alarm     bool // the protection radio is sounding
	Platform  int  // the station at which the whole train stands, or track.None
	Wading    bool // some of the train is in flood water
	Shaken    bool // it runs on control's instruction after an earthquake
	Fouled    bool // it has derailed towards the next line
	Oncoming  Oncoming
	Doors     float64 // how far failed platform doors are open, from 0 to 1

	News      News // the last thing that the driver was told or found
	NewsCount int
}

// On reports whether the driver is faced with an emergency.
func (e *Emergencies) On(kind Emergency) bool { return e.Of[kind].Stage == Going }

// Any reports whether the driver is faced with one of any kind.
func (e *Emergencies) Any() bool {
	for kind := Fire; e.Live && kind < EmergencyKinds; kind++ {
		if e.On(kind) {
			return true
		}
	}
	return false
}

// Away reports whether the driver is out of the cab.
func (e *Emergencies) Away() bool { return e.TaskS > 0 && e.Task.LeavesCab() }

// Says is the latest news in words.
func (e *Emergencies) Says(book *Book) text.Text {
	if e.News == GoOnSlowly {
		return book.Reword(text.Of("emergency.news_go_on_slowly", book.Speeds.EarthquakeKmh))
	}
	return book.Reword(text.Of("emergency.news_" + e.News.String()))
}

// Oncoming is the train that approaches a derailment on a next line which the route does not lay out.
type Oncoming struct {
	Coming   bool
	AtM      float64
	SpeedKmh float64
}

// News is something that the driver is told, or finds, in an emergency.
type News uint8

// The news. That from GoOn is control's.
const (
	NoNews News = iota
	FoundNothing
	FoundShallow
	FoundDeep
	FireOut
	FireSpreads
	PassengerIll
	PassengerFire
	CasualtyTended
	Evacuated
	OncomingStopped
	DoorStaysOpen
	StaffSignal
	GoOn
	GoOnSlowly
	CutIsLong
	PowerBack
)

// Words lists the spellings.
func (News) Words() []string {
	return []string{
		"none", "nothing", "shallow", "deep", "fire_out", "fire_spreads", "passenger_ill", "passenger_fire", "casualty",
		"evacuated", "oncoming_stopped", "door_stays_open", "staff_signal", "go_on", "go_on_slowly", "cut_is_long", "power_back",
	}
}
func (n News) String() string { return n.Words()[n] }
