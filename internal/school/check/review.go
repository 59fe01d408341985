package check

import (
	"math"
	"slices"

	"cabsim/internal/base/lazy"
	"cabsim/internal/condition"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
	"cabsim/internal/training/picture"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

// review finds what can be seen without driving.
func (t *trial) review(l *lessons.Lesson) {
	t.reviewEquipment(l)
	t.reviewPicture(l)
	for _, event := range l.Events {
		t.reviewCondition(event.Place, event.When, "check.event_never")
	}
	for _, step := range l.Steps {
		t.reviewCondition(step.Place, step.Done, "check.step_never")
	}
	if l.Free {
		return
	}
	if len(l.Model) == 0 {
		t.Notes.Add(problem.Place{File: t.Name, Line: 1}, "check.no_model")
	}
	for _, line := range l.Model {
		if (line.Kind == script.Do || line.Kind == script.At) && !line.Command.IsDrivers() {
			t.Problems.Add(line.Place, "check.not_the_drivers", line.Command.String())
		}
	}
}

// exactly matches a distance or a speed that must be hit to the last digit, which a moving train steps over.
var exactly = lazy.Compile(`(?i)\b(position_m|speed_kmh|ahead\.\w+_m|station\.to_go_m)\s*==\s*([0-9.]*[1-9][0-9.]*)`)

func (t *trial) reviewCondition(at problem.Place, c *condition.Condition, neverKey string) {
	if why := t.impossible(c); !why.IsZero() {
		t.refuse(at, neverKey, c.Source, why)
		return
	}
	if m := exactly.FindStringSubmatch(c.Source); m != nil && m[2] != "99999" {
		t.Notes.Add(at, "check.exactly", m[1], m[2])
	}
}

// impossible says why a condition can hold in no drive at all. It is zero if it might.
func (t *trial) impossible(c *condition.Condition) text.Text {
	l := t.lesson
	fromM, toM := math.Inf(1), math.Inf(-1)
	for _, on := range l.Setup.Layout.Tracks {
		fromM, toM = min(fromM, on.FromM), max(toM, on.ToM)
	}
	const far = 1e9
	for _, key := range []string{"position_m", "speed_kmh", "time_s"} {
		if !c.Possible(key, -far, far) {
			return text.Of("check.contradicts", key)
		}
	}
	switch {
	case !c.Possible("position_m", fromM, toM):
		return text.Of("check.off_the_line", fromM, toM)
	case !c.Possible("speed_kmh", 0, far):
		return text.Of("check.below_zero")
	case !l.Free && !c.Possible("time_s", 0, l.Marking.TimeLimitS):
		return text.Of("check.after_the_limit", l.Marking.TimeLimitS)
	}
	return text.Text{}
}

// placeOf is the line of a key of the lesson, or of the nearest table that it has.
func (t *trial) placeOf(path string) problem.Place {
	root, _ := tomlfile.Parse(t.Name, t.lesson.Sources.Lesson.Text) // it has been read once already
	return root.At(path)
}

func (t *trial) reviewPicture(l *lessons.Lesson) {
	if _, err := picture.Take(l.Picture, l); err != nil {
		t.Problems.AddError(t.placeOf("picture"), err)
	}
}

// reviewEquipment notes a line that gives the train nothing to run on. A lesson may mean it, so it is no problem.
func (t *trial) reviewEquipment(l *lessons.Lesson) {
	layout := l.Setup.Layout
	uses := func(systems ...track.System) bool {
		return slices.ContainsFunc(layout.Pieces, func(p track.Piece) bool { return slices.Contains(systems, p.System) })
	}
	if uses(track.ATC) && len(layout.Blocks) == 0 && !l.Setup.Start.Yard {
		t.Notes.Add(t.placeOf("route.system"), "check.no_blocks")
	}
	if uses(track.CBTC, track.ATP) && !l.Setup.Train.Cab.ATO {
		t.Notes.Add(t.placeOf("route.system"), "check.no_atp")
	}
}
