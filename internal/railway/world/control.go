package world

import (
	"cabsim/cab"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/signalling/atc"
	"cabsim/signalling/track"
)

const (
	giveUpTicks   = 10 * state.TicksPerS // of calling a control centre that does not answer
	readBackTicks = 3 * state.TicksPerS  // that a scripted read-back takes
)

// control is the control centre's side of the radio. What has been said is in the state.
type control struct {
	policy      state.Policy
	delayTicks  int
	ticks       int
	number      int
	readsBack   bool                   // the call in hand reads its approval back by itself
	queued      [state.Report + 1]bool // such calls made while the radio was busy
	unreachable bool                   // the last call about ASOS got no answer
	asosKmh     float64                // that the last approval for ASOS named
	asosFor     int                    // the signal that it was for, or track.None
	asosLapsed  bool                   // it has ended, and ASOS still holds its one pass
	was         standing
}

// standing is the conditions under which approvals are held, so that their end can be seen.
type standing struct{ ats, atc, dirs, stopAndProceed, still bool }

func newControl(setup *sim.Setup) control {
	return control{
		policy: setup.Control.Policy, delayTicks: int(setup.Control.DelayS * state.TicksPerS),
		number: 100 + int(setup.Seed*37%800), asosFor: track.None,
	}
}

func (w *World) ask(topic state.Topic, readsBack bool) {
	r, c := &w.s.Radio, &w.control
	if r.Phase != state.Idle && c.readsBack && readsBack && topic != r.Topic {
		c.queued[topic] = true
		return
	}
	r.Phase, r.Topic, r.Answer, r.Reason, r.Misread = state.Calling, topic, state.NoAnswerYet, state.NoReason, false
	r.Turns++
	r.CalledAtM, c.ticks, c.readsBack = w.span().Front.AtM, 0, readsBack
}

func (w *World) stepControl() {
	r, c := &w.s.Radio, &w.control
	c.ticks++
	switch r.Phase {
	case state.Idle:
		for topic, queued := range c.queued {
			if queued && r.Phase == state.Idle {
				c.queued[topic] = false
				w.ask(state.Topic(topic), true)
			}
		}
	case state.Calling:
		w.answerInTime()
	case state.ReadBack:
		if c.readsBack && c.ticks >= readBackTicks {
			w.readBack(true)
		}
	}
	w.useUpApprovals()
	w.lapseASOS()
}

func (w *World) answerInTime() {
	r, c := &w.s.Radio, &w.control
	switch {
	case c.policy == state.Silent && c.ticks >= giveUpTicks:
		r.Phase, r.Answer = state.Idle, state.Unreachable
		c.unreachable = c.unreachable || r.Topic == state.AskASOS
	case c.policy == state.Silent || c.policy == state.ByHand || c.ticks < c.delayTicks:
	case c.policy == state.Lenient:
		w.answer(true, state.NoReason)
	default:
		objection := w.objection(r.Topic)
		w.answer(objection == state.NoReason && c.policy == state.Strict, objection)
	}
}

func (w *World) answerByHand(approve bool) {
	if w.s.Radio.Phase == state.Calling {
		w.answer(approve, w.objection(w.s.Radio.Topic))
	}
}

func (w *World) answer(approve bool, objection state.Reason) {
	r := &w.s.Radio
	r.Turns++
	r.TrainM = w.s.Ahead.TrainM
	switch {
	case r.Topic == state.Report:
		r.Phase, r.Answer, r.Reason, r.Approved[state.Report] = state.Idle, state.Noted, w.knownTrouble(), true
	case !approve:
		r.Phase, r.Answer, r.Reason = state.Idle, state.Refused, objection
	default:
		r.Answer, r.Reason = state.Approved, state.NoReason
		w.dictate(w.approvalKmh(r.Topic), w.sectionEnd(r.Topic))
	}
}

// dictate gives the number, the section and the speed that the driver is to read back.
func (w *World) dictate(speedKmh, toM float64) {
	r, c := &w.s.Radio, &w.control
	c.number, c.ticks = c.number+1, 0
	r.Phase, r.Number, r.SpeedKmh, r.FromM, r.ToM = state.ReadBack, c.number, speedKmh, w.span().Front.AtM, toM
}

func (w *World) readBack(right bool) {
	r := &w.s.Radio
	if r.Phase != state.ReadBack {
		return
	}
	r.Turns++
	if r.Misread = !right; r.Misread {
		r.Misreads++
		return
	}
	if r.Phase = state.Idle; r.Answer == state.Approved {
		r.Approved[r.Topic] = true
		if c := &w.control; r.Topic == state.AskASOS {
			c.asosKmh, c.asosFor, c.asosLapsed = r.SpeedKmh, w.signalToPass(), false
		}
	}
}

func (w *World) orderSubstitute(on bool) {
	r := &w.s.Radio
	if r.Substitute == on {
		return
	}
	r.Turns++
	r.Substitute, r.Phase, r.Answer, r.Misread, w.control.readsBack = on, state.Idle, state.Lifted, false, false
	if on {
		r.Answer = state.Ordered
		w.dictate(commandRunKmh, w.sectionEnd(state.AskATCCOS))
	}
}

// useUpApprovals ends each approval when what it was for is over. Those for a signal end at its beacon.
func (w *World) useUpApprovals() {
	k, approved := &w.cab.Controls, &w.s.Radio.Approved
	now := standing{w.atsBrakeOut(), k.CutOut[cab.ATCCOS], k.CutOut[cab.DIRS], w.cab.ATC.Up(atc.SS) || k.Mode == cab.StopAndProceed, w.train.SpeedMS <= 1}
	was := w.control.was
	if now == was {
		return
	}
	w.control.was = now
	end := func(topic state.Topic, was, is bool) { approved[topic] = approved[topic] && (is || !was) }
	end(state.AskATSCOS, was.ats, now.ats)
	end(state.AskATCCOS, was.atc, now.atc)
	end(state.AskDIRS, was.dirs, now.dirs)
	end(state.AskProceed, was.stopAndProceed, now.stopAndProceed)
	end(state.AskSetBack, was.still, now.still)
	end(state.Report, was.still, now.still)
}

// lapseASOS ends an approval for a red whose beacon was already behind the train, as after a trip, once the train
// is on its way beyond that signal. The equipment would let it over the next red too, but that needs its own.
func (w *World) lapseASOS() {
	c, approved := &w.control, &w.s.Radio.Approved[state.AskASOS]
	switch {
	case !w.hasASOSPass():
		c.asosLapsed = false
	case *approved && c.asosFor != track.None && c.asosFor != w.seen.signal && w.train.SpeedKmh() > creepKmh:
		*approved, c.asosLapsed = false, true
	}
}

// sectionEnd is where an approval runs to: the signal after the one at stop, the marker that was overrun, or the
// next station.
func (w *World) sectionEnd(topic state.Topic) float64 {
	l, span := w.setup.Layout, w.span()
	if st := &w.s.Station; topic == state.AskSetBack && st.Index != track.None && st.ToGoM < 0 {
		return l.Stations[st.Index].StopM
	}
	if topic == state.AskSetBack {
		return span.Rear.AtM
	}
	bySignal := topic == state.Ask15KS || topic == state.AskASOS
	skip := pick(w.s.ATS.Trip == track.AutoAspect || w.s.Ahead.SignalM <= track.BeaconLeadM, w.seen.signal, track.None)
	toM := l.Tracks[0].End(span.Direction)
	w.along(span, l.LengthM, func(piece int, distanceM float64) bool {
		entry := &l.Pieces[piece].Entry[span.Direction]
		ends := pick(bySignal, entry.Signal != track.None && entry.Signal != skip, entry.Stop != track.None && distanceM > leftM)
		if ends {
			toM = l.Pieces[piece].Start(span.Direction)
		}
		return !ends
	})
	return toM
}
