package state

// Topic is what the driver calls the control centre about.
type Topic uint8

// The topics. Those before Report ask for an approval.
const (
	Ask15KS Topic = iota
	AskASOS
	AskATSCOS // also covers turning ATSN2 off
	AskATCCOS
	AskProceed
	AskSetBack
	AskRescue
	AskDIRS
	Report // tells control of a trip, a fault or an overrun
	topics
)

// Words lists the spellings.
func (Topic) Words() []string {
	return []string{"15ks", "asos", "atscos", "atccos", "proceed", "setback", "rescue", "dirs", "report"}
}
func (t Topic) String() string { return t.Words()[t] }

// Phase is how far a radio call has got.
type Phase uint8

// The phases.
const (
	Idle     Phase = iota
	Calling        // waiting for control's answer
	ReadBack       // an approval waits to be read back
)

// Words lists the spellings.
func (Phase) Words() []string  { return []string{"idle", "calling", "readback"} }
func (p Phase) String() string { return p.Words()[p] }

// Answer is how control answered the last call.
type Answer uint8

// The answers.
const (
	NoAnswerYet Answer = iota
	Approved
	Refused
	Unreachable
	Noted   // a report was taken
	Ordered // control called to order substitute block working
	Lifted  // or to end it
)

// Words lists the spellings.
func (Answer) Words() []string {
	return []string{"none", "approved", "refused", "unreachable", "noted", "ordered", "lifted"}
}
func (a Answer) String() string { return a.Words()[a] }

// Reason is why control refused, or what it knows of when it takes a report.
type Reason uint8

// The reasons.
const (
	NoReason Reason = iota
	StillMoving
	SignalClear
	NeedsASOS
	Needs15KS
	TrainAhead
	TryBreaker
	NothingWrong
	AbsoluteStop
	TrainBehind
	CircuitFailed
	PowerCut
	ObstructionAhead
	EquipmentFailed
	FilamentFailed
	ProtectionHeard // another train's protection radio
	NotTold         // of a fault that would call for it
)

// Words lists the spellings.
func (Reason) Words() []string {
	return []string{
		"none", "moving", "clear", "needs_asos", "needs_15ks", "train_ahead", "try_breaker", "nothing_wrong",
		"absolute_stop", "train_behind", "circuit_failed", "power_cut", "obstruction", "equipment", "filament", "protection", "not_told",
	}
}
func (r Reason) String() string { return r.Words()[r] }

// Radio is the talk with the control centre.
type Radio struct {
	Phase     Phase
	Topic     Topic
	Answer    Answer
	Reason    Reason
	Alarm     RackAlarm // that told control of the reason
	CalledAtM float64   // where the train was when it called
	Turns     int       // how many turns have been spoken; each new one sounds the radio call

	// The last approval: its number, its section and its speed.
	Number     int
	FromM, ToM float64
	SpeedKmh   float64
	TrainM     float64 // to the train ahead, as control told it; Far for none
	Misreads   int     // wrong read-backs so far
	Misread    bool    // the last one was wrong

	Approved   [topics]bool // read back and not yet used up; for Report, made since the last stop
	Substitute bool         // substitute block working is in force
}

// Policy is how the control centre answers.
type Policy uint8

// Lenient approves whatever is asked. Strict approves only what the situation calls for. By hand, it waits for
// the instructor's answer.
const (
	Lenient Policy = iota
	Strict
	Refusing
	Silent
	ByHand
)

// Words lists the spellings.
func (Policy) Words() []string {
	return []string{"approve", "strict", "refuse", "unreachable", "manual"}
}
func (p Policy) String() string { return p.Words()[p] }
