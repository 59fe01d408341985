package proof

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

var emergencyPlaces = flag.Uint64("places", 1, "at how many places of the training line to try each emergency on each train")

type emergencyAnswers struct {
	Answer []struct {
		Kind, Drive string
		Strands     bool
	}
	Train map[string]map[string]string
}

// trainingLeg is a run between two stations of the training line, on which no changeover falls.
type trainingLeg struct {
	to         string
	fromM, toM int
}

var trainingLegs = []trainingLeg{
	{"geumjeong", 700, 3000}, {"pyeongchon", 5600, 6900}, {"indeogwon", 6900, 8500},
	{"complex", 8500, 11500}, {"gwacheon", 11500, 12500}, {"grand-park", 12500, 13500},
	{"racecourse", 13500, 14400}, {"seonbawi", 14400, 15400},
}

const emergencyLesson = `format = 1
title = "Emergency"
route = "sanbon"
train = %q
timetable = [{ station = %q }]
start = { at_m = %d }
marking = { subjects = ["emergencies"] }
event = [{ when = "position_m > %d", do = "emergency %s on" }]
model = { drive = '''%s''' }
{keys}
`

// TestEveryEmergencyCanBeAnsweredAnywhere has the model driver, and a slower careful one, meet each on each train.
func TestEveryEmergencyCanBeAnsweredAnywhere(t *testing.T) {
	t.Parallel()
	var book emergencyAnswers
	if _, err := toml.DecodeFile("testdata/emergencies.toml", &book); err != nil || len(book.Answer) != int(state.EmergencyKinds) {
		t.Fatalf("%d answers: %v", len(book.Answer), err)
	}
	for i, answer := range book.Answer {
		for _, train := range []string{"standard", "licence"} {
			t.Run(answer.Kind+"/"+train, func(t *testing.T) {
				t.Parallel()
				for place := range *emergencyPlaces {
					random := rand.New(rand.NewPCG(place, uint64(i+100*len(train))))
					leg := anyOf(trainingLegs, random)
					atM := leg.fromM + 20 + random.IntN(leg.toM-leg.fromM-500)
					drive := fmt.Sprintf("drive until position_m > %d\n%s", atM, answer.Drive)
					if !answer.Strands {
						drive += fmt.Sprintf("\ndrive until position_m > %d", leg.toM+40)
					}
					source := fmt.Sprintf(emergencyLesson, train, leg.to, leg.fromM, atM, answer.Kind, drive)
					lesson := readLesson(t, t.TempDir(), book.spell(source, train))
					checkAnswer(t, lesson, random, fmt.Sprintf("at %d m", atM))
				}
			})
		}
	}
}

func (b *emergencyAnswers) spell(drive, train string) string {
	for name, lines := range b.Train[train] {
		drive = strings.ReplaceAll(drive, "{"+name+"}", lines)
	}
	return drive
}

func checkAnswer(t *testing.T, lesson *lessons.Lesson, random *rand.Rand, where string) {
	model := attempt.New(lesson, lessons.Practice)
	if err := attempt.NewDemo(lesson).Run(model); err != nil || len(model.Errors()) > 0 {
		t.Errorf("%s, the model answer: %v%s", where, err, listErrors(model.Result()))
		return
	}
	c := newCareful(lesson, random)
	c.follow(modelLines(lesson))
	if len(c.Errors()) > 0 {
		t.Errorf("%s, the careful driver:%s", where, listErrors(c.Result()))
	}
}
