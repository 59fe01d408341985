package lessons_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// underBook writes a lesson and its rule book, and returns the lesson's path.
func underBook(t *testing.T, book string) string {
	t.Helper()
	folder := t.TempDir()
	for name, written := range map[string]string{
		"book.toml":   book,
		"lesson.toml": "format = 1\ntitle = 'x'\nrule_book = 'book.toml'\nroute = 'riverside'\nstart = { at_m = 300 }\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(written), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(folder, "lesson.toml")
}

func TestASchoolsBookTravelsWithItsBase(t *testing.T) {
	path := underBook(t, `format = 1
base = "seoul-metro"
speeds.past_r0_kmh = 20
calls.doors = { ko = "닫힘 100%s" }
radio.term = [{ for = "ATS 차단", say = "ATS 해방" }]
`)
	sources, err := lessons.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	sent, _ := json.Marshal(sources)
	if err := os.RemoveAll(filepath.Dir(path)); err != nil {
		t.Fatal(err)
	}
	var received lessons.Sources
	if err := json.Unmarshal(sent, &received); err != nil {
		t.Fatal(err)
	}
	whole, err := received.Load(1)
	if err != nil {
		t.Fatal(err)
	}
	paper, err := whole.Paper()
	if err != nil {
		t.Fatal(err)
	}
	lesson, err := paper.Load(1)
	if err != nil {
		t.Fatal(err)
	}
	book := lesson.Setup.Rules()
	if book.Speeds.PastR0Kmh != 20 || book.Speeds.NoAnswerKmh != 10 || !book.Approvals.Horn || book.Title.En == "Seoul Metro" {
		t.Errorf("got %+v", book)
	}
	if got := book.Words(state.CallDoors).In(text.English); got != "닫힘 100%s" {
		t.Errorf("the call is %q", got)
	}
	said := book.Reword(book.FromTrain("4512", text.Plain("ATS 차단, 퇴행운전.")))
	if want := "운전관제, 여기는 4512 열차. ATS 해방, 되돌이운전. 이상."; said.Ko != want {
		t.Errorf("said %q", said.Ko)
	}
	received.Library = lessons.Library{}
	if _, err := received.Load(1); err == nil {
		t.Error("it was read with today's base, which it had not kept")
	}
}

func TestALessonWithNoBookReadsNone(t *testing.T) {
	lesson := drawLesson(t, "ats-r0-asos", 1)
	for _, file := range lesson.Sources.Files() {
		if strings.HasPrefix(file.Name, "books/") || lesson.Setup.Book != nil {
			t.Errorf("it read %s", file.Name)
		}
	}
}

func TestABadBookIsRefusedWithItsLineAndRemedy(t *testing.T) {
	for written, want := range map[string]string{
		`base = "korial"`:                                    `book.toml:2: There is no built-in rule book "korial". Did you mean "korail"?`,
		"[speeds]\npast_r1_kmh = 25":                         "book.toml:3: ",
		"[speeds]\npas_r0_kmh = 25":                          `"past_r0_kmh"`,
		"[approvals]\npast_r1 = 'aproval'":                   `"approval"`,
		"[calls]\nlimit = 'limit'":                           "book.toml:3: The place {kmh} is missing",
		"[calls]\nbuzzer = 'go {now}'":                       "book.toml:3: Nothing can be put in {now} here",
		"[calls]\nbuzer = 'go'":                              `"buzzer"`,
		"[calls]\ndoors = 'lamp out'":                        "book.toml:3: The calls doors and doors_open read the same",
		"base = 'korail'\n[calls]\ndirs = '15 switch'":       "book.toml:4: The calls dirs and 15ks read the same",
		"[radio]\nfrom_train = '{train} {mesage}'":           "book.toml:3: Nothing can be put in {mesage}",
		"[[radio.term]]\nfor = 'control'":                    "say",
		"[calls]\ndoors = '" + strings.Repeat("x", 30) + "'": "in 1 to 24 characters",
	} {
		_, err := lessons.Read(underBook(t, "format = 1\n"+written), 1)
		if err == nil || !strings.Contains(text.From(err).En, want) {
			t.Errorf("%q: got %v, want %q", written, err, want)
		}
	}
}

func TestABooksTermsReachWhatControlSaysInAnEmergency(t *testing.T) {
	news := state.Emergencies{News: state.GoOn}
	standard := news.Says((*state.Book).OrStandard(nil))
	book := state.Book{Radio: state.RadioWords{Terms: []state.Term{{For: standard, Say: text.Plain("ours")}}}}
	if got := news.Says(&book); got != text.Plain("ours") {
		t.Errorf("control says %v", got)
	}
}
