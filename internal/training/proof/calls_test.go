package proof

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

var callEverywhere = flag.Bool("calls", false, "have the careful driver take every lesson with every call asked for")

// withEveryCall is a lesson that asks for every kind of call that its train allows.
func withEveryCall(t *testing.T, lesson *lessons.Lesson) *lessons.Lesson {
	l := *lesson
	l.Marking.PointAndCall, l.Marking.Calls, l.Inspections = false, nil, nil
	for kind := range state.InspectionCalls + 1 {
		l.Marking.Calls = append(l.Marking.Calls, kind)
	}
	for i := range l.Setup.Train.Inspections {
		in := &l.Setup.Train.Inspections[i]
		checkable, err := l.Vocabulary.Names.Parse(in.When)
		if err != nil {
			t.Fatal(err)
		}
		sound, err := l.Vocabulary.Names.Parse(in.Good)
		if err != nil {
			t.Fatal(err)
		}
		l.Inspections = append(l.Inspections, lessons.Inspection{Inspection: in, Checkable: checkable, Sound: sound})
	}
	return &l
}

func miscalled(result examiner.Result) bool {
	return slices.ContainsFunc(result.Errors, func(e examiner.Entry) bool { return e.Rule == rules.PointAndCall })
}

func TestAnyLessonCanAskForEveryCall(t *testing.T) {
	t.Parallel()
	crowded := []string{"neutral-ac-dc", "changeover-to-atc", "licence-ac-dc", "licence-tests", "ats-reds-in-a-row"}
	eachLesson(t, func(t *testing.T, draw func(uint64) *lessons.Lesson) {
		lesson := withEveryCall(t, draw(1))
		a := attempt.New(lesson, lessons.Practice)
		if err := attempt.NewDemo(lesson).Run(a); err != nil || miscalled(a.Result()) {
			t.Errorf("the model answer: %v\n%s", err, listErrors(a.Result()))
		}
		if !*callEverywhere && !slices.Contains(crowded, lesson.ID) {
			return
		}
		c := newCareful(lesson, rand.New(rand.NewPCG(1, 1)))
		c.follow(modelLines(lesson))
		if result := finish(c.Attempt); miscalled(result) {
			t.Errorf("the careful driver:\n%s", listErrors(result))
		}
	})
}
