package room

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"encoding/json"

	"github.com/klauspost/compress/s2"
)

// Seal closes and opens the messages between two who share a secret. A message opens only under the topic that it
// was closed for, so none can be sent back or passed off as another kind.
type Seal struct{ aead cipher.AEAD }

// NewSeal takes a secret of 32 bytes.
func NewSeal(secret []byte) (Seal, error) {
	block, err := aes.NewCipher(secret)
	if err != nil {
		return Seal{}, err
	}
	aead, err := cipher.NewGCMWithRandomNonce(block)
	return Seal{aead}, err
}

// Close writes a message as JSON, packs it and seals it.
func (s Seal) Close(topic Topic, message any) ([]byte, error) {
	var plain bytes.Buffer
	encoder := json.NewEncoder(&plain)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(message); err != nil {
		return nil, err
	}
	return s.aead.Seal(nil, nil, s2.Encode(nil, plain.Bytes()), []byte(topic)), nil
}

// Open undoes Close. It refuses a message that would unpack to more than mostBytes.
func (s Seal) Open(topic Topic, data []byte, mostBytes int, into any) error {
	packed, err := s.aead.Open(nil, nil, data, []byte(topic))
	if err != nil {
		return ErrForged
	}
	size, err := s2.DecodedLen(packed)
	if err != nil || size > mostBytes {
		return ErrMalformed
	}
	plain, err := s2.Decode(nil, packed)
	if err != nil || json.Unmarshal(plain, into) != nil {
		return ErrMalformed
	}
	return nil
}
