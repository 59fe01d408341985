package cab

import "cabsim/signalling/track"

// Notch is a position of the handle, or a demand for a brake. From P4 to EB each slows the train more.
type Notch uint8

// The notches.
const (
	P4 Notch = iota
	P3
	P2
	P1
	N
	B1
	B2
	B3
	B4
	B5
	B6
	B7
	EB
)

// Words lists the spellings.
func (Notch) Words() []string {
	return []string{"P4", "P3", "P2", "P1", "N", "B1", "B2", "B3", "B4", "B5", "B6", "B7", "EB"}
}
func (n Notch) String() string { return n.Words()[n] }

// Reverser is the position of the 전·후진 핸들.
type Reverser uint8

// The reverser's positions.
const (
	Neutral Reverser = iota
	Forward
	Reverse
)

// Words lists the spellings.
func (Reverser) Words() []string  { return []string{"neutral", "forward", "reverse"} }
func (r Reverser) String() string { return r.Words()[r] }

// Button is a control that springs back when it is let go.
type Button uint8

// The buttons.
const (
	Button15KS Button = iota
	ButtonASOS
	ButtonRestore
	ButtonDeadman
	ButtonHorn
	ButtonDepart
	ButtonReset // clears a tripped main circuit
	buttons
)

// Words lists the spellings.
func (Button) Words() []string {
	return []string{"15ks", "asos", "restore", "deadman", "horn", "depart", "reset"}
}
func (b Button) String() string { return b.Words()[b] }

// Breaker is one of the no-fuse breakers on the panel.
type Breaker uint8

// The breakers.
const (
	ATSN1 Breaker = iota
	ATSN2
	ATCN
	ATCPSN
	HCRN
	breakers
)

// Words lists the spellings.
func (Breaker) Words() []string  { return []string{"atsn1", "atsn2", "atcn", "atcpsn", "hcrn"} }
func (b Breaker) String() string { return b.Words()[b] }

// CutOut is a sealed switch that bypasses a protection.
type CutOut uint8

// The cut-out switches.
const (
	ATSCOS CutOut = iota
	ATCCOS
	DIRS // bypasses the door interlock (출입문 비연동)
	cutOuts
)

// Words lists the spellings.
func (CutOut) Words() []string  { return []string{"atscos", "atccos", "dirs"} }
func (c CutOut) String() string { return c.Words()[c] }

// Selector is the position of the switch that puts one system in charge.
type Selector uint8

// The selector's positions. On a train with ATP, SelectATC puts ATP in charge wherever the line gives it an
// authority.
const (
	SelectATS Selector = iota
	SelectATC
)

// Words lists the spellings.
func (Selector) Words() []string  { return []string{"ats", "atc"} }
func (s Selector) String() string { return s.Words()[s] }

// Mode is who drives a train that has ATO.
type Mode uint8

// The driving modes.
const (
	Manual Mode = iota
	Auto
	Driverless
	YardMode
	StopAndProceed
)

// Words lists the spellings.
func (Mode) Words() []string  { return []string{"manual", "auto", "driverless", "yard", "proceed"} }
func (m Mode) String() string { return m.Words()[m] }

// Desk is the kind of driving desk.
type Desk uint8

// The desks.
const (
	OneHandle Desk = iota
	TwoHandle
)

// Words lists the spellings.
func (Desk) Words() []string { return []string{"one-handle", "two-handle"} }

// ADU is the kind of cab signal display.
type ADU uint8

// The displays. TouchHMI is that of a train with ATO.
const (
	RoundADU ADU = iota
	BarADU
	LCDADU
	TouchHMI
)

// Words lists the spellings.
func (ADU) Words() []string { return []string{"round", "bar", "lcd", "hmi"} }

// Fit is the [cab] table of a train file.
type Fit struct {
	Desk Desk `toml:"desk"`
	ADU  ADU  `toml:"adu"`
	ATO  bool `toml:"ato"` // the train has ATP and ATO
}

// Controls is where everything in one cab stands.
type Controls struct {
	// Handle is the ONE handle. On the two-handle desk it is the brake handle, with N for release, and
	// PowerHandle runs from N (OFF) to P4.
	Handle      Notch
	PowerHandle Notch
	Key         bool
	Reverser    Reverser
	Selector    Selector
	Supply      track.Supply // the AC/DC switch
	Mode        Mode
	Held        [buttons]bool
	Tripped     [breakers]bool // off, by hand or by a fault
	CutOut      [cutOuts]bool
}
