// Package sim describes a simulation before it starts: the line, the trains on it and the timetable.
package sim

import (
	"strconv"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/ats"
	"cabsim/signalling/block"
	"cabsim/signalling/track"
)

// Setup is all that a drive starts from. It is never changed, and any number of worlds may share it.
type Setup struct {
	Layout       *track.Layout
	Train        *Train
	TrafficTrain *Train // the type of every other train
	Start        Start
	Traffic      []Traffic
	Timetable    []Call
	Control      Control
	Crew         Crew
	Book         *state.Book // nil for the standard rules
	Seed         uint64
}

// Rules is the rule book in force.
func (s *Setup) Rules() *state.Book { return s.Book.OrStandard() }

// Train is a type of train.
type Train struct {
	physics.Spec
	Cab         cab.Fit      `toml:"cab"`
	Inspections []Inspection `toml:"inspection"`

	Equipment *equipment.Model // nil if it declares none
}

// Position is where a train's front is, and how it is moving.
type Position struct {
	AtM       float64         `toml:"at_m,required" range:"0,1000000"`
	Track     string          `toml:"track"`
	Direction track.Direction `toml:"direction"`
	SpeedKmh  float64         `toml:"speed_kmh" range:"0,160"`
}

// Start is the driver's train at the start.
type Start struct {
	Position
	Cab      cab.Readiness `toml:"cab"`
	Selector *cab.Selector `toml:"selector"` // by default, the line's system
	ATS      ats.Setting   `toml:"ats"`
	Yard     bool          `toml:"yard"`
	Load     float64       `toml:"load" range:"0,1" default:"0.5"`
	Number   string        `toml:"number" default:"4512"`
	Hour     float64       `toml:"hour" range:"0,24" default:"10"`
}

// Traffic is another train at the start.
type Traffic struct {
	ID string `toml:"id"`
	Position
	Drives bool `toml:"drives"`
	Failed bool `toml:"failed"` // it waits to be rescued, and can be coupled to
}

// Name is the train's id; one that was given none goes by its place in the list, from 1.
func (t Traffic) Name(index int) string {
	if t.ID != "" {
		return t.ID
	}
	return strconv.Itoa(index + 1)
}

// Call is one line of the driver's timetable. Times are seconds from the start; 0 is no time.
type Call struct {
	Station string  `toml:"station,required"`
	ArriveS float64 `toml:"arrive_s" range:"0,86400"`
	DepartS float64 `toml:"depart_s" range:"0,86400"`
}

// Control is how the control centre behaves at the start.
type Control struct {
	Policy state.Policy `toml:"policy"`
	DelayS float64      `toml:"delay_s" range:"0,600" default:"4"`
	// Composed is set where control knows only what it is told, and what its own panel shows.
	Composed bool `toml:"composed"`
}

// Crew is who is aboard with the driver.
type Crew struct {
	Conductor     bool `toml:"conductor"`
	Announcements bool `toml:"announcements"` // they are owed to the passengers
}

// Misplaced is a train that cannot stand where the setup puts it. Trains are counted with the driver's as 0.
type Misplaced struct {
	Train  int
	Inside int // the train that it overlaps, or track.None if it does not fit on the track
}

// Place puts the setup's trains on an empty line, and lists those that do not fit.
func (s *Setup) Place() (*block.Line, []Misplaced) {
	line := block.NewLine(s.Layout)
	var misplaced []Misplaced
	add := func(p Position, lengthM float64) {
		span, fits := line.Place(s.Layout.TrackIndex(p.Track), p.AtM, p.Direction, lengthM)
		inside := track.None
		if fits {
			inside = line.Overlapping(&span, track.None)
		}
		if fits && inside == track.None {
			line.Add(span)
			return
		}
		misplaced = append(misplaced, Misplaced{len(line.Trains), inside})
		line.Trains = append(line.Trains, block.Train{Gone: true})
	}
	add(s.Start.Position, s.Train.LengthM)
	for _, t := range s.Traffic {
		add(t.Position, s.TrafficTrain.LengthM)
	}
	return line, misplaced
}
