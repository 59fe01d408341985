package command

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// Straighten undoes what word processors and Korean input do to signs: curly quotes, full-width forms
// and non-breaking spaces.
func Straighten(line string) string {
	if !strings.ContainsFunc(line, func(r rune) bool { return r > '~' }) {
		return line
	}
	return strings.NewReplacer("“", `"`, "”", `"`, "‘", "'", "’", "'", "≥", ">=", "≤", "<=", "≠", "!=", "−", "-",
		"\u00a0", " ").
		Replace(width.Fold.String(line))
}

// Parse reads one command. Fixed words may be in any letter case. An id with spaces may go in double quotes.
// Which parts there are depends on the train, so any name will do for one until CheckParts is asked.
func Parse(line string) (Command, error) {
	c, err := parse(line, false)
	if err == nil {
		return c, nil
	}
	declared, wrong := parse(line, true)
	words := strings.Fields(line)
	if wrong != nil && len(words) > 1 && slices.Contains(ownWords(plain(words[0])), plain(words[1])) {
		return c, err // it is about one of the cab's own things, so that is the form to explain
	}
	return declared, wrong
}

// ownWords lists what can follow a first word, leaving out the parts that a train declares.
func ownWords(first string) (words []string) {
	for _, f := range Forms {
		switch {
		case f.Slots[0].Name != first || len(f.Slots) == 1:
		case f.Slots[1].Kind == Fixed:
			words = append(words, f.Slots[1].Name)
		default:
			words = append(words, f.Slots[1].Words...)
		}
	}
	return words
}

func parse(line string, withParts bool) (Command, error) {
	words := strings.Fields(line)
	if len(words) == 0 {
		return Command{}, text.Error("script.empty_command")
	}
	var best attempt
	for verb, f := range Forms {
		if !strings.EqualFold(Straighten(words[0]), f.Slots[0].Name) || (Verb(verb).namesPart() && !withParts) {
			continue
		}
		a := match(Verb(verb), words)
		switch {
		case a.fits:
			return a.command.tidied()
		case best.usage == nil || a.reached > best.reached:
			best = a
		case a.reached == best.reached:
			best.choices, best.usage = append(best.choices, a.choices...), append(best.usage, a.usage...)
		}
	}
	switch {
	case best.usage == nil:
		return Command{}, Unknown(words[0], FirstWords())
	case best.choices != nil:
		return Command{}, text.Error("script.bad_word", best.word, words[0], problem.Suggest(best.word, best.choices))
	case best.number != nil:
		return Command{}, text.Error("script.bad_number", best.word, best.number.Name, best.number.Min, best.number.Max)
	}
	return Command{}, text.Error("script.usage", strings.Join(words, " "), strings.Join(best.usage, "  /  "))
}

// Unknown is the error for a line that begins with none of the known words.
func Unknown(word string, known []string) error {
	if nearest := problem.Nearest(word, known); nearest != "" {
		return text.Error("script.unknown_command", word, text.Of("file.nearest", nearest))
	}
	for _, f := range Forms { // the first word was left out, as in "P4"
		if len(f.Slots) == 2 && f.Slots[1].Kind == Choice && slices.ContainsFunc(f.Slots[1].Words, func(w string) bool { return strings.EqualFold(w, word) }) {
			return text.Error("script.unknown_command", word, text.Of("file.nearest", f.Slots[0].Name+" "+word))
		}
	}
	return text.Error("script.unknown_command", word, text.Of("script.see_reference"))
}

// attempt is how far a line got in one form, and what stopped it.
type attempt struct {
	command Command
	fits    bool
	reached int
	usage   []string
	word    string
	choices []string
	number  *Slot
}

func match(verb Verb, words []string) attempt {
	slots := Forms[verb].Slots
	a := attempt{command: Command{Verb: verb}}
	numbers := 0
	for i := range slots {
		slot, taken := &slots[i], 1
		if slot.Kind == ID || slot.Kind == Prose { // these take all that the later slots leave
			taken = max(1, len(words)-(len(slots)-1-i))
		}
		if slot.Kind == Car && (len(words) == 0 || !isCar(words[0])) {
			a.reached = i + 1
			continue
		}
		if len(words) == 0 || !a.fill(slot, strings.Join(words[:taken], " "), &numbers) {
			break
		}
		words, a.reached = words[taken:], i+1
	}
	if a.fits = a.reached == len(slots) && len(words) == 0; !a.fits {
		a.usage = []string{Forms[verb].Usage()}
	}
	return a
}

func plain(word string) string {
	return strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(Straighten(word), `"`, "")), ""))
}

func isCar(word string) bool {
	_, err := strconv.ParseUint(Straighten(word), 10, 7)
	return err == nil
}

func (a *attempt) fill(slot *Slot, word string, numbers *int) bool {
	a.word = word
	switch slot.Kind {
	case Prose:
		a.command.ID = word
		return true
	case PartName:
		a.command.ID = plain(word)
		return a.command.ID != ""
	case Position:
		a.command.Position = plain(word)
		return a.command.Position != ""
	case Car:
		number, _ := strconv.Atoi(Straighten(word))
		a.command.Car = InCar(number)
		return true
	case ID:
		a.command.ID = strings.Join(strings.Fields(strings.Trim(word, `"“”`)), " ")
		return a.command.ID != "" && !strings.ContainsAny(a.command.ID, `"“”`)
	case Number:
		n, err := strconv.ParseFloat(Straighten(word), 64)
		if err != nil || !(n >= slot.Min && n <= slot.Max) {
			a.number = slot
			return false
		}
		a.command.Numbers[*numbers] = n
		*numbers++
		return true
	}
	known := slot.Words
	if slot.Kind == Fixed {
		known = []string{slot.Name}
	}
	bare := strings.Trim(Straighten(word), `"`)
	i := slices.IndexFunc(known, func(w string) bool { return w != "" && strings.EqualFold(w, bare) })
	switch {
	case i < 0:
		a.choices = slices.Clone(known)
	case slot.Kind == Choice:
		a.command.Word = uint8(i)
	case slot.Kind == Switch:
		a.command.On = i == 0
	}
	return i >= 0
}
