package lessons

import (
	"cabsim/cab"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/rules"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
	"cabsim/signalling/track"
)

// Format is the newest version of the lesson, route and train files that this program reads.
const Format = 1

// lessonFile is a lesson as it is written.
type lessonFile struct {
	Format      int            `toml:"format,required"`
	Title       text.Text      `toml:"title,required"`
	Aim         text.Text      `toml:"aim"`
	Explanation text.Text      `toml:"explanation"`
	Picture     string         `toml:"picture"`
	Source      []text.Text    `toml:"source"`
	Teaches     []rules.Rule   `toml:"teaches"`
	Modes       []Mode         `toml:"modes"`
	Train       string         `toml:"train" default:"standard"`
	RuleBook    string         `toml:"rule_book"`
	Route       *tomlfile.Node `toml:"route,required"`
	Draw        *tomlfile.Node `toml:"draw"`
	Start       startFile      `toml:"start,required"`
	Control     sim.Control    `toml:"control"`
	Crew        sim.Crew       `toml:"crew"`
	Traffic     []sim.Traffic  `toml:"traffic"`
	Timetable   []sim.Call     `toml:"timetable"`
	Events      []eventFile    `toml:"event"`
	Steps       []stepFile     `toml:"step"`
	Mistakes    []mistakeFile  `toml:"mistake"`
	Questions   []Question     `toml:"question"`
	Marking     Marking        `toml:"marking"`
	Model       modelFile      `toml:"model"`
}

type startFile struct {
	sim.Start
	Do []string `toml:"do"`
}

type eventFile struct {
	When   string    `toml:"when,required"`
	AfterS float64   `toml:"after_s" range:"0,86400"`
	Do     []string  `toml:"do"`
	Say    text.Text `toml:"say"`
}

type stepFile struct {
	Task
	Done   string   `toml:"done,required"`
	Missed string   `toml:"missed"`
	Do     []string `toml:"do"`
}

// Task is what a step asks of the trainee.
type Task struct {
	Say     text.Text       `toml:"say,required"`
	Hint    text.Text       `toml:"hint"`
	Control control.Control `toml:"control"`
	Part    string          `toml:"part"`
	Subject rules.Subject   `toml:"subject"`
	HoldS   float64         `toml:"hold_s" range:"0,3600"`
	WithinS float64         `toml:"within_s" range:"0,86400"`
}

type mistakeFile struct {
	Penalty
	When   string   `toml:"when,required"`
	From   string   `toml:"from"`
	AfterS float64  `toml:"after_s" range:"0,86400"`
	Unless []string `toml:"unless"`
}

// Penalty is what a lesson's own mistake costs, and how it is explained.
type Penalty struct {
	What    text.Text     `toml:"what,required"`
	Rule    text.Text     `toml:"rule"`
	Instead text.Text     `toml:"instead"`
	Subject rules.Subject `toml:"subject"`
	Points  *float64      `toml:"points" range:"1,100"`
	Fails   bool          `toml:"fails"`
}

// Question is a theory question, asked after the drive.
type Question struct {
	Ask     text.Text     `toml:"ask,required"`
	Choices []text.Text   `toml:"choices,required"`
	Answer  int           `toml:"answer,required" range:"1,9"` // counted from 1
	Why     text.Text     `toml:"why"`
	Cites   []text.Text   `toml:"source"`
	Subject rules.Subject `toml:"subject"`
}

// Marking is how a lesson is marked.
type Marking struct {
	TimeLimitS   float64                   `toml:"time_limit_s" range:"1,86400" default:"1800"`
	PassEach     float64                   `toml:"pass_each" range:"0,100" default:"60"`
	PassAverage  float64                   `toml:"pass_average" range:"0,100" default:"80"`
	Subjects     []rules.Subject           `toml:"subjects"` // examined besides signals and those of the steps
	Weights      map[rules.Subject]float64 `toml:"weights" range:"0.1,100"`
	Points       map[rules.Rule]float64    `toml:"points" range:"0,100"` // 0 turns a rule off
	PointAndCall bool                      `toml:"point_and_call"`
	Calls        []state.CallKind          `toml:"calls"`
	CallS        float64                   `toml:"call_s" range:"2,60" default:"5"`
	StopWithinM  float64                   `toml:"stop_within_m" range:"0.1,5" default:"1"`
	StopNotch    cab.Notch                 `toml:"stop_notch" default:"B3"`
	LateS        float64                   `toml:"late_s" range:"0,3600" default:"30"`
	AnswerS      float64                   `toml:"answer_s" range:"0.5,30" default:"3"`
	ReportS      float64                   `toml:"report_s" range:"10,3600" default:"90"`
	OverKmh      float64                   `toml:"over_kmh" range:"0,10"`
	Dangerous    dangerous                 `toml:"dangerous"`
}

type modelFile struct {
	Drive string      `toml:"drive"`
	Wrong []wrongFile `toml:"wrong"`
}

type wrongFile struct {
	Rule  rules.Rule `toml:"rule,required"`
	Drive string     `toml:"drive,required"`
}

// routeTable is a lesson's [route]. With a base, its lists add to that route's and its other keys replace them.
type routeTable struct {
	Base string `toml:"base"`
	track.Plan
}

type routeFile struct {
	Format int       `toml:"format,required"`
	Title  text.Text `toml:"title"`
	track.Plan
}

// trainFile is a train. With a base, which is a built-in train, it gives only the keys that differ.
type trainFile struct {
	Format int       `toml:"format,required"`
	Title  text.Text `toml:"title"`
	Base   string    `toml:"base"`
	sim.Train
	equipment.Plan
}

// Mode is how much help a trainee gets.
type Mode uint8

// The modes.
const (
	Guided Mode = iota
	Practice
	Exam
)

// Words lists the spellings.
func (Mode) Words() []string  { return []string{"guided", "practice", "exam"} }
func (m Mode) String() string { return m.Words()[m] }
