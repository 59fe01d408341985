package room

import (
	"encoding/binary"
	"net/netip"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/text"
)

// UsualPort is where a desk listens unless it is told otherwise. A code leaves it out.
const UsualPort = 4747

// Code is what a class types to join. It is no secret: it says where the desk is, and how to know it.
type Code struct {
	Address netip.AddrPort // IPv4
	Shared  bool           // the address is of a school's own server, and not of the desk itself
	Room    Name
}

// alphabet is Crockford's: it has no I, L, O or U.
const alphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"

// How many letters each part of a code takes. The address is as short as it can be.
const (
	privateLetters = 5 // the desk itself, in a private network, at the usual port
	publicLetters  = 7 // any address at the usual port
	fullLetters    = 10
	nameLetters    = 10
)

// privateNetworks are numbered one after another, which fits them all into 25 bits.
var privateNetworks = [...]struct{ first, size uint64 }{
	{10 << 24, 1 << 24}, {172<<24 | 16<<16, 1 << 20}, {192<<24 | 168<<16, 1 << 16}, {127 << 24, 1 << 16},
}

// String writes the code in groups of four letters.
func (c Code) String() string {
	letters := spell(c.place()) + string(c.Room)
	letters += string(alphabet[checkDigit(letters)])
	var groups []string
	for len(letters) > 5 {
		groups, letters = append(groups, letters[:4]), letters[4:]
	}
	return strings.Join(append(groups, letters), "-")
}

// place is the address as a number, with how many letters it needs.
func (c Code) place() (number uint64, letters int) {
	if c.Address.Addr().Is4() {
		number = uint64(binary.BigEndian.Uint32(c.Address.Addr().AsSlice()))
	}
	if c.Shared {
		number |= 1 << 32
	}
	if c.Address.Port() != UsualPort {
		return number<<16 | uint64(c.Address.Port()), fullLetters
	}
	before := uint64(0)
	for _, network := range privateNetworks {
		if number >= network.first && number < network.first+network.size {
			return before + number - network.first, privateLetters
		}
		before += network.size
	}
	return number, publicLetters
}

func spell(number uint64, letters int) string {
	spelt := make([]byte, letters)
	for i := letters - 1; i >= 0; i-- {
		spelt[i], number = alphabet[number%32], number/32
	}
	return string(spelt)
}

// checkDigit is a polynomial over the field of 32 elements. It changes with any one wrong letter, and with any two
// that are swapped.
func checkDigit(letters string) int {
	sum := 0
	for _, letter := range letters {
		sum = (sum ^ strings.IndexRune(alphabet, letter)) << 1
		if sum >= 32 {
			sum ^= 0b100101
		}
	}
	return sum
}

// ParseCode reads a code in any letter case and width, with or without its dashes. O is 0, I and L are 1, U is V.
func ParseCode(typed string) (Code, error) {
	letters := strings.Map(asMeant, norm.NFKC.String(typed))
	for _, letter := range letters {
		if unicode.Is(unicode.Hangul, letter) {
			return Code{}, text.Error("wire.code_hangul")
		}
		if !strings.ContainsRune(alphabet, letter) {
			return Code{}, text.Error("wire.code_letter", string(letter))
		}
	}
	last := len(letters) - 1
	placeLetters := last - nameLetters
	if placeLetters != privateLetters && placeLetters != publicLetters && placeLetters != fullLetters {
		return Code{}, text.Error("wire.code_length", len(letters))
	}
	code := codeAt(letters[:placeLetters])
	code.Room = Name(letters[placeLetters:last])
	if strings.ReplaceAll(code.String(), "-", "") != letters {
		return Code{}, text.Error("wire.code_wrong")
	}
	return code, nil
}

func asMeant(letter rune) rune {
	if unicode.IsSpace(letter) || unicode.Is(unicode.Dash, letter) {
		return -1
	}
	switch unicode.ToUpper(letter) {
	case 'O':
		return '0'
	case 'I', 'L':
		return '1'
	case 'U':
		return 'V'
	}
	return unicode.ToUpper(letter)
}

// codeAt undoes place.
func codeAt(letters string) Code {
	number, port := uint64(0), uint16(UsualPort)
	for _, letter := range letters {
		number = number*32 + uint64(strings.IndexRune(alphabet, letter))
	}
	switch len(letters) {
	case fullLetters:
		number, port = number>>16, uint16(number)
	case privateLetters:
		for _, network := range privateNetworks {
			if number < network.size {
				number += network.first
				break
			}
			number -= network.size
		}
	}
	address := netip.AddrFrom4([4]byte(binary.BigEndian.AppendUint32(nil, uint32(number))))
	return Code{Address: netip.AddrPortFrom(address, port), Shared: number>>32&1 == 1}
}
