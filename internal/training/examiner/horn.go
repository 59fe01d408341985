package examiner

import (
	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// hornWithinM is how far a train may have moved when the horn is sounded. The figure is our own.
const hornWithinM = 10

// hornWatch expects the horn as a train sets off past a stop, under a rule book that asks for it.
type hornWatch struct {
	sounded bool // since the train came to its stand
	owed    bool
	stoodM  float64 // as TravelledM
	onSight bool
}

func (w *hornWatch) watch(e *Examiner) {
	s := e.s
	if !s.Book.Approvals.Horn {
		return
	}
	// The horn is owed once for each switch or check run, and not again at every stop that follows.
	onSight := e.world.Own.Switch().IsStop() || (s.Radio.Approved[state.AskProceed] && s.ATC.LimitKmh == state.CheckRunKmh)
	w.owed = (w.owed || (onSight && !w.onSight)) && !s.Radio.Approved[state.AskRescue]
	w.onSight = onSight
	w.sounded = w.sounded || s.Controls.Held[cab.ButtonHorn]
	if s.Train.SpeedKmh == 0 && !w.owed {
		w.stoodM = s.Train.TravelledM
	}
	if s.Train.TravelledM-w.stoodM <= hornWithinM {
		return
	}
	if w.owed && !w.sounded {
		entry := e.enter(rules.WrongOrder, text.Of("book.no_horn"))
		entry.Says, entry.Instead = text.Of("book.no_horn_says"), text.Of("book.no_horn_instead")
	}
	w.owed, w.sounded = false, false
}
