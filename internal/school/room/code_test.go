package room

import (
	"net/netip"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cabsim/internal/text"
)

const someRoom Name = "01ABCDEFGV"

func TestACodeIsAsShortAsItsAddressAllows(t *testing.T) {
	for address, letters := range map[string]int{
		"192.168.0.10:4747": 16, "10.255.255.255:4747": 16, "172.31.9.1:4747": 16, "127.0.0.1:4747": 16,
		"172.32.0.1:4747": 18, "203.0.113.7:4747": 18, "192.168.0.10:5000": 21,
	} {
		code := Code{Address: netip.MustParseAddrPort(address), Room: someRoom}
		read, err := ParseCode(code.String())
		if err != nil || read != code || len(strings.ReplaceAll(code.String(), "-", "")) != letters {
			t.Errorf("%s: %s gave %v, %v", address, code, read, err)
		}
	}
}

func TestAnyCodeIsReadBackAndNoSlipIsTakenForAnother(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ip := [4]byte(rapid.SliceOfN(rapid.Byte(), 4, 4).Draw(t, "ip"))
		ip[0] = rapid.SampledFrom([]byte{ip[0], 10, 172, 192}).Draw(t, "network")
		port := rapid.OneOf(rapid.Just[uint16](UsualPort), rapid.Uint16()).Draw(t, "port")
		code := Code{netip.AddrPortFrom(netip.AddrFrom4(ip), port), rapid.Bool().Draw(t, "shared"), Name(spell(rapid.Uint64().Draw(t, "room"), nameLetters))}
		if read, err := ParseCode(code.String()); err != nil || read != code {
			t.Fatalf("%s gave %v, %v", code, read, err)
		}
		letters := strings.ReplaceAll(code.String(), "-", "")
		for i := range letters {
			slips := []string{letters[:i] + letters[i+1:]}
			for _, other := range alphabet {
				slips = append(slips, letters[:i]+string(other)+letters[i+1:])
			}
			for j := range i {
				swapped := []byte(letters)
				swapped[i], swapped[j] = swapped[j], swapped[i]
				slips = append(slips, string(swapped))
			}
			for _, slip := range slips {
				if _, err := ParseCode(slip); err == nil && slip != letters {
					t.Fatalf("%s was taken for %s", slip, letters)
				}
			}
		}
	})
}

func TestACodeForgivesHowItIsTyped(t *testing.T) {
	code := Code{Address: netip.MustParseAddrPort("10.0.0.1:4747"), Room: someRoom}
	for _, typing := range []*strings.Replacer{
		strings.NewReplacer("0", "o", "1", "l", "V", "u", "A", "a"), strings.NewReplacer("0", "O", "1", "I", "-", " "),
		strings.NewReplacer("0", "０", "A", "Ａ", "-", "–"), strings.NewReplacer("-", ""),
	} {
		if read, err := ParseCode(" " + typing.Replace(code.String()) + "\n"); err != nil || read != code {
			t.Errorf("%s: %v", typing.Replace(code.String()), err)
		}
	}
	for typed, words := range map[string]string{
		"": "this has 0", "ABCD-EFGH": "this has 8", "ㅁㅠㅊㅇ": "keyboard", "AB*D": `no "*"`, "ZZZZ-ZZZZ-ZZZZ-ZZZZ": "is wrong",
	} {
		if _, err := ParseCode(typed); err == nil || !strings.Contains(text.From(err).En, words) {
			t.Errorf("%q: %v", typed, err)
		}
	}
}
