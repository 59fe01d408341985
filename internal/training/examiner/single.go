package examiner

import (
	"cabsim/internal/railway/way"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// keptTokenShare is what carrying a token away costs, of the rule's points. It closes the line, but endangers nobody.
const keptTokenShare = 0.25

// singleWatch judges manual block working.
type singleWatch struct{ entered, keptToken latch }

func (e *Examiner) watchSingle() {
	single, token := e.Authority.Single, e.s.Token
	if e.single.entered.first(single.Without, true) {
		e.enter(rules.ManualBlock, single.Lacking(e.s))
	}
	kept := token.Stage == state.TokenHeld && e.world.Way.FromLineM(token.Line) > way.StationReachM
	if e.single.keptToken.first(kept, token.Stage < state.TokenHeld) {
		entry := e.enter(rules.ManualBlock, text.Of("single.kept_token", e.s.Layout.SingleLines[token.Line].ID))
		entry.Points, entry.Fails = float64(entry.Points*keptTokenShare), false
	}
}
