// Package state is what comes out of the railway each tick. The picture, the sound, the lesson's conditions and
// the examiner all read this one value, and none of them can change the railway through it.
package state

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/physics"
	"cabsim/signalling/ats"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

// TicksPerS is the fixed rate of the simulation.
const TicksPerS = relay.TicksPerS

// State is the railway at one tick, as seen from the driver's train.
type State struct {
	Tick   int
	TimeS  float64
	ClockS float64 // the time of day

	Fit      cab.Fit
	Controls cab.Controls
	// HandleTo and PowerTo are where the handles are going; they travel a notch a tick.
	HandleTo, PowerTo cab.Notch
	Train             Train
	Electric          Electric
	ATS               ATS
	ATC               ATC
	Auto              Auto
	Loop              relay.Board    // the emergency brake loop and the power circuit
	Supply            relay.Board    // the pantograph and the MCB
	Equipment         equipment.View // what the train's files declare; it follows the railway, and is no snapshot
	Deadman           bool           // its warning is sounding
	Doors             Doors
	Station           Station
	Radio             Radio
	Tried             [cab.HCRN + 1]bool // the driver has tried this breaker, and it would not reset
	Faults            Faults
	Limit             Limit
	Pointing          Pointing

	Book    *Book // nil for the standard rules
	Layout  *track.Layout
	Wayside Wayside
	Others  []Other // valid until the next tick
	Ahead   Ahead
	Outside Outside
	Token   Token
	Passes  []Pass // the signals and beacons passed in this tick
	Crash   Crash

	Emergencies Emergencies
	Talk        Talk
	Crew        Crew
}

// Train is how the driver's train is moving.
type Train struct {
	Span       track.Span // Span.Front.AtM is position_m
	Track      int        // under the front; an index of Layout.Tracks
	Number     string
	LengthM    float64
	Load       float64
	SpeedKmh   float64 // never negative
	Backwards  bool    // it is rolling away from the way that the cab faces
	AccelKmhS  float64 // towards the way that the cab faces
	JerkMS3    float64
	Permille   float64      // averaged over the train; positive is uphill
	LimitKmh   float64      // the lowest line limit under the train
	Coupled    bool         // to a failed train ahead, or to a rescuer behind
	System     track.System // of the line under the front
	InYard     bool
	TravelledM float64 // in all, whichever way
	AtMarker   bool    // the front has passed a stop marker in this tick

	Brake       cab.Notch // the strongest demand; N for none
	SystemBrake cab.Notch // the strongest demand that is not the driver's
	Power       bool      // traction is demanded and allowed
	Effort      float64   // of the motors, from -1 (full electric brake) to 1 (full power)
	Slipping    bool

	CylinderKgf      float64 // brake cylinder pressure, in kgf/cm²
	SoundCylinderKgf float64 // the same in a car with no fault, on a train that declares its equipment
	ReservoirKgf     float64 // main reservoir
	Compressor       bool

	Secured bool // it may be left
	Rescue  Rescue
}

// Electric is the power supply, with the desk lamps that show it.
type Electric struct {
	Battery    bool
	Pantograph bool // raised, or on its way
	Supplied   bool // an MCB is closed, whatever the lamps say
	Arced      bool // the main circuit has tripped on dead wire or the wrong supply, and has not been reset
	BatteryV   float64
	LineV      float64
	Line       track.Supply // what the pantograph finds
	Announce   bool         // the neutral-section announcement is sounding
	InNeutral  bool         // some of the train is under dead wire

	LampACV, LampDCV, LampPower, LampMCBOn, LampDoor, LampMCBOff, LampFault bool
}

// ATS is the automatic train stop.
type ATS struct {
	AtBrake   relay.Board // as it stood when it last applied the brake
	Board     relay.Board
	Setting   ats.Setting
	Trip      track.Aspect // the stop aspect that tripped the train, until a switch or a restart clears it; else AutoAspect
	NeedleKmh float64      // 0 if the speed generator has failed
	KHz       float64      // what the oscillator runs at: 78, a beacon's frequency for a moment, or 0
	BeaconKHz float64      // the last beacon read, or 0
	N2ByHand  bool         // it was the driver, and not a fault, that last turned ATSN2 off

	Alarm, Chime                           bool
	LampR0, LampR1, Lamp15, Lamp25, Lamp45 bool
	LampASO, Lamp15K, LampOn, LampOff      bool
	LampFD                                 bool // FDLP, on the ATS box
}

// ATC is the automatic train control and its ADU.
type ATC struct {
	AtBrake  relay.Board // as it stood when it last applied a brake
	Board    relay.Board
	Lit      bool
	LimitKmh float64 // 0 for none
	RateHz   float64 // of the code in the rails; 0 for none
	TrackHz  float64 // the track frequency beside it; 0 for none
	Unit     int     // 1 or 2: the unit that is working; 0 for neither

	Yard, Stop, Flash, Tone bool
	ToneLevel               float64 // 0 to 1; it grows with speed when ATC is cut out
	Beeps                   int     // how many 8-second tones have sounded
}

// Doors is the train's and the platform's doors.
type Doors struct {
	Opening  bool    // they are open or have been told to open
	Open     float64 // 0 shut, 1 wide open
	Chime    bool
	Platform bool // the platform doors are open
}

// Station is the train's next call, or the one that it is making.
type Station struct {
	Index      int     // of Layout.Stations, or track.None
	ToGoM      float64 // to the marker; negative past it
	Standing   bool    // stopped near enough to the marker to open the doors
	DwellS     float64 // left before the doors may close
	Boarded    bool    // the doors have been open long enough for passengers to get off and on
	Buzzer     bool    // the conductor's buzzer is sounding
	Cleared    bool    // it has sounded for this call
	ArriveS    float64 // by the timetable, as TimeS; 0 for none
	DepartS    float64
	Served     int  // how many calls have been completed
	Missed     int  // how many timetabled calls have been run past
	Timetabled bool // the train is due to call here
	Arriving   bool // it faces the way of the call and has not set off from the marker, so that to stop beyond is to overrun
}

// Our own figures for a station call, in metres from the marker.
const (
	DoorWindowM = 5  // either way, the doors may be opened
	LeftM       = 30 // past it, a train that has called has left
)

// InPosition reports whether the train stands near enough to the marker for the platform doors.
func (s *Station) InPosition() bool { return s.Standing && math.Abs(s.ToGoM) <= InPositionM }

// Wayside answers for the equipment beside the line. Indexes are those of the layout's lists.
type Wayside interface {
	Lineside
	Aspect(signal int) track.Aspect
	CallOn(signal int) bool
	Hand(signal int) track.HandSignal
	Code(block int) track.Code
	Reversed(points int) bool
	Occupied(piece int) bool
	Path(path int) interlocking.Stage
	Direction(singleLine int) track.Direction
	// Next is the piece that follows as the points lie now; it is negative where there is no way on.
	Next(piece int, direction track.Direction) int
}

// Other is another train on the line.
type Other struct {
	ID       string
	Span     track.Span
	SpeedKmh float64
	Failed   bool
}

// Ahead is what lies in front of the driver's train, along the way that the points lie.
type Ahead struct {
	Signal  int // the next signal for this train, or track.None
	SignalM float64
	Aspect  track.Aspect
	Beacon  track.Aspect // what its beacon gives
	Block   int          // the ATC block that the front is in, or track.None
	Code    track.Code   // what that block sends
	TrainM  float64      // to the nearest train or obstruction; Far if there is none near
	Pilot   Pilot
}

// Far is the distance to something that is not within reach.
const Far = 99999

// Pilot is the hand signal of the pilot who stands at a failed train.
type Pilot uint8

// The pilot's signals.
const (
	NoPilot Pilot = iota
	PilotStop
	PilotCome
	PilotSlow
)

// Words lists the spellings.
func (Pilot) Words() []string  { return []string{"none", "stop", "come", "slow"} }
func (p Pilot) String() string { return p.Words()[p] }

// Outside is what the driver has to see through and look out for.
type Outside struct {
	Weather     Weather
	Night       bool
	Rail        physics.Rail
	SightM      float64 // from how far a main signal can be read
	Obstructed  bool
	Obstruction track.Spot
}

// Weather changes what can be seen.
type Weather uint8

// The weathers.
const (
	Clear Weather = iota
	Rain
	Fog
)

// Words lists the spellings.
func (Weather) Words() []string  { return []string{"clear", "rain", "fog"} }
func (w Weather) String() string { return w.Words()[w] }

// Crash is what the train has hit.
type Crash uint8

// What can be hit.
const (
	NoCrash Crash = iota
	HitTrain
	HitObstruction
	HitBufferStop
	HitPoints // it ran through points that lay for the other track
)

// Words lists the spellings.
func (Crash) Words() []string  { return []string{"none", "train", "obstruction", "buffer", "points"} }
func (c Crash) String() string { return c.Words()[c] }
