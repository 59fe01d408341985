package saves

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/text"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newStore(t testing.TB) *Store { return At(filepath.Join(t.TempDir(), "내 자료 [1]")) }

func sample(trainee Trainee, score int) Attempt {
	started := time.Date(2026, 3, 2, 9, 0, score, 0, time.UTC)
	return Attempt{
		Summary{ID: NewID(started), Trainee: trainee, Lesson: "ats-r1", Title: text.Plain("R1"), Started: started, Score: float64(score)},
		json.RawMessage(fmt.Sprintf(`{"pad":%q}`, strings.Repeat("x", 5000))),
	}
}

func keep(t testing.TB, s *Store, attempt Attempt) Attempt {
	t.Helper()
	live := s.Begin()
	must(t, live.Save(attempt))
	must(t, live.Close())
	return attempt
}

func wantNotice(t *testing.T, s *Store, want string) {
	t.Helper()
	if got := text.Join("\n", s.Notices()...).En; !strings.Contains(got, want) || (want == "" && got != "") {
		t.Errorf("notices %q, want %q", got, want)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q, %v", path, got, err)
	}
}

func TestOpenFollowsCabsimHome(t *testing.T) {
	t.Setenv("CABSIM_HOME", "elsewhere")
	if s, err := Open(); err != nil || s.Folder() != "elsewhere" {
		t.Errorf("got %v, %v", s, err)
	}
}

func TestTwoCopiesKeepEachOthersSettings(t *testing.T) {
	first := newStore(t)
	second := At(first.Folder())
	one, two := first.Settings(), second.Settings()
	one.Language, two.Captions, two.Keys = "ko", false, map[string]string{"horn": "H"}
	must(t, first.SaveSettings(one))
	must(t, second.SaveSettings(two))
	two.Language = "ko"
	if got := first.Settings(); !reflect.DeepEqual(got, two) || got.WarningVolume != 0.8 {
		t.Errorf("got %+v", got)
	}
}

func TestCopiesAddingTraineesAtOnceLoseNone(t *testing.T) {
	s := newStore(t)
	var copies sync.WaitGroup
	for i := range 12 {
		copies.Go(func() {
			if _, err := At(s.Folder()).AddTrainees(Trainee{Name: fmt.Sprint("교육생", i)}); err != nil {
				t.Error(err)
			}
		})
	}
	copies.Wait()
	if got := s.Trainees(); len(got) != 12 {
		t.Errorf("got %v", got)
	}
}

func TestTrainees(t *testing.T) {
	s := newStore(t)
	added, err := s.AddTrainees(Trainee{Name: " 교육생\u200b  가"}, Trainee{Name: norm.NFD.String("교육생 가")}, Trainee{Name: "../../CON", Number: "007"})
	must(t, err)
	if added[0] != added[1] || added[0].Name != "교육생 가" || len(s.Trainees()) != 2 {
		t.Fatalf("added %v", added)
	}
	if path := s.Path(keep(t, s, sample(added[2], 1)).Summary); strings.Contains(path, "CON") {
		t.Errorf("the name is in the path %s", path)
	}
	if _, err := s.AddTrainees(Trainee{Name: "나"}, Trainee{Name: " "}); err == nil || len(s.Trainees()) != 2 {
		t.Errorf("a blank name gave %v and %v", err, s.Trainees())
	}
	if err := s.RenameTrainee(Trainee{ID: added[2].ID, Name: "교육생 가"}); err == nil {
		t.Error("two trainees got the same name")
	}
	must(t, s.RemoveTrainee(added[2].ID))
	back, _ := s.AddTrainees(added[2])
	if len(s.Attempts(back[0].ID)) != 1 {
		t.Error("a trainee added again has no records")
	}
	must(t, s.RenameTrainee(Trainee{ID: back[0].ID, Name: "다"}))
	if namesake, _ := s.AddTrainees(added[2]); namesake[0].ID == back[0].ID {
		t.Error("a newcomer took over a renamed trainee's records")
	}
}

func TestDamagedFilesAreSetAside(t *testing.T) {
	const rubbish = `{"format":1,"trai`
	for name, use := range map[string]func(*Store, Attempt) bool{
		"settings.json": func(s *Store, _ Attempt) bool { return s.Settings().Captions },
		"trainees.json": func(s *Store, a Attempt) bool { return reflect.DeepEqual(s.Trainees(), []Trainee{a.Trainee}) },
		"record":        func(s *Store, a Attempt) bool { return len(s.Attempts(a.Trainee.ID)) == 0 },
		"live/x.cabsim": func(s *Store, a Attempt) bool { s.Recover(); return len(s.Attempts(a.Trainee.ID)) == 1 },
	} {
		t.Run(name, func(t *testing.T) {
			s := newStore(t)
			added, _ := s.AddTrainees(Trainee{Name: "가"})
			attempt, path := keep(t, s, sample(added[0], 1)), s.path(name)
			if name == "record" {
				path = s.Path(attempt.Summary)
			}
			must(t, os.WriteFile(path, []byte(rubbish), 0o644))
			if !use(s, attempt) {
				t.Error("the store did not carry on")
			}
			wantNotice(t, s, "set aside")
			wantContent(t, s.path("damaged", namesIn(s.path("damaged"), "*")[0]), rubbish)
		})
	}
}

func TestNewerFormatsAreLeftAlone(t *testing.T) {
	const newer = `{"format":2,"trainees":7,"captions":"auto"}`
	s := newStore(t)
	keep(t, s, sample(Trainee{}, 1))
	files := []string{"settings.json", "trainees.json", "records/guest/index.json", "records/guest/x.cabsim", "live/x.cabsim"}
	for _, name := range files {
		must(t, os.WriteFile(s.path(name), []byte(newer), 0o644))
	}
	s.Recover()
	_, err := s.AddTrainees(Trainee{Name: "가"})
	if err == nil || s.SaveSettings(Settings{}) == nil || !s.Settings().Captions || len(s.Attempts("")) != 1 {
		t.Error("a newer file was used")
	}
	wantNotice(t, s, "a newer cabsim")
	for _, name := range files {
		wantContent(t, s.path(name), newer)
	}
}

func TestAFolderThatCannotBeWrittenIsReported(t *testing.T) {
	blocker := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(blocker, nil, 0o644))
	s := At(filepath.Join(blocker, "home"))
	s.Recover()
	wantNotice(t, s, "not saved")
	if live := s.Begin(); live.Save(sample(Trainee{}, 1)) == nil || live.Close() != nil || s.SaveSettings(s.Settings()) == nil {
		t.Error("a save claimed to work")
	}
}

// Every later version must open the folder in testdata/format-1 as it is.
func TestFormat1StillOpens(t *testing.T) {
	s := newStore(t)
	must(t, os.CopyFS(s.Folder(), os.DirFS("testdata/format-1")))
	s.Recover()
	wantNotice(t, s, "has been kept")
	settings, trainees := s.Settings(), s.Trainees()
	if settings.Language != "ko" || settings.Keys["horn"] != "H" || settings.Levers[0].Notches[0].Axes[1] != -1 {
		t.Errorf("settings %+v", settings)
	}
	if len(trainees) != 1 || trainees[0].String() != "교육생 가 (007)" || trainees[0].ID != settings.Trainee {
		t.Fatalf("trainees %v", trainees)
	}
	attempts := s.Attempts(settings.Trainee)
	if len(attempts) != 2 || attempts[0].Finished || !attempts[1].Passed || attempts[1].Broken["overspeed"] != 1 {
		t.Errorf("attempts %+v", attempts)
	}
	wantNotice(t, s, "")
}
