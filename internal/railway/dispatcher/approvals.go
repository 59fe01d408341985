package dispatcher

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/atc"
	"cabsim/signalling/track"
)

// Terms is what an approval was for. It covers that and no more.
type Terms struct {
	Number    int
	Kmh       float64
	ToM       float64         // where its section ends
	Direction track.Direction // that the cab faced
	Signal    int             // that the train stood at, or track.None
}

// standing is the conditions under which approvals are held, so that their end can be seen.
type standing struct{ ats, atc, dirs, stopAndProceed, still bool }

// signalInHand is the signal that a call is about: the one that has tripped the train, or else the next. Unless the
// call asks to pass it, it must be near enough to be seen.
func (d *Dispatcher) signalInHand() int {
	signal, _ := d.own.StopToPass()
	if d.Radio.Topic != state.AskASOS && signal == d.own.Seen.Signal && d.own.SignalM() > way.ClearSightM {
		return track.None
	}
	return signal
}

// takeReport notes a report. Before 15KS the rule is only to check with control, so one made at an R1 does as well
// as an approval, unless that has been refused or the rule book asks for more.
func (d *Dispatcher) takeReport() {
	d.Radio.Approved[state.Report] = true
	d.checkedBefore15KS()
}

func (d *Dispatcher) checkedBefore15KS() {
	if d.way.Setup.Rules().Approvals.Before15KS(d.own.Trip != track.AutoAspect) == state.ByApproval {
		return
	}
	if signal, stop := d.own.StopToPass(); stop == track.R1 && signal == d.signalInHand() && signal != d.refusedAt {
		d.Radio.Approved[state.Ask15KS] = true
	}
}

// Vouch notes on a pass whether an approval stands for that signal, or a call about it has gone unanswered.
func (d *Dispatcher) Vouch(p *state.Pass) {
	approved := &d.Radio.Approved
	p.Approved = (approved[state.AskASOS] && d.Terms[state.AskASOS].Signal == p.Signal) || (approved[state.Ask15KS] && p.Aspect == track.R1)
	p.Unanswered = d.Tried(p.Signal, p.Aspect)
}

// Tried reports whether a call about a stop has gone unanswered. Like an approval, one lasts for a run of R1s, but
// each R0 needs its own.
func (d *Dispatcher) Tried(signal int, stop track.Aspect) bool {
	return (d.Unanswered && d.triedAt == signal) || (d.triedRun && stop == track.R1)
}

// followPasses ends the approvals that the signals just passed have spent.
func (d *Dispatcher) followPasses() {
	approved := &d.Radio.Approved
	for i := range d.own.Passes {
		p := &d.own.Passes[i]
		if p.End == state.RearEnd || (p.End == state.CabEnd && d.own.Coupled != track.None) {
			continue
		}
		d.Vouch(p)
		if d.own.Cab.Controls.Selector == cab.SelectATS && p.End == state.CabEnd && !p.AtBeacon {
			continue // its beacon has spent them
		}
		// One approval lasts for a run of R1s, but each R0 needs its own.
		if !p.Beacon.IsStop() || (p.Beacon == track.R0 && (p.Approved || p.Switch == track.R0)) {
			approved[state.Ask15KS], approved[state.AskASOS] = false, false
		}
		d.triedRun = p.Unanswered && p.Beacon == track.R1
	}
}

// useUpApprovals ends each approval when what it was for is over.
func (d *Dispatcher) useUpApprovals() {
	own, approved := d.own, &d.Radio.Approved
	if joined := own.Rescue().Joined; joined != d.joined { // two trains that have been joined report afresh
		d.joined, approved[state.Report] = joined, false
	}
	own.HearControl(approved[state.AskRescue] && !d.misplaced, approved[state.Report] || d.Unanswered)
	// After a trip the red that ASOS was approved for is already behind the train.
	if approved[state.AskASOS] && own.Motion.SpeedKmh() > state.CreepKmh {
		signal := d.Terms[state.AskASOS].Signal
		approved[state.AskASOS] = signal == track.None || signal == own.Seen.Signal
	}
	if d.Unanswered && own.Motion.SpeedKmh() > state.CreepKmh {
		signal, _ := own.StopToPass()
		d.Unanswered = signal == d.triedAt
	}
	k := &own.Cab.Controls
	now := standing{own.ATSBrakeOut(), k.CutOut[cab.ATCCOS], k.CutOut[cab.DIRS], own.Cab.ATC.Up(atc.SS) || k.Mode == cab.StopAndProceed, own.Motion.SpeedMS <= 1}
	was := d.was
	if now == was {
		return
	}
	d.was = now
	end := func(topic state.Topic, was, is bool) { approved[topic] = approved[topic] && (is || !was) }
	end(state.AskATSCOS, was.ats, now.ats)
	end(state.AskATCCOS, was.atc, now.atc)
	end(state.AskDIRS, was.dirs, now.dirs)
	end(state.AskProceed, was.stopAndProceed, now.stopAndProceed)
	end(state.AskSetBack, was.still, now.still)
	end(state.Report, was.still, now.still)
}

// sectionEnd is where an approval runs to: the signal after the one at stop, the marker that was overrun, or the
// next station.
func (d *Dispatcher) sectionEnd(topic state.Topic) float64 {
	l, span, call := d.way.Layout, d.way.Span(way.Own), &d.conductor.Call
	if topic == state.AskSetBack && call.Index != track.None && call.ToGoM < 0 {
		return l.Stations[call.Index].StopM
	}
	if topic == state.AskSetBack {
		return span.Rear.AtM
	}
	atSignal, _ := d.own.StopToPass()
	toM := l.Tracks[0].End(span.Direction)
	d.way.Along(span, l.LengthM, func(piece int, distanceM float64) bool {
		entry := &l.Pieces[piece].Entry[span.Direction]
		ends := entry.Stop != track.None && distanceM > state.LeftM
		if topic == state.Ask15KS || topic == state.AskASOS {
			ends = entry.Signal != track.None && entry.Signal != atSignal
		}
		if ends {
			toM = l.Pieces[piece].Start(span.Direction)
		}
		return !ends
	})
	return toM
}

// approvalKmh is the speed that an approval names. None lets two coupled trains go faster than a rescue may.
func (d *Dispatcher) approvalKmh(topic state.Topic) float64 {
	if d.own.Coupled != track.None || d.own.Rescued() {
		return min(d.bookKmh(topic), state.CautionKmh)
	}
	return d.bookKmh(topic)
}

func (d *Dispatcher) bookKmh(topic state.Topic) float64 {
	book := &d.way.Setup.Rules().Speeds
	switch topic {
	case state.Ask15KS:
		return book.PastR1Kmh
	case state.AskASOS:
		signal, _ := d.own.StopToPass()
		return d.way.PastR0Kmh(signal)
	case state.AskATSCOS: // a book may leave it to the signals
		return min(book.ATSCutOutKmh, max(d.way.Layout.LineSpeedKmh, state.CommandRunKmh))
	case state.AskATCCOS:
		return book.ATCCutOutKmh
	case state.AskDIRS:
		return book.DoorBypassKmh
	case state.AskProceed:
		return book.CheckRunKmh
	case state.AskSetBack:
		return book.SetBackKmh
	case state.AskRescue:
		if d.own.IsCasualty() {
			return state.CautionKmh // once it is coupled
		}
	}
	return state.CheckRunKmh
}
