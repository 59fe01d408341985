package authority

import (
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// neutralAheadM is how near a neutral section must be for a train on the 15 to risk stalling in it: from its
// warning board on.
const neutralAheadM = 400

// unasked is a check run that the rule book allows with no approval. It begins at a stand and ends with the block
// (Korail's metropolitan rules, articles 48 and 50).
type unasked struct {
	begun bool
	block int
}

// follow reports whether the train may go on the 15 that it is shown.
func (u *unasked) follow(w *world.World, shown Hold) bool {
	s := w.State()
	if shown != On15 {
		u.begun = false
		return false
	}
	consent := s.Rules().Approvals.CheckRun
	told := consent == state.NoConsent || (consent == state.ByReport && s.Radio.Approved[state.Report])
	if told && !u.begun && s.Train.SpeedKmh == 0 && !s.Station.Standing && !neutralAhead(&w.Way) {
		u.begun, u.block = true, s.Ahead.Block
	}
	refused := s.Radio.Topic == state.AskProceed && s.Radio.Answer == state.Refused && s.Radio.Reason != state.StillMoving
	// A cab with a dead coil shows the 15 on YCR too.
	return u.begun && u.block == s.Ahead.Block && !refused && s.Ahead.Code != track.YCR
}

func neutralAhead(w *way.Way) (found bool) {
	w.Along(w.Span(way.Own), neutralAheadM, func(piece int, _ float64) bool {
		found = w.Layout.Pieces[piece].Supply == track.Dead
		return !found
	})
	return found
}

// Free15KS reports whether the rule book lets 15KS be used at an R1 with no word to control. A refusal still binds
// one who has asked.
func Free15KS(w *world.World) bool {
	s := w.State()
	refused := s.Radio.Topic == state.Ask15KS && s.Radio.Answer == state.Refused && s.Radio.Reason != state.StillMoving
	return s.Rules().Approvals.Before15KS(w.Own.Trip != track.AutoAspect) == state.NoConsent && !refused
}
