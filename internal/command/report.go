package command

import (
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Statement is what follows the word report. Which symptoms there are depends on the train, so it keeps the name.
type Statement struct {
	state.Account
	SymptomName string
	Truly       bool // a script's driver fills the other items in. From anybody else such a report says nothing.
}

const truly, noNeed = "truly", "none"

// Reporting is the command that gives an account.
func Reporting(a state.Account, symptoms state.Symptoms) Command {
	return Command{Verb: Report, ID: Statement{Account: a, SymptomName: symptoms.Name(a.Symptom)}.String()}
}

// Statement is what a report command says on a train.
func (c Command) Statement(symptoms state.Symptoms) (Statement, error) {
	s, err := parseStatement(c.ID)
	if err != nil || !s.Has.Has(state.ItemSymptom) {
		return s, err
	}
	symptom, known := symptoms.Named(s.SymptomName)
	if !known {
		var names []string
		for _, other := range symptoms.All() {
			names = append(names, symptoms.Name(other))
		}
		return s, text.Error("script.bad_word", s.SymptomName, "symptom", problem.Suggest(s.SymptomName, names))
	}
	s.Symptom = symptom
	return s, nil
}

func (s Statement) String() string {
	var words, needs []string
	if s.Truly {
		words = append(words, truly)
	}
	for need := range state.NeedKinds {
		if s.Needs.Has(need) {
			needs = append(needs, need.String())
		}
	}
	if needs == nil {
		needs = []string{noNeed}
	}
	values := [state.ItemKinds]string{
		s.Train, strconv.FormatFloat(s.AtM, 'f', -1, 64), s.SymptomName, strconv.Itoa(s.Car), s.Plight.String(), strings.Join(needs, ","),
	}
	for item := range state.ItemKinds {
		if s.Has.Has(item) {
			words = append(words, item.String()+"="+values[item])
		}
	}
	return strings.Join(words, " ")
}

// TrainWord is a train's number as one word of a report.
func TrainWord(number string) string {
	word := strings.Join(strings.Fields(strings.ReplaceAll(Straighten(number), "#", "")), "_")
	if word == "" {
		return "0"
	}
	return word
}

// tidied refuses a report that cannot be read, and writes any other in its one form.
func (c Command) tidied() (Command, error) {
	if c.Verb != Report {
		return c, nil
	}
	s, err := parseStatement(c.ID)
	c.ID = s.String()
	return c, err
}

func parseStatement(written string) (s Statement, err error) {
	keys := state.ItemTrain.Words()
	for word := range strings.FieldsSeq(Straighten(written)) {
		key, value, _ := strings.Cut(word, "=")
		item := slices.Index(keys, strings.ToLower(key))
		switch {
		case strings.EqualFold(word, truly):
			s.Truly = true
			continue
		case item < 0:
			return s, text.Error("script.bad_word", key, "report", problem.Suggest(key, append(keys, truly)))
		case value == "" || s.Has.Has(state.Item(item)):
			return s, text.Error("talk.item_once", key)
		}
		s.Has |= state.SetOf(state.Item(item))
		if err := s.fill(state.Item(item), value); err != nil {
			return s, err
		}
	}
	return s, nil
}

func (s *Statement) fill(item state.Item, value string) (err error) {
	switch item {
	case state.ItemTrain:
		s.Train = value
	case state.ItemPlace:
		s.AtM, err = strconv.ParseFloat(value, 64)
		if err != nil || !(s.AtM >= atM.Min && s.AtM <= atM.Max) {
			return text.Error("script.bad_number", value, "at", atM.Min, atM.Max)
		}
	case state.ItemSymptom:
		s.SymptomName = strings.ToLower(value)
	case state.ItemCar:
		s.Car, err = strconv.Atoi(value)
		if err != nil || s.Car < 0 || s.Car >= equipment.MostCars {
			return text.Error("script.bad_number", value, "car", 0.0, float64(equipment.MostCars-1))
		}
	case state.ItemState:
		plight, err := wordOf(value, "state", state.PlightRunning.Words())
		s.Plight = state.Plight(plight)
		return err
	default:
		for word := range strings.SplitSeq(value, ",") {
			need, err := wordOf(word, "need", append(state.NeedRescue.Words(), noNeed))
			if err != nil {
				return err
			}
			s.Needs |= state.SetOf(state.Need(need)) &^ state.SetOf(state.NeedKinds)
		}
	}
	return nil
}

func wordOf(word, key string, known []string) (int, error) {
	i := slices.Index(known, strings.ToLower(word))
	if i < 0 {
		return 0, text.Error("script.bad_word", word, key, problem.Suggest(word, known))
	}
	return i, nil
}
