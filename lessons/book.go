package lessons

import (
	"maps"
	"slices"
	"strings"

	"cabsim/internal/base/lazy"
	"cabsim/internal/problem"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

const bookFolder = "books"

// bookFile is a rule book. What it leaves out is as in its base, which is a built-in book, or else in the standard rules.
type bookFile struct {
	Format int    `toml:"format,required"`
	Base   string `toml:"base"`
	state.Book
}

// isBook tells a rule book by its tables, or by its base.
func isBook(root *tomlfile.Node) bool {
	base := root.Fields["base"]
	return slices.ContainsFunc([]string{"speeds", "approvals", "radio", "calls"}, func(key string) bool { return root.Fields[key] != nil }) ||
		(base != nil && slices.Contains(BookFile.Names(), strings.ToLower(base.Text)))
}

func (lib library) book(name string) Source {
	return lib(bookFolder+"/"+strings.ToLower(name)+".toml", true)
}

// baseOfBook lists the built-in book that a school's own is laid over, if it is.
func baseOfBook(source Source) []Source {
	if source.Name == "" || source.BuiltIn {
		return nil
	}
	root, err := source.parse()
	if err != nil || root.Fields["base"] == nil {
		return nil
	}
	if base, ok := BookFile.BuiltIn(root.Fields["base"].Text); ok {
		return []Source{base}
	}
	return nil
}

// loadBook returns nil if there is no book, or it cannot be read.
func loadBook(source Source, lib library, problems *problem.List) *state.Book {
	if source.Name == "" {
		return nil
	}
	root := source.parsePast(problems)
	if root == nil {
		return nil
	}
	f := bookFile{Book: *(*state.Book).OrStandard(nil)}
	c := checker{root, problems}
	*problems = append(*problems, tomlfile.Rehome(root, tomlfile.Keys(f))...)
	if name := root.Fields["base"]; name != nil && name.Kind == tomlfile.String {
		base, err := lib.book(name.Text).parse()
		if err != nil {
			problems.Add(name.Place, "book.no_base", name.Text, problem.Suggest(name.Text, BookFile.Names()))
			return nil
		}
		_ = tomlfile.Decode(base, &f) // a built-in book is sound
	}
	inherited := f.Book
	f.Title = text.Of("book.untitled") // a school's book is not its base
	c.decode(&f)
	c.checkBook(&f.Book)
	own := maps.Clone(f.Calls)
	book := layOver(inherited, f.Book, root)
	c.checkDistinct(book, own)
	return book
}

// layOver keeps the words of a base that a book has not replaced. Decoding has seen to its speeds and approvals.
func layOver(base, book state.Book, root *tomlfile.Node) *state.Book {
	for call, words := range base.Calls {
		if _, own := book.Calls[call]; !own {
			book.Calls[call] = words
		}
	}
	if radio := root.Fields["radio"]; radio != nil && radio.Fields["term"] != nil {
		book.Radio.Terms = slices.Concat(book.Radio.Terms, base.Radio.Terms) // the first that fits is used
	}
	return &book
}

const (
	mostOwnTerms  = 50
	mostCallRunes = 24 // as many as its button holds
	mostFormRunes = 200
)

func (c checker) checkBook(b *state.Book) {
	c.checkForm("radio.from_train", b.Radio.FromTrain, mostFormRunes, "{train}", "{message}")
	c.checkForm("radio.from_control", b.Radio.FromControl, mostFormRunes, "{train}", "{message}")
	if c.atMost("radio.term", len(b.Radio.Terms), mostOwnTerms) {
		for i, term := range b.Radio.Terms {
			c.checkForm(item("radio.term", i, "say"), term.Say, mostCallRunes)
		}
	}
	for call := state.CallProceed; call <= state.CallBad; call++ {
		path, words := "calls."+call.String(), b.Calls[call]
		switch {
		case call.NamesSpeed():
			c.checkForm(path, words, mostCallRunes, "{kmh}")
		case call.Kind() == state.InspectionCalls:
			c.checkForm(path, words, mostCallRunes, "{device}")
		case call.Kind() == state.SignalCalls && strings.Contains(words.Ko+words.En, "{signal}"):
			c.checkForm(path, words, mostCallRunes+len("{signal}"), "{signal}")
		default:
			c.checkForm(path, words, mostCallRunes)
		}
	}
}

var bookPlace = lazy.Compile(`\{[^{}]*\}`)

// checkForm sees that some words leave each of their places, and no other.
func (c checker) checkForm(path string, form text.Text, mostRunes int, places ...string) {
	if form.IsZero() {
		return
	}
	for _, words := range []string{form.In(text.Korean), form.In(text.English)} {
		found := bookPlace().FindAllString(words, -1)
		unknown := slices.IndexFunc(found, func(place string) bool { return !slices.Contains(places, place) })
		missing := slices.IndexFunc(places, func(place string) bool { return !slices.Contains(found, place) })
		switch {
		case unknown >= 0 && len(places) == 0:
			c.add(path, "book.no_places", found[unknown])
		case unknown >= 0:
			c.add(path, "book.unknown_place", found[unknown], strings.Join(places, ", "))
		case missing >= 0:
			c.add(path, "book.missing_place", places[missing])
		case len([]rune(words)) > mostRunes || strings.TrimSpace(words) == "" || strings.ContainsAny(words, "\r\n"):
			c.add(path, "book.bad_length", mostRunes)
		default:
			continue
		}
		return
	}
}

// checkDistinct refuses one of a book's own calls that reads as another of its kind does, be that its base's, since a
// trainee could not choose between them.
func (c checker) checkDistinct(b *state.Book, own map[state.Call]text.Text) {
	for _, call := range slices.Sorted(maps.Keys(own)) {
		for other := state.CallProceed; other <= state.CallBad; other++ {
			told := other < call && !own[other].IsZero()
			if other != call && !told && other.Kind() == call.Kind() && readAlike(b.Words(call), b.Words(other)) {
				c.add("calls."+call.String(), "book.same_words", call.String(), other.String())
			}
		}
	}
}

func readAlike(a, b text.Text) bool {
	return a.In(text.Korean) == b.In(text.Korean) || a.In(text.English) == b.In(text.English)
}
