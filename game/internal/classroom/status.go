package classroom

import (
	"fmt"
	"slices"
	"time"

	"cabsim/cab"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	wire "cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

func count(tiles []desk.Tile, is func(*desk.Tile) bool) (n int) {
	for i := range tiles {
		if is(&tiles[i]) {
			n++
		}
	}
	return n
}

func linked(t *desk.Tile) bool    { return t.Link == desk.Up }
func candidate(t *desk.Tile) bool { return t.IsCandidate }
func set(t *desk.Tile) bool       { return !t.Lesson.IsZero() }
func mayDrive(t *desk.Tile) bool  { return underWay(t) || (set(t) && linked(t) && !t.IsCandidate) }
func standing(t *desk.Tile) bool  { return t.Phase == desk.Held || t.Phase == desk.Paused }
func driving(t *desk.Tile) bool   { return t.Phase == desk.Driving }
func underWay(t *desk.Tile) bool  { return driving(t) || standing(t) }
func unmarked(t *desk.Tile) bool  { return underWay(t) || t.Phase == desk.Ending }
func marked(t *desk.Tile) bool    { return len(t.Marks) > 0 }
func passed(t *desk.Tile) bool    { return slices.ContainsFunc(t.Marks, counts) }

// tilesOf gives the tiles of some trainees, or with nil of all.
func (r *room) tilesOf(who []desk.TraineeID) []desk.Tile {
	if who == nil {
		return r.now.Tiles
	}
	var tiles []desk.Tile
	for i := range r.now.Tiles {
		if slices.Contains(who, r.now.Tiles[i].ID) {
			tiles = append(tiles, r.now.Tiles[i])
		}
	}
	return tiles
}

func (r *room) sittingOn() bool   { return r.now.Sitting != nil && r.now.Sitting.Clock != wire.Ended }
func (r *room) sittingRuns() bool { return r.now.Sitting != nil && r.now.Sitting.Clock == wire.Running }

// status is the one thing that most needs saying of a trainee.
type status struct {
	words  text.Text
	colour ui.Colour
	loud   bool // it wants the instructor
}

// overKmh is how far over the limit a tile begins to stand out, so that it does not flicker at the limit itself.
const overKmh = 1

func statusOf(t *desk.Tile, now time.Time) status {
	asks := func(key string, args ...any) status { return status{text.Of(key, args...), ui.Caution, true} }
	errs := func(words text.Text) status { return status{words, ui.Bad, true} }
	switch {
	case t.RivalPC != "":
		return asks("room.two_cabs")
	case t.AsksResume:
		return asks("room.asks_resume")
	case !t.Flag.IsZero():
		return errs(text.Of("room.flagged"))
	case t.Link == desk.Down && t.Heard.IsZero(), t.Link == desk.Absent && unmarked(t):
		return asks("room.link_down")
	case t.Link == desk.Down:
		return asks("room.link_down_for", clock(now.Sub(t.Heard)))
	case t.Calling && underWay(t):
		return asks("room.calling")
	case t.InTrouble() && t.SystemBrake == cab.EB:
		return errs(text.Of("room.emergency"))
	case t.InTrouble():
		return errs(t.Errors[len(t.Errors)-1].Rule.Title())
	case driving(t) && t.SpeedKmh > t.LimitKmh+overKmh:
		return errs(text.Of("room.too_fast"))
	case !t.Hand.IsZero():
		return asks("room.hand")
	}
	return quietStatus(t)
}

func quietStatus(t *desk.Tile) status {
	key := [...]string{
		desk.Idle: "room.idle", desk.Held: "room.held", desk.Driving: "room.driving",
		desk.Paused: "room.paused", desk.Ending: "room.ending", desk.Over: "room.over",
	}[t.Phase]
	switch {
	case t.Phase == desk.Over && marked(t):
		last := t.Marks[len(t.Marks)-1]
		return status{words: outcomeWords(last), colour: outcomeColour(last)}
	case t.Link == desk.Absent:
		key = "room.absent"
	}
	return status{words: text.Of(key), colour: ui.Muted}
}

// counts reports whether a try is a pass in the spreadsheet, be it one to check.
func counts(o desk.Outcome) bool { return o.Passed && !o.Doubts.Void() }

// best is the try that the spreadsheet takes: a clean pass, then one to check, a failure, an abandoned drive.
func best(marks []desk.Outcome) desk.Outcome {
	worth := func(o desk.Outcome) float64 {
		switch {
		case o.Doubts.Void():
			return -2
		case !o.Finished:
			return -1
		case o.Passed && o.Doubts == 0:
			return 2000 + o.Score
		case o.Passed:
			return 1000 + o.Score
		}
		return o.Score
	}
	top := marks[0]
	for _, o := range marks {
		if worth(o) >= worth(top) {
			top = o
		}
	}
	return top
}

func outcomeWords(o desk.Outcome) text.Text {
	verdict := record.Verdict(saves.Summary{Graded: o.Graded, Finished: o.Finished, Passed: o.Passed})
	switch {
	case o.Void:
		return text.Of("room.void")
	case !o.Graded || !o.Finished:
		return verdict
	case o.Doubts.Void():
		verdict = text.Of("room.not_counted")
	case o.Passed && o.Doubts != 0:
		verdict = text.Of("room.to_check")
	}
	return text.Of("room.outcome", verdict, examiner.Tenths(o.Score))
}

func outcomeColour(o desk.Outcome) ui.Colour {
	switch {
	case o.Void:
		return ui.Bad
	case !o.Graded:
		return ui.Muted
	case o.Doubts.Void(), o.Passed && o.Doubts != 0:
		return ui.Caution
	case o.Passed:
		return ui.Good
	}
	return ui.Bad
}

// remarksOn is why a try is not a clean one, and what the desk noted.
func remarksOn(o desk.Outcome) (remarks []text.Text) {
	if o.Doubts.Has(record.ByScript) { // each of the other doubts comes of a note
		remarks = append(remarks, record.ByScript.Text())
	}
	return append(remarks, notesInWords(o.Notes)...)
}

func notesInWords(notes []record.Note) (words []text.Text) {
	for _, note := range notes {
		words = append(words, note.Text())
	}
	return words
}

func nameOf(t *desk.Tile) text.Text {
	if t.Trainee.Name == "" {
		return text.Plain(t.Trainee.Number)
	}
	return text.Plain(t.Trainee.Name)
}

// numberOf is empty where the number already stands for the name.
func numberOf(t *desk.Tile) text.Text {
	if number := text.Plain(t.Trainee.Number); number != nameOf(t) {
		return number
	}
	return text.Text{}
}

func fullNameOf(t *desk.Tile) text.Text { return text.Join(" ", nameOf(t), numberOf(t)) }

// namesOf lists some trainees, as far as a line or two could show them.
func (r *room) namesOf(who []desk.TraineeID) text.Text {
	const most = 40
	var names []text.Text
	for _, id := range who[:min(len(who), most)] {
		if t := r.now.Tile(id); t != nil {
			names = append(names, nameOf(t))
		}
	}
	return text.Join(", ", names...)
}

func clock(d time.Duration) string {
	seconds := int(max(0, d) / time.Second)
	return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
}

func tickClock(tick int) text.Text {
	return text.Plain(clock(time.Duration(tick) * time.Second / state.TicksPerS))
}
