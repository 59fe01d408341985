// Package drive is the screen on which a lesson is driven: it turns the user's hands into commands and elapsed time
// into ticks, coaches as the mode allows, asks the lesson's questions, and sees that the attempt is kept.
package drive

import (
	"time"

	"cabsim/cab"
	"cabsim/game/internal/app"
	"cabsim/game/internal/audio"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/instructor"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

// Plan says what is to be driven, and how.
type Plan struct {
	Source *Source          // nil if the lesson comes from a record
	From   *attempt.Attempt // to drive on from; nil for the start
	Mode   lessons.Mode
	// Circumstances is those of From, which whatever is driven on from it shares.
	Circumstances record.Circumstances

	// Script drives in place of the user, if it is set.
	Script func(*lessons.Lesson) (*attempt.Runner, error)
	// Watching is a model answer that the trainee has asked to see. It is no attempt, so nothing is kept.
	Watching bool
	// Ended is called when the drive and its questions are over, and must take the drive off the screen.
	Ended func(c *ui.Context, o Outcome)
}

// Outcome is a drive that has ended.
type Outcome struct {
	Attempt *attempt.Attempt
	Record  *record.Record // nil after watching
	Unmet   error          // the script's expect or until
}

// phase is how far a drive has got.
type phase uint8

const (
	ready   phase = iota // the cab stands still until the driver begins
	running              // unless a dialog is open
	ending               // the last moment stays in view
	asking
)

const endingLasts = 1800 * time.Millisecond

// Screen is one drive, with any restarts of it.
type Screen struct {
	*app.App
	plan    Plan
	attempt *attempt.Attempt
	runner  *attempt.Runner
	unmet   error
	keeper  *record.Keeper // nil until the train's clock has started

	circumstances record.Circumstances

	phase     phase
	endingFor time.Duration
	pace      pace
	fast      bool
	skipping  skipping
	acted     bool // a command is waiting for its tick

	dialogs
	class     class
	coach     coach
	talk      talk
	pad       callPad
	responses responses
	quiz      quiz
	panel     *instructor.Panel
}

// New returns a drive that is ready to begin. One with a script begins at once.
func New(a *app.App, plan Plan) *Screen {
	s := &Screen{App: a, plan: plan}
	a.Cab.Reset()
	if plan.From != nil {
		s.take(plan.From)
		s.circumstances = plan.Circumstances
	} else {
		s.restart()
	}
	return s
}

// Attempt is the attempt in hand.
func (s *Screen) Attempt() *attempt.Attempt { return s.attempt }

// Examining reports whether an exam is under way, which nothing from outside may cut short.
func (s *Screen) Examining() bool { return s.exam() && s.keeper != nil && s.runner == nil }

func (s *Screen) exam() bool { return s.attempt.Mode == lessons.Exam }

// begin starts a lesson from its first tick, with a seed that has just been drawn or one that the driver may know.
func (s *Screen) begin(lesson *lessons.Lesson, freshSeed bool) {
	s.keep()
	s.circumstances = record.Circumstances{
		Scripted: s.plan.Script != nil, SeedChosen: !freshSeed && (lesson.Drawn || lesson.Setup.Seed != 1),
	}
	s.Cab.Restart()
	s.take(attempt.New(lesson, s.plan.Mode))
	if s.plan.Script == nil {
		s.countAsTry()
		return
	}
	if s.runner, s.unmet = s.plan.Script(lesson); s.unmet != nil || s.runner == nil {
		s.runner = attempt.NewRunner(nil)
	}
	s.start()
}

// countAsTry keeps an exam from the moment that its draws are in view, or a trainee could leave and come back until
// they were easy. An attempt is stored once time has passed.
func (s *Screen) countAsTry() {
	if s.exam() && s.attempt.Lesson.Drawn {
		s.start()
		s.tick()
		s.phase = ready
	}
}

func (s *Screen) restart() {
	if s.plan.Source == nil {
		s.begin(s.attempt.Lesson, false)
		return
	}
	lesson := s.plan.Source.Draw()
	s.begin(lesson, s.plan.Source.draws())
}

// take makes an attempt the one in hand, standing still.
func (s *Screen) take(attempt *attempt.Attempt) {
	s.attempt, s.phase, s.endingFor, s.pace = attempt, ready, 0, pace{}
	s.dialogs, s.coach, s.talk, s.quiz = dialogs{}, newCoach(attempt), talk{}, quiz{}
	s.skipping, s.pad = skipping{}, callPad{logged: len(attempt.Log)}
	s.responses = responses{news: attempt.State().Emergencies.NewsCount, newsTick: -newsTicks}
	s.talk.follow(attempt.State())
	s.panel = instructor.NewPanel(attempt)
	s.Speaker.Reset()
	s.Controls.Start()
	s.letGo()
}

func (s *Screen) start() {
	s.phase = running
	if s.keeper == nil && !s.plan.Watching && !s.class.joined() {
		s.keeper = record.Keep(s.Store, s.Trainee, s.circumstances)
	}
}

// keep files the attempt as it stands.
func (s *Screen) keep() *record.Record {
	keeper := s.keeper
	if keeper == nil {
		return nil
	}
	s.keeper = nil
	defer s.Filing(keeper)
	return keeper.Close(s.attempt)
}

// Close keeps a drive that is left, also when the window closes on it.
func (s *Screen) Close() {
	s.Speaker.Reset()
	s.keep()
}

// Update acts on the user's hands and lets the elapsed time pass.
func (s *Screen) Update(c *ui.Context) {
	if !s.Examining() && s.plan.Source.Reloaded(c.Elapsed()) {
		s.reloaded(c)
	}
	s.class.follow(c, s)
	s.watchForPause(c)
	switch {
	case s.dialog != noDialog && s.class.sitting():
		s.run(c.Elapsed())
	case s.dialog == panelDialog:
		s.runUnderPanel(c)
	case s.dialog != noDialog || s.phase == asking:
		s.Speaker.Pause()
	case s.phase == ending:
		if s.endingFor += c.Elapsed(); s.endingFor >= endingLasts {
			s.phase = asking
		}
	default:
		s.act(c)
		s.run(c.Elapsed())
	}
	if s.keeper != nil {
		s.keeper.Update(s.attempt)
	}
	if s.phase == asking && !s.quiz.next(s.attempt, s.runner != nil || s.class.handedIn()) {
		s.plan.Ended(c, Outcome{s.attempt, s.keep(), s.unmet})
	}
}

func (s *Screen) reloaded(c *ui.Context) {
	if s.plan.Source.Problem != nil {
		s.open(problemsDialog)
		return
	}
	s.begin(s.plan.Source.Lesson, false)
	c.Toast(text.Of("menu.reloaded"), ui.Good)
}

// act takes this frame's keys and clicks.
func (s *Screen) act(c *ui.Context) {
	if c.Typing() {
		return
	}
	s.responses.act(s, c)
	s.pad.act(s, c)
	for action := input.Radio; action < input.FullScreen; action++ {
		for s.Controls.Pressed(action) {
			s.use(c, action)
		}
	}
	state := s.attempt.State()
	clicked, pressed := s.Cab.Work(c, state)
	switch pressed {
	case control.Radio:
		s.use(c, input.Radio)
	case control.Panel:
		s.use(c, input.Panel)
	}
	if s.runner != nil || s.dialog != noDialog || s.class.holds() {
		return
	}
	s.chooseByKey(c)
	s.dropStrayDigit(c)
	s.give(c, clicked...)
	s.give(c, s.Controls.Commands(state)...)
}

// give carries out the driver's commands. The first one starts the clock.
func (s *Screen) give(c *ui.Context, commands ...command.Command) {
	if s.class.holds() {
		return
	}
	for _, given := range commands {
		if s.phase == ready {
			s.start()
		}
		s.acted = true
		s.turnTo(given)
		if hindrance := s.attempt.Do(attempt.Person, given); hindrance != cab.Free {
			c.Toast(text.Of("hindrance."+hindrance.String()), ui.Caution)
		}
	}
}

func (s *Screen) letGo() {
	s.Cab.LetGo()
	if s.plan.Script == nil && !s.class.handedIn() {
		for _, release := range s.Controls.LetGo(s.attempt.State()) {
			s.attempt.Do(attempt.Person, release)
		}
	}
}

// Frame shows the cab with all that lies over it.
func (s *Screen) Frame(c *ui.Context) {
	switch {
	case s.phase == asking:
		s.quiz.frame(c, s.attempt)
	case s.dialog == panelDialog: // it fills the window
	case s.exam() && s.class.stopped():
		s.class.showHidden(c)
	case s.exam() && s.dialog != noDialog && !s.class.sitting():
		// The cab is hidden, so that a pause gives no time to study it.
	default:
		s.showCab(c)
	}
	s.showDialog(c)
}

func (s *Screen) showCab(c *ui.Context) {
	areas := s.Cab.Frame(c, s.attempt.State(), cabview.Options{
		Exam: s.exam(), Manned: s.runner == nil, Letters: s.Settings.ColourBlind, Highlight: s.highlight(), Part: s.pointedTo(),
	})
	if s.class.joined() {
		s.class.showTool(c, &areas.Strip)
	}
	s.showStrip(c, areas.Strip)
	if s.dialog != noDialog {
		return
	}
	if s.Settings.Captions || s.Speaker.Output() == audio.NoDevice {
		s.Cab.Captions(c, s.Speaker.Captions())
	}
	s.responses.show(s, c, &areas.Left)
	s.showCards(c, areas.Left)
	s.showReadout(c, areas.Right)
	tabs := s.pad.room(s, &areas.Right)
	s.showTalk(c, areas.Right)
	s.pad.show(s, c, tabs)
	if s.class.holds() && s.phase <= running {
		s.class.showBanner(c, areas.Glass)
	} else {
		s.showBanner(c, areas.Glass)
	}
}
