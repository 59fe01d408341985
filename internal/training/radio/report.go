package radio

import (
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

func symptomsOf(s *state.State) state.Symptoms { return state.Symptoms{Model: s.Equipment.Model()} }

// placeName names a place as a driver who is running the train's way would.
func placeName(s *state.State, p state.Place) text.Text {
	behind, ahead := p.Low, p.High
	if s.Train.Span.Direction == track.Down {
		behind, ahead = ahead, behind
	}
	stations := s.Layout.Stations
	switch {
	case p.AtStation():
		return text.Of("talk.place_at", stations[behind].Title())
	case behind == track.None && ahead == track.None:
		return text.Of("talk.place_line")
	case behind == track.None:
		return text.Of("talk.place_before", stations[ahead].Title())
	case ahead == track.None:
		return text.Of("talk.place_beyond", stations[behind].Title())
	}
	return text.Of("talk.place_between", stations[behind].Title(), stations[ahead].Title())
}

func placeAt(s *state.State, atM float64) text.Text {
	if atM > s.Layout.LengthM {
		return text.Of("phrase.at_km", atM/1000)
	}
	places := state.Places(s.Layout)
	return placeName(s, places[state.PlaceOf(places, atM)])
}

func needNames(needs state.Needs) (names []text.Text) {
	for need := range state.NeedKinds {
		if needs.Has(need) {
			names = append(names, text.Of("talk.need_"+need.String()))
		}
	}
	return names
}

// Item words one item of an account.
func Item(s *state.State, a *state.Account, item state.Item) text.Text {
	switch item {
	case state.ItemTrain:
		return text.Of("talk.train", a.Train)
	case state.ItemPlace:
		return placeAt(s, a.AtM)
	case state.ItemSymptom:
		return symptomsOf(s).Text(a.Symptom)
	case state.ItemCar:
		return text.Of("talk.car", a.Car)
	case state.ItemState:
		return text.Of("talk.state_" + a.Plight.String())
	}
	if a.Needs == 0 {
		return text.Of("talk.need_none")
	}
	return text.Of("talk.needs", text.Join(", ", needNames(a.Needs)...))
}

// Items words those of some items that an account has, each as a sentence.
func Items(s *state.State, a *state.Account, items state.Items) text.Text {
	var said []text.Text
	for item := range state.ItemKinds {
		if (items & a.Has).Has(item) {
			said = append(said, text.Of("talk.sentence", Item(s, a, item)))
		}
	}
	return text.Join(" ", said...)
}

// ItemName is what an item is called.
func ItemName(item state.Item) text.Text { return text.Of("talk.item_" + item.String()) }

// ItemNames lists some items.
func ItemNames(items state.Items) text.Text {
	var names []text.Text
	for item := range state.ItemKinds {
		if items.Has(item) {
			names = append(names, ItemName(item))
		}
	}
	return text.Join(", ", names...)
}

// reportTurns is a composed report and its answer, as far as any read-back.
func reportTurns(s *state.State) []Turn {
	r, t := &s.Radio, &s.Talk
	said := Items(s, &t.Said, state.EveryItem&^state.SetOf(state.ItemTrain))
	if t.Said.Has == 0 {
		said = text.Of("phrase.ask_report")
	}
	turns := []Turn{{Text: text.Of("talk.report", said)}}
	if t.Heard.Has.Has(state.ItemTrain) {
		turns[0].Text = s.Rules().FromTrain(t.Heard.Train, said)
	}
	switch r.Answer {
	case state.NoAnswerYet:
		return turns
	case state.Unreachable:
		return append(turns, silence())
	}
	answer := reportAnswer(s)
	if t.Heard.Has.Has(state.ItemTrain) {
		answer = s.Rules().FromControl(t.Heard.Train, answer)
	} else {
		answer = text.Of("talk.answer_anybody", answer)
	}
	turns = append(turns, Turn{Control: true, Text: answer})
	if t.Asks != 0 {
		return turns
	}
	return closed(s, turns)
}

// reportAnswer says back what control has understood, so that the driver can hear a mistake, and then what it will do.
func reportAnswer(s *state.State) text.Text {
	r, t := &s.Radio, &s.Talk
	if t.Asks != 0 {
		return text.Of("talk.say_again", ItemNames(t.Asks))
	}
	heard := &t.Heard
	parts := []text.Text{text.Of("talk.noted", Items(s, heard, state.SetOf(state.ItemPlace, state.ItemSymptom, state.ItemCar)))}
	if !heard.Has.Has(state.ItemSymptom) {
		return parts[0]
	}
	if r.Reason != state.NoReason {
		parts = append(parts, text.Of("phrase.because_"+r.Reason.String()), rackAlarm(s))
	}
	for need := range state.NeedKinds {
		switch {
		case t.Approves.Has(need):
			parts = append(parts, text.Of("talk.grant_"+need.String(), placeAt(s, heard.AtM)))
		case heard.Needs.Has(need):
			parts = append(parts, text.Of("talk.deny", text.Of("talk.need_"+need.String())))
		}
	}
	switch {
	case r.Answer == state.Approved:
		parts = append(parts, terms(s, r.Number, r.SpeedKmh))
	case r.Reason == state.NoReason || symptomsOf(s).OfTrain(heard.Symptom):
		parts = append(parts, orderFor(symptomsOf(s), heard.Symptom))
	}
	return text.Join(" ", parts...)
}

// orderFor is what control tells a driver who has reported a symptom.
func orderFor(symptoms state.Symptoms, symptom state.Symptom) text.Text {
	if own := symptoms.Own(symptom); own != nil && !own.Order.IsZero() {
		return own.Order
	}
	if order, found := text.Lookup("talk.order_" + symptoms.Name(symptom)); found && symptom < state.CommonSymptoms {
		return order
	}
	return text.Of("talk.group_order_" + min(symptoms.Group(symptom), equipment.Groups-1).String())
}

// hailTurns is a call that control has made.
func hailTurns(s *state.State) []Turn {
	t, train := &s.Talk, s.Train.Number
	if t.Ringing && t.Rings > 1 {
		return []Turn{{Control: true, Text: s.Rules().FromControl(train, text.Of("talk.ring_again", t.Rings))}}
	}
	turns := []Turn{{Control: true, Text: s.Rules().FromControl(train, text.Of("talk.ring"))}}
	if t.Ringing {
		return turns
	}
	var message text.Text
	switch t.Hail {
	case state.HailMessage:
		message = text.Plain(t.Message)
	case state.HailOrder:
		message = text.Of(t.Message)
	case state.HailOtherTrain:
		message = text.Of("talk.hail_other_train", t.Heard.Train)
	case state.HailNotThere, state.HailNotFound:
		message = text.Of("talk.hail_"+t.Hail.String(), placeAt(s, t.Heard.AtM))
	case state.HailNotSo:
		message = text.Of("talk.hail_not_so", symptomsOf(s).Text(t.Heard.Symptom))
	default:
		message = text.Of("talk.hail_" + t.Hail.String())
	}
	turns = append(turns, Turn{Text: s.Rules().FromTrain(train, text.Of("talk.go_ahead"))}, Turn{Control: true, Text: text.Of("talk.over", message)})
	if t.Asks == 0 {
		turns = append(turns, Turn{Text: text.Of("phrase.understood")})
	}
	return turns
}
