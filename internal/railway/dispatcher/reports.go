package dispatcher

import (
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// placing is the items without which control cannot know what has happened to whom.
const placing = state.Items(1<<state.ItemTrain | 1<<state.ItemPlace | 1<<state.ItemSymptom | 1<<state.ItemCar)

// reports is what the dispatcher remembers of the reports that the driver has composed.
type reports struct {
	pending   bool        // one is waiting for its answer
	wanted    state.Items // to make the matter in hand whole
	believed  [state.MostSymptoms]bool
	misplaced bool // the rescuer has been sent where the train is not
}

// Truly turns a script's "truly" into what a driver would say now. It changes nothing, and passes any other command on.
func (d *Dispatcher) Truly(c command.Command) command.Command {
	if c.Verb != command.Report && c.Verb != command.Intercom && c.Verb != command.Announce {
		return c
	}
	facts := d.Facts
	facts.look()
	switch {
	case c.Verb == command.Intercom && state.CrewWord(c.Word) == state.IntercomTruly:
		word, _ := facts.WordDue()
		return command.With(c.Verb, word)
	case c.Verb == command.Announce && state.Announcement(c.Word) == state.AnnounceTruly:
		news, _ := facts.NewsDue()
		return command.With(c.Verb, news)
	case c.Verb != command.Report:
		return c
	}
	said, err := c.Statement(facts.Symptoms())
	if err != nil || !said.Truly {
		return c
	}
	account := facts.truth(d.Talk.Asked)
	if asks := d.Talk.Asks; asks != 0 && !asks.Has(state.ItemSymptom) && !asks.Has(state.ItemCar) && !said.Has.Has(state.ItemSymptom) {
		account.Has &= asks
	}
	account.Amend(&said.Account)
	return command.Reporting(account, facts.Symptoms())
}

// hearReport takes a new report, or the items that control has asked for.
func (d *Dispatcher) hearReport(said state.Account) {
	t, f := &d.Talk, &d.Facts
	d.settle()
	d.Wake()
	if t.Rings > 0 && t.Hail != state.HailMessage && t.Hail != state.HailOrder {
		d.goAhead()
	}
	amends := t.Asks != 0 && (t.Asks.Has(state.ItemSymptom) || !said.Has.Has(state.ItemSymptom))
	if !amends {
		t.Heard, t.Wrong, d.wanted = state.Account{}, 0, state.EveryItem
	}
	if said.Has.Has(state.ItemSymptom) {
		t.Heard.Has &^= state.SetOf(state.ItemCar)
	}
	t.Heard.Amend(&said)
	if t.Heard.Has.Has(state.ItemSymptom) && !f.needsCar(t.Heard.Symptom) {
		t.Heard.Has &^= state.SetOf(state.ItemCar)
	}
	t.Said, t.Truth = said, f.truth(t.Asked)
	fresh := f.wrongIn(&t.Heard, t.Asked) & said.Has
	t.Wrong = (t.Wrong&^said.Has | fresh) & t.Heard.Has
	for item := range state.ItemKinds {
		if fresh.Has(item) {
			t.Errors[item]++
		}
	}
	d.begin(state.Report, false)
	t.Exchange, t.Asks, t.Approves, t.Right, t.WaitedTicks = state.ExchangeReport, 0, 0, false, 0
	d.pending, d.insists = true, false
	d.eachCovered(func(trouble *Trouble) { trouble.Called = true })
}

// missing is what control has yet to be told. It asks for a car only once it knows that the symptom has one.
func (d *Dispatcher) missing() state.Items {
	heard := &d.Talk.Heard
	missing := d.wanted &^ heard.Has
	if !heard.Has.Has(state.ItemSymptom) || !d.Facts.needsCar(heard.Symptom) {
		missing &^= state.SetOf(state.ItemCar)
	}
	return missing
}

// eachCovered visits the troubles that the report in hand has put before control, whole and true enough to act on.
func (d *Dispatcher) eachCovered(visit func(*Trouble)) {
	t, f := &d.Talk, &d.Facts
	if d.wanted != state.EveryItem || d.missing() != 0 || t.Wrong&placing != 0 {
		return
	}
	for i := range f.Troubles[:f.count] {
		if f.covers(&t.Heard, &f.Troubles[i]) {
			visit(&f.Troubles[i])
		}
	}
}

// settle lets control deal with a report that the driver has spoken over.
func (d *Dispatcher) settle() {
	switch {
	case !d.pending:
	case d.Policy == state.Silent:
		d.giveUp()
	default:
		d.answerReport(d.Policy != state.Refusing && d.Policy != state.ByHand)
	}
}

// credit counts the report in hand as made, since control has had it or could not be reached.
func (d *Dispatcher) credit() {
	t := &d.Talk
	d.pending, t.Right = false, t.Wrong == 0 && d.missing() == 0
	if d.wanted != state.EveryItem || d.missing() != 0 {
		return
	}
	t.Taken++
	t.Asked |= t.Heard.Needs
	if t.Wrong&placing == 0 {
		t.Reported[t.Heard.Symptom] = true
	}
	d.eachCovered(func(trouble *Trouble) {
		if !trouble.Reported {
			t.Made++
		}
		trouble.Reported = true
	})
	t.Owed = d.Facts.owed()
}

// answerReport asks for what is missing, or else acts on what has been said, whether or not it is so.
func (d *Dispatcher) answerReport(grants bool) {
	r, t := &d.Radio, &d.Talk
	r.Turns++
	r.Phase, r.Answer, r.Reason, r.Alarm = state.Idle, state.Noted, state.NoReason, state.RackAlarm{}
	r.TrainM, d.Unanswered, d.triedRun = d.own.ObstacleM(), false, false
	d.credit()
	t.Asks, t.WaitedTicks = d.missing(), 0
	d.checkedBefore15KS()
	if t.Asks != 0 || t.Wrong&placing == 0 {
		d.callBack = 0
	}
	if t.Asks != 0 {
		return
	}
	d.planCallBack()
	if d.wanted != state.EveryItem {
		return
	}
	if grants {
		t.Approves = t.Heard.Needs
	}
	if t.Wrong.Has(state.ItemTrain) {
		return
	}
	r.Approved[state.Report], d.believed[t.Heard.Symptom] = true, true
	r.Reason = d.knownTrouble()
	d.readRacks()
	d.grant()
}

// grant does what a report has asked for, at the place that it gave.
func (d *Dispatcher) grant() {
	r, t := &d.Radio, &d.Talk
	astray := t.Wrong.Has(state.ItemPlace)
	if !astray {
		t.Granted |= t.Approves
	}
	if !astray && t.Approves.Has(state.NeedPowerOff) && !d.way.PowerCut {
		d.way.PowerCut, d.Facts.cutOnRequest = true, true
	}
	if t.Heard.Symptom == state.SymptomNone && !t.Approves.Has(state.NeedPowerOff) && d.Facts.cutOnRequest {
		d.way.PowerCut, r.Reason = false, state.NoReason
	}
	if t.Approves.Has(state.NeedRescue) && !r.Approved[state.AskRescue] {
		r.Topic, r.Answer = state.AskRescue, state.Approved
		d.dictate(d.approvalKmh(r.Topic), d.sectionEnd(r.Topic))
	}
	d.misplaced = astray
}

// believes reports whether the driver has given control grounds for an approval that rests on a fault.
func (d *Dispatcher) believes(topic state.Topic) bool {
	symptoms := d.Facts.Symptoms()
	for i, told := range d.believed {
		symptom := state.Symptom(i)
		switch {
		case !told:
		case topic == state.AskATSCOS && symptom == state.SymptomATSFailed, topic == state.AskATCCOS && symptom == state.SymptomATCFailed,
			topic == state.AskDIRS && symptoms.Group(symptom) == equipment.InDoors,
			topic == state.AskRescue && (symptoms.OfTrain(symptom) || d.Talk.Heard.Plight == state.PlightStranded):
			return true
		}
	}
	return false
}

// noteMisled counts an approval that a strict dispatcher has given only for not knowing better.
func (d *Dispatcher) noteMisled() {
	if !d.Talk.Composed || d.Policy != state.Strict {
		return
	}
	knowing := d.objectionKnowingAll(d.Radio.Topic)
	if knowing == state.TryBreaker || (knowing == state.NothingWrong && d.Radio.Topic != state.AskRescue) {
		d.Talk.Misled = knowing
		d.Talk.Misleads++
	}
}

// objectionAsTold is the objection of a dispatcher who cannot see into the train, given that of one who could.
func (d *Dispatcher) objectionAsTold(topic state.Topic, knowing state.Reason) state.Reason {
	cutOut := topic == state.AskATSCOS || topic == state.AskATCCOS
	switch {
	case knowing == state.StillMoving, !cutOut && topic != state.AskDIRS && topic != state.AskRescue:
		return knowing
	case d.believes(topic), cutOut && (d.Radio.Substitute || d.Radio.Approved[state.AskRescue]):
		return state.NoReason
	}
	if other, _ := d.way.Gap(way.Own, false, way.LookM); topic == state.AskRescue && other != track.None && d.trains.Fleet.Failed(other) {
		return state.NoReason
	}
	return state.NotTold
}
