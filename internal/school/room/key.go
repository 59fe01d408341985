package room

import (
	"crypto/ed25519"
	"crypto/hkdf"
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"sync/atomic"

	"github.com/nats-io/nkeys"

	"cabsim/internal/text"
)

// Key is who a cab or a desk is. It is made on the PC, and never leaves it. As text it is a NATS user's seed.
type Key struct {
	private [ed25519.PrivateKeySize]byte // an array, so that keys can be compared
	seat    SeatID
}

func keyOf(seed []byte) Key {
	private := ed25519.NewKeyFromSeed(seed)
	seat, _ := nkeys.Encode(nkeys.PrefixByteUser, private.Public().(ed25519.PublicKey)) // the prefix is valid
	return Key{[ed25519.PrivateKeySize]byte(private), SeatID(seat)}
}

// NewKey draws a key.
func NewKey() Key { return KeyFrom([]byte(rand.Text() + rand.Text())) }

// KeyFrom makes a key from another secret, of which it gives nothing away.
func KeyFrom(secret []byte) Key {
	seed := sha256.Sum256(append([]byte("cabsim room key\x00"), secret...))
	return keyOf(seed[:])
}

// MarshalText writes the key, which is a secret.
func (k Key) MarshalText() ([]byte, error) {
	return nkeys.EncodeSeed(nkeys.PrefixByteUser, k.Private().Seed())
}

// UnmarshalText reads a key.
func (k *Key) UnmarshalText(written []byte) error {
	_, seed, err := nkeys.DecodeSeed(written)
	if err != nil || len(seed) != ed25519.SeedSize {
		return text.Error("wire.bad_key")
	}
	*k = keyOf(seed)
	return nil
}

// Private is the key for TLS and for signatures.
func (k Key) Private() ed25519.PrivateKey { return k.private[:] }

// Public is the half that anybody may know.
func (k Key) Public() ed25519.PublicKey { return k.Private().Public().(ed25519.PublicKey) }

// Seat is the public half as NATS writes it.
func (k Key) Seat() SeatID { return k.seat }

// Secret is 32 bytes that only this key gives, and others for each purpose.
func (k Key) Secret(purpose string) []byte {
	secret, _ := hkdf.Key(sha256.New, k.Private().Seed(), nil, purpose, 32) // the length is valid
	return secret
}

func (k Key) box() nkeys.KeyPair {
	seed, _ := nkeys.EncodeSeed(nkeys.PrefixByteCurve, k.Secret("box")) // the prefix and the length are valid
	pair, _ := nkeys.FromCurveSeed(seed)
	return pair
}

// Box is the public key to which others seal.
func (k Key) Box() string {
	public, _ := k.box().PublicKey() // a pair has one
	return public
}

// Verify reports whether the seat's key made a signature.
func (s SeatID) Verify(message, signature []byte) bool {
	public := s.public()
	return public != nil && ed25519.Verify(public, message, signature)
}

func (s SeatID) public() ed25519.PublicKey {
	raw, err := nkeys.Decode(nkeys.PrefixByteUser, []byte(s))
	if err != nil || len(raw) != ed25519.PublicKeySize {
		return nil
	}
	return raw
}

// nameRounds makes up for a name of only 50 bits: finding another key with the same one takes 2^66 hashes.
const nameRounds = 1 << 15

// NameOf is the name of the room whose desk has a key.
func NameOf(desk ed25519.PublicKey) Name {
	if last := lastNamed.Load(); last != nil && last.key == string(desk) {
		return last.name
	}
	sum, _ := pbkdf2.Key(sha256.New, string(desk), []byte("cabsim room name"), nameRounds, 32) // the lengths are valid
	name := Name(spell(binary.BigEndian.Uint64(sum), nameLetters))
	lastNamed.Store(&named{string(desk), name})
	return name
}

// lastNamed spares a cab that work at each handshake and each reconnection.
var lastNamed atomic.Pointer[named]

type named struct {
	key  string
	name Name
}

// Why a message does not open.
var (
	ErrForged    = errors.New("the message is not its sender's") // so anybody may have sent it
	ErrMalformed = errors.New("the message is its sender's, and cannot be read")
)

// Letter is a message of the handshake, before the two ends share a secret. It is signed for one subject.
type Letter struct {
	From      SeatID `json:"from"`
	Box       string `json:"box,omitzero"` // the sender's, if the body is sealed
	Body      []byte `json:"body"`
	Signature []byte `json:"signature"`
}

func (l Letter) signed(subject string) []byte {
	return append([]byte("cabsim letter\x00"+subject+"\x00"+l.Box+"\x00"), l.Body...)
}

// Write signs a message. If it is given the reader's box, it seals it too.
func Write[M Card | Join | Welcome](from Key, subject, toBox string, message M) ([]byte, error) {
	body, err := json.Marshal(message)
	letter := Letter{From: from.Seat(), Body: body}
	if err == nil && toBox != "" {
		letter.Box = from.Box()
		letter.Body, err = from.box().Seal(body, toBox)
	}
	if err != nil {
		return nil, err
	}
	letter.Signature = ed25519.Sign(from.Private(), letter.signed(subject))
	return json.Marshal(letter)
}

// Read opens what Write made. The caller must still see that it is From whom it should be.
func Read[M Card | Join | Welcome](reader Key, subject string, data []byte) (message M, letter Letter, err error) {
	if json.Unmarshal(data, &letter) != nil || !letter.From.Verify(letter.signed(subject), letter.Signature) {
		return message, letter, ErrForged
	}
	body := letter.Body
	if letter.Box != "" {
		body, err = reader.box().Open(body, letter.Box)
	}
	if err != nil || json.Unmarshal(body, &message) != nil {
		return message, letter, ErrForged
	}
	return message, letter, nil
}
