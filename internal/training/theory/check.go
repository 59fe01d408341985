package theory

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
	"cabsim/internal/training/picture"
	"cabsim/lessons"
)

// Check lists the problems of a question file, with its lessons and pictures, and notes what weakens its questions.
func Check(source lessons.Source) (problems, notes problem.List) {
	topic, err := read(source)
	problems.AddError(problem.Place{File: source.Name, Line: 1}, err)
	root, err := tomlfile.Parse(source.Name, source.Text)
	if err != nil {
		return problems, nil
	}
	wellWritten := len(problems) == 0
	asked := map[string]int{}
	for i, q := range topic.Questions {
		at := func(key string) problem.Place { return root.At(fmt.Sprintf("question.%d.%s", i, key)) }
		if line, again := asked[q.ID]; again && !q.Ask.IsZero() {
			problems.Add(at("ask"), "theory.asked_twice", line)
		}
		asked[q.ID] = at("ask").Line
		if repeated, found := repeatedChoice(q.Choices); found {
			problems.Add(at("choices"), "theory.choice_twice", repeated)
		}
		lesson, err := q.ReadLesson()
		if err != nil {
			problems.Add(at("lesson"), "theory.no_lesson", err)
		} else {
			_, err = picture.Take(q.Picture, lesson)
			problems.AddError(at("picture"), err)
		}
		if wellWritten && (standsOut(q, text.Korean) || standsOut(q, text.English)) {
			notes.Add(at("choices"), "theory.long_answer")
		}
	}
	slices.SortStableFunc(problems, func(a, b problem.Problem) int { return cmp.Compare(a.Line, b.Line) })
	return problems, notes
}

func repeatedChoice(choices []text.Text) (text.Text, bool) {
	for i, choice := range choices {
		if !choice.IsZero() && slices.Contains(choices[:i], choice) {
			return choice, true
		}
	}
	return text.Text{}, false
}

// standsOut reports whether the right choice is so much longer than every other that it can be picked unread.
func standsOut(q *Question, lang text.Lang) bool {
	const byLetters = 8
	longestWrong := 0
	for i, choice := range q.Choices {
		if i != q.Answer-1 {
			longestWrong = max(longestWrong, utf8.RuneCountInString(choice.In(lang)))
		}
	}
	right := utf8.RuneCountInString(q.Choices[q.Answer-1].In(lang))
	return right > longestWrong+byLetters && 2*right > 3*longestWrong
}
