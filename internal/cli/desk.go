package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"cabsim/game"
	"cabsim/internal/school/desk"
	"cabsim/internal/school/roster"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

type deskCommand struct {
	Listen   string `placeholder:"HOST:PORT" help:"wire.help_listen"`
	Server   string `placeholder:"URL" help:"wire.help_server"`
	Roster   string `placeholder:"FILE" help:"wire.help_roster"`
	NoWindow bool   `help:"wire.help_no_window"`
	sittingFlags
}

// sittingFlags is the one sitting of a desk with no window.
type sittingFlags struct {
	Exam        string  `placeholder:"LESSON" help:"wire.help_exam"`
	Tries       *int    `placeholder:"N" help:"wire.help_tries"`
	Minutes     float64 `placeholder:"N" help:"wire.help_minutes"`
	AllowResume bool    `help:"wire.help_allow_resume"`
	Output      string  `short:"o" placeholder:"FOLDER" help:"wire.help_output"`
	JSON        bool    `help:"wire.help_json"`
}

// deskGCPercent is low because nearly all of a desk's memory is its cabs' lessons, which stay.
const deskGCPercent = 40

// mostMinutes is a week.
const mostMinutes = 7 * 24 * 60

func (k *deskCommand) Run(c *console) error {
	var trainees []saves.Trainee
	var err error
	switch {
	case k.Listen != "" && k.Server != "":
		err = text.Error("wire.listen_and_server")
	case k.NoWindow && k.Exam == "":
		err = text.Error("wire.needs_exam")
	case !k.NoWindow && k.sittingFlags != sittingFlags{}:
		err = text.Error("wire.needs_no_window")
	case !(k.Minutes >= 0 && k.Minutes <= mostMinutes):
		err = text.Error("wire.bad_minutes", mostMinutes)
	case k.Roster != "":
		trainees, err = roster.Read(k.Roster)
	}
	if err != nil {
		return err
	}
	if k.NoWindow {
		return k.sit(c, trainees)
	}
	_, err = openWindow(c, game.Options{Desk: &game.DeskOptions{Listen: k.Listen, Server: k.Server, Roster: k.Roster}})
	return err
}

// sit runs the sitting until it is interrupted. A second interruption kills the program, and the next desk finishes its work.
func (k *deskCommand) sit(c *console, trainees []saves.Trainee) error {
	if _, err := lessons.Read(k.Exam, 1); err != nil { // before any port is opened
		return err
	}
	store, err := saves.Open()
	if err != nil {
		return err
	}
	defer debug.SetGCPercent(debug.SetGCPercent(deskGCPercent))
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	problems := make(chan text.Text, 100)
	d, err := desk.Open(interrupted, k.options(c, store.Folder(), trainees, problems))
	if err != nil {
		return err
	}
	defer d.Close()
	for interrupted.Err() == nil || len(problems) > 0 {
		select {
		case problem := <-problems:
			c.note(problem)
		case <-interrupted.Done():
		}
	}
	stop()
	if err := d.Settle(context.Background()); err != nil {
		return err
	}
	if written := d.Snapshot().Spreadsheet; written != "" {
		c.note(text.Of("record.wrote", written))
	}
	return nil
}

func (k *deskCommand) options(c *console, folder string, trainees []saves.Trainee, problems chan<- text.Text) desk.Options {
	exam := desk.Exam{Lesson: k.Exam, Tries: *cmp.Or(k.Tries, new(1)), Time: time.Duration(k.Minutes * float64(time.Minute)), Folder: k.Output}
	return desk.Options{
		Folder: folder, Listen: k.Listen, Server: k.Server, Roster: trainees, Lang: c.lang, Unattended: &exam, AllowResume: k.AllowResume,
		Opened: func(d *desk.Desk) { k.announce(c, d) },
		Filed:  func(r *record.Record, a *attempt.Attempt) { k.report(c, r, a) },
		Problem: func(problem text.Text) {
			select {
			case problems <- problem:
			default: // nobody is reading the console, and the room must not wait for that
			}
		},
	}
}

func (k *deskCommand) announce(c *console, d *desk.Desk) {
	if k.JSON {
		_ = json.NewEncoder(c.out).Encode(map[string]string{"code": d.Code().String()}) // a closed output stops nothing
	} else {
		c.say(text.Of("wire.code_is", d.Code().String()))
	}
	for _, spare := range d.SpareCodes() {
		c.note(text.Of("wire.spare_code", spare.String()))
	}
	sitting := d.Snapshot().Sitting
	if sitting.Resumed {
		c.note(text.Of("wire.sitting_resumed"))
	}
	c.note(text.Of("wire.sitting_open", sitting.Lesson, sitting.Folder))
}

// attemptJSON is the line of one finished attempt.
type attemptJSON struct {
	Trainee string        `json:"trainee"`
	Result  resultJSON    `json:"result"`
	Name    string        `json:"name"`
	Try     int           `json:"try"`
	Void    bool          `json:"void"`
	Notes   []record.Note `json:"notes"`
	Record  string        `json:"record"` // its file's name
}

func (k *deskCommand) report(c *console, r *record.Record, a *attempt.Attempt) {
	seen, void, verdict := r.Witness(), desk.IsVoid(r), record.Verdict(r.Summary)
	if void {
		verdict = text.Of("wire.void")
	}
	if !k.JSON {
		c.say(text.Of("wire.result", r.Trainee.String(), verdict, r.Score, seen.Text()))
		return
	}
	result := resultJSON{
		Result: r.Result, Lesson: r.Lesson, Seed: r.Seed, Ending: a.Ending().String(),
		TimeS: a.State().TimeS, PositionM: a.State().Train.Span.Front.AtM,
	}
	result.Passed = result.Passed && r.Finished && !void
	line := attemptJSON{cmp.Or(r.Trainee.Number, r.Trainee.Name), result, r.Trainee.Name, seen.Try, void, append([]record.Note{}, seen.Notes...), r.FileName()}
	_ = json.NewEncoder(c.out).Encode(line) // the record is filed all the same
}
