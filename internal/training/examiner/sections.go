package examiner

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// sectionWatch judges neutral sections and changeovers.
type sectionWatch struct {
	neutral latch
	system  track.System
	entered bool // the selector's present position has been entered as an error
}

// stalledKmh is the speed below which a train in a neutral section may use power to get out of it.
const stalledKmh = 25

func (e *Examiner) watchSections(s *state.State) {
	w, el := &e.sections, &s.Electric
	powering := el.InNeutral && s.Train.Power && s.Train.SpeedKmh > stalledKmh
	if w.neutral.first(powering || el.LampFault, !el.InNeutral) {
		what := text.Of("error.powered_through")
		if el.LampFault && el.Line != track.Dead {
			what = text.Of("error.wrong_supply")
		}
		e.Enter(rules.NeutralSection, s, what)
	}
	if s.Train.System != w.system {
		if w.system = s.Train.System; !suits(s.Controls.Selector, w.system) && !w.entered {
			e.Enter(rules.Changeover, s, text.Of("error.not_changed"))
		}
	}
}

// suits reports whether a selector position gives protection under a system. ETCS lies over ATS, so both do.
func suits(selector cab.Selector, system track.System) bool {
	return system == track.ETCS || (selector == cab.SelectATS) == (system == track.ATS)
}

func (e *Examiner) hearSelector(c command.Command, s *state.State) {
	to, span := cab.Selector(c.Word), &s.Train.Span
	if to == s.Controls.Selector {
		return
	}
	soon := s.Layout.Pieces[s.Layout.PieceAt(0, span.Front.AtM+float64(track.ChangeoverWarningM*span.Direction.Sign()), span.Direction)].System
	e.sections.entered = true
	switch {
	case to == cab.SelectATS && s.Train.SpeedKmh > 0:
		e.Enter(rules.Changeover, s, text.Of("error.ats_on_the_move"))
	case !suits(to, s.Train.System) && !suits(to, soon) && s.Train.SpeedKmh > 0:
		e.Enter(rules.Changeover, s, text.Of("error.changed_early"))
	default:
		e.sections.entered = false
	}
}
