// Package track is the fixed railway: where the rails, signals and stations are. Nothing in it changes during
// a drive.
//
// All tracks lie side by side along one scale of metres and share its gradients, curves and tunnels, so a place
// is a track and a distance. A Plan is the route as its author wrote it. Build cuts the tracks into pieces
// wherever anything changes, so that a train finds all it needs in the pieces under its two ends, however long
// the line is.
package track

import "cabsim/internal/text"

// Main is the id of the track that every route has, from 0 to its length.
const Main = "main"

// Plan is the [route] table of a lesson, or a route file. An empty track id means Main.
type Plan struct {
	LengthM      float64      `toml:"length_m,required" range:"100,1000000"`
	LineSpeedKmh float64      `toml:"line_speed_kmh,required" range:"5,160"`
	System       System       `toml:"system,required"`
	Aspects      Sequence     `toml:"aspects"`
	Supply       Supply       `toml:"supply"`
	Gradients    []Gradient   `toml:"gradient"`
	Curves       []Curve      `toml:"curve"`
	Tunnels      []Tunnel     `toml:"tunnel"`
	Depots       []Stretch    `toml:"depot"`
	Limits       []Limit      `toml:"limit"`
	Tracks       []Track      `toml:"track"`
	Points       []Points     `toml:"points"`
	Signals      []Signal     `toml:"signal"`
	Blocks       []Block      `toml:"block"`
	Stations     []Station    `toml:"station"`
	Paths        []Path       `toml:"path"`
	SingleLines  []SingleLine `toml:"single_line"`
	Changeovers  []Changeover `toml:"changeover"`
	Neutrals     []Neutral    `toml:"neutral"`
	Automatic

	LongestTrainM float64 `toml:"longest_train_m" range:"20,1000" default:"200"`
}

// Stretch is a length of the line, the lower distance first.
type Stretch struct {
	FromM float64 `toml:"from_m,required" range:"0,1000000"`
	ToM   float64 `toml:"to_m,required" range:"0,1000000"`
}

// Holds reports whether a distance lies in the stretch, ends included.
func (s Stretch) Holds(atM float64) bool { return s.FromM <= atM && atM <= s.ToM }

// Post is where a signal or a track circuit begins, and which trains it is for.
type Post struct {
	ID        string    `toml:"id,required"`
	AtM       float64   `toml:"at_m,required" range:"0,1000000"`
	Track     string    `toml:"track"`
	Direction Direction `toml:"direction"`
}

// Gradient holds from its place to the next one. Positive is uphill in the up direction.
type Gradient struct {
	AtM      float64 `toml:"at_m,required" range:"0,1000000"`
	Permille float64 `toml:"permille,required" range:"-60,60"`
}

// Curve bends the line to one side, and limits the speed by its radius.
type Curve struct {
	Stretch
	RadiusM float64 `toml:"radius_m,required" range:"100,100000"`
	Side    Side    `toml:"side"`
}

// Tunnel covers every track.
type Tunnel struct {
	Stretch
	Bore Bore `toml:"bore"`
}

// Limit is a speed limit on one track, in both directions. A temporary one (서행) has boards of its own.
type Limit struct {
	Stretch
	SpeedKmh  float64 `toml:"speed_kmh,required" range:"5,160"`
	Track     string  `toml:"track"`
	Temporary bool    `toml:"temporary"`
}

// Track lies beside Main, to the right of it in the up direction if OffsetM is positive. An end with no points
// has a buffer stop. A yard track is limited to 25 km/h.
type Track struct {
	ID string `toml:"id,required"`
	Stretch
	OffsetM float64 `toml:"offset_m,required" range:"-60,60"`
	Yard    bool    `toml:"yard"`
}

// Points join one end of Branch to Track, which runs through. Number is the turnout's number, which sets the
// limit over the branch.
type Points struct {
	ID     string  `toml:"id,required"`
	AtM    float64 `toml:"at_m,required" range:"0,1000000"`
	Track  string  `toml:"track"`
	Branch string  `toml:"branch,required"`
	Number int     `toml:"number" range:"8,15" default:"10"`
}

// Signal starts a block, which runs to the next signal for the same direction. Aspect holds it.
// LinkedBeacon ties its beacon to the shunt signal on its post, if it has one.
type Signal struct {
	Post
	Kind   SignalKind `toml:"kind"`
	Aspect Aspect     `toml:"aspect"`

	Circuit      CircuitKind `toml:"circuit"`
	LinkedBeacon bool        `toml:"linked_beacon"`
}

// Block is an ATC track circuit, which runs to the next one for the same direction. Code holds it. A yard block
// sends the yard code in place of a speed. Top is the highest code that it sends when it is not held.
type Block struct {
	Post
	Code Code `toml:"code"`
	Top  Code `toml:"top"`
	Yard bool `toml:"yard"`
}

// Station is one platform with its stop marker.
type Station struct {
	ID            string    `toml:"id,required"`
	Name          text.Text `toml:"name"`
	StopM         float64   `toml:"stop_m,required" range:"0,1000000"`
	Track         string    `toml:"track"`
	Direction     Direction `toml:"direction"`
	Side          Side      `toml:"side"`
	DwellS        float64   `toml:"dwell_s" range:"0,3600" default:"20"`
	PlatformDoors bool      `toml:"platform_doors"`
}

// A platform is a little longer than a ten-car train.
const platformBeforeM, platformBeyondM = 205, 5

// Platform is the stretch beside the platform.
func (s Station) Platform() Stretch {
	if s.Direction == Down {
		return Stretch{s.StopM - platformBeyondM, s.StopM + platformBeforeM}
	}
	return Stretch{s.StopM - platformBeforeM, s.StopM + platformBeyondM}
}

// Title is the name on the station's boards.
func (s Station) Title() text.Text {
	if s.Name.IsZero() {
		return text.Plain(s.ID)
	}
	return s.Name
}

// Path is an interlocked route (진로) from a signal to the next, over the points in Reverse set for their
// branch and all others set straight. One that Stays is not released by a passing train. A Shunt path
// leaves its main signal at stop, and clears a shunt signal on the same post.
type Path struct {
	ID       string   `toml:"id,required"`
	Signal   string   `toml:"signal,required"`
	Reverse  []string `toml:"reverse"`
	Set      bool     `toml:"set"`
	Stays    bool     `toml:"stays"`
	ReleaseS float64  `toml:"release_s" range:"0,600" default:"90"`
	Shunt    bool     `toml:"shunt"`
}

// SingleLine is a stretch worked in one direction at a time.
type SingleLine struct {
	ID string `toml:"id,required"`
	Stretch
	Track     string    `toml:"track"`
	Direction Direction `toml:"direction"`
	Working   Working   `toml:"working"`
}

// Changeover is where another system takes over, in the up direction.
type Changeover struct {
	AtM float64 `toml:"at_m,required" range:"0,1000000"`
	To  System  `toml:"to,required"`
}

// Neutral is a dead length of wire that starts at AtM. To is the supply beyond it, in the up direction.
type Neutral struct {
	AtM float64 `toml:"at_m,required" range:"0,1000000"`
	To  Supply  `toml:"to,required"`
}
