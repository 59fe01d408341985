package problem

import (
	"slices"
	"strings"

	"cabsim/internal/text"
)

// mostChoices keeps a remedy to one readable line.
const mostChoices = 24

// Suggest is the remedy for a word that is not among the known ones: the nearest if one is near, else the list.
func Suggest(word string, known []string) text.Text {
	if nearest := Nearest(word, known); nearest != "" {
		return text.Of("file.nearest", nearest)
	}
	var choices []string
	for _, candidate := range known {
		if len(choices) == mostChoices {
			choices = append(choices, "…")
			break
		}
		if candidate != "" && !slices.Contains(choices, candidate) {
			choices = append(choices, candidate)
		}
	}
	if len(choices) == 0 {
		return text.Text{}
	}
	return text.Of("file.choices", strings.Join(choices, ", "))
}

// Nearest is the known word that was probably meant, or "". A very short word is near too many to tell.
func Nearest(word string, known []string) (nearest string) {
	if word == "" || len(word) > 200 {
		return ""
	}
	word = strings.ToLower(word)
	typed := []rune(word)
	least := 1
	if len(typed) > 3 {
		least += (len(typed) + 1) / 3
	}
	for _, candidate := range known {
		lower := strings.ToLower(candidate)
		if lower == word {
			return candidate
		}
		cost := distance(typed, []rune(lower), least)
		// A unit, the end of an id or a family may have been left off.
		if strings.HasPrefix(lower, word+"_") || strings.HasPrefix(lower, word+"-") || strings.HasSuffix(lower, "."+word) {
			cost = 0
		}
		if cost < least && candidate != "" {
			nearest, least = candidate, cost
		}
	}
	return nearest
}

// distance counts the edits between two words, a swap of neighbours being one. It gives up on words that must be
// more than most apart.
func distance(a, b []rune, most int) int {
	if max(len(a)-len(b), len(b)-len(a)) > most {
		return most + 1
	}
	rows := make([]int, 3*(len(b)+1))
	older, last, row := rows[:len(b)+1], rows[len(b)+1:2*len(b)+2], rows[2*len(b)+2:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range b {
			changed := last[j]
			if a[i] != b[j] {
				changed++
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				changed = min(changed, older[j-1]+1)
			}
			row[j+1] = min(changed, row[j]+1, last[j+1]+1)
		}
		if slices.Min(row) > most+1 {
			return most + 1
		}
	}
	return row[len(b)]
}
