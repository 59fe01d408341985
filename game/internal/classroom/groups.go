package classroom

import (
	"cmp"
	"path/filepath"
	"slices"

	"cabsim/internal/text"
	"cabsim/saves"
)

// group is a roster that the desk can be opened for.
type group struct {
	key      string // as the settings remember it; empty for one that they cannot
	title    text.Text
	trainees []saves.Trainee
}

// groupsOf offers each class, then all of them if that is somebody more, and last a room with no roster.
func groupsOf(stored []saves.Trainee) (groups []group) {
	slices.SortStableFunc(stored, func(a, b saves.Trainee) int {
		return cmp.Or(asNumbers(a.Class, b.Class), asNumbers(a.Number, b.Number))
	})
	for _, trainee := range stored {
		if trainee.Class == "" {
			continue
		}
		at := slices.IndexFunc(groups, func(g group) bool { return trainee.InClass(g.trainees[0].Class) })
		if at < 0 {
			at, groups = len(groups), append(groups, group{key: "class " + trainee.Class, title: text.Plain(trainee.Class)})
		}
		groups[at].trainees = append(groups[at].trainees, trainee)
	}
	if len(stored) > 0 && (len(groups) == 0 || len(groups[0].trainees) < len(stored)) {
		groups = append(groups, group{"everybody", text.Of("room.everybody"), stored})
	}
	// An empty roster, since to the desk nil means the one that it had.
	return append(groups, group{"anybody", text.Of("room.no_roster"), []saves.Trainee{}})
}

// asNumbers puts 9 before 10.
func asNumbers(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) }

func fileGroup(path string, trainees []saves.Trainee) group {
	return group{title: text.Plain(filepath.Base(path)), trainees: trainees}
}

// classOf is the class that all of a roster are in, or empty.
func classOf(roster []saves.Trainee) string {
	if len(roster) == 0 || slices.ContainsFunc(roster, func(t saves.Trainee) bool { return !t.InClass(roster[0].Class) }) {
		return ""
	}
	return roster[0].Class
}
