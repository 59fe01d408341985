package radio

import (
	"math/rand/v2"
	"slices"

	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// NoDigit is the digit of a choice that has no key of its own.
const NoDigit = -1

// mostPlaces is how many places are offered at once.
const mostPlaces = 8

// Choice is one thing that the page in hand offers.
type Choice struct {
	Text    text.Text
	Digit   int
	Toggles bool // it is a need, of which any number may be picked
	On      bool
	Sends   bool // it ends the report as it stands

	pick func(*page)
}

// page is how far a report has got.
type page struct {
	said    state.Account
	item    state.Item // that is being chosen
	group   equipment.Group
	grouped bool // the symptom's group has been chosen
}

// Composer puts a report together, an item at a time.
//
// No list depends on what has gone wrong: every symptom, state and need is always there, the places are a fixed
// stretch of the line, and no train's number is more like the others than the rest. The order follows from the seed.
type Composer struct {
	s      *state.State
	seed   uint64
	items  state.Items
	now    page
	before []page
}

// Compose begins a report of the items that control has asked for, or else a whole one.
func Compose(s *state.State, seed uint64) *Composer {
	c := &Composer{s: s, seed: seed, items: s.Talk.Asks}
	if c.items == 0 {
		c.items = state.EveryItem
	}
	if c.items.Has(state.ItemSymptom) {
		c.items |= state.SetOf(state.ItemCar)
	} else {
		c.now.said.Symptom = s.Talk.Heard.Symptom // which says what cars there are to choose from
	}
	c.skip()
	return c
}

// skip passes over the items that are not wanted.
func (c *Composer) skip() {
	p := &c.now
	for p.item < state.ItemKinds && (!c.items.Has(p.item) || (p.item == state.ItemCar && symptomsOf(c.s).Cars(p.said.Symptom) == nil)) {
		p.item++
	}
}

// Title names what is being chosen.
func (c *Composer) Title() text.Text { return text.Of("talk.choose_" + c.now.item.String()) }

// SoFar is the report as it stands.
func (c *Composer) SoFar() text.Text { return Items(c.s, &c.now.said, state.EveryItem) }

// Back takes the last choice back, and reports whether there was one.
func (c *Composer) Back() bool {
	last := len(c.before) - 1
	if last >= 0 {
		c.now, c.before = c.before[last], c.before[:last]
	}
	return last >= 0
}

// Pick makes a choice. Once that has ended the report, it gives the command that says it.
func (c *Composer) Pick(choice Choice) (_ command.Command, done bool) {
	if c.now.item != state.ItemNeed {
		c.before = append(c.before, c.now)
	}
	choice.pick(&c.now)
	c.skip()
	return command.Reporting(c.now.said, symptomsOf(c.s)), choice.Sends || c.now.item == state.ItemKinds
}

// says is a choice that settles the item in hand.
func (c *Composer) says(set func(*state.Account)) Choice {
	item, said := c.now.item, c.now.said
	set(&said)
	return Choice{Text: Item(c.s, &said, item), pick: func(p *page) {
		p.said, p.item = said, item+1
		p.said.Has |= state.SetOf(item)
	}}
}

// Choices is what the page in hand offers.
func (c *Composer) Choices() (choices []Choice) {
	switch c.now.item {
	case state.ItemTrain:
		for _, number := range c.numbers() {
			choices = append(choices, c.says(func(a *state.Account) { a.Train = number }))
		}
	case state.ItemPlace:
		for _, place := range c.places() {
			choices = append(choices, c.says(func(a *state.Account) { a.AtM = place.MiddleM() }))
		}
	case state.ItemSymptom:
		choices = c.symptoms()
	case state.ItemCar:
		return c.cars()
	case state.ItemState:
		for plight := range state.Plights {
			choices = append(choices, c.says(func(a *state.Account) { a.Plight = plight }))
		}
	default:
		choices = c.needs()
	}
	if c.now.item != state.ItemPlace { // the places stay in the order of the line
		c.random().Shuffle(len(choices), func(i, j int) { choices[i], choices[j] = choices[j], choices[i] })
	}
	for i := range choices {
		choices[i].Digit = i + 1
		if i >= 9 {
			choices[i].Digit = NoDigit
		}
	}
	return append(choices, c.send()...)
}

func (c *Composer) random() *rand.Rand {
	return rand.New(rand.NewPCG(c.seed, uint64(c.now.item)<<8|uint64(c.now.group)))
}

// send is the choice that ends a report: early, so that control must ask for the rest, or once the needs are picked.
func (c *Composer) send() []Choice {
	switch {
	case c.now.item == state.ItemNeed && c.now.said.Needs == 0:
		return []Choice{{Text: text.Of("talk.send_nothing"), Sends: true, pick: func(p *page) { p.said.Has |= state.SetOf(state.ItemNeed) }}}
	case c.now.item == state.ItemNeed:
		return []Choice{{Text: text.Of("talk.send"), Sends: true, pick: func(p *page) { p.said.Has |= state.SetOf(state.ItemNeed) }}}
	case c.now.said.Has != 0:
		return []Choice{{Text: text.Of("talk.send_now"), Sends: true, pick: func(*page) {}}}
	}
	return nil
}

// numbers is the train's own number and three like it. They differ in two digits, taken both ways, so that each has
// as much in common with the others as the true one has.
func (c *Composer) numbers() []string {
	own := command.TrainWord(c.s.Train.Number)
	var digits []int
	for i, sign := range []byte(own) {
		if sign >= '0' && sign <= '9' {
			digits = append(digits, i)
		}
	}
	if len(digits) > 2 {
		digits = digits[1:] // the first names the line, which every train shares
	}
	random := rand.New(rand.NewPCG(c.seed, 1<<16))
	random.Shuffle(len(digits), func(i, j int) { digits[i], digits[j] = digits[j], digits[i] })
	numbers := []string{own}
	for _, at := range digits[:min(2, len(digits))] {
		other := '0' + (own[at]-'0'+1+byte(random.IntN(9)))%10
		for _, number := range numbers {
			numbers = append(numbers, number[:at]+string(rune(other))+number[at+1:])
		}
	}
	return numbers
}

// places is the stretch of the line that the train is in. The line is cut into equal stretches beforehand, so the
// train is as likely to be at an end of the list as in the middle.
func (c *Composer) places() []state.Place {
	all := state.Places(c.s.Layout)
	stretches := (len(all) + mostPlaces - 1) / mostPlaces
	size := (len(all) + stretches - 1) / stretches
	first := min(state.PlaceOf(all, c.s.Train.Span.Front.AtM)/size*size, len(all)-size)
	places := all[first : first+size]
	if c.s.Train.Span.Direction.Sign() < 0 {
		slices.Reverse(places)
	}
	return places
}

func (c *Composer) symptoms() (choices []Choice) {
	symptoms := symptomsOf(c.s)
	wanted := equipment.Groups
	if c.now.grouped {
		wanted = c.now.group
	}
	for _, symptom := range symptoms.All() {
		if symptoms.Group(symptom) == wanted {
			choices = append(choices, c.says(func(a *state.Account) { a.Symptom = symptom }))
		}
	}
	for group := range equipment.Groups {
		filled := slices.ContainsFunc(symptoms.All(), func(s state.Symptom) bool { return symptoms.Group(s) == group })
		if filled && !c.now.grouped {
			choices = append(choices, Choice{Text: text.Of("talk.group_" + group.String()), pick: func(p *page) { p.group, p.grouped = group, true }})
		}
	}
	return choices
}

// cars go by their own numbers, which are their keys too.
func (c *Composer) cars() (choices []Choice) {
	for _, car := range symptomsOf(c.s).Cars(c.now.said.Symptom) {
		choice := c.says(func(a *state.Account) { a.Car = car })
		choice.Digit = car
		if car > 9 {
			choice.Digit = NoDigit
		}
		choices = append(choices, choice)
	}
	if c.items == state.SetOf(state.ItemCar) {
		return choices
	}
	return append(choices, Choice{Text: text.Of("talk.car_unknown"), Digit: NoDigit, pick: func(p *page) { p.item++ }})
}

func (c *Composer) needs() (choices []Choice) {
	for need := range state.NeedKinds {
		choices = append(choices, Choice{
			Text: text.Of("talk.needs", text.Of("talk.need_"+need.String())), Toggles: true, On: c.now.said.Needs.Has(need),
			pick: func(p *page) { p.said.Needs ^= state.SetOf(need) },
		})
	}
	return choices
}
