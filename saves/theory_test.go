package saves

import (
	"os"
	"strings"
	"testing"
)

func tallyOne(history *Theory) {
	history.Questions = map[string]Tally{"q": {Wrong: history.Questions["q"].Wrong + 1, Owed: 2}}
}

func TestTheoryIsKeptForEachTrainee(t *testing.T) {
	folder := t.TempDir()
	for _, id := range []string{"", "00ff00ff", "00ff00ff"} {
		if err := At(folder).ChangeTheory(id, tallyOne); err != nil {
			t.Fatal(err)
		}
	}
	store := At(folder)
	for id, want := range map[string]int{"": 1, "00ff00ff": 2, "abcdabcd": 0} {
		if got := store.Theory(id).Questions["q"].Wrong; got != want {
			t.Errorf("trainee %q: %d wrong, want %d", id, got, want)
		}
	}
	if written, _ := os.ReadFile(store.theoryPath("")); !strings.Contains(string(written), `"format": 1`) {
		t.Errorf("no format in %s", written)
	}
}

func TestTheoryThatCannotBeReadIsNeverOverwritten(t *testing.T) {
	for written, setAside := range map[string]bool{`{"format": 1, "questions": [`: true, `{"format": 99}`: false} {
		store := At(t.TempDir())
		path := store.theoryPath("")
		if err := store.ChangeTheory("", tallyOne); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(written), 0o666); err != nil {
			t.Fatal(err)
		}
		if got := store.Theory(""); len(got.Questions) > 0 || len(store.Notices()) != 1 {
			t.Errorf("%s: read as %+v, or not told of", written, got)
		}
		if err := store.ChangeTheory("", tallyOne); (err == nil) != setAside {
			t.Errorf("%s: %v", written, err)
		}
		if setAside {
			path = store.path("damaged", namesIn(store.path("damaged"), "*")[0])
		}
		if kept, _ := os.ReadFile(path); string(kept) != written {
			t.Errorf("%s became %s", written, kept)
		}
	}
}
