// Package picture works out what the picture of a briefing or a theory question shows.
//
// A file asks for one in a line: "speedmeter, relay.abr when ats.alarm". Nothing in it is posed. The lesson's
// model answer is driven until the condition holds, and the subjects are shown as they stand at that tick, so a
// picture cannot show lamps that the equipment would not.
package picture

import (
	"fmt"
	"slices"
	"strings"

	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

const (
	mostTiles = 4
	// mostTicks bounds the search for the moment, over all of a lesson's drives, as the window waits for it.
	mostTicks = 40 * 60 * state.TicksPerS
)

// Kind is what a tile shows.
type Kind uint8

// The kinds of tile.
const (
	Desk    Kind = iota // a handle, switch, lamp or instrument
	Rung                // a relay with the contacts that feed it
	Signal              // a signal's head, close up
	View                // the line ahead
	Wayside             // the track circuits and racks of the train's block and the next
)

// Tile is one subject of a picture.
type Tile struct {
	Kind     Kind
	Control  control.Control // of a Desk tile
	Part     *equipment.Part // in its place
	Circuit  *relay.Circuit  // of a Rung, with Relay
	Relay    relay.ID
	Declared []equipment.ID // in their place, one relay of the train's own equipment
	State    *state.State
	Caption  text.Text
}

// ShowsOwn reports whether the tile is a rung with a starred name, one that no real train has.
func (t *Tile) ShowsOwn() bool {
	if t.Circuit != nil {
		coil := t.Circuit.Parts[t.Relay]
		return coil.Own || hasOwn(t.Circuit, coil.Fed) || hasOwn(t.Circuit, coil.Wiring)
	}
	model := t.State.Equipment.Model()
	isOwn := func(id equipment.ID) bool { return model.Parts[id].Own }
	return slices.ContainsFunc(t.Declared, func(id equipment.ID) bool {
		return isOwn(id) || slices.ContainsFunc(model.Net.Parts[id].Contacts(), isOwn)
	})
}

func hasOwn(circuit *relay.Circuit, e relay.Expr) bool {
	if e.Shape == relay.Front || e.Shape == relay.Back {
		return circuit.Parts[e.Part].Own
	}
	return slices.ContainsFunc(e.Terms, func(term relay.Expr) bool { return hasOwn(circuit, term) })
}

// Take gives the tiles that a line asks for. The lesson may be nil if they are all signals.
func Take(line string, lesson *lessons.Lesson) ([]Tile, error) {
	subjects, when, timed := strings.Cut(" "+line+" ", " when ")
	names := strings.Fields(strings.ToLower(strings.ReplaceAll(subjects, ",", " ")))
	if len(names) == 0 && !timed {
		return nil, nil
	}
	if len(names) == 0 || len(names) > mostTiles {
		return nil, text.Error("picture.count", mostTiles)
	}
	var s *state.State
	var err error
	if lesson != nil {
		if s, err = moment(lesson, when, timed); err != nil {
			return nil, err
		}
	}
	tiles := make([]Tile, len(names))
	for i, name := range names {
		if tiles[i], err = tileOf(name, s); err != nil {
			return nil, err
		}
	}
	return tiles, nil
}

// moment is the first state in which a condition holds: in the model answer, or failing that in a wrong answer.
// With no condition it is the start.
func moment(lesson *lessons.Lesson, when string, timed bool) (*state.State, error) {
	if !timed {
		return start(lesson), nil
	}
	holds, err := lesson.Vocabulary.Names.Parse(when)
	if err != nil {
		return nil, err
	}
	drives := []script.Script{lesson.Model}
	for _, wrong := range lesson.Wrong {
		drives = append(drives, wrong.Drive)
	}
	ticks := 0
	for _, drive := range drives {
		a, runner := attempt.New(lesson, lessons.Guided), attempt.NewRunner(drive)
		for done := false; !done && ticks < mostTicks; ticks++ {
			done, _ = runner.Tick(a) // a drive that goes wrong is the checker's to report
			if holds.Holds(a.State()) {
				return a.State(), nil
			}
		}
	}
	return nil, text.Error("picture.never", strings.TrimSpace(when))
}

// start is a lesson after its first tick, when the lamps have settled.
func start(lesson *lessons.Lesson) *state.State {
	a := attempt.New(lesson, lessons.Guided)
	a.Tick()
	return a.State()
}

func tileOf(name string, s *state.State) (Tile, error) {
	if aspect, ok := strings.CutPrefix(name, "signal."); ok {
		return signalTile(aspect)
	}
	if s == nil {
		return Tile{}, text.Error("picture.no_lesson", name)
	}
	if part, ok := strings.CutPrefix(name, "part."); ok {
		return partTile(part, s)
	}
	if part, ok := strings.CutPrefix(name, "relay."); ok {
		return rungTile(part, s)
	}
	if name == "view" {
		return Tile{Kind: View, State: s, Caption: text.Of("picture.view")}, nil
	}
	if name == "wayside" {
		return Tile{Kind: Wayside, State: s, Caption: text.Of("wayside.tab")}, nil
	}
	controls := control.None.Words()
	at := slices.Index(controls, name)
	if at < 0 {
		return Tile{}, text.Error("picture.unknown", name, problem.Suggest(name, slices.Concat(controls[1:], []string{"view", "wayside"})))
	}
	shown := control.Control(at)
	if !shown.Fitted(s.Fit, s.Equipment.Model().HasFullCab()) {
		return Tile{}, text.Error("picture.not_fitted", name)
	}
	return Tile{Kind: Desk, Control: shown, State: s, Caption: shown.Name()}, nil
}

func partTile(name string, s *state.State) (Tile, error) {
	named, err := s.Equipment.Model().Visible(name)
	if err != nil {
		return Tile{}, err
	}
	p := s.Equipment.Meant(named)
	switch {
	case p.Key() == control.Reverser.String():
		return Tile{Kind: Desk, Control: control.Reverser, State: s, Caption: p.Title()}, nil
	case p.Car == s.Equipment.Front():
		return Tile{Kind: Desk, Part: p, State: s, Caption: p.Title()}, nil
	}
	return Tile{Kind: Desk, Part: p, State: s, Caption: p.Called()}, nil
}

func rungTile(name string, s *state.State) (Tile, error) {
	own := s.Equipment.Model()
	known := own.Names(func(kind equipment.Kind) bool { return kind == equipment.Relay || kind == equipment.Wire })
	if slices.Contains(known, name) {
		named := own.Named(name)
		id, inCab := own.In(named, s.Equipment.Front())
		if !inCab {
			id = named[0]
		}
		return Tile{Kind: Rung, Declared: []equipment.ID{id}, State: s, Caption: text.Of("picture.rung", own.Parts[id].Tag())}, nil
	}
	for _, circuit := range equipment.Circuits {
		for id, part := range circuit.Parts {
			if part.Kind == relay.Input {
				continue
			}
			if strings.EqualFold(part.Name, name) {
				return Tile{Kind: Rung, Circuit: circuit, Relay: relay.ID(id), State: s, Caption: text.Of("picture.rung", part.Name)}, nil
			}
			known = append(known, strings.ToLower(part.Name))
		}
	}
	return Tile{}, text.Error("picture.no_relay", name, problem.Suggest(name, known))
}

// stage is a straight line with the train standing before one signal.
const stage = `format = 1
title = "stage"
route = { length_m = 2000, line_speed_kmh = 80, system = "ats", signal = [{ id = "3", at_m = 540 }] }
start = { at_m = 500, do = %q }
`

func signalTile(aspect string) (Tile, error) {
	commands := map[string]string{"dark": "fault signal_lamp 3 on"}
	known := []string{"dark"}
	for shown := track.G; shown <= track.R0; shown++ {
		word := strings.ToLower(shown.String())
		commands[word], known = "signal 3 "+shown.String(), append(known, word)
	}
	if commands[aspect] == "" {
		return Tile{}, text.Error("picture.no_aspect", aspect, problem.Suggest(aspect, known))
	}
	train, _ := lessons.TrainFile.BuiltIn("standard")
	lesson, err := lessons.Sources{Lesson: lessons.Source{Text: fmt.Sprintf(stage, commands[aspect])}, Train: train}.Load(1)
	if err != nil {
		return Tile{}, err
	}
	return Tile{Kind: Signal, State: start(lesson), Caption: text.Of("picture.aspect_" + aspect)}, nil
}
