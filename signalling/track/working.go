package track

// Working is how trains are kept apart on a single line.
type Working uint8

// The ways of working: 자동폐색식, and the two of manual block, 연동폐색식 and 통표폐색식.
const (
	AutomaticWorking Working = iota
	InterlockedWorking
	TokenWorking
)

// Words lists the spellings.
func (Working) Words() []string  { return []string{"automatic", "interlocked", "token"} }
func (w Working) String() string { return w.Words()[w] }

// CircuitKind is how a track circuit is kept apart from its neighbours.
type CircuitKind uint8

// The kinds. UsualCircuit stands for whichever suits the place.
const (
	UsualCircuit CircuitKind = iota
	Jointless                // AF: neighbours differ in frequency
	DoubleRail               // PF 복궤조: both rails are insulated
	SingleRail               // PF 단궤조: one is, and the other carries the traction return
)

// Words lists the spellings.
func (CircuitKind) Words() []string  { return []string{"auto", "af", "pf-double", "pf-single"} }
func (k CircuitKind) String() string { return k.Words()[k] }
