// Package join is a trainee's way into a class: the code, the roster, and the seat at which lessons arrive.
// Whatever waits for the network runs in the background, and a later frame takes its outcome.
package join

import (
	"context"
	"slices"
	"strings"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/crash"
	"cabsim/internal/school/room"
	"cabsim/internal/school/seat"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// Options says how a class is joined.
type Options struct {
	Code    string // connects at once, if it is given
	Trainee string // a student number, which takes that seat at once
	// Result is the screen of a record that the desk has sent.
	Result func(*record.Record) ui.Screen
}

// door asks for the code and then for the name.
type door struct {
	*app.App
	options Options
	memory  seat.Memory

	code, name ui.Field
	names      ui.List
	chosen     bool // the selected name is more than the first of the list

	seat    *seat.Seat // nil until the desk has answered
	roster  []saves.Trainee
	problem error

	asked  chan answer // nil unless the desk is being waited for
	cancel context.CancelFunc
}

// answer is how far a request got. Whoever takes it owns the seat.
type answer struct {
	seat   *seat.Seat
	roster []saves.Trainee
	seated bool
	err    error
}

// New returns the first screen. It opens no connection until it has a code to try.
func New(a *app.App, o Options) ui.Screen {
	s := &door{App: a, options: o}
	s.memory, s.problem = seat.Recall(a.Store.Folder())
	s.code.SetText(s.memory.Code)
	if o.Code != "" {
		s.code.SetText(o.Code)
	}
	if s.problem == nil && (o.Code != "" || (o.Trainee != "" && s.memory.Code != "")) { // else the trainee reads it first
		s.connect()
	}
	return s
}

func (s *door) ask(request func(context.Context) answer) {
	ctx, cancel := context.WithCancel(context.Background())
	asked := make(chan answer)
	s.asked, s.cancel, s.problem, s.seat = asked, cancel, nil, nil
	go func() {
		defer crash.Guard()
		got := request(ctx)
		select {
		case asked <- got:
		case <-ctx.Done():
			if got.seat != nil {
				got.seat.Close()
			}
		}
	}()
}

func (s *door) connect() {
	code, err := room.ParseCode(s.code.Text())
	if s.problem = err; err != nil {
		return
	}
	folder, number := s.Store.Folder(), s.options.Trainee
	s.options.Trainee = ""
	s.ask(func(ctx context.Context) (got answer) {
		if got.seat, got.err = seat.Connect(ctx, folder, code); got.err != nil {
			return got
		}
		if got.roster, got.err = got.seat.Roster(ctx); got.err != nil {
			got.seat.Close()
			return answer{err: got.err}
		}
		if number != "" {
			got.err = got.seat.Sit(ctx, saves.Trainee{Number: number})
			got.seated = got.err == nil
		}
		return got
	})
}

func (s *door) sit(trainee saves.Trainee) {
	at, roster := s.seat, s.roster
	s.ask(func(ctx context.Context) answer {
		err := at.Sit(ctx, trainee)
		return answer{at, roster, err == nil, err}
	})
}

// Update takes the desk's answer.
func (s *door) Update(c *ui.Context) {
	select {
	case got := <-s.asked:
		s.cancel()
		s.asked, s.problem = nil, got.err
		if got.seated {
			c.Replace(&place{App: s.App, seat: got.seat, result: s.options.Result})
			return
		}
		if s.roster == nil && s.name.Text() == "" {
			last := s.memory.Trainee.Among(got.roster)
			s.names.Selected, s.chosen = max(0, last), last >= 0
		}
		s.seat, s.roster = got.seat, got.roster
	default:
	}
}

// Close gives up whatever is under way, and goes back to the code.
func (s *door) Close() {
	if s.asked != nil {
		s.cancel()
	}
	if s.seat != nil {
		s.Later(s.seat.Close)
	}
	s.asked, s.seat, s.roster, s.problem = nil, nil, nil, nil
}

func (s *door) Frame(c *ui.Context) {
	head, body, foot := c.Frame()
	c.Label(head, text.Of("seat.join"), ui.Title)
	c.MouseOnly(func() { // or it would have the focus during a wait, and an impatient Enter would give up
		if c.Back(&foot) {
			s.back(c)
		}
	})
	switch {
	case len(s.roster) > 0:
		s.askName(c, c.Panel(body.Centred(640, body.H)), foot)
	case s.seat != nil:
		s.askNumber(c, c.Panel(body.Centred(640, 380)), foot)
	default:
		s.askCode(c, c.Panel(body.Centred(640, 380)), foot)
	}
}

func (s *door) back(c *ui.Context) {
	if s.asked == nil && s.seat == nil {
		c.Pop()
	}
	s.Close()
}

func (s *door) askCode(c *ui.Context, r, foot ui.Rect) {
	c.Label(r.Row(32), text.Of("seat.code"), ui.Heading)
	c.Paragraph(r.Row(48), text.Of("seat.code_about"), ui.Body.In(ui.Muted))
	if s.askField(c, r.Row(48), &s.code, "seat.code_hint") || s.onward(c, foot, text.Of("seat.connect"), s.code.Text() != "") {
		s.connect()
	}
	s.showProblem(c, r)
}

// askNumber is for a desk that has no roster.
func (s *door) askNumber(c *ui.Context, r, foot ui.Rect) {
	c.Label(r.Row(32), text.Of("seat.who"), ui.Heading)
	c.Paragraph(r.Row(48), text.Of("seat.number_about"), ui.Body.In(ui.Muted))
	if s.askField(c, r.Row(48), &s.name, "seat.number_hint") || s.onward(c, foot, text.Of("seat.sit"), s.name.Text() != "") {
		s.sit(saves.Trainee{Number: strings.TrimSpace(s.name.Text())})
	}
	s.showProblem(c, r)
}

func (s *door) askName(c *ui.Context, r, foot ui.Rect) {
	c.Label(r.Row(32), text.Of("seat.who"), ui.Heading)
	entered := s.askField(c, r.Row(ui.RowH), &s.name, "seat.find_hint")
	if s.problem != nil || s.asked != nil {
		s.showProblem(c, r.CutBottom(84))
	}
	sought := strings.ToLower(strings.TrimSpace(s.name.Text()))
	found := slices.DeleteFunc(slices.Clone(s.roster), func(t saves.Trainee) bool {
		return !strings.Contains(strings.ToLower(t.Name), sought) && !strings.Contains(strings.ToLower(t.Number), sought)
	})
	s.names.Selected = max(0, min(s.names.Selected, len(found)-1))
	if len(found) == 0 {
		c.Paragraph(r.Inset(0, ui.Pad), text.Of("seat.not_listed"), ui.Body.In(ui.Muted).Aligned(ui.Centre))
	}
	pick := c.List(r, &s.names, len(found), 38, func(i int, row ui.Rect) {
		row = row.Inset(12, 0)
		c.Label(row.CutLeft(150), text.Plain(found[i].Number), ui.Body.In(ui.Muted).Elided())
		c.Label(row.CutRight(110), text.Plain(found[i].Class), ui.Note.Aligned(ui.Right).Elided())
		c.Label(row, text.Plain(found[i].Name), ui.Body.Elided())
	})
	// One Enter too many must not take somebody else's seat, and with it their try.
	entered = entered || (pick.Opened && s.chosen)
	s.chosen = s.chosen || pick.Changed || pick.Clicked || pick.Opened
	label, ready := text.Of("seat.sit"), len(found) == 1 || (s.chosen && len(found) > 0)
	if ready {
		label = text.Of("seat.sit_as", found[s.names.Selected].Name)
	}
	if (s.onward(c, foot, label, ready) || entered) && ready && s.asked == nil {
		s.sit(found[s.names.Selected])
	}
}

func (s *door) askField(c *ui.Context, r ui.Rect, field *ui.Field, hint string) (entered bool) {
	c.Disabled(s.asked != nil, func() {
		entered = c.Field(r, field, text.Of(hint))
		c.Prefer(r)
	})
	return entered
}

func (s *door) onward(c *ui.Context, foot ui.Rect, label text.Text, ready bool) (pressed bool) {
	c.Disabled(s.asked != nil || !ready, func() { pressed = c.ButtonRight(&foot, label, ui.Primary) })
	return pressed
}

func (s *door) showProblem(c *ui.Context, r ui.Rect) {
	r.CutTop(ui.Gap)
	switch {
	case s.asked != nil:
		c.Paragraph(r, text.Of("seat.asking"), ui.Body.In(ui.Accent))
	case s.problem != nil:
		c.Paragraph(r, text.From(s.problem), ui.Body.In(ui.Bad).Elided())
	}
}
