package class

import (
	"fmt"
	"strings"
	"testing"

	"cabsim/lessons"
	"cabsim/saves"
)

func TestTheClassTellsNamesakesApartAndFilters(t *testing.T) {
	c, drive := &classroom{TB: t, folder: t.TempDir()}, driven(t, lessons.Exam, false)
	for _, trainee := range []saves.Trainee{
		{Name: "가나", Class: "1반"}, {Name: "가나", Class: "2반"}, {Name: "가나", Class: "2"}, {Name: "가나"}, // the last may be either
		{Name: "다 라", Number: "7"}, {Name: "다라"}, // from before there were classes
		{Name: "마바", Number: "8", Class: "1반"}, {Name: "마바", Number: "8", Class: "2반"}, // who has moved
	} {
		c.handInAs(drive, trainee)
	}
	roster := []saves.Trainee{{ID: "stored", Name: "다라", Number: "7", Class: "1반"}, {Name: "사아", Class: "1반"}}
	results, base := c.results(Options{Roster: roster, Class: "1"})
	wantIn(t, base+".csv", "Student number,Name,Class,", "7,다라,1반,")
	for class, want := range map[string]string{
		"":   "가나 (1반) 1, 사아 (1반) 0, 다라 (7) 2, 가나 (2) 2, 마바 (8) 2, 가나 1",
		"1":  "가나 (1반) 1, 사아 (1반) 0, 다라 (7) 2",
		"2반": "가나 (2) 2, 마바 (8) 2",
		"3반": "",
	} {
		book := results.markbook(Options{Roster: roster, Class: class})
		var got []string
		for _, trainee := range book.trainees {
			got = append(got, fmt.Sprint(trainee, " ", book.entries[seat{trainee, book.lessons[0]}].tries))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("class %q has %q, want %s", class, got, want)
		}
	}
	if said := fmt.Sprint(results.Summarise(Options{Class: "3반"}).Counts); !strings.Contains(said, "Nobody is in the class") {
		t.Errorf("of an unknown class: %s", said)
	}
}
