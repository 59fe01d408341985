// Package cite words the sources that a lesson or a question names.
//
// A source is any text. One of the form "WORK:PLACE", where assets/text/source.toml has WORK, is given as that
// work's title in both languages, and "own" says that there is no outside source.
package cite

import (
	"strings"

	"cabsim/internal/text"
)

// Own is the source of what is our own choice.
const Own = "own"

// Work splits a source into a known work and the place in it.
func Work(source text.Text) (work, place string, known bool) {
	work, place, found := strings.Cut(source.En, ":")
	_, listed := text.Lookup("source.work_" + work)
	return work, strings.TrimSpace(place), found && listed
}

// List words some sources as one line. It is empty if there are none.
func List(sources []text.Text) text.Text {
	worded := make([]text.Text, len(sources))
	for i, source := range sources {
		work, place, known := Work(source)
		switch {
		case known:
			worded[i] = text.Of("source.work_"+work, place)
		case source.En == Own && len(sources) == 1:
			worded[i] = text.Of("source.all_own")
		case source.En == Own:
			worded[i] = text.Of("source.rest_own")
		default:
			worded[i] = source
		}
	}
	return text.Join("; ", worded...)
}

// Line is List after the word "Source".
func Line(sources []text.Text) text.Text {
	if len(sources) == 0 {
		return text.Text{}
	}
	return text.Of("source.line", List(sources))
}
