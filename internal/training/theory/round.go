package theory

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"time"

	"cabsim/saves"
)

// The size of a round and the rules of a paper. All are our own.
const (
	RoundSize   = 10
	PaperSize   = 30
	PaperTime   = 30 * time.Minute
	PassPercent = 80

	// rightsToClear is how often in a row a missed question must be got right before it stops coming back.
	rightsToClear = 2
)

// Item is a question as one round asks it.
type Item struct {
	*Question
	Order  []int // of the choices on the screen, each counted from 1
	Chosen int   // from 1; 0 for none
}

// Right reports whether the choice made is the answer.
func (i *Item) Right() bool { return i.Chosen == i.Answer }

// Round is some questions, in the order in which they are asked.
type Round []Item

func deal(questions []*Question, random *rand.Rand) Round {
	round := make(Round, len(questions))
	for i, q := range shuffled(questions, random) {
		round[i] = Item{Question: q, Order: random.Perm(len(q.Choices))}
		for place := range round[i].Order {
			round[i].Order[place]++
		}
	}
	return round
}

func shuffled(questions []*Question, random *rand.Rand) []*Question {
	questions = slices.Clone(questions)
	random.Shuffle(len(questions), func(a, b int) { questions[a], questions[b] = questions[b], questions[a] })
	return questions
}

// Practice deals a round: the missed questions first, then those that have been got right least often.
func Practice(questions []*Question, history saves.Theory, random *rand.Rand) Round {
	questions = shuffled(questions, random)
	slices.SortStableFunc(questions, func(a, b *Question) int {
		x, y := history.Questions[a.ID], history.Questions[b.ID]
		return cmp.Or(cmp.Compare(y.Owed, x.Owed), cmp.Compare(x.Right, y.Right))
	})
	return deal(questions[:min(len(questions), RoundSize)], random)
}

// Paper deals a timed paper, in which each topic has its share of the bank. It takes no notice of the history,
// so that marks can be compared.
func Paper(bank Bank, random *rand.Rand) Round {
	var byTopic []*Question
	for _, topic := range bank {
		byTopic = append(byTopic, shuffled(topic.Questions, random)...)
	}
	picked := make([]*Question, min(len(byTopic), PaperSize))
	offset := random.IntN(len(byTopic) + 1)
	for i := range picked {
		picked[i] = byTopic[(offset+i*len(byTopic)/len(picked))%len(byTopic)]
	}
	return deal(picked, random)
}

// Rights counts the right answers.
func (r Round) Rights() (count int) {
	for i := range r {
		if r[i].Right() {
			count++
		}
	}
	return count
}

// Percent is a mark out of 100, rounded down.
func Percent(rights, of int) int { return 100 * rights / max(of, 1) }

// Enter adds the answers to a trainee's history. A question that was left open counts as missed.
func (r Round) Enter(history *saves.Theory) {
	if history.Questions == nil {
		history.Questions = map[string]saves.Tally{}
	}
	for i := range r {
		tally := history.Questions[r[i].ID]
		if r[i].Right() {
			tally.Right, tally.Owed = tally.Right+1, max(tally.Owed-1, 0)
		} else {
			tally.Wrong, tally.Owed = tally.Wrong+1, rightsToClear
		}
		history.Questions[r[i].ID] = tally
	}
}

// Missed lists the questions that must still come back.
func Missed(questions []*Question, history saves.Theory) []*Question {
	return slices.DeleteFunc(slices.Clone(questions), func(q *Question) bool { return history.Questions[q.ID].Owed <= 0 })
}

// Known counts the questions that have been got right and are not owed.
func Known(questions []*Question, history saves.Theory) (count int) {
	for _, q := range questions {
		if tally := history.Questions[q.ID]; tally.Right > 0 && tally.Owed <= 0 {
			count++
		}
	}
	return count
}
