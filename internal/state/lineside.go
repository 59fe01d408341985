package state

import (
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// Lineside answers for what lies behind the signals and codes. Indexes are those of the layout's lists.
type Lineside interface {
	SignalCircuit(signal int) TrackCircuit
	BlockCircuit(block int) TrackCircuit
	Rack(signal int) Rack
	// ShuntClear reports whether the shunt signal on a main signal's post says proceed.
	ShuntClear(signal int) bool
	BlockStage(singleLine int) interlocking.BlockStage
}

// TrackCircuit is a closed circuit: a supply at one end of the rails holds up a relay at the other. Whatever keeps
// the current from the relay drops it, so a fault reads as a train.
type TrackCircuit struct {
	Kind       track.CircuitKind
	EndM       float64
	Shunted    bool // by an axle
	RailBroken bool
	SupplyLost bool
	Failed     bool // in some other way
}

// Faulty reports whether the relay would be down with no train there.
func (c TrackCircuit) Faulty() bool { return c.RailBroken || c.SupplyLost || c.Failed }

// RelayUp reports whether the track relay (TR) is energised.
func (c TrackCircuit) RelayUp() bool { return !c.Shunted && !c.Faulty() }

// Rack is the equipment that works one signal.
type Rack struct {
	Control  track.Aspect // what its control relays call for
	Beacon   track.Aspect
	Filament bool // the lamp's main filament is whole

	// A block signal's rack reports to the station ahead on two tones, each sent while all is well. A station's own
	// signals are wired to it, and have none.
	TrackTone, LampTone Tone
	TrackSent, LampSent bool
}

// Tone is one of the frequencies f1 to f18 that share a line to the station. 0 is none.
type Tone uint8

// Tones is how many one line carries.
const Tones = 18

// Hz is the tone's frequency: 250 Hz apart up to f9, and 500 Hz apart from there.
func (t Tone) Hz() float64 {
	if t == 0 {
		return 0
	}
	return float64(375 + 250*int(t) + 250*max(0, int(t)-9))
}

// RackAlarm is a tone that has stopped at the station with no train to account for it. Its Tone is 0 if there is none.
type RackAlarm struct {
	Signal int
	Tone   Tone
}

// Token is the token (통표) that the driver holds, or else the one that is held out to the cab.
type Token struct {
	Stage TokenStage
	Line  int // an index of Layout.SingleLines
	Shape TokenShape
}

// TokenStage is where a token is.
type TokenStage uint8

// The stages.
const (
	NoToken TokenStage = iota
	TokenOffered
	TokenHeld
	TokenDue // held, at the station where it is to be handed in
)

// Words lists the spellings.
func (TokenStage) Words() []string  { return []string{"none", "offered", "held", "due"} }
func (s TokenStage) String() string { return s.Words()[s] }

// TokenShape is the hole in a token, which differs from those of the sections on each side.
type TokenShape uint8

// Words lists the spellings.
func (TokenShape) Words() []string {
	return []string{"round", "square", "triangle", "cross", "diamond"}
}
func (s TokenShape) String() string { return s.Words()[s] }
