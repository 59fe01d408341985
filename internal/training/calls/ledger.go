// Package calls is point-and-call (지적확인 환호): which calls are due, by when, and in what words.
//
// A Ledger lists what could truly be called now. Something enters it as it comes into sight or changes, and is owed
// until it has been called. A call that matches nothing in it is wrong, so no word can be said on the off chance. A
// true call may be repeated freely. The words and their occasions are those of Seoul Metro's staff by-law,
// article 33. Every time and distance is our own.
package calls

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

const (
	// crowdTicks is what each call adds to the time for every other that is owed with it.
	crowdTicks = 5 * state.TicksPerS / 2
	// LateTicks is how long after its time a call still counts as late, and not as missed.
	LateTicks = 5 * state.TicksPerS
	// lingerTicks is how long a call stays true once its thing has gone, for one who was about to say it.
	lingerTicks = 3 * state.TicksPerS
	// radioTicks is the most that a call waits for the driver to finish on the radio.
	radioTicks = 30 * state.TicksPerS
	// settlingIn multiplies the time for what is already there as the drive begins.
	settlingIn = 4
)

// Seen is one thing as it is to be called.
type Seen struct {
	Call state.Call
	Of   int     // which signal, board or inspection, by its index; otherwise whatever tells one time from the next
	Kmh  float64 // that the call names
}

// Stage is how far a call has got.
type Stage uint8

// The stages.
const (
	Unowed Stage = iota // it has been made or excused, or was never owed
	Open
	Miscalled // it was given a wrong word, which has been marked, and can still be put right
	Missed
	Late
)

// Item is a call that is true now, or was a moment ago.
type Item struct {
	Seen
	Stage    Stage
	FromTick int // when it fell due
	Entry    int // for the examiner: its error, from 1

	source     source
	atM        float64 // of a thing beside the line, as facingM; of the door lamp, the train's TravelledM
	byTick     int
	showing    bool
	goneTick   int
	radioTicks int
}

func (it *Item) owed() bool { return it.Stage == Open || it.Stage == Miscalled }

// wait keeps an item's time from running out before a tick.
func (it *Item) wait(untilTick int) { it.byTick = max(it.byTick, untilTick) }

// Ledger follows one drive. It is a plain value: a copy is a snapshot.
type Ledger struct {
	asked       [state.InspectionCalls + 1]bool
	windowTicks int
	inspections []lessons.Inspection // never changed

	items [40]Item
	count int
	tick  int
	tally state.Tally
	right bool // the last call was

	sight
}

// New is a ledger of the calls that a lesson asks for.
func New(lesson *lessons.Lesson) Ledger {
	l := Ledger{windowTicks: int(lesson.Marking.CallS * state.TicksPerS), inspections: lesson.Inspections}
	for _, kind := range lesson.Marking.Calls {
		l.asked[kind], l.tally.Asked = true, true
	}
	return l
}

// Asked reports whether the lesson asks for any calls.
func (l *Ledger) Asked() bool { return l.tally.Asked }

// Items is the ledger as it stands. It is valid until the next step.
func (l *Ledger) Items() []Item { return l.items[:l.count] }

// add enters something that has just been seen. Every call that is owed with it gets more time, and so does it.
func (l *Ledger) add(from source, seen Seen, owed bool, atM float64) {
	if seen.Call == state.NoCall || !l.asked[seen.Call.Kind()] || l.count == len(l.items) {
		return
	}
	item := Item{Seen: seen, FromTick: l.tick, source: from, atM: atM, byTick: l.tick, showing: true}
	if owed {
		item.Stage, item.byTick = Open, l.tick+l.windowTicks
		if l.tick == 0 {
			item.byTick *= settlingIn
		}
		for i := range l.Items() {
			if other := &l.items[i]; other.Stage == Open {
				other.byTick += crowdTicks
				item.byTick += crowdTicks
			}
		}
	}
	l.items[l.count] = item
	l.count++
}

// end notes that an item's thing has gone. Its call is excused if there is nothing left to call.
func (l *Ledger) end(it *Item, excused bool) {
	it.showing, it.goneTick = false, l.tick
	if excused && it.owed() {
		it.Stage, it.byTick = Unowed, l.tick
	}
}

// runOut ends the time of each call that has had it, and forgets what is past. The driver's hands come first: a call
// whose time ends in an emergency or an emergency stop is excused, and one waits for the radio.
func (l *Ledger) runOut(s *state.State) {
	kept := 0
	l.tally.Due = 0
	for i := range l.Items() {
		it := &l.items[i]
		if it.owed() && s.Radio.Phase != state.Idle && it.byTick < l.tick+crowdTicks && it.radioTicks < radioTicks {
			it.byTick++
			it.radioTicks++
		}
		switch {
		case !it.owed() || l.tick <= it.byTick:
		case it.Stage == Miscalled, s.Train.Brake == cab.EB && s.Train.SpeedKmh > 0, s.Emergencies.Any():
			it.Stage = Unowed
		default:
			it.Stage = Missed
		}
		if it.owed() {
			l.tally.Due++
		}
		if it.showing || it.owed() || l.tick <= it.goneTick+lingerTicks || (it.Stage == Missed && l.tick <= it.byTick+LateTicks) {
			l.items[kept] = *it
			kept++
		}
	}
	l.count = kept
}

// Close ends the time of each inspection that has waited long enough, since a drive may end before it moves off.
func (l *Ledger) Close() {
	for i := range l.Items() {
		if it := &l.items[i]; it.Stage == Open && it.source == fromInspection && l.tick-it.FromTick > settlingIn*l.windowTicks {
			it.Stage = Missed
		}
	}
}

// Said is what a command says, in the form of what is seen.
func (l *Ledger) Said(c command.Command) Seen {
	said := Seen{Call: c.Called(), Of: track.None, Kmh: c.Numbers[0]}
	for i := range l.inspections {
		if c.Verb == command.PointDevice && l.inspections[i].ID == c.ID {
			said.Of = i
		}
	}
	return said
}

// Hear takes a call. If it is wrong, meant is the call that it seems to have been meant for, or nil. A call of a kind
// that the lesson does not ask for is never wrong.
func (l *Ledger) Hear(said Seen) (wrong bool, meant *Item) {
	kind := said.Call.Kind()
	l.right = false
	for i := range l.Items() {
		it := &l.items[i]
		if it.Call != said.Call || it.Kmh != said.Kmh || (kind == state.InspectionCalls && it.Of != said.Of) {
			continue
		}
		l.right = true
		l.credit(it)
	}
	if l.right || !l.asked[kind] {
		return false, nil
	}
	meant = l.first(func(it *Item) bool {
		return it.Stage == Open && pageOf(it.Seen) == pageOf(said) && (kind != state.InspectionCalls || it.Of == said.Of)
	})
	if meant != nil {
		meant.Stage = Miscalled
	}
	return true, meant
}

// credit counts a call that has been made. One that is very late stays a missed one.
func (l *Ledger) credit(it *Item) {
	early := it.source == fromInspection && !l.inspected[it.Of].entered // a quick eye need not say it again
	if !it.owed() && it.Stage != Missed && !early {
		return
	}
	if early {
		l.inspected[it.Of].entered = true
	}
	l.tally.Made[it.Call.Kind()]++
	if it.Stage == Missed && l.tick <= it.byTick+LateTicks {
		it.Stage = Late
	} else {
		it.Stage = Unowed
	}
}

// first is the most pressing of some items: what has changed, oldest first, and then what is nearest beside the line.
func (l *Ledger) first(among func(*Item) bool) (found *Item) {
	for i := range l.Items() {
		it := &l.items[i]
		if among(it) && (found == nil || it.before(found)) {
			found = it
		}
	}
	return found
}

func (it *Item) before(other *Item) bool {
	if it.source.lineside() != other.source.lineside() {
		return other.source.lineside()
	}
	if it.source.lineside() {
		return it.atM < other.atM
	}
	return other.source == fromInspection && it.source != fromInspection
}

// Next is the call that a driver would make now who takes some ticks to see what is due.
func (l *Ledger) Next(afterTicks int) (command.Command, bool) {
	it := l.first(func(it *Item) bool { return it.owed() && l.tick-it.FromTick >= afterTicks })
	if it == nil {
		return command.Command{}, false
	}
	return l.command(it.Seen), true
}

func (l *Ledger) command(seen Seen) command.Command {
	switch {
	case seen.Call.Kind() == state.InspectionCalls:
		return command.Command{Verb: command.PointDevice, ID: l.inspections[seen.Of].ID, On: seen.Call == state.CallGood}
	case seen.Call.NamesSpeed():
		return command.Command{Verb: command.PointSpeed, Word: uint8(seen.Call), Numbers: [2]float64{seen.Kmh}}
	}
	return command.With(command.Point, seen.Call)
}
