package command

import (
	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// Verb says which command a Command is.
type Verb uint8

// The commands. Those before Signal are the driver's; the rest are the instructor's.
const (
	Handle Verb = iota
	Power
	Brake
	Key
	Reverser
	Press
	Release
	CutOut
	Breaker
	Selector
	Mode
	Supply
	Battery
	Pantograph
	MCB
	Doors
	ChangeEnds
	Token
	Call
	Ask
	ReadBack
	ReadBackAs
	Point
	PointSpeed
	PointDevice
	Choose
	Finish
	PartBreaker // these five work a control that the train's files declare
	PartSwitch
	PartCutOut
	PartPress
	PartRelease
	Walk
	Respond
	Report
	GoAhead
	Intercom
	Buzzer
	Announce

	Signal
	Code
	Fault
	WaysideFault
	Obstruction
	Trip
	Path
	Direction
	CallOn
	Hand
	Weather
	Light
	Rail
	Control
	Answer
	Substitute
	Traffic
	MoveTraffic
	TrafficFault
	Remark
	Deduct
	PartFault
	PartTrip
	Stick
	Emergency
	EmergencyAt
	Hail
	HailSay
	Conductor
)

// Form is how one command is written. Its meaning is the text "command." + Key.
type Form struct {
	Key   string
	Slots []Slot
}

// Slot is one word of a command.
type Slot struct {
	Kind     SlotKind
	Name     string   // the word itself if it is fixed, else what the reference calls it
	Words    []string // a choice's or a switch's spellings
	Of       Thing    // what an id names
	Min, Max float64  // of a number
}

// SlotKind says what goes in a slot, and so which field of a Command holds it.
type SlotKind uint8

// The kinds of slot.
const (
	Fixed    SlotKind = iota
	Choice            // Command.Word
	Switch            // Command.On: the first of its two words is true
	ID                // Command.ID
	Number            // Command.Numbers, in order
	Prose             // Command.ID: the rest of the line
	PartName          // Command.ID: one word
	Position          // Command.Position
	Car               // Command.Car; it may be left out
)

func fixed(word string) Slot               { return Slot{Kind: Fixed, Name: word} }
func choice(words []string) Slot           { return Slot{Kind: Choice, Words: words} }
func either(yes, no string) Slot           { return Slot{Kind: Switch, Words: []string{yes, no}} }
func id(of Thing) Slot                     { return Slot{Kind: ID, Name: "ID", Of: of} }
func number(n string, lo, hi float64) Slot { return Slot{Kind: Number, Name: n, Min: lo, Max: hi} }

func form(word string, slots ...Slot) Form { return Form{word, append([]Slot{fixed(word)}, slots...)} }

func (f Form) keyed(key string) Form { return Form{key, f.Slots} }

// only blanks the notches outside a range, so that the rest keep their values.
func only(first, last cab.Notch) []string {
	words := cab.N.Words()[:last+1]
	clear(words[:first])
	return words
}

// onTheLine blanks the emergencies that have no place on the track.
func onTheLine() []string {
	words := state.Fire.Words()[:state.DeepFlood+1]
	for kind := range words {
		if !state.Emergency(kind).OnTheLine() {
			words[kind] = ""
		}
	}
	return words
}

var (
	onOff = either("on", "off")
	atM   = number("AT_M", 0, 1e6)
	prose = Slot{Kind: Prose, Name: "TEXT"}
	part  = Slot{Kind: PartName, Name: "NAME"}
	inCar = Slot{Kind: Car, Name: "[CAR]"}
)

// Forms is the whole vocabulary, by Verb. Parsing, writing, checking and the reference all come from it.
var Forms = []Form{
	Handle:      form("handle", choice(cab.N.Words())),
	Power:       form("power", choice(only(cab.P4, cab.N))),
	Brake:       form("brake", choice(only(cab.N, cab.EB))),
	Key:         form("key", either("in", "out")),
	Reverser:    form("reverser", choice(cab.Neutral.Words())),
	Press:       form("press", choice(cab.ButtonHorn.Words())),
	Release:     form("release", choice(cab.ButtonHorn.Words())),
	CutOut:      form("cutout", choice(cab.ATSCOS.Words()), onOff),
	Breaker:     form("breaker", choice(cab.ATSN1.Words()), onOff),
	Selector:    form("selector", choice(cab.SelectATS.Words())),
	Mode:        form("mode", choice(cab.Manual.Words())),
	Supply:      form("supply", choice(track.AC.Words())),
	Battery:     form("battery", onOff),
	Pantograph:  form("pantograph", either("up", "down")),
	MCB:         form("mcb", onOff),
	Doors:       form("doors", either("open", "close")),
	ChangeEnds:  form("change_ends"),
	Token:       form("token", either("take", "return")),
	Call:        form("call", choice(state.Report.Words())),
	Ask:         form("ask", choice(state.Report.Words())),
	ReadBack:    form("readback"),
	ReadBackAs:  form("readback", number("NUMBER", 0, 9999), number("SPEED", 0, 160)).keyed("readback_as"),
	Point:       form("point", choice(callWords(false))),
	PointSpeed:  form("point", choice(callWords(true)), number("SPEED", 0, 160)).keyed("point_speed"),
	PointDevice: form("point", fixed("device"), id(DeviceID), either("good", "bad")).keyed("point_device"),
	Choose:      form("choose", number("QUESTION", 1, 999), number("CHOICE", 1, 9)),
	Finish:      form("finish"),

	PartBreaker: form("breaker", part, onOff).keyed("part_breaker"),
	PartSwitch:  form("switch", part, Slot{Kind: Position, Name: "POSITION"}).keyed("part_switch"),
	PartCutOut:  form("cutout", part, onOff).keyed("part_cutout"),
	PartPress:   form("press", part).keyed("part_press"),
	PartRelease: form("release", part).keyed("part_release"),
	Walk:        form("walk", number("CAR", 0, 19)),
	Respond:     form("respond", choice(state.Secure.Words()[:state.Stopped])),

	Report:   form("report", Slot{Kind: Prose, Name: "ITEM=VALUE..."}),
	GoAhead:  form("go_ahead"),
	Intercom: form("intercom", choice(state.IntercomFault.Words())),
	Buzzer:   form("buzzer", choice(state.BuzzOK.Words())),
	Announce: form("announce", choice(state.AnnounceDelay.Words())),

	Signal:       form("signal", id(SignalID), choice(track.G.Words())),
	Code:         form("code", id(BlockID), choice(track.NoCode.Words())),
	Fault:        form("fault", choice(state.WeakBrake.Words()), onOff),
	WaysideFault: form("fault", choice(TrackCircuit.Words()), id(SignalOrBlockID), onOff).keyed("fault_wayside"),
	Obstruction:  form("fault", fixed("obstruction"), atM, onOff).keyed("fault_obstruction"),
	Trip:         form("trip", choice(cab.ATSN1.Words())),
	Path:         form("path", id(PathID), either("set", "cancel")),
	Direction:    form("direction", id(SingleLineID), choice(track.Up.Words())),
	CallOn:       form("callon", id(SignalID), onOff),
	Hand:         form("hand", id(SignalID), choice(track.NoHand.Words())),
	Weather:      form("weather", choice(state.Clear.Words())),
	Light:        form("light", either("night", "day")),
	Rail:         form("rail", choice(physics.Dry.Words())),
	Control:      form("control", choice(state.Lenient.Words())),
	Answer:       form("answer", either("approve", "refuse")),
	Substitute:   form("substitute", onOff),
	Traffic:      form("traffic", id(TrafficID), choice(Go.Words())),
	MoveTraffic:  form("traffic", id(TrafficID), fixed("to"), atM).keyed("traffic_to"),
	TrafficFault: form("fault", choice(TrainRadio.Words()), id(TrafficID), onOff).keyed("fault_traffic"),
	Remark:       form("remark", prose),
	Deduct:       form("deduct", number("POINTS", 1, 100), prose),
	PartFault:    form("fault", part, inCar, onOff).keyed("part_fault"),
	PartTrip:     form("trip", part, inCar).keyed("part_trip"),
	Stick:        form("stick", part, inCar, choice(StickUp.Words())).keyed("part_stick"),
	Emergency:    form("emergency", choice(state.Fire.Words()), onOff),
	EmergencyAt:  form("emergency", choice(onTheLine()), fixed("at"), atM).keyed("emergency_at"),
	Hail:         form("hail", choice(state.HailPlace.Words()[:state.HailMessage])),
	HailSay:      form("hail", fixed("say"), prose).keyed("hail_say"),
	Conductor:    form("conductor", either("stop", "alert")),
}

// Thing is what an id names.
type Thing uint8

// The things that have ids.
const (
	SignalID Thing = iota
	BlockID
	PathID
	SingleLineID
	TrafficID
	SignalOrBlockID
	PointsID
	StationID
	TrackID
	DeviceID
)

// Words lists the spellings.
func (Thing) Words() []string {
	return []string{"signal", "block", "path", "single_line", "traffic", "signal_or_block", "points", "station", "track", "device"}
}

// Wayside is a fault of one signal or track circuit.
type Wayside uint8

// The wayside faults.
const (
	TrackCircuit Wayside = iota
	SignalLamp
	DeadBeacon
	BrokenRail
	TrackSupply
	Filament
)

// Words lists the spellings.
func (Wayside) Words() []string {
	return []string{"track_circuit", "signal_lamp", "dead_beacon", "broken_rail", "track_supply", "filament"}
}

// OfCircuit reports whether the fault is of a track circuit, which an ATC block has too.
func (w Wayside) OfCircuit() bool { return w == TrackCircuit || w == BrokenRail || w == TrackSupply }

// Order is what another train is told to do.
type Order uint8

// The orders.
const (
	Go Order = iota
	Hold
	Remove
)

// Words lists the spellings.
func (Order) Words() []string { return []string{"go", "hold", "remove"} }

// TrainFault is a fault of another train under CBTC.
type TrainFault uint8

// The faults of another train.
const (
	TrainRadio TrainFault = iota
	TrainIntegrity
)

// Words lists the spellings.
func (TrainFault) Words() []string { return []string{"radio_link", "integrity"} }
