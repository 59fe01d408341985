// Package debrief goes over a recorded drive: its graph and its errors on one screen, and any moment of it replayed
// in the cab on another.
//
// The graph and the errors come from what the record says. The replay comes from driving its commands again, so it
// stops where another engine would show a drive that did not happen, and the screen says so.
package debrief

import (
	"cmp"
	"fmt"
	"slices"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
)

// DriveOn starts a drive from a moment of the replay. The debrief is the top screen when it is called.
// With nil, the replay can only be watched.
type DriveOn func(c *ui.Context, from *attempt.Attempt)

type screen struct {
	*app.App
	record  *record.Record
	driveOn DriveOn
	redrive *redrive

	moments []moment
	list    ui.List
	detail  ui.Scroll
	chart   chart

	wanted     bool // the replay is to open as soon as it is ready
	explaining bool // why the record and the replay disagree
	message    ui.Scroll
}

// moment is an error, or a remark of the instructor's.
type moment struct {
	examiner.Entry
	number int // as the result and the printed report count the errors; 0 for a remark
}

// New returns the debrief of a record.
func New(a *app.App, r *record.Record, driveOn DriveOn) ui.Screen {
	s := &screen{App: a, record: r, driveOn: driveOn, redrive: startRedrive(r)}
	for i, entry := range r.Result.Errors {
		s.moments = append(s.moments, moment{entry, i + 1})
	}
	for _, remark := range r.Remarks {
		tick := max(0, min(remark.Tick, r.EndTick))
		s.moments = append(s.moments, moment{Entry: examiner.Entry{Tick: tick, What: text.Plain(remark.Text)}})
	}
	slices.SortStableFunc(s.moments, func(a, b moment) int { return cmp.Compare(a.Tick, b.Tick) })
	s.chart = newChart(r, s.moments)
	s.choose(0)
	return s
}

func (m moment) title() text.Text {
	if m.number == 0 {
		return text.Of("debrief.remark")
	}
	return m.Rule.Title()
}

func (m moment) colour() ui.Colour {
	if m.number == 0 {
		return ui.Accent
	}
	return ui.Bad
}

// pin draws the moment's number in a disc, as the graph and the list both show it.
func (m moment) pin(c *ui.Context, at ui.Point, chosen bool) {
	label := text.Plain("i")
	if m.number > 0 {
		label = text.Plain(fmt.Sprint(m.number))
	}
	style := ui.Small.Sized(13).Bold().In(ui.Backdrop).Aligned(ui.Centre)
	r := ui.Rect{X: at.X, Y: at.Y}.Centred(max(pinSize, c.TextWidth(label, style)+6), pinSize)
	if chosen {
		c.Box(r.Inset(-2.5, -2.5), pinSize, ui.Focus)
	}
	c.Box(r, pinSize, m.colour())
	c.Label(r, label, style)
}

func clock(tick int) string {
	seconds := tick / state.TicksPerS
	return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
}

func (s *screen) choose(i int) {
	if i < len(s.moments) {
		s.list.Selected, s.detail = i, ui.Scroll{}
		s.chart.moveTo(s.moments[i].Tick)
	}
}

// Close implements ui.Closer.
func (s *screen) Close() { s.redrive.stop() }

// Update implements ui.Updater.
func (s *screen) Update(*ui.Context) { s.redrive.poll() }

func (s *screen) openIfWanted(c *ui.Context) {
	if s.wanted && s.redrive.ready {
		if s.wanted = false; s.redrive.replay == nil {
			s.explaining = true
			return
		}
		c.Push(newPlayer(s))
	}
}

// Frame implements ui.Screen.
func (s *screen) Frame(c *ui.Context) {
	head, body, foot := c.Frame()
	s.showHead(c, head)
	lower := body.CutBottom(max(224, body.H*0.36))
	body.CutBottom(ui.Gap)
	did := s.chart.frame(c, c.Panel(body).Inset(-4, -8), s.list.Selected)
	if did.pinned {
		s.choose(did.moment)
	}
	s.wanted = s.wanted || did.opened
	s.showMoments(c, lower)
	s.showFoot(c, foot)
	if s.explaining {
		explanation := text.Join("\n\n", text.Of("debrief.explanation"), text.From(s.redrive.Why))
		s.explaining = !c.Message(s.troubleLine(), explanation, &s.message)
	}
	s.openIfWanted(c)
}

func (s *screen) showHead(c *ui.Context, head ui.Rect) {
	r, colour := s.record, ui.Bad
	switch {
	case !r.Graded:
		colour = ui.Muted
	case r.Passed:
		colour = ui.Good
	}
	c.Badge(&head, record.Verdict(r.Summary), colour)
	score, style := text.Of("debrief.score", examiner.Tenths(r.Score)), ui.Heading
	c.Label(head.CutRight(c.TextWidth(score, style)+ui.Gap), score, style)
	who := text.Join(" · ", record.TraineeName(r.Trainee), record.ModeName(r.Summary), text.Plain(r.Started.Local().Format("2006-01-02 15:04")))
	c.Label(head.CutRight(min(c.TextWidth(who, ui.Note), 400)+2*ui.Pad).Inset(ui.Pad, 0), who, ui.Note.Elided())
	c.Label(head, text.Of("debrief.title", r.Title), ui.Title.Elided())
}

// cutShort reports whether the replay stops before the recorded drive did.
func (s *screen) cutShort() bool { return s.redrive.SameUntil < s.record.EndTick }

func (s *screen) troubleLine() text.Text {
	switch d := s.redrive; {
	case d.replay == nil:
		return text.Of("debrief.no_replay")
	case d.Agreement == record.Remarked:
		return text.Of("debrief.remarked", d.Today.Score, record.Verdict(d.Today))
	case s.cutShort():
		return text.Of("debrief.stops", clock(d.SameUntil))
	}
	return text.Of("debrief.disagrees")
}

func (s *screen) showFoot(c *ui.Context, foot ui.Rect) {
	if c.Back(&foot) {
		c.Pop()
	}
	c.Disabled(s.redrive.ready && s.redrive.replay == nil, func() {
		if c.ButtonRight(&foot, text.Of("debrief.replay_moment"), ui.Primary) {
			s.wanted = true
		}
		if c.ButtonRight(&foot, text.Of("debrief.replay_all"), ui.Plain) {
			s.chart.moveTo(0)
			s.wanted = true
		}
	})
	foot = foot.Inset(ui.Gap, 0)
	switch {
	case s.redrive.Why != nil:
		c.Icon(foot.CutLeft(32), ui.Warning, 18, ui.Caution)
		line, style := s.troubleLine(), ui.Small.In(ui.Caution)
		c.Label(foot.CutLeft(c.TextWidth(line, style)+ui.Gap), line, style)
		s.explaining = c.ButtonLeft(&foot, text.Of("debrief.details"), ui.Quiet) || s.explaining
	case s.wanted:
		c.Label(foot, text.Of("debrief.preparing"), ui.Note.Aligned(ui.Right))
	default:
		c.Label(foot, text.Of("debrief.graph_keys"), ui.Note)
	}
}
