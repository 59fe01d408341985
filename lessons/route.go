package lessons

import (
	"slices"

	"cabsim/internal/problem"
	"cabsim/internal/tomlfile"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// loadRoute reads a lesson's route, with the file that it names. A route that is not sound is returned unbuilt,
// so that the ids which the lesson uses can still be checked against it.
func loadRoute(written *tomlfile.Node, source Source, problems *problem.List) (layout *track.Layout, sound bool) {
	before := len(*problems)
	c, plan := readPlan(written, source, problems)
	if plan == nil {
		return nil, false
	}
	if !c.checkCounts(plan) {
		return nil, false
	}
	if length := c.root.Fields["length_m"]; plan.LengthM > 0 && (length.Kind != tomlfile.Number || length.Number == plan.LengthM) {
		c.checkPlan(plan)
	}
	if len(*problems) > before {
		layout = &track.Layout{Plan: *plan}
		layout.Tracks = append([]track.Track{{ID: track.Main}}, plan.Tracks...)
		return layout, false
	}
	layout = track.Build(*plan)
	c.checkPaths(layout)
	return layout, len(*problems) == before
}

func readPlan(written *tomlfile.Node, source Source, problems *problem.List) (checker, *track.Plan) {
	isTable := written != nil && written.Kind == tomlfile.Table
	switch {
	case source.Name != "":
	case isTable && written.Fields["base"] == nil:
		var table routeTable
		c := checker{written, problems}
		c.decode(&table)
		return c, &table.Plan
	default:
		if written != nil && !isTable && written.Kind != tomlfile.String {
			problems.Add(written.Place, "lesson.route_form")
		}
		return checker{}, nil
	}
	root, err := source.parse()
	if problems.AddError(problem.Place{File: source.Name, Line: 1}, err); err != nil {
		return checker{}, nil
	}
	if isTable {
		written.Keys = slices.DeleteFunc(written.Keys, func(key string) bool { return key == "base" })
		overlay(root, written, true)
	}
	var file routeFile
	c := checker{root, problems}
	c.decode(&file)
	return c, &file.Plan
}

// mostPieces bounds the tracks times what is common to them all, since each such thing cuts every track.
const mostPieces = 30000

func (c checker) checkCounts(p *track.Plan) bool {
	ok := true
	for _, list := range []struct {
		name        string
		count, most int
	}{
		{"signal", len(p.Signals), 5000}, {"block", len(p.Blocks), 5000}, {"station", len(p.Stations), 1000},
		{"gradient", len(p.Gradients), 2000}, {"curve", len(p.Curves), 2000}, {"tunnel", len(p.Tunnels), 500},
		{"limit", len(p.Limits), 1000}, {"depot", len(p.Depots), 50}, {"track", len(p.Tracks), 200},
		{"points", len(p.Points), 400}, {"path", len(p.Paths), 500}, {"single_line", len(p.SingleLines), 100},
		{"changeover", len(p.Changeovers), 50}, {"neutral", len(p.Neutrals), 50},
	} {
		ok = c.atMost(list.name, list.count, list.most) && ok
	}
	common := len(p.Gradients) + 2*(len(p.Curves)+len(p.Tunnels)+len(p.Depots)) + 4*len(p.Neutrals)
	return ok && c.atMost("track", len(p.Tracks), mostPieces/(common+1))
}

// checkPaths finds the paths that cannot work, and the signals that need one.
func (c checker) checkPaths(l *track.Layout) {
	table := interlocking.NewTable(l)
	frame := interlocking.NewFrame(table)
	for i, needs := range table.Paths {
		path := l.Paths[i]
		if needs.Broken {
			c.add(item("path", i, "reverse"), "lesson.path_broken", path.ID, l.Points[needs.Points[len(needs.Points)-1].Points].ID)
		}
		for _, id := range path.Reverse {
			if !slices.ContainsFunc(needs.Points, func(lie interlocking.Lie) bool { return l.Points[lie.Points].ID == id }) {
				c.add(item("path", i, "reverse"), "lesson.path_misses", path.ID, id)
			}
		}
		if path.Set {
			frame.Request(i)
			if frame.Step(emptyLine{}); frame.Stage(i) != interlocking.Set {
				c.add(item("path", i, "set"), "lesson.path_conflict", path.ID)
			}
		}
	}
	for i, signal := range l.Signals {
		if points := table.Unprotected(i); points != track.None {
			c.add(item("signal", i, "id"), "lesson.needs_path", signal.ID, l.Points[points].ID)
		}
	}
}

type emptyLine struct{}

func (emptyLine) Occupied(int) bool { return false }
