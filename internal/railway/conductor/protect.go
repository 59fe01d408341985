package conductor

import "cabsim/internal/state"

// Where a train has a conductor, its rear is the conductor's to protect with a stop hand signal, and the driver lifts
// the protection (Seoul Metro's operating rules, arts. 319, 322 and 325). The walk takes our own time.
const walkTicks = 20 * state.TicksPerS

// answerProtection answers what sends the conductor out, and what cannot be done as usual from the track. It reports
// whether the driver's last word was one of these.
func (c *Crew) answerProtection(t *Sees) bool {
	e := &c.Last
	says := func(word state.CrewWord) bool { return e.Means == state.ByIntercom && e.Word == word }
	switch {
	case says(state.IntercomProtect) && !t.Stopped:
		e.Reply = state.ReplyStopFirst
	case says(state.IntercomProtect) && c.Post == state.Flagging:
		e.Reply = state.ReplyFlagging
	case says(state.IntercomProtect) && c.Post != state.GoingOut:
		c.Post, c.walkTicks, c.Waiting, c.AlertTicks = state.GoingOut, walkTicks, true, 0
	case c.Post == state.Aboard:
		return false
	case says(state.IntercomReady):
		e.Reply = state.ReplyComingBack
		if c.Post != state.ComingBack {
			c.Post, c.walkTicks = state.ComingBack, walkTicks
		}
	case e.Means == state.ByBuzzer, says(state.IntercomOpen), says(state.IntercomClose), says(state.IntercomAdjust):
		e.Reply, c.Adjusting = state.ReplyOnTrack, false
	}
	return true
}

// walk lets one tick pass for a conductor who is off the train.
func (c *Crew) walk(t *Sees) {
	c.walkTicks = max(0, c.walkTicks-1)
	switch {
	case t.SpeedKmh > state.CheckRunKmh: // left behind, but the drive goes on as if they had got aboard
		c.Post = state.Aboard
	case c.walkTicks > 0 || c.dueTicks > 0:
	case c.Post == state.GoingOut:
		c.Post = state.Flagging
		c.remark(state.ReplyFlagging)
	case c.Post == state.ComingBack: // and now does what the driver asked
		c.Post, c.dueTicks, c.Busy = state.Aboard, answerTicks, true
		c.Holding, c.asked = false, Close
		c.Last = state.CrewExchange{Means: state.ByIntercom, Word: state.IntercomReady}
	}
}
