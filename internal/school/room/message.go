package room

import (
	"time"

	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// Protocol is raised whenever a cab and a desk of different versions would misread each other.
const Protocol = 1

// Life tells one joining of a cab from the next, and so a cab that was restarted from one that lost its link.
// It is the desk's time in microseconds.
type Life int64

// Stamp numbers a message within a life, so that one that is sent again can be told.
type Stamp struct {
	Life   Life `json:"life"`
	Number int  `json:"number"` // from 1
}

// Order is one thing that the desk tells a cab. Exactly one of the fields after Attempt is set.
type Order struct {
	Stamp
	Attempt string `json:"attempt,omitzero"` // the one that Set, Clock, Give, Mark or Record is about

	Set      *Set      `json:"set,omitzero"`
	Clock    Clock     `json:"clock,omitzero"`
	Give     string    `json:"give,omitzero"` // an instructor's command, to be given at once as attempt.Instructor
	Mark     *Mark     `json:"mark,omitzero"`
	Record   []byte    `json:"record,omitzero"` // for record.Decode. It holds the answers, so in a sitting it comes at the end
	Show     *Show     `json:"show,omitzero"`
	Hide     bool      `json:"hide,omitzero"` // what Show put up
	Standing *Standing `json:"standing,omitzero"`
}

// Clock says whether time may pass in an attempt.
type Clock string

// The states of the clock.
const (
	Ready   Clock = "ready" // the lesson is set, and waits for the start
	Running Clock = "running"
	Paused  Clock = "paused"
	Ended   Clock = "ended" // the cab finishes the drive, and reports it as done
)

// Set is an attempt to drive. It takes the place of any other.
type Set struct {
	Sources lessons.Sources `json:"sources"` // in a sitting, without the model answer and the answer key
	Seed    uint64          `json:"seed"`
	Mode    lessons.Mode    `json:"mode"`
	Clock   Clock           `json:"clock"`

	Try   int `json:"try,omitzero"` // from 1 in a sitting, else 0
	Tries int `json:"tries,omitzero"`

	// An attempt that is resumed goes on from Tick, once Log has been driven.
	Resumed bool   `json:"resumed,omitzero"`
	Log     []Line `json:"log,omitzero"`
	Tick    int    `json:"tick,omitzero"`
}

// Line is one command of a drive.
type Line struct {
	Tick    int           `json:"t"`
	By      attempt.Actor `json:"by,omitzero"`
	Command string        `json:"do"`
}

// Mark is how the desk's own run of an attempt was marked. The attempt is then over, whatever the cab makes of it.
type Mark struct {
	Result    examiner.Result `json:"result"`   // in a sitting, its errors are not explained
	Finished  bool            `json:"finished"` // else it was abandoned
	Passed    bool            `json:"passed"`
	Void      bool            `json:"void,omitzero"`
	Notes     []text.Text     `json:"notes,omitzero"`
	TriesLeft int             `json:"tries_left,omitzero"`
}

// Show is a drive to replay on the cab's screen.
type Show struct {
	Trainee string          `json:"trainee"` // the name
	Sources lessons.Sources `json:"sources"`
	Seed    uint64          `json:"seed"`
	Mode    lessons.Mode    `json:"mode"`
	Log     []Line          `json:"log"`
	EndTick int             `json:"end_tick"`
}

// Standing is how a cab stands with the desk.
type Standing struct {
	Kind StandingKind `json:"kind"`
	Why  text.Text    `json:"why,omitzero"` // to show to the trainee
}

// StandingKind is a Standing without its words.
type StandingKind string

// The standings.
const (
	Seated    StandingKind = "seated"
	Waiting   StandingKind = "waiting"   // for the instructor, to allow a resumption or to choose between two cabs
	Dismissed StandingKind = "dismissed" // the cab has no seat any more, and should close its link
)

// Card is how a desk introduces itself. Its keys never change, so that any version can tell which one it needs.
type Card struct {
	Protocol int             `json:"protocol"`
	Version  string          `json:"version"`
	Revision record.Revision `json:"revision"`
	Box      string          `json:"box"`   // the public key to seal to
	Nonce    string          `json:"nonce"` // the cab's own, which shows that the card is fresh
	Life     Life            `json:"life"`
}

// Join asks for the roster or, with a trainee, for a seat.
type Join struct {
	Protocol int             `json:"protocol"`
	Version  string          `json:"version"`
	Revision record.Revision `json:"revision"`
	Life     Life            `json:"life"` // the card's, so that an old request cannot be played again
	PC       string          `json:"pc"`
	Trainee  saves.Trainee   `json:"trainee,omitzero"`
}

// Welcome answers a Join.
type Welcome struct {
	Life     Life            `json:"life"`
	Refusal  text.Text       `json:"refusal,omitzero"`
	Passing  bool            `json:"passing,omitzero"` // the refusal's reason may pass, as a disk may only be slow
	Roster   []saves.Trainee `json:"roster,omitzero"`
	Trainee  saves.Trainee   `json:"trainee,omitzero"` // as the roster has it
	Standing Standing        `json:"standing,omitzero"`
	Secret   []byte          `json:"secret,omitzero"` // seals all else between the desk and the seat
}

// Progress is how far a cab has driven.
type Progress struct {
	Attempt string `json:"attempt,omitzero"`
	Tick    int    `json:"tick,omitzero"`
	Count   int    `json:"count,omitzero"` // of the commands so far
	Done    bool   `json:"done,omitzero"`
}

// Report is a piece of a drive. It says where its commands belong, so one that arrives twice changes nothing.
type Report struct {
	Stamp
	Progress
	Lines  []Line `json:"lines,omitzero"` // the last of the Count commands
	Pauses []int  `json:"pauses,omitzero"`
}

// Beat says that a cab is there. It is not stored, since the next says all that it does.
type Beat struct {
	Stamp
	Progress
	Heard   int       `json:"heard,omitzero"` // the last order that the cab has taken
	Echo    time.Time `json:"echo,omitzero"`  // the Time of the last Pulse
	Hand    int       `json:"hand,omitzero"`  // how often the hand has been raised, or 0 while it is down
	Again   string    `json:"again,omitzero"` // the marked attempt after which the trainee wants another
	Leaving bool      `json:"leaving,omitzero"`
}

// Pulse answers a Beat.
type Pulse struct {
	Stamp                  // the beat's
	Time     time.Time     `json:"time"`
	Lacks    int           `json:"lacks,omitzero"`    // the first command of the beat's that the desk has not got, from 1
	Lowered  int           `json:"lowered,omitzero"`  // the last raising of the hand that the instructor has seen to
	Gap      time.Duration `json:"gap,omitzero"`      // until the next beat
	Left     time.Duration `json:"left,omitzero"`     // of a sitting's time
	Unseated text.Text     `json:"unseated,omitzero"` // why this life has no seat
}
