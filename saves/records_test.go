package saves

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

func TestAttemptsAreListedNewestFirstWhateverTheIndexSays(t *testing.T) {
	s := newStore(t)
	first, second := keep(t, s, sample(Trainee{}, 1)), keep(t, s, sample(Trainee{}, 2))
	s.Attempts("")
	third := keep(t, At(s.Folder()), sample(Trainee{}, 3))
	must(t, os.Remove(s.Path(second.Summary)))
	for range 2 {
		if got := s.Attempts(""); !reflect.DeepEqual(got, []Summary{third.Summary, first.Summary}) {
			t.Errorf("got %+v", got)
		}
		must(t, os.WriteFile(s.path("records/guest/index.json"), []byte("{"), 0o644))
	}
	if got, err := s.Load(first.Summary); !reflect.DeepEqual(got, first) {
		t.Errorf("loaded %+v, %v", got.Summary, err)
	}
}

func TestOnlyADeadProgramsDriveIsRecovered(t *testing.T) {
	s := newStore(t)
	live, other := s.Begin(), At(s.Folder())
	must(t, live.Save(sample(Trainee{}, 1)))
	if other.Recover(); len(other.Attempts("")) != 0 {
		t.Error("a drive in progress was taken")
	}
	must(t, live.lock.Close()) // as the system does when a program dies
	if other.Recover(); len(other.Attempts("")) != 1 || len(namesIn(s.path("live"), "*")) != 0 {
		t.Error("the drive was not recovered")
	}
	wantNotice(t, other, "has been kept: R1")
}

func TestRecordsWaitForTheSharedFolder(t *testing.T) {
	s, shared := newStore(t), filepath.Join(t.TempDir(), "공유")
	must(t, s.SaveSettings(Settings{SharedFolder: shared}))
	attempt := keep(t, s, sample(Trainee{}, 1))
	s.Deliver()
	wantNotice(t, s, "sent again later")
	must(t, os.Mkdir(shared, 0o755))
	s.Deliver()
	if got, err := ReadAttempt(filepath.Join(shared, attempt.ID+Extension)); !reflect.DeepEqual(got, attempt) {
		t.Error(err)
	}
	if owed := namesIn(s.path("outbox"), "*"); len(owed) != 0 {
		t.Errorf("still owed: %v", owed)
	}
}

func written(t testing.TB) []byte {
	path := filepath.Join(t.TempDir(), "a")
	must(t, sample(Trainee{}, 50).Write(path))
	data, _ := os.ReadFile(path)
	return data
}

func TestTheChecksumFindsChangesButNotLineEnds(t *testing.T) {
	for change, good := range map[[2]string]bool{{"\n", "\r\n"}: true, {`"score":50`, `"score":99`}: false, {"xx\"", "xy\""}: false} {
		if _, err := parseAttempt("a", bytes.ReplaceAll(written(t), []byte(change[0]), []byte(change[1]))); (err == nil) != good {
			t.Errorf("%q gave %v", change, err)
		}
	}
}

func FuzzAttemptStaysInTheStore(f *testing.F) {
	summary, _, _ := bytes.Cut(written(f), []byte("\n"))
	f.Add(summary)
	f.Add([]byte(`{"format":1,"id":"aaaaaaaa","trainee":{"id":"../../../x"}}`))
	f.Fuzz(func(t *testing.T, summary []byte) {
		attempt, err := parseAttempt("a", fmt.Appendf(nil, "%s\n{}\n%s", summary, checksum(summary, []byte("{}"))))
		if path := At("home").Path(attempt.Summary); err == nil && filepath.Dir(filepath.Dir(path)) != filepath.Join("home", "records") {
			t.Errorf("it would be kept at %s", path)
		}
	})
}

const victimHome = "CABSIM_TEST_VICTIM"

func TestMain(m *testing.M) {
	if home := os.Getenv(victimHome); home != "" {
		saveUntilKilled(At(home))
	}
	m.Run()
}

// saveUntilKilled prints each thing only once the store has said that it is safe.
func saveUntilKilled(s *Store) {
	s.Recover()
	for settings := s.Settings(); ; {
		attempt, live := sample(Trainee{}, 0), s.Begin()
		for attempt.Score = 1; attempt.Score <= 2; attempt.Score++ {
			if live.Save(attempt) == nil {
				fmt.Println("attempt", attempt.ID, attempt.Score)
			}
		}
		_ = live.Close()
		if _, err := s.AddTrainees(Trainee{Name: attempt.ID}); err == nil {
			fmt.Println("trainee", attempt.ID, 0)
		}
		settings.Trainee = attempt.ID
		_ = s.SaveSettings(settings)
	}
}

func killedWhileSaving(t *testing.T, s *Store) (promises []string) {
	victim := exec.Command(os.Args[0])
	victim.Env = append(os.Environ(), victimHome+"="+s.Folder())
	out, err := victim.StdoutPipe()
	must(t, err)
	must(t, victim.Start())
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if promises = append(promises, lines.Text()); len(promises) == 1 {
			time.Sleep(rand.N(8 * time.Millisecond))
			must(t, victim.Process.Kill())
		}
	}
	_ = victim.Wait() // it reports the kill
	return promises
}

func TestKillingDuringSavesLosesNothing(t *testing.T) {
	s := newStore(t)
	var promises []string
	for range 200 {
		promises = append(promises, killedWhileSaving(t, s)...)
	}
	s.Recover()
	s.Settings()
	kept := map[string]float64{}
	for _, attempt := range s.Attempts("") {
		kept["attempt "+attempt.ID] = attempt.Score
	}
	for _, trainee := range s.Trainees() {
		kept["trainee "+trainee.Name] = 0
	}
	for _, promise := range promises {
		at := strings.LastIndex(promise, " ")
		if score, ok := kept[promise[:at]]; !ok || fmt.Sprint(score) < promise[at+1:] {
			t.Errorf("lost %s", promise)
		}
	}
	if broken := namesIn(s.path("damaged"), "*"); len(broken) > 0 || len(promises) < 200 {
		t.Errorf("damaged %v after %d saves", broken, len(promises))
	}
}

func BenchmarkListing5000Attempts(b *testing.B) {
	s := newStore(b)
	must(b, os.MkdirAll(s.recordsOf(""), 0o755))
	for i := range 5000 {
		attempt := sample(Trainee{}, i)
		must(b, attempt.Write(s.Path(attempt.Summary)))
	}
	s.Attempts("")
	for b.Loop() {
		s.Attempts("")
	}
}
