package check

import (
	"regexp"
	"slices"

	"cabsim/internal/condition"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/tomlfile"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

// review finds what can be seen without driving.
func (t *trial) review(l *lessons.Lesson) {
	t.reviewEquipment(l)
	for _, event := range l.Events {
		t.reviewCondition(event.Place, event.When)
	}
	for _, step := range l.Steps {
		t.reviewCondition(step.Place, step.Done)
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
var exactly = regexp.MustCompile(`(?i)\b(position_m|speed_kmh|ahead\.\w+_m|station\.to_go_m)\s*==\s*([0-9.]*[1-9][0-9.]*)`)

func (t *trial) reviewCondition(at problem.Place, c *condition.Condition) {
	if m := exactly.FindStringSubmatch(c.Source); m != nil && m[2] != "99999" {
		t.Notes.Add(at, "check.exactly", m[1], m[2])
	}
}

// reviewEquipment notes a line that gives the train nothing to run on. A lesson may mean it, so it is no problem.
func (t *trial) reviewEquipment(l *lessons.Lesson) {
	layout := l.Setup.Layout
	has := func(systems ...track.System) bool {
		return slices.ContainsFunc(layout.Pieces, func(p track.Piece) bool { return slices.Contains(systems, p.System) })
	}
	at := func() problem.Place {
		root, _ := tomlfile.Parse(t.Name, l.Sources.Lesson.Text) // it has been read once already
		return root.At("route.system")
	}
	if has(track.ATC) && len(layout.Blocks) == 0 && !l.Setup.Start.Yard {
		t.Notes.Add(at(), "check.no_blocks")
	}
	if has(track.CBTC, track.ATP) && !l.Setup.Train.Cab.ATO {
		t.Notes.Add(at(), "check.no_atp")
	}
}
