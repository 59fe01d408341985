package condition

import (
	"slices"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

// Kind is the type of a state name's value.
type Kind uint8

// The kinds.
const (
	Number Kind = iota
	Flag
	Word
)

// Name is one state name. Every value is read as a number: a flag as 0 or 1, and a word as its place in Words.
type Name struct {
	Key    string
	Family string // as the reference lists it: the key itself, or a pattern such as signal.ID
	Kind   Kind
	Words  []string
	read   func(*state.State) float64
	about  text.Text // of a declared part's
}

// Meaning says what the names of a family tell.
func (n Name) Meaning() text.Text {
	if !n.about.IsZero() {
		return n.about
	}
	return text.Of("name." + strings.ToLower(strings.ReplaceAll(n.Family, ".", "_")))
}

type st = state.State

func number(key string, read func(*st) float64) Name {
	return Name{Key: key, Family: key, Kind: Number, read: read}
}

func count(key string, read func(*st) int) Name {
	return number(key, func(s *st) float64 { return float64(read(s)) })
}

func flag(key string, read func(*st) bool) Name {
	return Name{Key: key, Family: key, Kind: Flag, read: func(s *st) float64 {
		if read(s) {
			return 1
		}
		return 0
	}}
}

func oneOf(key string, words []string, read func(*st) float64) Name {
	return Name{Key: key, Family: key, Kind: Word, Words: words, read: read}
}

type fixedWord interface {
	~uint8
	String() string
}

// word is a name whose values run from 0 to last.
func word[W fixedWord](key string, last W, read func(*st) W) Name {
	var words []string
	for w := W(0); w <= last; w++ {
		words = append(words, w.String())
	}
	return oneOf(key, words, func(s *st) float64 { return float64(read(s)) })
}

// none renames the value that stands for nothing, and hides those before it.
func (n Name) none(value int) Name {
	n.Words[value] = "none"
	return n.from(value)
}

// from hides the values before the first that can occur.
func (n Name) from(first int) Name {
	clear(n.Words[:first])
	return n
}

// thing is a name whose value is the id of something, or "none".
func thing(key string, ids []string, read func(*st) int) Name {
	return oneOf(key, append([]string{"none"}, ids...), func(s *st) float64 { return float64(read(s) + 1) })
}

// family makes one name for each member.
func family(pattern string, members []string, of func(key string, i int) Name) []Name {
	prefix, _, _ := strings.Cut(pattern, ".")
	names := make([]Name, len(members))
	for i, member := range members {
		names[i] = of(prefix+"."+member, i)
		names[i].Family = pattern
	}
	return names
}

// Names is the vocabulary of the state on one railway.
type Names struct {
	All   []Name
	byKey map[string]int
}

// NewNames lists every state name. The function gives the ids of each kind of thing.
func NewNames(ids func(command.Thing) []string) *Names {
	n := &Names{byKey: map[string]int{}}
	n.All = slices.Concat(trainNames(), cabNames(), atsNames(), atcNames(), autoNames(), aheadNames(ids), radioNames(),
		waysideNames(ids), linesideNames(ids), callNames(), emergencyNames(), talkNames(), relayNames())
	for i, name := range slices.Backward(n.All) {
		n.byKey[name.Key] = i
	}
	return n
}

// find looks a name up. The part that is not an id may be in any letter case.
func (n *Names) find(key string) (*Name, bool) {
	prefix, rest, _ := strings.Cut(key, ".")
	for _, spelling := range []string{key, strings.ToLower(prefix) + "." + rest, strings.ToLower(key)} {
		if i, ok := n.byKey[spelling]; ok {
			return &n.All[i], true
		}
	}
	return nil, false
}

// relayNames gives every relay of the cab's circuits. A contact that repeats another circuit's relay goes by that.
func relayNames() []Name {
	var names []Name
	seen := map[string]bool{}
	for _, kind := range []relay.Kind{relay.Coil, relay.Input} {
		for _, wiring := range equipment.Circuits {
			for i, part := range wiring.Parts {
				key := "relay." + strings.ToLower(part.Name)
				if part.Kind != kind || seen[key] || strings.ContainsAny(part.Name, "≤≥>.-") {
					continue
				}
				supply := supplyOf(wiring, relay.ID(i))
				name := flag(key, func(s *st) bool {
					board := s.Board(wiring)
					return board.Up(relay.ID(i)) && board.Up(supply)
				})
				name.Family, seen[key] = "relay.NAME", true
				names = append(names, name)
				if part.Name == "AESRR1" { // the pair's name without its number
					name.Key = "relay.aesrr"
					names = append(names, name)
				}
			}
		}
	}
	return names
}

// supplyOf is what must be live for a part to count as energised. The ATS board takes four of its relays as
// inputs, which it does not drop with their supply. Any other part answers for itself.
func supplyOf(wiring *relay.Circuit, part relay.ID) relay.ID {
	if wiring == ats.Circuit && slices.Contains([]string{"BVR1", "BVR2", "SDR", "FDR"}, wiring.Parts[part].Name) {
		part, _ = wiring.Find("DC24")
	}
	return part
}
