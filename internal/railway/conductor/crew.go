package conductor

import (
	"math"

	"cabsim/internal/command"
	"cabsim/internal/state"
)

// The rule book gives the buzzer's two lengths. The other times are our own.
const (
	shortTicks, longTicks = state.TicksPerS / 2, state.TicksPerS
	gapTicks              = state.TicksPerS / 5
	answerTicks           = 2 * state.TicksPerS
	openAfterTicks        = 2 * state.TicksPerS
	// A train that stands off its marker may yet draw up, so the conductor waits, and then asks.
	offMarkerM, askAfterTicks, offMarkerTicks = 1, 5 * state.TicksPerS, 20 * state.TicksPerS
	stopOverTicks                             = 8 * state.TicksPerS
)

// Doors is what the conductor does with the doors in one tick.
type Doors uint8

// The moves.
const (
	Leave Doors = iota
	Open
	Close
)

// Sees is what the conductor can tell from the rear cab, besides the station call.
type Sees struct {
	Train
	Braked    bool
	DoorsWork bool
	SpeedKmh  float64
	Fire      bool // on the train, so the doors open at any platform
	Keeps     bool // and stay open
}

// Crew is the conductor's dealings with the driver, and the driver's with the passengers. A copy is a snapshot.
type Crew struct {
	state.Crew

	stoodTicks int
	walkTicks  int  // until the conductor has got to the place for the hand signal, or back from it
	opened     bool // the doors have been opened at this stop, by anybody
	mine       bool // the conductor opened them, and so will close them
	asked      Doors
	stopTold   bool // the reason for a signal to stop has yet to be given

	dueTicks   int // until the conductor answers the driver's last word; 0 for no answer due
	buzz       state.Buzz
	buzzTicks  int // since the buzzer began; 0 while it is still
	clearsWait bool
}

// NewCrew is the crew of a train with or without a conductor.
func NewCrew(conductor bool) Crew {
	return Crew{Crew: state.Crew{Conductor: conductor, HasDoors: conductor}}
}

// Hear takes what the driver says in the train, or what the instructor has the conductor do.
func (c *Crew) Hear(given command.Command) {
	switch given.Verb {
	case command.Announce:
		c.Announced[given.Word] = true
		c.Announcements++
		if c.dueTicks > 0 { // the conductor's answer is still to come, and belongs to the word before
			c.Last.Announcement, c.Last.Announces = state.Announcement(given.Word), true
			c.Turns++
			return
		}
		c.begin(state.CrewExchange{Announces: true, Announcement: state.Announcement(given.Word)})
	case command.Intercom:
		c.begin(state.CrewExchange{Means: state.ByIntercom, Word: state.CrewWord(given.Word)})
		c.hearWord(c.Last.Word)
	case command.Buzzer:
		c.begin(state.CrewExchange{Means: state.ByBuzzer, Buzz: state.Buzz(given.Word)})
		c.hearBuzz(c.Last.Buzz)
	case command.Conductor:
		c.signal(given.On)
	}
	c.Busy = c.dueTicks > 0 || c.buzzTicks > 0
}

func (c *Crew) begin(e state.CrewExchange) {
	c.Last = e
	c.Turns++
}

func (c *Crew) hearWord(word state.CrewWord) {
	c.Told[word], c.dueTicks = true, answerTicks
	c.Words++
	switch word {
	case state.IntercomFault, state.IntercomEmergency:
		c.Holding = c.stoodTicks > 0
	case state.IntercomAdjust:
		c.Adjusting = true
	case state.IntercomOpen, state.IntercomEvacuate:
		c.Holding = c.stoodTicks > 0
		if word == state.IntercomOpen {
			c.asked = Open
		}
	case state.IntercomClose, state.IntercomReady:
		c.Holding, c.asked = false, Close
	}
}

func (c *Crew) hearBuzz(buzz state.Buzz) {
	c.sound(buzz)
	c.dueTicks = lengthOf(buzz) + answerTicks/2
	switch buzz {
	case state.BuzzOK:
		c.AlertTicks, c.dueTicks = 0, 0
	case state.BuzzAdjust:
		c.Adjusting, c.Told[state.IntercomAdjust] = true, true
	case state.BuzzDepart:
		c.Holding, c.asked = false, Close
	}
}

// signal has the conductor sound the emergency signal, or else the alert.
func (c *Crew) signal(stop bool) {
	if !c.Conductor || c.Post != state.Aboard {
		return
	}
	c.begin(state.CrewExchange{})
	c.dueTicks = 0
	if stop {
		c.StopTicks, c.stopTold = 1, true
		c.reply(state.NoReply, state.BuzzStop)
		return
	}
	c.AlertTicks = 1
	c.reply(state.ReplyAlert, state.BuzzAlert)
}

func (c *Crew) reply(words state.CrewReply, buzz state.Buzz) {
	c.Last.Reply, c.Last.Buzzed, c.Last.ReplyBuzz = words, true, buzz
	c.sound(buzz)
	c.clearsWait = buzz == state.BuzzDepart
}

func (c *Crew) sound(buzz state.Buzz) { c.buzz, c.buzzTicks, c.clearsWait = buzz, 1, false }

func soundTicks(sign byte) int {
	if sign == '-' {
		return longTicks
	}
	return shortTicks
}

func lengthOf(buzz state.Buzz) (ticks int) {
	for _, sign := range []byte(buzz.Code()) {
		ticks += soundTicks(sign) + gapTicks
	}
	return ticks
}

// Step lets one tick pass, and says what the conductor does with the doors.
func (c *Crew) Step(call *state.Station, t *Sees) Doors {
	if !c.Conductor {
		return Leave
	}
	c.followStop(call, t)
	if c.dueTicks--; c.dueTicks == 0 {
		c.answer(call, t)
	}
	c.dueTicks = max(c.dueTicks, 0)
	c.stepBuzzer()
	c.Busy = c.dueTicks > 0 || c.buzzTicks > 0
	if c.Post != state.Aboard {
		c.Busy, c.HasDoors, c.asked = c.Busy || c.Post == state.ComingBack, false, Leave
		c.walk(t)
		return Leave
	}
	return c.workDoors(call, t)
}

func (c *Crew) followStop(call *state.Station, t *Sees) {
	c.stoodTicks++
	if !t.Stopped {
		c.stoodTicks, c.opened, c.Holding = 0, false, false
	}
	if c.AlertTicks > 0 {
		c.AlertTicks++
	}
	if c.StopTicks > 0 {
		c.StopTicks++
	}
	if c.stopTold && c.stoodTicks > 0 && c.StopTicks > lengthOf(state.BuzzStop) {
		c.StopTicks = 0
	}
	if c.stopTold && c.StopTicks == 0 && c.stoodTicks >= stopOverTicks {
		c.stopTold = false
		c.remark(state.ReplyStopOver)
	}
	away := t.SpeedKmh > state.CheckRunKmh
	c.Waiting = c.Waiting && !call.Buzzer && !away
	c.Adjusting = c.Adjusting && !t.Opening && !away
}

// remark is something that the conductor says unasked.
func (c *Crew) remark(words state.CrewReply) {
	if c.dueTicks == 0 {
		c.begin(state.CrewExchange{Reply: words})
	}
}

func (c *Crew) answer(call *state.Station, t *Sees) {
	e := &c.Last
	c.Turns++
	byWord := e.Means == state.ByIntercom
	if byWord {
		e.Reply = state.ReplyToWord
	}
	switch {
	case c.answerProtection(t):
	case byWord && e.Word == state.IntercomReady, !byWord && e.Buzz == state.BuzzDepart:
		if t.DoorsOpen > 0 || !t.DoorsProved || (call.Standing && call.Timetabled && !call.Cleared) {
			e.Reply = state.ReplyDoorsOpen
		} else {
			c.reply(e.Reply, state.BuzzDepart)
		}
	case byWord && e.Word == state.IntercomAdjust, !byWord && e.Buzz == state.BuzzAdjust:
		c.reply(e.Reply, state.BuzzAdjust)
	case byWord && e.Word == state.IntercomOpen && !t.Stopped:
		e.Reply = state.ReplyMoving
	case byWord && e.Word == state.IntercomOpen && !t.DoorsWork:
		e.Reply = state.ReplyDoorsFail
	case !byWord:
		c.reply(state.NoReply, state.BuzzOK)
	}
}

func (c *Crew) stepBuzzer() {
	if c.buzzTicks == 0 {
		return
	}
	c.buzzTicks++
	left := c.buzzTicks
	for _, sign := range []byte(c.buzz.Code()) {
		c.Sounding = left <= soundTicks(sign)
		left -= soundTicks(sign) + gapTicks
		if left <= 0 {
			return
		}
	}
	c.buzzTicks, c.Sounding, c.Waiting = 0, false, c.Waiting && !c.clearsWait
}

func (c *Crew) workDoors(call *state.Station, t *Sees) Doors {
	asked := c.asked
	c.asked = Leave
	c.mine = t.Opening && (c.mine || asked == Close)
	c.opened, c.HasDoors = c.opened || t.Opening, c.mine || !t.Opening
	atCall := call.Standing && call.Timetabled && !call.Cleared
	switch {
	case t.Opening:
		if c.mine && !c.Holding && !t.Keeps && (!atCall || (call.Boarded && call.DwellS == 0)) {
			return Close
		}
	case !t.Stopped:
	case asked == Open, call.Standing && !c.opened && (t.Fire || (c.Holding && c.Told[state.IntercomEvacuate])), atCall && !c.opened && c.timeToOpen(call, t):
		c.mine = t.DoorsWork
		if t.DoorsWork {
			return Open
		}
	}
	return Leave
}

func (c *Crew) timeToOpen(call *state.Station, t *Sees) bool {
	onMarker := math.Abs(call.ToGoM) <= offMarkerM
	switch {
	case c.stoodTicks != askAfterTicks:
	case !onMarker && !c.Adjusting:
		c.remark(state.ReplyAskPlace)
	case !t.DoorsWork:
		c.remark(state.ReplyDoorsFail)
	}
	return t.Braked && ((onMarker && c.stoodTicks >= openAfterTicks) || (!c.Adjusting && c.stoodTicks >= offMarkerTicks))
}
