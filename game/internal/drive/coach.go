package drive

import (
	"slices"
	"unicode/utf8"

	"cabsim/game/internal/cabview"
	"cabsim/game/internal/ui"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// coach follows the attempt for what is worth saying to the trainee.
type coach struct {
	step     int  // its number
	stepTick int  // when it began, or 0 for the one in hand at the start
	hinted   bool // a hint was asked for during this step

	errors, notices int // how many have been seen
	cards           []card
}

// card is a message at the side of the windscreen.
type card struct {
	cabview.Note
	entry     int // of the examiner's, from 1; its words follow a spell as it goes on
	untilTick int
}

const mostCards = 3

func newCoach(a *attempt.Attempt) coach {
	_, step := a.Step()
	k := coach{step: step, errors: len(a.Errors())}
	if a.State().Tick > 0 {
		k.notices = len(a.Notices)
	}
	return k
}

// follow is called after each tick.
func (k *coach) follow(a *attempt.Attempt) {
	now := a.State().Tick
	if _, step := a.Step(); step != k.step {
		k.step, k.stepTick, k.hinted = step, now, false
	}
	k.cards = slices.DeleteFunc(k.cards, func(c card) bool { return c.untilTick < now })
	for entries := a.Errors(); k.errors < len(entries); k.errors++ {
		if e := entries[k.errors]; a.Mode != lessons.Exam {
			cost := text.Of("menu.points", e.Points)
			if e.Fails {
				cost = text.Of("menu.fails_outright")
			}
			k.show(now, card{
				Note:  cabview.Note{Title: e.Rule.Title(), Cost: cost, Body: e.What, Advice: e.Instead, Colour: ui.Bad},
				entry: k.errors + 1,
			})
		}
	}
	for ; k.notices < len(a.Notices); k.notices++ {
		notice := a.Notices[k.notices]
		title := text.Of("drive.notice")
		if notice.Remark {
			title = text.Of("drive.remark")
		}
		k.show(now, card{Note: cabview.Note{Title: title, Body: notice.Text, Colour: ui.Accent}})
	}
}

// show keeps a card up for as long as somebody who is also driving needs to read it.
func (k *coach) show(now int, c card) {
	const lettersPerS = 15
	letters := utf8.RuneCountInString(c.Body.In(text.English) + c.Advice.In(text.English))
	c.untilTick = now + state.TicksPerS*(6+min(letters/lettersPerS, 24))
	k.cards = slices.Insert(k.cards[:min(len(k.cards), mostCards-1)], 0, c)
}
