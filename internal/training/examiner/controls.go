package examiner

import (
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// allowed says when each control may be worked. Its function is told of a command before it takes effect, and enters
// an error if that has no reason. A test refuses a control that is not here.
var allowed = map[control.Control]func(*Examiner, command.Command){
	// These cannot weaken the protection. What the train then does is held to its authority.
	control.Handle: always, control.Power: always, control.Reverser: always, control.Supply: always, control.Horn: always,
	control.Deadman: always, control.Radio: always, control.Depart: always, control.Panel: always, control.Reset: always,
	control.Pantograph: always, control.MCB: always, control.ChangeEnds: always,

	// These are judged as they act: a switch as it wipes the setting, the doors as they move, and a mode when the
	// train moves on sight.
	control.Switch15KS: always, control.SwitchASOS: always, control.Doors: always, control.Mode: always,

	// Each takes the protection's power away. Giving it back is judged too, since ATS then forgets its setting.
	control.Key: atAStand, control.Battery: atAStand, control.ATSN1: atAStand, control.ATCN: atAStand,
	control.ATCPSN: atAStand, control.HCRN: atAStand,

	control.ATSN2: withApproval, control.ATSCOS: withApproval, control.ATCCOS: withApproval, control.DIRS: withApproval,
	control.Selector: forTheLine,
	control.Restore:  inAYard,
}

// Hear is told of each command from the driver's seat, before it takes effect.
func (e *Examiner) Hear(c command.Command) {
	if e.world.Own.OutOfReach(c) {
		return
	}
	if c.Verb == command.Walk {
		e.hearWalk(int(c.Numbers[0]))
	}
	e.calling.hear(e, c)
	e.reports.talk.with(e).hear(c)
	before := e.Count()
	if judge := allowed[worked(c)]; judge != nil {
		judge(e, c)
	}
	if e.Count() == before { // one act is one error
		e.hearPart(c)
	}
}

var controlWords = control.None.Words()

// worked is the control that a command works, or control.None. Both go by the same word.
func worked(c command.Command) control.Control {
	form := &command.Forms[c.Verb]
	word := form.Key
	if c.Verb == command.Press || c.Verb == command.CutOut || c.Verb == command.Breaker {
		word = form.Slots[1].Words[c.Word]
	}
	return control.Control(max(0, slices.Index(controlWords, word)))
}

func always(*Examiner, command.Command) {}

func atAStand(e *Examiner, c command.Command) {
	s, name := e.s, worked(c)
	if c.On || (name == control.Key && (s.Controls.Handle != cab.EB || !s.Controls.Key)) {
		return
	}
	if breaker, is := name.Breaker(); is && s.Controls.Tripped[breaker] {
		return
	}
	if s.Train.SpeedKmh > 0 {
		e.enter(rules.WeakenedProtection, text.Of("error.off_on_the_move", name.Name()))
		return
	}
	low := s.ATS.Setting == ats.Set25 || s.ATS.Setting == ats.Set15 || s.ATS.LampASO
	e.controls.wiped = e.controls.wiped || (low && name != control.ATCN && name != control.ATCPSN)
}

func withApproval(e *Examiner, c command.Command) {
	name, k := worked(c), &e.world.Own.Cab.Controls
	topic, cuts := state.AskATSCOS, c.On && !authority.ATSCutOut(e.s)
	switch name {
	case control.ATSN2:
		cuts = !c.On && !k.Tripped[cab.ATSN2] && !k.CutOut[cab.ATSCOS]
	case control.ATCCOS:
		topic, cuts = state.AskATCCOS, c.On && !k.CutOut[cab.ATCCOS]
	case control.DIRS:
		topic, cuts = state.AskDIRS, c.On && !k.CutOut[cab.DIRS]
	}
	if !cuts || authority.Approved(e.world, topic) {
		return
	}
	what := text.Of("error.cut_out_unasked", strings.ToUpper(name.String()))
	if name == control.DIRS {
		e.enter(rules.NoApproval, what)
		return
	}
	e.begin(&e.controls.weakened[authority.CutOut], rules.NoApproval, what)
}

func forTheLine(e *Examiner, c command.Command) {
	s, to, wrong := e.s, cab.Selector(c.Word), &e.controls.weakened[authority.WrongSystem]
	moving := s.Train.SpeedKmh > 0
	switch {
	case to == e.world.Own.Cab.Controls.Selector:
	case to == cab.SelectATS && moving:
		e.begin(wrong, rules.Changeover, text.Of("error.ats_on_the_move"))
	case !authority.MaySelect(to, s) && moving:
		e.begin(wrong, rules.Changeover, text.Of("error.changed_early"))
	case !authority.MaySelect(to, s) && s.Controls.Key:
		e.begin(wrong, rules.Changeover, text.Of("error.wrong_system"))
	case to == cab.SelectATS && s.Train.System == track.ETCS && s.Auto.Link && !s.Faults[state.BaliseReader] &&
		!s.Radio.Approved[state.Report] && authority.SystemSoon(s) != track.ATS:
		e.enter(rules.WeakenedProtection, text.Of("error.fell_back"))
	}
}

func inAYard(e *Examiner, _ command.Command) {
	if !e.Authority.MayRestore(e.s) && e.s.ATC.Lit && !e.s.Controls.Held[cab.ButtonRestore] {
		e.begin(&e.controls.weakened[authority.FalseYard], rules.WeakenedProtection, text.Of("error.restore"))
	}
}
