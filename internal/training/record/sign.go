package record

import (
	"bytes"
	"crypto/ed25519"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strings"

	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

// A signature is the last key of the drive's line, and covers that line's very bytes up to itself. So it holds in
// any later version, whatever keys are added, and the line has a copy of the summary for it to cover that too.
const (
	signatureOpens  = `,"signature":"`
	signatureCloses = `"}`
	signatureBytes  = len(signatureOpens) + 2*ed25519.SignatureSize + len(signatureCloses)
	// signedAs keeps whatever else the key may sign from passing for a record.
	signedAs = "cabsim record\n"
)

// deskPart is what signing adds to the drive's line, before the signature.
type deskPart struct {
	Witness
	Key     []byte        `json:"key"`
	Summary saves.Summary `json:"summary"`
}

// Sign writes down the desk's own run of an attempt, with the model of its lesson. It takes from who the ID, the
// trainee, the date and the circumstances, and gives the same record for the same arguments.
func Sign(a *attempt.Attempt, model PackedModel, who saves.Summary, seen Witness, key ed25519.PrivateKey) (*Record, error) {
	r := of(a, who, model.trace())
	r.desk = &deskPart{seen, key.Public().(ed25519.PublicKey), r.Summary}
	unsigned, err := r.attempt()
	if err != nil {
		return nil, err
	}
	covered := bytes.TrimSuffix(unsigned.Drive, []byte("}"))
	signature := hex.EncodeToString(ed25519.Sign(key, append([]byte(signedAs), covered...)))
	r.signed, r.intact = append(covered, signatureOpens+signature+signatureCloses...), true
	return r, nil
}

// holds reports whether the drive's line ends in a signature of itself by the key that it names.
func (d *deskPart) holds(drive []byte) bool {
	covered := drive[:max(0, len(drive)-signatureBytes)]
	written, opens := bytes.CutPrefix(drive[len(covered):], []byte(signatureOpens))
	written, closes := bytes.CutSuffix(written, []byte(signatureCloses))
	signature, err := hex.AppendDecode(nil, written)
	return opens && closes && err == nil && len(d.Key) == ed25519.PublicKeySize &&
		ed25519.Verify(d.Key, append([]byte(signedAs), covered...), signature)
}

// Signing is who vouches for a record.
type Signing uint8

// The signings.
const (
	HandedIn  Signing = iota // nobody
	ByDesk                   // a desk that the reader trusts
	ByOther                  // some other key, which anybody can make
	Falsified                // it was signed, and has been changed since
)

func (s Signing) String() string { return [...]string{"handed_in", "desk", "other_key", "altered"}[s] }

// Signing tells who vouches for the record, given the desks that are the school's own.
func (r *Record) Signing(desks []Fingerprint) Signing {
	if r.desk == nil {
		return HandedIn
	}
	stated, _ := json.Marshal(r.Summary) // both came from JSON, or have been through it
	signed, _ := json.Marshal(r.desk.Summary)
	if !r.intact || !bytes.Equal(stated, signed) {
		return Falsified
	}
	return ByOther.Among(r.Signer(), desks)
}

// Among makes another key's signing a desk's, if the key is among the desks.
func (s Signing) Among(signer Fingerprint, desks []Fingerprint) Signing {
	if s == ByOther && slices.Contains(desks, signer) {
		return ByDesk
	}
	return s
}

// Text is the signing in words.
func (s Signing) Text(signer Fingerprint) text.Text {
	if s == ByDesk || s == ByOther {
		return text.Of("signature."+s.String(), string(signer))
	}
	return text.Of("signature." + s.String())
}

// Signer is the fingerprint of the key that the record names, or empty.
func (r *Record) Signer() Fingerprint {
	if r.desk == nil {
		return ""
	}
	return FingerprintOf(r.desk.Key)
}

// Witness is what the signer saw. It is worth what Signing says.
func (r *Record) Witness() Witness {
	if r.desk == nil {
		return Witness{}
	}
	return r.desk.Witness
}

// Encode is the record as bytes for Decode, with its signature whole.
func (r *Record) Encode() ([]byte, error) {
	attempt, err := r.attempt()
	if err != nil {
		return nil, err
	}
	summary, err := json.Marshal(attempt.Summary)
	return slices.Concat(summary, []byte{'\n'}, attempt.Drive), err
}

// idLetters are all that an ID has, which matters because an export is named after it.
const idLetters = "0123456789abcdefghijklmnopqrstuvwxyz-"

// Decode reads what Encode gave. The name is for messages.
func Decode(name string, data []byte) (*Record, error) {
	summary, drive, _ := bytes.Cut(data, []byte{'\n'})
	attempt := saves.Attempt{Drive: drive}
	if json.Unmarshal(summary, &attempt.Summary) != nil || strings.Trim(attempt.ID, idLetters) != "" {
		return nil, text.Error("saves.damaged", name)
	}
	return parse(name, attempt)
}
