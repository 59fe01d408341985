package attempt

import (
	"slices"

	"cabsim/internal/command"
	"cabsim/lessons"
)

// Question is the first question that is still open, with its number from 1. It is nil until the drive has been
// completed, and once all are answered.
func (a *Attempt) Question() (*lessons.Question, int) {
	i := slices.Index(a.answers, 0)
	if i < 0 || !a.asksQuestions() {
		return nil, 0
	}
	return &a.Lesson.Questions[i], i + 1
}

func (a *Attempt) asksQuestions() bool {
	return a.ending == Completed || (a.Lesson.Free && a.ending == Finished)
}

// Choice is the command that answers a question. Both count from 1.
func Choice(question, choice int) command.Command {
	return command.Command{Verb: command.Choose, Numbers: [2]float64{float64(question), float64(choice)}}
}

// choose keeps the first answer given, since the window shows the right one afterwards.
func (a *Attempt) choose(question, choice int) {
	if question >= 0 && question < len(a.answers) && a.answers[question] == 0 && choice >= 1 &&
		choice <= len(a.Lesson.Questions[question].Choices) {
		a.answers[question] = choice
	}
}
