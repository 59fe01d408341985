package record

import (
	"crypto/sha256"
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"cabsim/internal/text"
	"cabsim/lessons"
)

//go:embed released.txt
var releasedFiles string

// Edition is a few characters that change whenever the text of any file that the drive read does.
func (r *Record) Edition() string { return Edition(r.Sources) }

// Edition is that of a record of this lesson.
func Edition(s lessons.Sources) string {
	texts := []string{s.Lesson.Text, s.Route.Text, s.Train.Text}
	for _, file := range libraryOf(s) {
		texts = append(texts, file.Text)
	}
	return checksum(strings.Join(texts, "\x00"))[:12]
}

func libraryOf(s lessons.Sources) []lessons.Source {
	return lessons.Sources{Book: s.Book, Library: s.Library}.Files()
}

func checksum(source string) string { return fmt.Sprintf("%.12x", sha256.Sum256([]byte(source))) }

// Origin says whether a record's lesson is a built-in one. A record brings its own lesson, which its driver could
// have made easier.
type Origin uint8

// The origins.
const (
	Own     Origin = iota
	BuiltIn        // as it is today
	Earlier        // built in, as the record's own release had it
	Changed        // it has the id or the title of a built-in lesson, and another text
)

// Text is the origin in words.
func (o Origin) Text() text.Text {
	return text.Of("record.origin_" + [...]string{"own", "built_in", "earlier", "changed"}[o])
}

// Identity is which lesson was driven, going by its texts and not by the name of its file.
type Identity struct {
	ID     string // a built-in lesson's, whatever a copy of it was called
	Origin Origin
	Texts  string // equal for the same lesson, also on another release's built-in route and trains
}

// Catalogue knows the built-in files of this program and of each release.
type Catalogue struct {
	names    map[shipped]string // as in "train:standard"
	editions map[string]string  // today's, by lesson id
	titles   map[string]bool    // in either language
}

// shipped is a text that came with a revision.
type shipped struct{ revision, checksum string }

// ReadCatalogue reads the course, the first time that it is called.
var ReadCatalogue = sync.OnceValues(readCatalogue)

func readCatalogue() (*Catalogue, error) {
	c := &Catalogue{map[shipped]string{}, map[string]string{}, map[string]bool{}}
	chapters, err := lessons.Course()
	if err != nil {
		return nil, err
	}
	for _, chapter := range chapters {
		for _, lesson := range chapter.Lessons {
			sources, err := lessons.Open(lesson.ID)
			if err != nil {
				return nil, err
			}
			c.editions[lesson.ID] = Edition(sources)
			c.titles[lesson.Title.Ko], c.titles[lesson.Title.En] = true, true
			for _, file := range libraryOf(sources) {
				c.names[shipped{Current().String(), checksum(file.Text)}] = file.Name
			}
		}
	}
	for kind := range lessons.TrainFile + 1 {
		for _, name := range kind.Names() {
			file, _ := kind.BuiltIn(name)
			c.names[shipped{Current().String(), checksum(file.Text)}] = kind.String() + ":" + name
		}
	}
	for line := range strings.Lines(releasedFiles) {
		words := strings.Fields(line)
		if len(words) == 3 {
			c.names[shipped{words[0], words[1]}] = words[2]
		}
	}
	return c, nil
}

// Identify tells which lesson a record is of.
func (c *Catalogue) Identify(r *Record) Identity {
	identity := c.identify(r.Sources, r.Revision)
	if identity.Origin == Own && (c.editions[strings.ToLower(r.Lesson)] != "" || c.titles[r.Title.Ko] || c.titles[r.Title.En]) {
		identity.Origin = Changed
	}
	return identity
}

// IdentifyFile tells which lesson a record of these sources, made today, would be of.
func (c *Catalogue) IdentifyFile(s lessons.Sources) Identity { return c.identify(s, Current()) }

func (c *Catalogue) identify(s lessons.Sources, revision Revision) Identity {
	nameOf := func(file lessons.Source) string { return c.names[shipped{revision.String(), checksum(file.Text)}] }
	texts, allShipped := []string{s.Lesson.Text}, true
	for i, file := range append([]lessons.Source{s.Route, s.Train}, libraryOf(s)...) {
		name := nameOf(file)
		switch {
		case name == "" && file.Text != "":
			texts, allShipped = append(texts, file.Text), false
		case i < 2: // which files a built-in train reads in turn may change with the release
			texts = append(texts, name)
		}
	}
	identity := Identity{ID: s.ID, Texts: checksum(strings.Join(texts, "\x00"))}
	id, isLesson := strings.CutPrefix(nameOf(s.Lesson), "lesson:")
	switch {
	case isLesson && c.editions[id] == Edition(s):
		identity.ID, identity.Origin = id, BuiltIn
	case isLesson && allShipped:
		identity.ID, identity.Origin = id, Earlier
	}
	return identity
}
