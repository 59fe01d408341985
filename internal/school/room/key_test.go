package room

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// A PC remembers its code, so a desk's key must give the same name in every version.
func TestAKeyAlwaysGivesTheSameRoom(t *testing.T) {
	if got := NameOf(KeyFrom([]byte("a desk")).Public()); got != "Q0C46RXXNW" {
		t.Error(got)
	}
}

func TestAKeyIsStoredAsText(t *testing.T) {
	key := NewKey()
	stored, _ := json.Marshal(key)
	var read Key
	if err := json.Unmarshal(stored, &read); err != nil || read != key {
		t.Error(err)
	}
	if read.UnmarshalText(stored[2:]) == nil {
		t.Error("a damaged key was read")
	}
}

func TestALetterOpensOnlyAsItWasSent(t *testing.T) {
	cab, desk := NewKey(), NewKey()
	data, err := Write(cab, "here", desk.Box(), Join{PC: "PC-7"})
	if err != nil {
		t.Fatal(err)
	}
	join, letter, err := Read[Join](desk, "here", data)
	if err != nil || join.PC != "PC-7" || letter.From != cab.Seat() || bytes.Contains(letter.Body, []byte("PC-7")) {
		t.Fatalf("got %+v, %v", join, err)
	}
	_, _, elsewhere := Read[Join](desk, "there", data)
	_, _, byAnother := Read[Join](NewKey(), "here", data)
	_, _, asAnother := Read[Join](desk, "here", bytes.ReplaceAll(data, []byte(cab.Seat()), []byte(NewKey().Seat())))
	_, _, junk := Read[Join](desk, "here", []byte(`{"from":"U"}`))
	for i, err := range []error{elsewhere, byAnother, asAnother, junk} {
		if !errors.Is(err, ErrForged) {
			t.Errorf("%d: %v", i, err)
		}
	}
}

func TestASealHoldsToItsSecretItsTopicAndItsSize(t *testing.T) {
	seal, _ := NewSeal(NewKey().Secret("a"))
	other, _ := NewSeal(NewKey().Secret("a"))
	data, _ := seal.Close(BeatTopic, Beat{Again: strings.Repeat("x", 1000)})
	var beat Beat
	if err := seal.Open(BeatTopic, data, 2000, &beat); err != nil || len(beat.Again) != 1000 {
		t.Error(err)
	}
	if !errors.Is(other.Open(BeatTopic, data, 2000, &beat), ErrForged) || !errors.Is(seal.Open(ReportTopic, data, 2000, &beat), ErrForged) ||
		!errors.Is(seal.Open(BeatTopic, nil, 2000, &beat), ErrForged) || !errors.Is(seal.Open(BeatTopic, data, 500, &beat), ErrMalformed) {
		t.Error("it opened")
	}
}

func TestACabDrivesNothingThatCannotBeADrive(t *testing.T) {
	sources, err := lessons.Open(lessons.LessonFile.Names()[0])
	if err != nil {
		t.Fatal(err)
	}
	good := Line{Tick: 5, Command: "handle B4"}
	if a, err := (&Set{Sources: sources, Log: []Line{good}, Tick: 9}).Begin(); err != nil || a.State().Tick != 9 || Lines(a.Log)[0] != good {
		t.Fatal(err)
	}
	for i, set := range []Set{
		{Mode: 9}, {Tick: -1}, {Tick: MostTicks + 1}, {Log: []Line{good}, Tick: 4}, {Log: []Line{good, {Tick: 4, Command: "handle N"}}, Tick: 9},
		{Log: []Line{{Command: "rm -r"}}}, {Log: []Line{{By: attempt.Instructor + 1, Command: "handle N"}}},
	} {
		set.Sources = sources
		if _, err := set.Begin(); err == nil {
			t.Errorf("%d was driven", i)
		}
	}
}

func TestTheLongestReportFits(t *testing.T) {
	for _, length := range []int{1, 10, 120, 2100} {
		d := &drive{id: "20260302-090000-abcdefghij", pauses: make([]int, MostPauses), tick: MostTicks}
		for i := range d.pauses {
			d.pauses[i] = MostTicks
		}
		for range 500 {
			d.lines = append(d.lines, Line{MostTicks, attempt.Instructor, strings.Repeat("\x01", length)})
		}
		for l := (&Link{drives: []*drive{d}}); d.extent() != d.stored; {
			_, report := l.nextReport()
			if plain, _ := json.Marshal(report); len(plain) > MostCabBytes-1000 || len(report.Lines) > MostReportLines {
				t.Fatalf("%d lines of %d take %d bytes", len(report.Lines), length, len(plain))
			}
			d.stored = extent{lines: report.Count, pauses: len(report.Pauses)}
		}
	}
}
