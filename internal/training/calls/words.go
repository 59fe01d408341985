package calls

import (
	"slices"
	"strconv"

	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// Words is a call as the rule book in force has it said. A signal that it does not name is the one ahead.
func (l *Ledger) Words(s *state.State, seen Seen) text.Text {
	words := s.Rules().Words(seen.Call)
	switch kind := seen.Call.Kind(); {
	case kind == state.SignalCalls:
		return state.Fill(words, "{signal}", signalName(s, seen.Of))
	case kind == state.InspectionCalls && seen.Of != track.None:
		return state.Fill(words, "{device}", l.inspections[seen.Of].Name)
	}
	return state.Fill(words, "{kmh}", text.Plain(strconv.FormatFloat(seen.Kmh, 'f', -1, 64)))
}

func signalName(s *state.State, signal int) text.Text {
	if signal == track.None {
		signal = s.Ahead.Signal
	}
	if signal == track.None {
		return text.Of("phrase.kind_block")
	}
	return text.Of("phrase.kind_" + s.Layout.Signals[signal].Kind.String())
}

// Thing names what an item's call is for.
func (it *Item) Thing(s *state.State) text.Text {
	switch it.source {
	case fromSignal:
		return text.Of("call.thing_signal", s.Layout.Signals[it.Of].ID)
	case fromBoard:
		return text.Of("call.thing_board", s.Layout.Boards[it.Of].AtM)
	case fromBuzzer:
		return text.Of("call.thing_buzzer")
	}
	return text.Of("call.thing_" + it.Call.Kind().String())
}

// Page is the calls that could be made of one sort of thing. The trainee picks the word: no page says which is true.
type Page struct {
	Title   text.Text
	Choices []Choice
	Columns int
	Due     bool // for a mode that coaches
}

// Choice is one call, and the command that makes it.
type Choice struct {
	Text    text.Text
	Command command.Command
}

// MostChoices is as many as a page holds, so that each has a digit and a gamepad's button.
const MostChoices = 9

type page uint8

// The pages. A train's devices take as many as they need, from devicePage on.
const (
	signalPage page = iota
	cabPage
	limitPage
	boardPage
	doorPage
	platformPage
	supplyPage
	protectionPage
	pilotPage
	devicePage
)

const devicesToAPage = MostChoices / 2

var pageKeys = [...]string{"signal", "cab", "limit", "board", "doors", "platform", "supply", "protection", "pilot", "device"}

// columns keeps a device's two calls, and a board's three speeds, on one row.
func (p page) columns() int {
	if p >= devicePage {
		return 2
	}
	return 3
}

func pageOf(seen Seen) page {
	switch c := seen.Call; {
	case c >= state.CallGood:
		return devicePage + page(max(seen.Of, 0)/devicesToAPage)
	case c >= state.CallATSATC:
		return protectionPage
	case c >= state.CallACDC:
		return supplyPage
	case c >= state.CallPlatformOpen:
		return platformPage
	case c >= state.CallDoorsOpen, c == state.CallDoors:
		return doorPage
	case c >= state.CallNeutralAhead:
		return boardPage
	case c >= state.CallLimit:
		return limitPage
	case c >= state.CallCabStop:
		return cabPage
	case c >= state.CallPilotStop:
		return pilotPage
	}
	return signalPage
}

// Pages lists what the lesson lets the driver call, always in one order, and the order in which the key turns to
// them: first those with a call due, as the driver's finger would go.
func (l *Ledger) Pages(s *state.State) (pages []Page, turns []int) {
	var ids []page
	for _, seen := range l.sayable(s) {
		id := pageOf(seen)
		if len(ids) == 0 || ids[len(ids)-1] != id {
			ids, pages = append(ids, id), append(pages, Page{Title: l.title(id), Columns: id.columns()})
		}
		last := &pages[len(pages)-1]
		last.Choices = append(last.Choices, Choice{l.Words(s, seen), l.command(seen)})
	}
	for {
		it := l.first(func(it *Item) bool {
			at := slices.Index(ids, pageOf(it.Seen))
			return (it.owed() || (it.Stage == Missed && l.tick <= it.byTick+LateTicks)) && at >= 0 && !slices.Contains(turns, at)
		})
		if it == nil {
			break
		}
		at := slices.Index(ids, pageOf(it.Seen))
		turns, pages[at].Due = append(turns, at), true
	}
	for at := range pages {
		if !slices.Contains(turns, at) {
			turns = append(turns, at)
		}
	}
	return pages, turns
}

func (l *Ledger) title(id page) text.Text {
	if id >= devicePage && len(l.inspections) > devicesToAPage {
		return text.Of("call.page_devices", int(id-devicePage)+1)
	}
	return text.Of("call.page_" + pageKeys[min(id, devicePage)])
}

// sayable lists every call of the kinds asked for, page by page.
func (l *Ledger) sayable(s *state.State) (all []Seen) {
	rescue := s.Ahead.Pilot != state.NoPilot || slices.ContainsFunc(s.Others, func(o state.Other) bool { return o.Failed })
	for call := state.CallProceed; call < state.CallGood; call++ {
		seen := Seen{Call: call, Of: track.None}
		switch {
		case !l.asked[call.Kind()] || (pageOf(seen) == pilotPage && !rescue):
		case call.NamesSpeed():
			for _, seen.Kmh = range l.speeds() {
				all = append(all, seen)
			}
		default:
			all = append(all, seen)
		}
	}
	for i := range l.inspections {
		all = append(all, Seen{Call: state.CallGood, Of: i}, Seen{Call: state.CallBad, Of: i})
	}
	slices.SortStableFunc(all, func(a, b Seen) int { return int(pageOf(a)) - int(pageOf(b)) })
	return all
}

// speeds offers three speeds, among which that of the board in hand has no fixed place. Both calls that name a speed
// get the same three, or they would tell which kind of board it is.
func (l *Ledger) speeds() [3]float64 {
	const stepKmh = 5
	it := l.first(func(it *Item) bool { return it.Call.NamesSpeed() && it.Stage != Unowed && it.Stage != Late })
	if it == nil {
		it = l.first(func(it *Item) bool { return it.Call.NamesSpeed() })
	}
	if it == nil {
		return [3]float64{45, 50, 55}
	}
	lowest := it.Kmh
	for below := (uint32(it.Of+1) * 2654435761 >> 16) % 3; below > 0 && lowest > stepKmh; below-- { // a hash of the board
		lowest -= stepKmh
	}
	return [3]float64{lowest, lowest + stepKmh, lowest + 2*stepKmh}
}
