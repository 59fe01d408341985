package trials

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"testing"
	"time"

	"cabsim/internal/command"
	"cabsim/internal/school/desk"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
)

// remarkForm numbers what the instructor says, afresh for each desk.
const remarkForm = "desk %d remark %d"

// instruct is a desk as the command runs it, with an instructor who keeps giving the whole room commands.
func instruct(listen, lesson, folder string) {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	out := json.NewEncoder(os.Stdout)
	d, err := desk.Open(interrupted, desk.Options{
		Folder: os.Getenv("CABSIM_HOME"), Listen: listen, AllowResume: true, Unattended: &desk.Exam{Lesson: lesson, Tries: 1, Folder: folder},
		Opened: func(d *desk.Desk) { orExit(out.Encode(deskLine{Code: d.Code().String()})) },
		Filed: func(r *record.Record, _ *attempt.Attempt) {
			orExit(out.Encode(deskLine{Trainee: r.Trainee.Number, Result: verdictOf(r.Result), Record: r.FileName()}))
		},
	})
	orExit(err)
	defer d.Close()
	for number := 1; interrupted.Err() == nil; number++ {
		_ = d.Give(nil, command.Command{Verb: command.Remark, ID: fmt.Sprintf(remarkForm, os.Getpid(), number)}) // there may be no drive yet
		time.Sleep(500 * time.Millisecond)
	}
	orExit(d.Settle(context.Background()))
}

// checkRemarks wants each once and in order. One may be left out only if the record says that its link was down.
func checkRemarks(t *testing.T, r *record.Record, log []attempt.Logged) (heard int) {
	excused := slices.ContainsFunc(r.Witness().Notes, func(n record.Note) bool { return n.Kind == record.NoteMissed })
	last := map[int]int{}
	for _, l := range log {
		var from, number int
		if _, err := fmt.Sscanf(l.Command.ID, remarkForm, &from, &number); err != nil {
			continue
		}
		if before, seen := last[from]; seen && (number <= before || (number > before+1 && !excused)) {
			t.Errorf("%s: remark %d came after %d", r.Trainee.Number, number, before)
		}
		last[from] = number
		heard++
	}
	return heard
}
