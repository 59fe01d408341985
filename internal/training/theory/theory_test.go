package theory

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"cabsim/internal/base/cite"
	"cabsim/internal/text"
	"cabsim/lessons"
	"cabsim/saves"
)

func load(t *testing.T, files map[string]string) (Bank, error) {
	t.Helper()
	folder := t.TempDir()
	for name, written := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(written), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return Load(folder)
}

func builtIn(t *testing.T) Bank {
	t.Helper()
	bank, err := load(t, nil)
	if err != nil {
		t.Fatal(err)
	}
	return bank
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func hasHangul(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return unicode.Is(unicode.Hangul, r) })
}

func TestTheBuiltInFilesPassTheirCheck(t *testing.T) {
	for _, name := range lessons.QuestionFile.Names() {
		source, _ := lessons.QuestionFile.BuiltIn(name)
		if problems, notes := Check(source); len(problems)+len(notes) > 0 {
			t.Error(append(problems, notes...))
		}
	}
}

func TestEveryBuiltInQuestionIsComplete(t *testing.T) {
	all, pictured := builtIn(t).All(), 0
	for _, q := range all {
		if !hasHangul(q.Ask.Ko) || !hasHangul(q.Why.Ko) || q.Lesson == "" || len(q.Choices) != 4 {
			t.Errorf("%q needs Korean, an explanation, a lesson and four choices", q.Ask.En)
		}
		for _, written := range append([]text.Text{q.Ask, q.Why}, q.Choices...) {
			if written.En == "" || written.Ko == "" || hasHangul(written.En) {
				t.Errorf("%q: a language is missing in %+v", q.Ask.En, written)
			}
		}
		if len(q.Cites) == 0 || slices.ContainsFunc(q.Cites, func(s text.Text) bool { _, _, known := cite.Work(s); return !known }) {
			t.Errorf("%q names no known source", q.Ask.En)
		}
		if q.Picture != "" {
			pictured++
		}
	}
	if len(all) < 200 || pictured < 40 {
		t.Errorf("%d questions, %d with a picture", len(all), pictured)
	}
}

// Chance is a quarter. Always picking one place, or the longest, the second longest and so on, must gain little.
func TestNeitherPlaceNorLengthGivesTheAnswerAway(t *testing.T) {
	all := builtIn(t).All()
	share := map[string]*[4]float64{"place": {}, "length in en": {}, "length in ko": {}}
	for _, q := range all {
		share["place"][q.Answer-1] += 1 / float64(len(all))
		for _, lang := range []text.Lang{text.English, text.Korean} {
			lengths := make([]int, len(q.Choices))
			for i, choice := range q.Choices {
				lengths[i] = utf8.RuneCountInString(choice.In(lang))
			}
			right := lengths[q.Answer-1]
			slices.Sort(lengths)
			first := slices.Index(lengths, right)
			alike := len(slices.DeleteFunc(lengths, func(length int) bool { return length != right }))
			for rank := first; rank < first+alike; rank++ {
				share["length in "+lang.String()][rank] += 1 / float64(alike*len(all))
			}
		}
	}
	for by, shares := range share {
		if slices.Max(shares[:]) > 1.0/3 || slices.Min(shares[:]) < 1.0/6 {
			t.Errorf("guessing by %s scores %.2f", by, *shares)
		}
	}
}

func TestAMissedQuestionComesBackUntilItIsRightTwiceRunning(t *testing.T) {
	all, history := builtIn(t).All(), saves.Theory{}
	first := Practice(all, history, seeded(1))
	missed := first[3].Question
	for i := range first {
		first[i].Chosen = first[i].Answer
	}
	first[3].Chosen = missed.Answer%4 + 1
	first.Enter(&history)
	if len(first) != RoundSize || first.Rights() != RoundSize-1 || Known(all, history) != RoundSize-1 {
		t.Fatalf("%d of %d right, %d known", first.Rights(), len(first), Known(all, history))
	}
	for i, right := range []bool{true, false, true, true} {
		round := Practice(all, history, seeded(uint64(i)))
		at := slices.IndexFunc(round, func(item Item) bool { return item.Question == missed })
		if at < 0 {
			t.Fatalf("it did not come back in round %d", i+2)
		}
		if slices.ContainsFunc(round, func(item Item) bool { return history.Questions[item.ID].Right > 0 && item.Question != missed }) {
			t.Error("a known question was asked before the unseen ones")
		}
		if right {
			round[at].Chosen = missed.Answer
		}
		round[at : at+1].Enter(&history)
	}
	if left := Missed(all, history); len(left) > 0 {
		t.Errorf("%q is still owed", left[0].Ask.En)
	}
}

func TestAPaperCoversEveryTopicAndShufflesTheChoices(t *testing.T) {
	bank := builtIn(t)
	var places [4]int
	for seed := range uint64(100) {
		paper, asked := Paper(bank, seeded(seed)), map[*Question]bool{}
		for _, item := range paper {
			asked[item.Question] = true
			places[slices.Index(item.Order, item.Answer)]++
		}
		for _, topic := range bank {
			if !slices.ContainsFunc(topic.Questions, func(q *Question) bool { return asked[q] }) {
				t.Errorf("seed %d: nothing on %s", seed, topic.Title.En)
			}
		}
		if len(asked) != PaperSize || paper.Rights() != 0 {
			t.Errorf("seed %d: %d different questions, %d right before any answer", seed, len(asked), paper.Rights())
		}
	}
	if slices.Min(places[:]) < 100*PaperSize/5 {
		t.Errorf("the answer stood in each place %v times", places)
	}
}

const own = `format = 1
topic = "Depot rules"
[[question]]
ask = "How fast in the wash?"
choices = ["3 km/h", "5 km/h"]
answer = 1
`

func TestAnInstructorsFilesJoinTheBank(t *testing.T) {
	before := builtIn(t)
	rekeyed, _ := lessons.QuestionFile.BuiltIn(lessons.QuestionFile.Names()[0])
	bank, err := load(t, map[string]string{
		"a.toml": own, "b.TOML": strings.Replace(own, "wash", "shed", 1), "copy.toml": rekeyed.Text,
		"lesson.toml": "format = 1\ntitle = 't'\n[start]\n[[question]]\n", "torn.toml": strings.Replace(own, "answer = 1", "answer = 3", 1),
	})
	if err == nil || !strings.Contains(err.Error(), "torn.toml:6:") || strings.Contains(err.Error(), "lesson.toml") {
		t.Errorf("got %v", err)
	}
	last := bank[len(bank)-1]
	if len(bank) != len(before)+1 || len(bank.All()) != len(before.All())+2 || last.Title.En != "Depot rules" || len(last.Questions) != 2 {
		t.Errorf("%d topics of %d questions, the last %q", len(bank), len(bank.All()), last.Title.En)
	}
}

func TestCheckNamesTheLineAndTheRemedy(t *testing.T) {
	for added, want := range map[string]string{
		`lesson = "ats-cation"`:                                                    `q.toml:7: Its lesson cannot be read. There is no lesson "ats-cation"`,
		`lesson = "gone.toml"`:                                                     "q.toml:7: Its lesson cannot be read. gone.toml:1: ",
		`picture = "adu"`:                                                          "q.toml:7: \"adu\" is taken from a lesson",
		`picture = "signal.blue"`:                                                  "q.toml:7: There is no aspect",
		"lesson = 'deadman'\npicture = 'speedo'":                                   "q.toml:8: \"speedo\" cannot be pictured",
		"lesson = 'deadman'\npicture = 'depart'":                                   "q.toml:8: This lesson's train has no",
		"lesson = 'deadman'\npicture = 'relay.bmx'":                                "q.toml:8: The circuits have no relay",
		"lesson = 'deadman'\npicture = 'when key'":                                 "q.toml:8: A picture has from 1 to 4",
		"lesson = 'deadman'\npicture = 'adu when atc.yard'":                        "q.toml:8: The picture's condition",
		own[strings.Index(own, "[["):]:                                             "q.toml:8: Line 4 asks the same",
		"[[question]]\nask = 'x'\nchoices = ['a', 'a']\nanswer = 1":                "q.toml:9: The choice \"a\" is there twice",
		"[[question]]\nask = 'x'\nchoices = ['a', 'a long right one']\nanswer = 2": "q.toml:9: The right choice is much the longest",
	} {
		problems, notes := Check(lessons.Source{Name: "q.toml", Text: own + added})
		if got := append(problems, notes...).Error(); !strings.HasPrefix(got, want) {
			t.Errorf("%s:\ngot  %s\nwant %s", added, got, want)
		}
	}
}

func TestTheExamplesInTheGuidesPassTheirCheck(t *testing.T) {
	for _, page := range []string{"theory.md", "theory.ko.md"} {
		written, err := os.ReadFile(filepath.Join("..", "..", "..", "docs", page))
		_, example, _ := strings.Cut(string(written), "```toml")
		example, _, _ = strings.Cut(example, "```")
		if problems, notes := Check(lessons.Source{Name: page, Text: example}); err != nil || len(problems)+len(notes) > 0 {
			t.Error(err, problems, notes)
		}
	}
}
