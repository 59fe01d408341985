package record

import (
	"bytes"
	"crypto/ed25519"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

func signed(t *testing.T, key ed25519.PrivateKey, notes ...Note) *Record {
	a := begin(t)
	give(t, a, attempt.Person, "handle P2", 100)
	give(t, a, attempt.Instructor, "remark <look> & see", 100)
	who := saves.Summary{ID: "20260302-090000-a", Trainee: saves.Trainee{Name: "교육생 가", Number: "007"}, Started: time.Unix(1772442000, 5)}
	r, err := Sign(a, PackModel(a.Lesson), who, Witness{Sitting: "s", Try: 1, Tries: 2, Notes: notes}, key)
	must(t, err)
	return r
}

func deskAt(t *testing.T) (ed25519.PrivateKey, []Fingerprint) {
	folder := t.TempDir()
	key, err := OpenKey(folder)
	must(t, err)
	return key, OwnDesk(folder)
}

func TestASignatureTellsTheSchoolsDeskFromAnyOther(t *testing.T) {
	key, school := deskAt(t)
	_, home := deskAt(t)
	r := reopened(t, reopened(t, signed(t, key, Note{NoteGap, 90, 12})))
	must(t, r.Verify(t.Context()))
	if r.Signing(school) != ByDesk || r.Signing(home) != ByOther || careless(t).Signing(school) != HandedIn || r.Doubts() != 0 {
		t.Errorf("got %v, %v and doubts %v", r.Signing(school), r.Signing(home), r.Doubts().Words())
	}
	if got := r.Witness().Text().In(text.English); got != "try 1 of 2 · 0:01 nothing heard for 12 s" {
		t.Error(got)
	}
	if !signed(t, key, Note{Kind: NoteVoid}).Doubts().Void() {
		t.Error("a void attempt counts")
	}
}

func TestAnyChangeToASignedRecordShows(t *testing.T) {
	key, school := deskAt(t)
	data, err := signed(t, key, Note{Kind: NoteVoid}, Note{Kind: NoteResumed}).Encode()
	must(t, err)
	for _, change := range [][2]string{
		{`"007"`, `"008"`}, {`2026-03-02`, `2026-03-03`}, {`"mode":"exam"`, `"mode":"practice"`}, {`"seed":18`, `"seed":17`},
		{`handle P2`, `handle P3`}, {`"void"`, `"gap"`}, {`"try":1`, `"try":2`}, {`"engine":2`, `"engine":1`}, {`"signature"`, `"signaturE"`},
		{`"pass_each":60`, `"pass_each":6`}, {`"key":"`, `"key":"AAAA`},
	} {
		for _, times := range []int{1, -1} { // in the summary alone, and in its copy too
			r, err := Decode("r", bytes.Replace(data, []byte(change[0]), []byte(change[1]), times))
			must(t, err)
			if found := r.Check(t.Context()); r.Signing(school) != Falsified || found.Agreement != Altered {
				t.Errorf("%q: %v, %v", change, r.Signing(school), found.Why)
			}
		}
	}
}

func TestTheKeyIsKeptAndNeverReplaced(t *testing.T) {
	folder := t.TempDir()
	if OwnDesk(folder) != nil {
		t.Error("a PC that never opened a desk has a key")
	}
	first, err := OpenKey(folder)
	must(t, err)
	again, err := OpenKey(folder)
	must(t, err)
	typed, err := ParseFingerprint(strings.ToLower(string(OwnDesk(folder)[0])))
	if !first.Equal(again) || err != nil || !slices.Contains(OwnDesk(folder), typed) {
		t.Errorf("the key changed: %v", err)
	}
	must(t, os.WriteFile(keyPath(folder), []byte("{"), 0o600))
	if _, err := OpenKey(folder); err == nil {
		t.Error("a damaged key was replaced")
	}
}

func TestAKeyThatNotepadHasSavedStillSigns(t *testing.T) {
	folder := t.TempDir()
	made, err := OpenKey(folder)
	if err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(keyPath(folder))
	if err := os.WriteFile(keyPath(folder), append([]byte("\ufeff"), data...), 0o600); err != nil {
		t.Fatal(err)
	}
	if read, err := OpenKey(folder); err != nil || !read.Equal(made) {
		t.Errorf("it is not the same key: %v", err)
	}
}
