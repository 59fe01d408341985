package drive

import (
	"slices"

	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// offers reports whether an action is to be had in this drive.
func (s *Screen) offers(action input.Action) bool {
	driving, lesson := s.runner == nil, s.attempt.Lesson
	if s.class.bars(action) {
		return false
	}
	full := lesson.Setup.Train.Equipment.HasFullCab()
	switch action {
	case input.Radio, input.Point:
		return driving
	case input.Instructor:
		return !s.plan.Watching
	case input.FastForward:
		return !driving || s.skipping.wait != noWait || worthSkipping(s.attempt.State())
	case input.MonitorPage, input.LastPanel, input.NextPanel, input.TrainView, input.Unlock:
		return full
	case input.WalkAhead, input.WalkBack:
		return full && driving
	case input.Hint:
		return driving && !s.exam() && !lesson.Free
	case input.Rewind:
		return driving && s.attempt.Mode == lessons.Practice
	case input.Why, input.Circuits, input.Map, input.LineView:
		return !s.exam()
	}
	return true
}

var barredInExams = []input.Action{input.Hint, input.Rewind, input.Why, input.Circuits, input.Map, input.LineView}

// use does what a key of the screen, or its button in the strip, asks for.
func (s *Screen) use(c *ui.Context, action input.Action) {
	if !s.offers(action) {
		if s.attempt.Mode == lessons.Exam && s.runner == nil && slices.Contains(barredInExams, action) {
			c.Toast(text.Of("drive.not_in_exam"), ui.Caution)
		} else if s.class.bars(action) {
			c.Toast(text.Of("seat.not_in_class"), ui.Caution)
		}
		return
	}
	switch action {
	case input.Pause:
		s.open(pauseDialog)
	case input.Help:
		s.open(keysDialog)
	case input.Radio:
		s.useRadio(c)
	case input.Point:
		s.talk.toggle(pointMenu, s.attempt.State())
	case input.Hint:
		s.coach.hinted = !s.coach.hinted
	case input.Rewind:
		s.rewind()
	case input.Instructor:
		s.askForPanel()
	case input.FastForward:
		if s.runner == nil {
			s.toggleSkip()
		}
	case input.WalkAhead, input.WalkBack:
		if walk, ok := s.Cab.Step(action); ok {
			s.give(c, walk)
		}
	default:
		s.Cab.Toggle(action)
	}
}

func (s *Screen) rewind() {
	if s.attempt.State().Tick > 0 {
		s.take(s.attempt.Rewind())
	}
}

// tool is a button in the strip.
type tool struct {
	action input.Action
	label  string
}

// showTools cuts the buttons off the right of the strip.
func (s *Screen) showTools(c *ui.Context, strip *ui.Rect) {
	for _, t := range slices.Backward([]tool{
		{input.FastForward, "drive.tool_fast"}, {input.Point, "drive.tool_point"}, {input.Hint, "drive.tool_hint"},
		{input.Rewind, "drive.tool_rewind"}, {input.Why, "drive.tool_why"}, {input.Circuits, "drive.tool_circuits"},
		{input.Map, "drive.tool_map"}, {input.LineView, "debrief.tool_line"},
		{input.Help, "drive.tool_keys"}, {input.Pause, "drive.tool_menu"},
	}) {
		if !s.shows(t.action) {
			continue
		}
		look := ui.Quiet
		if s.lit(t.action) {
			look = ui.Lit
		}
		if t.action == input.FastForward && s.runner == nil {
			t.label, look = "display.skip", ui.Lit
		}
		if t.action == input.Pause && s.class.sitting() {
			t.label = "seat.menu"
		}
		if !s.Cab.Tool(c, strip, text.Of(t.label), t.action, look) || s.phase == ending {
			continue
		}
		if t.action == input.FastForward && s.runner != nil { // its key is held, but a click must last
			s.fast = !s.fast
		} else {
			s.use(c, t.action)
		}
	}
}

// shows leaves out of the strip what this lesson has little use for, to give the coaching its room.
func (s *Screen) shows(action input.Action) bool {
	switch hasATP := s.attempt.State().Fit.ATO; action {
	case input.Point:
		return s.offers(action) && s.attempt.Lesson.Marking.PointAndCall
	case input.Help:
		return !s.class.joined() // the hand has its place
	case input.Map, input.LineView:
		return s.offers(action) && (hasATP == (action == input.LineView) || s.Cab.Shows(action))
	}
	return s.offers(action)
}

func (s *Screen) lit(action input.Action) bool {
	switch action {
	case input.FastForward:
		return s.hurried()
	case input.Hint:
		return s.coach.hinted
	case input.Point:
		return s.talk.menu == pointMenu
	}
	return false
}
