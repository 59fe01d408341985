package trials

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/school/room/roomtest"
	"cabsim/internal/school/seat"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

var (
	firstSeed = flag.Uint64("seed", 1, "of the first sitting's troubles")
	seeds     = flag.Uint64("seeds", 1, "how many sittings to hold")

	cabPatience = flag.Duration("patience", patience, "how long the cabs have to end after the last trouble")
)

const (
	cabs       = 30
	examLesson = "testdata/exam.toml"
)

// Odd seeds run the desk's own command. Even ones add an instructor who keeps giving commands.
func TestASittingOutlivesItsTroubles(t *testing.T) {
	eachSeed(t, 2**seeds, func(t *testing.T, s *sitting) {
		listen := roomtest.Address(t)
		s.as, s.args = program, append(s.args, "--listen", listen)
		if s.seed%2 == 0 {
			s.as, s.args = instructor, []string{listen, examLesson, s.folder}
		}
		for range cabs {
			s.relays = append(s.relays, newRelay(t, listen, s.upTo(200*time.Millisecond)))
		}
		s.hold(t)
	})
}

// On even seeds the desk goes down with the node, and so opens again while the cluster is choosing its leaders.
func TestASittingOnAClusterOutlivesANode(t *testing.T) {
	eachSeed(t, *seeds, func(t *testing.T, s *sitting) {
		c := startCluster(t)
		s.as, s.args, s.relays = program, append(s.args, "--server", c.urls), c.relays
		s.hold(t, func() {
			s.awaitJoining()
			c.nodes[(s.seed-1)%3].kill()
			if s.seed%2 == 0 {
				s.restartDesk(t)
			}
		})
	})
}

func eachSeed(t *testing.T, count uint64, trial func(*testing.T, *sitting)) {
	if runtime.GOOS == "windows" {
		t.Skip("a desk cannot be interrupted from another process")
	}
	for seed := *firstSeed; seed < *firstSeed+count; seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &sitting{seed: seed, random: rand.New(rand.NewPCG(seed, 0)), home: t.TempDir(), folder: t.TempDir()}
			s.args = []string{"desk", "--no-window", "--exam", examLesson, "--allow-resume", "--json", "-o", s.folder}
			trial(t, s)
		})
	}
}

// sitting is one exam, and all that its desks have printed.
type sitting struct {
	seed         uint64
	random       *rand.Rand
	as           role
	args         []string
	home, folder string
	relays       []*relay

	desk    *process
	code    string
	printed []deskLine
	cabs    []*cab

	deskKills int
}

type cab struct {
	*process
	number, home, script string
	args                 []string
	killed               bool
}

type deskLine struct {
	Code    string  `json:"code,omitzero"`
	Trainee string  `json:"trainee,omitzero"`
	Result  verdict `json:"result,omitzero"`
	Record  string  `json:"record,omitzero"`
}

type verdict struct {
	Passed bool    `json:"passed"`
	Score  float64 `json:"score"`
}

func verdictOf(r examiner.Result) verdict { return verdict{r.Passed, r.Score} }

func (s *sitting) upTo(most time.Duration) time.Duration {
	return time.Duration(s.random.Int64N(int64(most)))
}

// hold runs the exam through 60 troubles, in an order that the seed gives.
func (s *sitting) hold(t *testing.T, troubles ...func()) {
	s.openDesk(t)
	for i := range cabs {
		s.addCab(t, i)
	}
	for range 2 {
		troubles = append(troubles, func() { s.restartDesk(t) })
	}
	for range 10 {
		troubles = append(troubles, func() { s.cabs[s.random.IntN(cabs)].restart(t) })
	}
	for len(troubles) < 60 {
		r, length := s.relays[s.random.IntN(len(s.relays))], s.upTo(8*time.Second)*time.Duration(len(s.relays))/cabs
		troubles = append(troubles, func() { r.drop(length) }, func() { r.stall(length) })
	}
	for _, i := range s.random.Perm(len(troubles)) {
		time.Sleep(s.upTo(700 * time.Millisecond))
		troubles[i]()
	}
	s.awaitCabs(t)
	must(t, s.desk.Process.Signal(os.Interrupt))
	if status := s.desk.status(t); status != 0 {
		t.Errorf("the desk exited with %d: %s", status, &s.desk.errors)
	}
	s.readDesk(t)
	s.check(t)
}

// awaitJoining lets each cab learn of the other nodes. One that never has needs a spare code, which a person types.
func (s *sitting) awaitJoining() {
	until := time.Now().Add(patience)
	for _, c := range s.cabs {
		for !c.joined() && time.Now().Before(until) {
			time.Sleep(100 * time.Millisecond)
		}
	}
}

func (c *cab) joined() bool {
	memory, _ := seat.Recall(c.home) // a cab that cannot read it says so itself
	return memory.Trainee.Number != ""
}

// awaitCabs says, if they do not all end, what the desk had marked and where both were waiting.
func (s *sitting) awaitCabs(t *testing.T) {
	deadline := time.After(*cabPatience)
	for _, c := range s.cabs {
		select {
		case <-c.ended:
		case <-deadline:
			stacks := c.stacks() + s.desk.stacks()
			s.readDesk(t)
			t.Fatalf("%s did not end; the desk marked %v\n%s", c.number, s.printed, stacks)
		}
	}
}

func (s *sitting) restartDesk(t *testing.T) {
	s.desk.kill()
	s.deskKills++
	s.readDesk(t)
	time.Sleep(s.upTo(2 * time.Second))
	s.openDesk(t)
}

func (s *sitting) openDesk(t *testing.T) {
	s.desk = start(t, s.as, s.home, s.args...)
	var first deskLine
	must(t, json.Unmarshal([]byte(s.desk.line(t)), &first))
	if s.code != "" && first.Code != s.code {
		t.Errorf("the code was %s, and is now %s", s.code, first.Code)
	}
	s.code = first.Code
}

// readDesk takes the marks that a desk printed before it ended.
func (s *sitting) readDesk(t *testing.T) {
	for line := range s.desk.lines {
		var read deskLine
		must(t, json.Unmarshal([]byte(line), &read))
		s.printed = append(s.printed, read)
	}
}

// addCab starts a trainee with a drive of their own. The faster ones break the limit.
func (s *sitting) addCab(t *testing.T, i int) {
	c := &cab{number: fmt.Sprint(1000 + i), home: t.TempDir()}
	c.script = filepath.Join(c.home, "exam.drive")
	script := ""
	for range 10 {
		script += fmt.Sprintf("press horn\nwait %.2f\nrelease horn\nwait %.2f\n", s.random.Float64()/2, s.random.Float64()/2)
	}
	script += fmt.Sprintf("handle P4\nuntil speed_kmh >= %d\nhandle B7\nuntil stopped\nwait 1\n", 21+s.random.IntN(22))
	must(t, os.WriteFile(c.script, []byte(script), 0o600))
	code, err := room.ParseCode(s.code)
	must(t, err)
	code.Address = s.relays[i%len(s.relays)].address
	c.args = []string{"join", code.String(), "--trainee", c.number, "--no-window", "--script", c.script, "--wait", "200", "--json"}
	c.process = start(t, program, c.home, c.args...)
	s.cabs = append(s.cabs, c)
}

func (c *cab) restart(t *testing.T) {
	if c.kill() {
		c.process, c.killed = start(t, program, c.home, c.args...), true
	}
}

// records reads what the desks have filed, by student number. Each result that was printed must be a record's, and be
// printed once. A kill just before the printing loses that one line.
func (s *sitting) records(t *testing.T) map[string]*record.Record {
	files, err := filepath.Glob(filepath.Join(s.folder, "*.cabsim"))
	must(t, err)
	if len(files) != cabs || len(s.printed) < cabs-s.deskKills {
		t.Errorf("%d records and %d marks for %d trainees", len(files), len(s.printed), cabs)
	}
	records := map[string]*record.Record{}
	for _, file := range files {
		r, err := record.Read(file)
		must(t, err)
		records[r.Trainee.Number] = r
	}
	for i, line := range s.printed {
		r := records[line.Trainee]
		if r == nil || line.Record != r.FileName() || line.Result != verdictOf(r.Result) || slices.Index(s.printed, line) != i {
			t.Errorf("%+v is printed twice, or is not as recorded", line)
		}
	}
	return records
}

// check wants one record for each trainee, and nothing else.
func (s *sitting) check(t *testing.T) {
	records := s.records(t)
	commands, remarks, notes := 0, 0, map[record.NoteKind]int{}
	for _, c := range s.cabs {
		r := records[c.number]
		if r == nil {
			t.Errorf("%s has no record: %s", c.number, &c.errors)
			continue
		}
		must(t, r.Verify(t.Context()))
		replay, err := r.Replay()
		must(t, err)
		log := replay.End().Log
		remarks += checkRemarks(t, r, log)
		commands += c.checkDrive(t, r, log)
		for _, note := range r.Witness().Notes {
			notes[note.Kind]++
		}
		if r.Signing(record.OwnDesk(s.home)) != record.ByDesk {
			t.Errorf("%s's record is not the desk's", c.number)
		}
	}
	if blamed := notes[record.NoteVoid] + notes[record.NoteFast] + notes[record.NoteFlood] + notes[record.NoteTwoCabs]; blamed > 0 {
		t.Errorf("honest cabs were blamed: %v", notes)
	}
	if s.as == instructor && remarks < cabs {
		t.Errorf("only %d remarks were heard", remarks)
	}
	t.Logf("%d commands of the cabs' and %d of the instructor's; notes: %v", commands, remarks, notes)
}

// checkDrive compares a record with the same script driven with no network, and returns how many commands it has.
func (c *cab) checkDrive(t *testing.T, r *record.Record, log []attempt.Logged) int {
	lesson, err := lessons.Read(examLesson, r.Seed)
	must(t, err)
	lines, err := lesson.ReadScript(c.script)
	must(t, err)
	alone := attempt.New(lesson, lessons.Exam)
	must(t, attempt.NewRunner(lines).Run(alone))
	log = slices.DeleteFunc(slices.Clone(log), func(l attempt.Logged) bool { return l.By == attempt.Instructor })
	if !slices.Equal(log, alone.Log) {
		t.Errorf("%s (killed: %t) drove\n%v\nand the desk has\n%v\n%s", c.number, c.killed, alone.Log, log, &c.errors)
	}
	want := verdictOf(alone.Result())
	if recorded := verdictOf(r.Result); recorded != want {
		t.Errorf("%s earned %v, and the desk recorded %v", c.number, want, recorded)
	}
	// A cab that is killed once it has been marked comes back to find no try left.
	if status := c.ProcessState.ExitCode(); (status == 0) != want.Passed && (status != 2 || !c.killed) {
		t.Errorf("%s earned %v, and exited with %d: %s", c.number, want, status, &c.errors)
	}
	return len(log)
}
