package drive

import (
	"time"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/internal/command"
)

// fastSpeed is the multiple of real time at which a script can be hurried.
const fastSpeed = 8

// run lets a frame's time pass.
func (s *Screen) run(elapsed time.Duration) {
	if s.phase != running || !s.clockRuns() || s.class.holds() {
		return
	}
	if s.skipping.wait != noWait {
		s.skip()
		elapsed = 0
	}
	speed := 1
	if s.hurried() {
		speed = fastSpeed
	}
	if s.hurried() && waitOf(s.attempt.State()) != noWait {
		speed *= fastSpeed
	}
	ticks := s.pace.ticks(elapsed, speed)
	if ticks == 0 && s.acted && s.pace.borrow() {
		ticks = 1
	}
	for range ticks {
		s.tick()
		if s.attempt.Over() {
			break
		}
	}
	if s.attempt.Over() {
		s.end()
	}
}

func (s *Screen) hurried() bool {
	return s.runner != nil && (s.fast || s.Controls.Held(input.FastForward))
}

func (s *Screen) tick() {
	s.acted = false
	s.panel.Tick()
	logged := len(s.attempt.Log)
	if s.runner == nil {
		s.attempt.Tick()
	} else if _, err := s.runner.Tick(s.attempt); err != nil {
		s.unmet = err
	}
	s.Speaker.Hear(s.attempt.State())
	s.coach.follow(s.attempt)
	s.talk.follow(s.attempt.State())
	if s.runner != nil && len(s.attempt.Log) > logged {
		s.turnTo(s.attempt.Log[len(s.attempt.Log)-1].Command)
	}
}

// turnTo shows the part of the desk that has just been worked, so that nothing moves unseen.
func (s *Screen) turnTo(given command.Command) {
	if given.Verb == command.PartRelease || s.Cab.TurnTo(given, s.attempt.State()) {
		return
	}
	switch given.Verb {
	case command.CutOut, command.Breaker, command.Battery, command.Pantograph, command.MCB, command.ChangeEnds:
		s.Cab.Panel, s.Cab.Page = true, 0
	case command.Press:
		s.Cab.Page = 0
		s.Cab.Panel = cab.Button(given.Word) == cab.ButtonRestore || cab.Button(given.Word) == cab.ButtonReset
	case command.Selector, command.Supply, command.Mode, command.Doors, command.Call, command.Ask:
		s.Cab.Panel = false
	}
}

func (s *Screen) end() {
	s.phase = ending
	if s.runner != nil && s.unmet == nil {
		s.unmet = s.runner.Run(s.attempt) // what is left takes no time, but may answer the questions
	}
}
