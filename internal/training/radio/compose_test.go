package radio_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/radio"
	"cabsim/lessons"
)

func begin(t *testing.T, commands ...string) *attempt.Attempt {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lesson.toml")
	source := `format = 1
title = "Standing"
train = "licence"
route = "riverside"
start = { at_m = 1500, ats = "free" }
control = { policy = "strict", composed = true }`
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	a := attempt.New(lesson, lessons.Exam)
	for _, line := range commands {
		c, err := lesson.Vocabulary.Command(line)
		if err != nil {
			t.Fatal(err)
		}
		a.Do(attempt.Person, c)
		for range 5 * state.TicksPerS {
			a.Tick()
		}
	}
	return a
}

// menus is every text that a composer can come to offer, in order. It follows only the first of a page's ways on,
// except through the symptoms.
func menus(c *radio.Composer) (texts []text.Text) {
	choices, title := c.Choices(), c.Title()
	for i, choice := range choices {
		texts = append(texts, choice.Text)
		if choice.Sends || choice.Toggles || (i > 0 && title != text.Of("talk.choose_symptom")) {
			continue
		}
		c.Pick(choice)
		texts = append(texts, menus(c)...)
		c.Back()
	}
	return texts
}

func TestTheMenusDoNotDependOnTheFault(t *testing.T) {
	sound := menus(radio.Compose(begin(t).State(), 7))
	for _, fault := range []string{"trip ci 7", "fault door_bulb 0 on", "emergency fire on"} {
		if got := menus(radio.Compose(begin(t, fault).State(), 7)); !slices.Equal(got, sound) {
			t.Errorf("%s changes the menus", fault)
		}
	}
	symptoms := state.Symptoms{Model: begin(t).State().Equipment.Model()}
	for _, symptom := range symptoms.All() {
		if !slices.Contains(sound, symptoms.Text(symptom)) {
			t.Errorf("%s is not offered", symptoms.Name(symptom))
		}
	}
}

func TestTheTrueNumberDoesNotStandOut(t *testing.T) {
	s, own := begin(t).State(), text.Of("talk.train", "4512")
	var places [4]int
	for seed := range uint64(400) {
		choices := radio.Compose(s, seed).Choices()
		places[slices.IndexFunc(choices, func(c radio.Choice) bool { return c.Text == own })]++
		var shared []int // how many characters each has in common with all the others
		for _, one := range choices {
			count := 0
			for _, other := range choices {
				for i := range one.Text.En {
					if one.Text.En[i] == other.Text.En[i] {
						count++
					}
				}
			}
			shared = append(shared, count)
		}
		if len(choices) != 4 || slices.Min(shared) != slices.Max(shared) {
			t.Fatalf("seed %d offers %v", seed, choices)
		}
	}
	if slices.Min(places[:]) < 70 {
		t.Errorf("the true number is at each place %v times", places)
	}
}

func TestTrulyIsOnlyForScripts(t *testing.T) {
	a := begin(t, "trip ci 7", "report truly", "announce truly")
	if s := a.State(); s.Radio.Turns != 0 || s.Talk.Owed != 1 || s.Crew.Turns != 0 {
		t.Errorf("it was heard: %+v, %+v", s.Talk, s.Crew)
	}
}

func TestControlSaysWhereItHasSentHelp(t *testing.T) {
	turns := radio.Transcript(begin(t, "trip ci 7", "report train=4512 at=4300 symptom=high_air state=stopped need=staff").State())
	const want = "Train 4512, train 4512, this is control. At Dasol. Main reservoir too high. Noted. I am sending staff (At Dasol). " +
		"Secure the train, and work through the remedies for the brakes. Over."
	if len(turns) != 3 || turns[1].Text.En != want {
		t.Errorf("got %v", turns)
	}
}

func TestABadReportIsRefusedWithItsRemedy(t *testing.T) {
	vocabulary := begin(t).Lesson.Vocabulary
	for _, line := range []string{
		"report", "report fire", "report at=far", "report at=NaN", "report symptom=flames", "report car=20", "report need=119,food",
		"report state=", "report train=1 train=2",
	} {
		if c, err := vocabulary.Command(line); err == nil {
			t.Errorf("%q was read as %v", line, c)
		}
	}
	if c, err := command.Parse("REPORT Need=119,rescue  AT=5"); err != nil || c.String() != "report at=5 need=rescue,119" {
		t.Errorf("got %v, %v", c, err)
	}
}
