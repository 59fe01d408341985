// Package dispatcher is the control centre (관제): it answers the radio, gives approvals, and ends each one when what
// it was for is over. It takes the reports that the driver composes, acts on them as they were said, and calls the driver.
package dispatcher

import (
	"cabsim/internal/command"
	"cabsim/internal/railway/conductor"
	"cabsim/internal/railway/trains"
	"cabsim/internal/railway/way"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

const (
	giveUpTicks   = 10 * state.TicksPerS // of calling a control centre that does not answer
	readBackTicks = 3 * state.TicksPerS  // that a scripted read-back takes
)

// Dispatcher is the control centre's side of the radio. A copy is a snapshot, once it has been linked.
type Dispatcher struct {
	Radio  state.Radio
	Policy state.Policy
	// Terms is what the last approval of each topic said.
	Terms [state.Report + 1]Terms
	// Unanswered is set while a call made at the signal in hand has had no answer.
	Unanswered bool
	// Ordered is the way that the cab faced when substitute block working was ordered.
	Ordered track.Direction

	Talk  state.Talk
	Facts Facts
	// Attentive is set once reports are owed or anything has been said. Until then Talk and Facts cost a tick nothing.
	Attentive bool
	reports
	hails

	delayTicks int
	ticks      int
	number     int
	readsBack  bool                   // the call in hand reads its approval back by itself
	queued     [state.Report + 1]bool // such calls made while the radio was busy
	refusedAt  int                    // the signal at which 15KS was last refused
	triedAt    int                    // the signal in hand when a call last had no answer
	triedRun   bool                   // that call lasts through the run of R1s that the train is in
	offered    Terms                  // of the approval that waits to be read back
	was        standing
	joined     bool // the driver's train, to another

	way       *way.Way
	own       *trains.Own
	trains    *trains.Trains
	conductor *conductor.Conductor
}

// New is a dispatcher who has not been called yet.
func New(setup *sim.Setup) Dispatcher {
	return Dispatcher{
		Policy: setup.Control.Policy, delayTicks: int(setup.Control.DelayS * state.TicksPerS),
		number: 100 + int(setup.Seed*37%800), refusedAt: track.None,
		Talk: state.Talk{Composed: setup.Control.Composed}, Attentive: setup.Control.Composed || setup.Crew != sim.Crew{},
	}
}

// Link shows the dispatcher the railway.
func (d *Dispatcher) Link(w *way.Way, t *trains.Trains, c *conductor.Conductor) {
	d.way, d.own, d.trains, d.conductor = w, &t.Own, t, c
}

// LinkFacts shows it the rest of what a driver can speak of.
func (d *Dispatcher) LinkFacts(crew *conductor.Crew, emergencies *state.Emergencies) {
	f := &d.Facts
	f.way, f.trains, f.own, f.call, f.crew, f.emergencies = d.way, d.trains, d.own, &d.conductor.Call, crew, emergencies
}

// Wake makes the dispatcher attentive, and brings the facts up to date.
func (d *Dispatcher) Wake() {
	d.Attentive = true
	d.Facts.look()
}

// Hear takes what the driver says on the radio, or what the instructor has the dispatcher do.
func (d *Dispatcher) Hear(c command.Command) {
	r := &d.Radio
	switch c.Verb {
	case command.Call, command.Ask:
		if state.Topic(c.Word) == state.Report && d.Talk.Composed {
			d.hearReport(state.Account{})
		} else {
			d.ask(state.Topic(c.Word), c.Verb == command.Call)
		}
	case command.Report:
		said, err := c.Statement(d.Facts.Symptoms())
		if err == nil && !said.Truly {
			d.hearReport(said.Account)
		}
	case command.GoAhead:
		d.goAhead()
	case command.Hail:
		d.hail(state.Hail(c.Word), "")
	case command.HailSay:
		d.hail(state.HailMessage, c.ID)
	case command.ReadBack:
		d.readBack(true)
	case command.ReadBackAs:
		d.readBack(c.Numbers == [2]float64{float64(r.Number), r.SpeedKmh})
	case command.Control:
		d.Policy = state.Policy(c.Word)
	case command.Answer:
		if r.Phase == state.Calling {
			d.answer(c.On, d.objection(r.Topic))
		}
	case command.Substitute:
		d.orderSubstitute(c.On)
	}
}

func (d *Dispatcher) ask(topic state.Topic, readsBack bool) {
	r := &d.Radio
	if r.Phase != state.Idle && readsBack && (d.pending || (d.readsBack && topic != r.Topic)) {
		d.queued[topic] = true
		return
	}
	d.settle()
	if !d.insists {
		d.Talk.Asks, d.Talk.WaitedTicks = 0, 0
	}
	d.Talk.Exchange = state.ExchangeRequest
	d.begin(topic, readsBack)
}

func (d *Dispatcher) begin(topic state.Topic, readsBack bool) {
	r := &d.Radio
	r.Phase, r.Topic, r.Answer, r.Reason, r.Misread = state.Calling, topic, state.NoAnswerYet, state.NoReason, false
	r.Turns++
	r.CalledAtM, d.ticks, d.readsBack = d.way.Span(way.Own).Front.AtM, 0, readsBack
}

// Step lets one tick pass.
func (d *Dispatcher) Step() {
	d.ticks++
	d.followPasses()
	switch d.Radio.Phase {
	case state.Idle:
		d.takeQueued()
	case state.Calling:
		d.answerInTime()
	case state.ReadBack:
		if d.readsBack && d.ticks >= readBackTicks {
			d.readBack(true)
		}
	}
	d.useUpApprovals()
	if d.Attentive {
		d.Facts.step()
		d.Talk.Owed = d.Facts.owed()
		d.stepHails()
	}
}

// Idle reports whether it has nothing to do while the train runs on.
func (d *Dispatcher) Idle() bool {
	return d.Radio.Phase == state.Idle && !d.Attentive && !d.Unanswered && d.queued == [len(d.queued)]bool{}
}

// Wait takes the place of Step at such a tick.
func (d *Dispatcher) Wait() { d.ticks++ }

func (d *Dispatcher) takeQueued() {
	if d.queued == [len(d.queued)]bool{} {
		return
	}
	for topic, queued := range d.queued {
		if queued {
			d.queued[topic] = false
			d.ask(state.Topic(topic), true)
			return
		}
	}
}

func (d *Dispatcher) answerInTime() {
	r := &d.Radio
	switch {
	case d.Policy == state.Silent && d.ticks >= giveUpTicks:
		d.giveUp()
	case d.Policy == state.Silent || d.Policy == state.ByHand || d.ticks < d.delayTicks:
	case d.Policy == state.Lenient:
		d.answer(true, state.NoReason)
	default:
		objection := d.objection(r.Topic)
		d.answer(objection == state.NoReason && d.Policy == state.Strict, objection)
	}
}

func (d *Dispatcher) giveUp() {
	d.Radio.Phase, d.Radio.Answer, d.Unanswered = state.Idle, state.Unreachable, true
	d.triedAt, _ = d.own.StopToPass()
	if d.pending {
		d.credit()
	}
}

func (d *Dispatcher) answer(approve bool, objection state.Reason) {
	if d.pending {
		d.answerReport(approve || d.Policy == state.Strict)
		return
	}
	r := &d.Radio
	r.Turns++
	r.TrainM, d.Unanswered, d.triedRun = d.own.ObstacleM(), false, false
	r.Alarm = state.RackAlarm{}
	switch {
	case r.Topic == state.Report:
		r.Phase, r.Answer, r.Reason = state.Idle, state.Noted, d.knownTrouble()
		d.readRacks()
		d.takeReport()
	case !approve:
		r.Phase, r.Answer, r.Reason = state.Idle, state.Refused, objection
		if r.Topic == state.Ask15KS && objection != state.StillMoving {
			d.refusedAt, _ = d.own.StopToPass()
			r.Approved[state.Ask15KS] = false
		}
	default:
		r.Answer, r.Reason = state.Approved, state.NoReason
		d.noteMisled()
		d.dictate(d.approvalKmh(r.Topic), d.sectionEnd(r.Topic))
	}
}

// dictate gives the number, the section and the speed that the driver is to read back.
func (d *Dispatcher) dictate(speedKmh, toM float64) {
	r := &d.Radio
	d.number, d.ticks = d.number+1, 0
	r.Phase, r.Number, r.SpeedKmh, r.FromM, r.ToM = state.ReadBack, d.number, speedKmh, d.way.Span(way.Own).Front.AtM, toM
	d.offered = Terms{Number: d.number, Kmh: speedKmh, ToM: toM, Direction: d.way.Span(way.Own).Direction, Signal: d.signalInHand()}
}

func (d *Dispatcher) readBack(right bool) {
	r := &d.Radio
	if r.Phase != state.ReadBack {
		return
	}
	r.Turns++
	r.Misread = !right
	if r.Misread {
		r.Misreads++
		return
	}
	r.Phase = state.Idle
	if r.Answer == state.Approved {
		r.Approved[r.Topic], d.Terms[r.Topic] = true, d.offered
	}
}

func (d *Dispatcher) orderSubstitute(on bool) {
	r := &d.Radio
	if r.Substitute == on {
		return
	}
	d.settle()
	d.Talk.Exchange = state.ExchangeRequest
	r.Turns++
	r.Substitute, r.Phase, r.Answer, r.Misread, d.readsBack = on, state.Idle, state.Lifted, false, false
	if on {
		r.Answer, d.Ordered = state.Ordered, d.way.Span(way.Own).Direction
		d.dictate(d.way.Setup.Rules().Speeds.SubstituteKmh, d.sectionEnd(state.AskATCCOS))
	}
}
