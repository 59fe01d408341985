package examiner

import (
	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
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
	// It is owed once for 15KS, for ASOS with no answer from control, and for a check run.
	approved, set := &s.Radio.Approved, e.world.Own.Switch()
	onSight := set == track.R1 || (set == track.R0 && e.world.Dispatcher.Unanswered) ||
		(approved[state.AskProceed] && s.ATC.LimitKmh == state.CheckRunKmh)
	begun := onSight && !w.onSight && !approved[state.AskRescue]
	if begun || (s.Train.SpeedKmh == 0 && !w.owed) {
		w.stoodM = s.Train.TravelledM
	}
	w.owed, w.onSight, w.sounded = w.owed || begun, onSight, w.sounded || s.Controls.Held[cab.ButtonHorn]
	if s.Train.TravelledM-w.stoodM <= hornWithinM {
		return
	}
	if w.owed && !w.sounded {
		entry := e.enter(rules.WrongOrder, text.Of("book.no_horn"))
		entry.Says, entry.Instead = text.Of("book.no_horn_says"), text.Of("book.no_horn_instead")
	}
	w.owed, w.sounded = false, false
}

// ruleSays is what a rule asks. Which moves need control is for the lesson's rule book to say.
func ruleSays(rule rules.Rule, book *state.Book) text.Text {
	if book == nil || rule != rules.NoApproval {
		return rule.Says()
	}
	a := &book.Approvals
	consent := func(c state.Consent) text.Text { return text.Of("book.consent_" + c.String()) }
	return text.Of("book.approvals", book.Title, consent(a.PastR1), consent(a.AfterR1Trip), consent(a.CheckRun), consent(a.SetBack))
}
