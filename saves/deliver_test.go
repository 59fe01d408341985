package saves

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"testing"
)

func sharing(t *testing.T) (s *Store, shared string) {
	s, shared = newStore(t), t.TempDir()
	must(t, s.SaveSettings(Settings{SharedFolder: shared}))
	return s, shared
}

func wantDelivered(t *testing.T, shared, name string, attempt Attempt) {
	t.Helper()
	if got, err := ReadAttempt(filepath.Join(shared, name+Extension)); !reflect.DeepEqual(got, attempt) {
		t.Errorf("%s did not arrive whole: %v", name, err)
	}
}

// chattr sets an attribute that binds even root, for the length of a test.
func chattr(t *testing.T, attribute, path string) {
	if out, err := exec.Command("chattr", "+"+attribute, path).CombinedOutput(); err != nil {
		t.Skipf("chattr cannot be used here: %v %s", err, out)
	}
	t.Cleanup(func() { must(t, exec.Command("chattr", "-"+attribute, path).Run()) })
}

func TestAFolderThatAllowsNoDeletingReceivesRecordsAndNoLitter(t *testing.T) {
	s, shared := sharing(t)
	chattr(t, "a", shared)
	attempt := keep(t, s, sample(Trainee{}, 1))
	s.Deliver()
	s.Owe(attempt)
	s.Deliver()
	wantDelivered(t, shared, attempt.ID, attempt)
	if names, notices := namesIn(shared, "*"), s.Notices(); len(names) != 1 || notices != nil {
		t.Errorf("it holds %v; %v", names, notices)
	}
}

func TestWhatIsInTheWayOfOneRecordStopsNone(t *testing.T) {
	s, shared := sharing(t)
	var all []Attempt
	for range 4 {
		all = append(all, keep(t, s, sample(Trainee{}, 1)))
	}
	place := func(i int) string { return filepath.Join(shared, all[i].ID+Extension) }
	whole, _ := os.ReadFile(s.Path(all[0].Summary))
	must(t, os.WriteFile(place(0), whole[:len(whole)/2], 0o666)) // the network failed half way
	must(t, os.Mkdir(place(1), 0o777))
	must(t, os.WriteFile(place(2), []byte("somebody else's"), 0o666))
	s.Owe(Attempt{Summary: Summary{ID: "cannot be written"}})
	s.Deliver()
	for i, suffix := range []string{"", "-2", "-2", ""} {
		wantDelivered(t, shared, all[i].ID+suffix, all[i])
	}
	if other, _ := os.ReadFile(place(2)); string(other) != "somebody else's" {
		t.Error("another file was replaced")
	}
	wantNotice(t, s, "not copied to the shared folder")
}

func TestSettingsThatCannotBeReadForAMomentLoseNoRecord(t *testing.T) {
	first, shared := sharing(t)
	settings := first.path("settings.json")
	must(t, os.Rename(settings, settings+" held"))
	must(t, os.Mkdir(settings, 0o777)) // it cannot be opened, as when Windows has it locked
	known := keep(t, first, sample(Trainee{}, 1))
	first.Deliver()
	wantDelivered(t, shared, known.ID, known)

	second := At(first.Folder()) // which has never seen them
	later := keep(t, second, sample(Trainee{}, 1))
	second.Deliver()
	must(t, os.Remove(settings))
	must(t, os.Rename(settings+" held", settings))
	second.Deliver()
	wantDelivered(t, shared, later.ID, later)
}

func TestADataFolderThatCannotBeWrittenStillHandsIn(t *testing.T) {
	s, shared := At(filepath.Join(os.Args[0], "under a file")), t.TempDir()
	if s.SaveSettings(Settings{SharedFolder: shared}) == nil {
		t.Fatal("the settings were saved")
	}
	attempt := sample(Trainee{}, 1)
	s.Owe(attempt)
	s.Deliver()
	wantDelivered(t, shared, attempt.ID, attempt)
}

func TestAnOutboxThatCannotBeWrittenStillHandsIn(t *testing.T) {
	s, shared := sharing(t)
	must(t, os.WriteFile(s.path("outbox"), nil, 0o666))
	attempt := keep(t, s, sample(Trainee{}, 1))
	s.Deliver()
	wantDelivered(t, shared, attempt.ID, attempt)
}
