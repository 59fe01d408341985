package problem

import (
	"strings"

	"cabsim/internal/text"
)

// mostChoices keeps a remedy to one readable line.
const mostChoices = 24

// Suggest is the remedy for a word that is not among the known ones: the nearest if one is near, else the list.
func Suggest(word string, known []string) text.Text {
	typed := []rune(strings.ToLower(word))
	nearest, least := "", len(typed)/3+1
	var choices []string
	for _, candidate := range known {
		if candidate == "" {
			continue
		}
		choices = append(choices, candidate)
		lower := strings.ToLower(candidate)
		cost := distance(typed, []rune(lower), least)
		if strings.HasPrefix(lower, string(typed)+"_") { // the unit was left off
			cost = min(cost, 1)
		}
		if cost < least || (cost == least && nearest == "") {
			nearest, least = candidate, cost
		}
	}
	switch {
	case nearest != "" && len(typed) > 3:
		return text.Of("file.nearest", nearest)
	case len(choices) == 0:
		return text.Text{}
	case len(choices) > mostChoices:
		choices = append(choices[:mostChoices], "…")
	}
	return text.Of("file.choices", strings.Join(choices, ", "))
}

// distance counts the edits between two words, giving up on those that must be more than most apart.
func distance(a, b []rune, most int) int {
	if max(len(a)-len(b), len(b)-len(a)) > most || len(a) > 100 {
		return most + 1
	}
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
