package examiner

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/dispatcher"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/radio"
)

// Our own times, in seconds. A lesson gives the time for a report, and the others that rest on it.
const (
	answerHailS     = 30 // to answer control's call
	answerQuestionS = 60 // and to give what it asks for
	answerAlertS    = 20
	brakeOnBuzzerS  = 4
	briefStopS      = 30 // a stop for a trouble that is no longer than this owes the passengers and the conductor nothing
	evacuationS     = 20 // from when the evacuation begins
)

// talkWatch judges what the driver says and leaves unsaid: to control, the conductor and the passengers.
type talkWatch struct {
	errors   [state.ItemKinds]int
	misleads int
	troubles [dispatcher.MostTroubles]lapses // by serial

	unanswered, alert, stop, delay latch
	unsignalled, unagreed          latch
	evacuationTicks                int
	backFromM                      float64
}

// lapses is what has been marked of one trouble.
type lapses struct {
	serial                             int
	late, missing, untold, unannounced latch
}

// talk is the examiner at this part of its work.
type talk struct {
	*Examiner
	*talkWatch
	facts *dispatcher.Facts
}

func (w *talkWatch) with(e *Examiner) talk { return talk{e, w, &e.world.Dispatcher.Facts} }

func ticksOf(seconds float64) int { return int(seconds * state.TicksPerS) }

func (t talk) watch() {
	t.evacuationTicks++
	if !t.facts.Evacuates() {
		t.evacuationTicks = 0
	}
	t.watchReport()
	for i := range t.facts.Troubles {
		if trouble := &t.facts.Troubles[i]; trouble.Serial > 0 {
			t.watchTrouble(trouble)
		}
	}
	if t.lesson.Setup.Crew.Announcements {
		t.watchPassengers()
	}
	if t.s.Crew.Conductor {
		t.watchConductor()
	}
}

// weigh enters an error that costs some times its rule's points.
func (t talk) weigh(rule rules.Rule, times float64, what text.Text) *Entry {
	entry := t.enter(rule, what)
	entry.Points = min(dangerousPoints, float64(int(entry.Points*times)))
	return entry
}

// watchReport marks each wrong report once, by what is wrong in it. The place and the symptom count for most.
func (t talk) watchReport() {
	said := &t.s.Talk
	if said.Errors != t.errors {
		var wrong state.Items
		times := 0.0
		for item, weight := range [state.ItemKinds]float64{
			state.ItemTrain: 1, state.ItemPlace: 2.5, state.ItemSymptom: 2.5, state.ItemCar: 2, state.ItemState: 1, state.ItemNeed: 2,
		} {
			if more := said.Errors[item] - t.errors[item]; more > 0 {
				wrong, times = wrong|state.SetOf(state.Item(item)), times+float64(weight*float64(more))
			}
		}
		t.errors = said.Errors
		what := text.Of("talk.error_wrong", radio.ItemNames(wrong), radio.Items(t.s, &said.Heard, wrong))
		t.weigh(rules.WrongReport, times, what).Instead = text.Of("talk.error_wrong_instead", radio.Items(t.s, &said.Truth, state.EveryItem))
	}
	if said.Misleads > t.misleads {
		t.misleads = said.Misleads
		if said.Misled == state.TryBreaker {
			t.enter(rules.WeakenedProtection, text.Of("talk.error_untried"))
		} else {
			t.enter(rules.NoApproval, text.Of("talk.error_misled"))
		}
	}
	key, limitS := "talk.error_question", float64(answerQuestionS)
	if said.Ringing {
		key, limitS = "talk.error_hail", answerHailS
	}
	if t.unanswered.first(said.WaitedTicks > ticksOf(limitS), true) {
		t.enter(rules.UnansweredCall, text.Of(key, limitS))
	}
}

func (t talk) watchTrouble(trouble *dispatcher.Trouble) {
	marked, withinS := &t.troubles[trouble.Serial%len(t.troubles)], t.lesson.Marking.ReportS
	if marked.serial != trouble.Serial {
		*marked = lapses{serial: trouble.Serial}
	}
	if trouble.Symptom == state.SymptomOverrun { // the passengers come first
		withinS *= 2
	}
	urgent := t.facts.Emergent(trouble.Symptom)
	if urgent && trouble.Symptom != state.SymptomFlood { // at a flood the driver first stops and looks
		withinS = withinS * 2 / 3
	}
	owed := t.s.Talk.Composed && !trouble.Called
	if marked.late.first(owed && trouble.SeenTicks > ticksOf(withinS), false) {
		t.enter(rules.LateReport, text.Of("talk.error_late", t.facts.Symptoms().Text(trouble.Symptom), withinS))
	}
	if marked.missing.first(owed && trouble.SeenTicks > ticksOf(2*withinS), false) {
		times := 2.0
		if urgent {
			times = 3
		}
		t.weigh(rules.Unreported, times, text.Of("talk.error_missing", t.facts.Symptoms().Text(trouble.Symptom)))
	}
	due := trouble.HeldTicks > ticksOf(withinS) || (trouble.Left && t.s.Train.SpeedKmh > state.CreepKmh && trouble.HeldTicks > ticksOf(briefStopS))
	if urgent { // whether or not the train stops for it
		due = trouble.SeenTicks > ticksOf(2*withinS)
	}
	// The conductor knows of their own signal, and an overrun is judged as the train sets back.
	known := trouble.Symptom == state.SymptomConductorStop || trouble.Symptom == state.SymptomOverrun
	evacuating := urgent && t.evacuationTicks >= ticksOf(evacuationS)
	if marked.untold.first((due || evacuating) && t.s.Crew.Conductor && !trouble.Told && !known, false) {
		t.enter(rules.Conductor, text.Of("talk.error_untold", t.facts.Symptoms().Text(trouble.Symptom)))
	}
	due = due || (trouble.Symptom == state.SymptomOverrun && t.backFromM > 0 && t.s.Train.TravelledM-t.backFromM > rollBackM && !trouble.Left)
	if marked.unannounced.first(due && t.lesson.Setup.Crew.Announcements && !trouble.Announced, false) {
		entry := t.enter(rules.Announcement, text.Of("talk.error_unannounced", t.facts.Symptoms().Text(trouble.Symptom)))
		entry.Instead = text.Of("talk.error_say", radio.Announcement(t.facts.NewsOf(trouble.Symptom)))
	}
}

func (t talk) watchPassengers() {
	t.followSettingBack()
	facts := t.facts
	overdue := facts.DelayTicks > dispatcher.DelayTicks+ticksOf(briefStopS) && !facts.Excused
	if t.delay.first(overdue && !facts.Unexplained(), facts.DelayTicks == 0) {
		t.enter(rules.Announcement, text.Of("talk.error_delay", facts.DelayTicks/state.TicksPerS))
	}
	if t.evacuationTicks == ticksOf(evacuationS) && !t.s.Crew.Announced[state.AnnounceEvacuate] {
		t.weigh(rules.Announcement, 2.5, text.Of("talk.error_evacuation"))
	}
}

// followSettingBack keeps where a move backwards under the driver's hand began, or 0.
func (t talk) followSettingBack() {
	train := &t.s.Train
	switch {
	case t.s.Controls.Reverser != cab.Reverse:
		t.backFromM = 0
	case train.Backwards && t.backFromM == 0:
		t.backFromM = train.TravelledM
	}
}

func (t talk) watchConductor() {
	t.followSettingBack()
	crew, train := &t.s.Crew, &t.s.Train
	if t.alert.first(crew.AlertTicks > ticksOf(answerAlertS), true) {
		t.enter(rules.Conductor, text.Of("talk.error_alert"))
	}
	if t.stop.first(crew.StopTicks > ticksOf(brakeOnBuzzerS) && train.SpeedKmh > 0 && train.Brake < cab.EB, crew.StopTicks == 0) {
		t.weigh(rules.Conductor, 3, text.Of("talk.error_stop"))
	}
	out := crew.Post != state.Aboard
	movesOff := (train.Power && train.SpeedKmh > 1) || (out && train.SpeedKmh > state.CreepKmh)
	switch {
	case !t.unsignalled.first(crew.Waiting && movesOff, !crew.Waiting):
	case out:
		t.weigh(rules.Conductor, 3, text.Of("talk.error_left_behind"))
	default:
		t.enter(rules.Conductor, text.Of("talk.error_unsignalled"))
	}
	setsBack := t.backFromM > 0 && train.TravelledM-t.backFromM > rollBackM && !train.InYard
	if t.unagreed.first(setsBack && train.Backwards && !crew.Adjusting, t.backFromM == 0) {
		t.enter(rules.Conductor, text.Of("talk.error_unagreed"))
	}
}

// hear judges what the driver says inside the train, and the driver's taking the doors from the conductor.
func (t talk) hear(c command.Command) {
	switch {
	case c.Verb == command.Doors:
		anything := func(state.Symptom) bool { return true }
		if t.s.Crew.Conductor && t.s.Crew.HasDoors && c.On != t.s.Doors.Opening && !t.facts.Current(anything) && !t.s.Train.InYard {
			t.enter(rules.Conductor, text.Of("talk.error_doors"))
		}
	case c.Verb != command.Announce && c.Verb != command.Intercom, t.world.Speaks(c) != cab.Free:
	case c.Verb == command.Intercom:
		if word := state.CrewWord(c.Word); !t.facts.TrueWord(word) {
			t.enter(rules.Conductor, text.Of("talk.error_untrue", radio.Word(word)))
		}
	case !t.facts.TrueNews(state.Announcement(c.Word)):
		news, times := state.Announcement(c.Word), 1.5
		if news == state.AnnounceEvacuate || news == state.AnnounceFire { // passengers would open the doors and get down
			times = 4.5
		}
		t.weigh(rules.Announcement, times, text.Of("talk.error_untrue", radio.Announcement(news)))
	}
}
