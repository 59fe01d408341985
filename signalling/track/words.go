package track

// Each type here is a fixed word of the route file. Words lists the spellings in the order of the values, and
// the first is the default.

// Direction is the way along the line. Metres count up in the up direction (상행).
type Direction uint8

// The directions.
const (
	Up Direction = iota
	Down
)

// Words lists the spellings.
func (Direction) Words() []string  { return []string{"up", "down"} }
func (d Direction) String() string { return d.Words()[d] }

// Opposite is the other direction.
func (d Direction) Opposite() Direction { return 1 - d }

// Sign is 1 for up and -1 for down.
func (d Direction) Sign() float64 { return float64(1 - 2*int(d)) }

// Side is left or right, looking in the up direction.
type Side uint8

// The sides.
const (
	Left Side = iota
	Right
)

// Words lists the spellings.
func (Side) Words() []string { return []string{"left", "right"} }

// System is the train protection that governs a stretch of line.
type System uint8

// The systems. ATP is distance-to-go over fixed blocks; ETCS is level 1 laid over lineside signals.
const (
	ATS System = iota
	ATC
	CBTC
	ATP
	ETCS
)

// Words lists the spellings.
func (System) Words() []string  { return []string{"ats", "atc", "cbtc", "atp", "etcs"} }
func (s System) String() string { return s.Words()[s] }

// Aspect is what a signal shows. From G to R0 each is stricter than the one before.
type Aspect uint8

// The aspects. AutoAspect is never shown: it means that the signal is not held.
const (
	AutoAspect Aspect = iota
	G
	YG
	Y
	YY
	R1
	R0
	Dark
)

// Words lists the spellings. A signal cannot be held dark.
func (Aspect) Words() []string { return []string{"auto", "G", "YG", "Y", "YY", "R1", "R0"} }

func (a Aspect) String() string {
	if a == Dark {
		return "dark"
	}
	return a.Words()[a]
}

// IsStop reports whether a train must stop before the signal.
func (a Aspect) IsStop() bool { return a >= R1 }

// Sequence is the run of aspects behind an occupied block.
type Sequence uint8

// The sequences. FourAspect and the last three are the rows of the automatic-block paper's Table 3.
const (
	Metro Sequence = iota
	ThreeAspect
	FourAspect
	FiveAspect
	ThreeAspectDiesel
	FiveAspectDiesel
	FiveAspectEMU
)

// Words lists the spellings.
func (Sequence) Words() []string {
	return []string{"metro", "3", "4", "5", "3-diesel", "5-diesel", "5-emu"}
}

// SignalKind says what a signal protects.
type SignalKind uint8

// The kinds: 폐색, 장내, 출발, 입환, 반자동 폐색 and 구내폐색. All but the first are absolute.
const (
	BlockSignal SignalKind = iota
	HomeSignal
	StarterSignal
	ShuntSignal
	SemiAutoSignal
	StationBlockSignal
)

// Words lists the spellings.
func (SignalKind) Words() []string {
	return []string{"block", "home", "starter", "shunt", "semi_auto", "station_block"}
}
func (k SignalKind) String() string { return k.Words()[k] }

// Code is what an ATC track circuit sends.
type Code uint8

// The codes. AutoCode is never sent: it means that the code is not held.
const (
	AutoCode Code = iota
	NoCode
	YCR
	YardCode
	Code25
	Code40
	Code60
	Code70
	Code80
	Code100
)

// Words lists the spellings.
func (Code) Words() []string {
	return []string{"auto", "none", "ycr", "yard", "25", "40", "60", "70", "80", "100"}
}
func (c Code) String() string { return c.Words()[c] }

// SpeedKmh is the speed that the code allows; 0 is stop.
func (c Code) SpeedKmh() float64 { return codeKmh[c] }

var codeKmh = [...]float64{0, 0, 0, 25, 25, 40, 60, 70, 80, 100}

// Supply is what the overhead wire carries.
type Supply uint8

// The supplies: 25 kV AC, 1,500 V DC, and nothing.
const (
	AC Supply = iota
	DC
	Dead
)

// Words lists the spellings. Only a neutral section or a power cut is dead.
func (Supply) Words() []string  { return []string{"ac", "dc"} }
func (s Supply) String() string { return [...]string{"ac", "dc", "none"}[s] }

// Bore says how many tracks a tunnel holds.
type Bore uint8

// The bores.
const (
	DoubleBore Bore = iota
	SingleBore
)

// Words lists the spellings.
func (Bore) Words() []string { return []string{"double", "single"} }

// HandSignal is the flag or lamp shown by someone who stands at a signal (수신호).
type HandSignal uint8

// The hand signals.
const (
	NoHand HandSignal = iota
	HandStop
	HandProceed
)

// Words lists the spellings.
func (HandSignal) Words() []string  { return []string{"none", "stop", "proceed"} }
func (h HandSignal) String() string { return h.Words()[h] }
