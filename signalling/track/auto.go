package track

// Automatic is the keys of a route that only CBTC and ETCS read.
type Automatic struct {
	// CBTCLayout says which of a CBTC line's blocks are logical blocks: 1 all; 2 those of stations and the one before
	// each; 3 those of stations; 4 none, and only points admit one train at a time.
	CBTCLayout int    `toml:"cbtc_layout" range:"1,4" default:"1"`
	Infill     Infill `toml:"infill"`
}

// Infill is what lets a train under ETCS level 1 hear of a signal before it reaches that signal's balise.
type Infill uint8

// The kinds of infill.
const (
	NoInfill Infill = iota
	InfillBalise
	InfillLoop
)

// Words lists the spellings.
func (Infill) Words() []string { return []string{"none", "balise", "loop"} }

// GivesAuthority reports whether the system tells a train how far it may go, in place of how fast.
func (s System) GivesAuthority() bool { return s >= CBTC }

// Uses reports whether any of the line is under a system.
func (p *Plan) Uses(system System) bool {
	for _, c := range p.Changeovers {
		if c.To == system {
			return true
		}
	}
	return p.System == system
}
