// Package radio puts the talk between driver and control into words. The form is the rule book's: call the other
// party twice, name yourself once, end each turn with 이상 and close with 통화 끝. The sentences are our own.
package radio

import (
	"math"
	"slices"

	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// Phrase is something that the driver can say, and the command that says it.
type Phrase struct {
	Text    text.Text
	Command command.Command
}

// Requests is the menu of what the driver can call control about.
func Requests(s *state.State) []Phrase {
	var phrases []Phrase
	for topic := range state.Report + 1 {
		phrases = append(phrases, Phrase{s.Rules().Reword(text.Of("phrase.ask_" + topic.String())), command.With(command.Ask, topic)})
	}
	return phrases
}

// Turn is one party's turn on the radio.
type Turn struct {
	Control  bool // control speaks, not the driver
	Text     text.Text
	Unspoken bool // it tells of a silence or a sound, and is nobody's words
}

func silence() Turn { return Turn{Control: true, Text: text.Of("phrase.silence"), Unspoken: true} }

// Transcript is the call in hand, or the last one, as far as it has got.
func Transcript(s *state.State) []Turn { return reworded(s, transcript(s)) }

// reworded puts turns into the terms of the lesson's rule book.
func reworded(s *state.State, turns []Turn) []Turn {
	for i := range turns {
		turns[i].Text = s.Rules().Reword(turns[i].Text)
	}
	return turns
}

func transcript(s *state.State) []Turn {
	r, train := &s.Radio, s.Train.Number
	switch {
	case r.Turns == 0:
		return nil
	case s.Talk.Exchange == state.ExchangeReport:
		return reportTurns(s)
	case s.Talk.Exchange == state.ExchangeHail:
		return hailTurns(s)
	}
	var turns []Turn
	if r.Answer != state.Ordered && r.Answer != state.Lifted {
		turns = append(turns, Turn{Text: s.Rules().FromTrain(train, text.Of("phrase.call", place(s, r.CalledAtM), text.Of("phrase.ask_"+r.Topic.String())))})
	}
	switch r.Answer {
	case state.NoAnswerYet:
		return turns
	case state.Unreachable:
		return append(turns, silence())
	}
	return closed(s, append(turns, Turn{Control: true, Text: s.Rules().FromControl(train, answer(s))}))
}

// closed adds what follows control's answer: the read-back of an approval, or else the driver's last word.
func closed(s *state.State, turns []Turn) []Turn {
	r := &s.Radio
	switch {
	case r.Answer != state.Approved && r.Answer != state.Ordered:
		return append(turns, Turn{Text: text.Of("phrase.understood")})
	case r.Misread:
		return append(turns, Turn{Control: true, Text: text.Of("phrase.misread")})
	case r.Phase == state.Idle:
		return append(turns, Turn{Text: readBack(s, r.Number, r.SpeedKmh).Text}, Turn{Control: true, Text: text.Of("phrase.correct")})
	}
	return turns
}

func answer(s *state.State) text.Text {
	r := &s.Radio
	var reason, ahead text.Text
	if r.Reason != state.NoReason {
		reason = text.Of("phrase.because_" + r.Reason.String())
	}
	switch {
	case r.Topic != state.Ask15KS && r.Topic != state.AskASOS && r.Topic != state.AskProceed && r.Topic != state.AskRescue:
	case r.TrainM >= state.Far:
		ahead = text.Of("phrase.line_clear")
	default:
		ahead = text.Of("phrase.train_at", math.Round(r.TrainM/10)*10)
	}
	switch r.Answer {
	case state.Approved:
		if r.Topic == state.AskRescue && isCasualty(s) {
			return text.Join(" ", text.Of("train.rescuer_sent"), terms(s, r.Number, r.SpeedKmh))
		}
		return text.Join(" ", ahead, text.Of("phrase.approve_"+r.Topic.String()), terms(s, r.Number, r.SpeedKmh))
	case state.Ordered:
		return text.Join(" ", text.Of("phrase.substitute"), terms(s, r.Number, r.SpeedKmh))
	case state.Lifted:
		return text.Of("phrase.lifted")
	case state.Noted:
		return text.Join(" ", text.Of("phrase.noted"), reason, rackAlarm(s))
	}
	return text.Join(" ", text.Of("phrase.refused"), reason)
}

// isCasualty reports whether a rescue is of the driver's own train.
func isCasualty(s *state.State) bool {
	return s.Equipment.Drives(equipment.Joined) && !slices.ContainsFunc(s.Others, func(o state.Other) bool { return o.Failed })
}

func terms(s *state.State, number int, speedKmh float64) text.Text {
	return text.Of("phrase.terms", number, place(s, s.Radio.FromM), place(s, s.Radio.ToM), speedKmh)
}

// place names a distance by the station or the signal that is there, or else in kilometres.
func place(s *state.State, atM float64) text.Text {
	facing := s.Train.Span.Direction
	for _, signal := range s.Layout.Signals {
		if signal.AtM == atM && signal.Direction == facing {
			return text.Of("phrase.at_signal", text.Of("phrase.kind_"+signal.Kind.String()), signal.ID)
		}
	}
	for _, station := range s.Layout.Stations {
		if math.Abs(station.StopM-atM) <= state.DoorWindowM && station.Direction == facing {
			return text.Of("phrase.at_station", station.Title())
		}
	}
	return text.Of("phrase.at_km", atM/1000)
}

func readBack(s *state.State, number int, speedKmh float64) Phrase {
	c := command.Command{Verb: command.ReadBackAs, Numbers: [2]float64{float64(number), speedKmh}}
	return Phrase{text.Of("phrase.read_back", terms(s, number, speedKmh)), c}
}

// ReadBacks offers the right read-back of the waiting approval among two wrong ones, in an order that follows
// from its number.
func ReadBacks(s *state.State) []Phrase {
	r := &s.Radio
	if r.Phase != state.ReadBack {
		return nil
	}
	otherKmh := 25.0
	if r.SpeedKmh == otherKmh {
		otherKmh = 45
	}
	// The wrong ones vary, so that the right one is not always the one that they have in common.
	wrongNumber := r.Number + 10 - 20*(r.Number%2)
	phrases := []Phrase{readBack(s, r.Number, r.SpeedKmh), readBack(s, wrongNumber, r.SpeedKmh), readBack(s, r.Number, otherKmh)}
	if mix := r.Number / 3 % 3; mix > 0 {
		phrases[mix] = readBack(s, wrongNumber, otherKmh)
	}
	turn := r.Number % len(phrases)
	return append(phrases[turn:], phrases[:turn]...)
}

// Calls is the menu for point-and-call: each aspect of the signal ahead, if one is in sight, the door lamp, and a
// token that is to change hands.
func Calls(s *state.State) []Phrase {
	var phrases []Phrase
	if s.Ahead.Signal != track.None && s.Ahead.SignalM <= s.Outside.SightM {
		kind := text.Of("phrase.kind_" + s.Layout.Signals[s.Ahead.Signal].Kind.String())
		for call := state.CallProceed; call <= state.CallStop; call++ {
			phrases = append(phrases, Phrase{text.Of("phrase.point_"+call.String(), kind), command.With(command.Point, call)})
		}
	}
	phrases = append(phrases, Phrase{text.Of("phrase.point_doors"), command.With(command.Point, state.CallDoors)})
	return append(phrases, tokenCalls(s)...)
}
