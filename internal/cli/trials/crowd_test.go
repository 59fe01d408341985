package trials

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"cabsim/internal/problem"
	"cabsim/internal/school/desk"
	"cabsim/internal/school/room"
	"cabsim/internal/school/room/roomtest"
	"cabsim/internal/school/seat"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

var (
	crowd       = flag.Int("cabs", 300, "how many cabs the benchmark has")
	crowdLesson = flag.String("lesson", "exam-licence", "what they sit")
	crowdS      = flag.Int("seconds", 60, "how long they drive")
)

// settleS is not measured: the lesson is on its way to every cab, and each is loading it.
const settleS = 10

// given names one command of one cab.
type given struct {
	trainee string
	count   int
}

// BenchmarkACrowdedRoom times each command from the tick at which a cab gives it until the desk's window could draw
// it. The desk is a process of its own. The cabs share this one, and each drives its lesson and gives a command a second.
func BenchmarkACrowdedRoom(b *testing.B) {
	d := start(b, watcher, b.TempDir(), roomtest.Address(b), *crowdLesson)
	code, err := room.ParseCode(d.line(b))
	must(b, err)
	sent := make([]map[given]time.Time, *crowd)
	markWaits := make([]time.Duration, *crowd)
	var driving sync.WaitGroup
	for i := range sent {
		sent[i] = map[given]time.Time{}
		o := crowdCab(i, sent[i], &markWaits[i])
		o.Folder, o.Code = b.TempDir(), code
		driving.Go(func() {
			ctx, cancel := context.WithTimeout(b.Context(), 2*patience)
			defer cancel()
			if _, err := seat.Run(ctx, o); err != nil {
				b.Error(o.Trainee, err)
			}
		})
		time.Sleep(20 * time.Millisecond)
	}
	shown := map[given]time.Time{}
	read := make(chan struct{})
	go func() {
		defer close(read)
		for line := range d.lines {
			var g given
			var nanoseconds int64
			if _, err := fmt.Sscan(line, &g.trainee, &g.count, &nanoseconds); err == nil {
				shown[g] = time.Unix(0, nanoseconds)
			}
		}
	}()
	driving.Wait()
	b.ReportMetric(slices.Max(markWaits).Seconds(), "worst-mark-s")
	b.ReportMetric(peakMB(b, d), "desk-MB")
	must(b, d.Process.Signal(os.Interrupt))
	d.status(b)
	<-read
	b.ReportMetric((d.ProcessState.UserTime() + d.ProcessState.SystemTime()).Seconds(), "desk-CPU-s")
	reportDelays(b, sent, shown)
}

func crowdCab(i int, sent map[given]time.Time, markWait *time.Duration) seat.Options {
	var drivingAt time.Time
	number, count := strconv.Itoa(1000+i), 0
	source := fmt.Sprintf("wait %.2f\n", settleS+float64(i%60)/60) + strings.Repeat("press horn\nwait 1\nrelease horn\nwait 1\n", *crowdS/2)
	return seat.Options{
		Trainee: number, Patience: patience,
		Script: func(l *lessons.Lesson) (*attempt.Runner, error) {
			lines, problems := l.Vocabulary.Parse(source, func(int) problem.Place { return problem.Place{} })
			return attempt.NewRunner(lines), problems.Err()
		},
		Frame: func(s *seat.Seat) {
			for ; s.Drive != nil && count < len(s.Drive.Attempt.Log); count++ {
				sent[given{number, count + 1}] = time.Now()
			}
			if s.Drive == nil || !s.Drive.Done() {
				drivingAt = time.Now()
			}
			*markWait = time.Since(drivingAt)
		},
	}
}

func reportDelays(b *testing.B, sent []map[given]time.Time, shown map[given]time.Time) {
	var delays []time.Duration
	for _, ofCab := range sent {
		for g, at := range ofCab {
			if shown[g].IsZero() {
				b.Fatalf("%v never showed", g)
			}
			delays = append(delays, shown[g].Sub(at))
		}
	}
	slices.Sort(delays)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(delays)), "commands")
	for unit, share := range map[string]float64{"median-ms": 0.5, "p99-ms": 0.99, "worst-ms": 1} {
		b.ReportMetric(delays[int(share*float64(len(delays)-1))].Seconds()*1000, unit)
	}
}

// peakMB is the most memory that a process has had, as Linux tells it.
func peakMB(b *testing.B, p *process) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
	if err != nil {
		b.Skip(err)
	}
	_, after, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	_, err = fmt.Sscan(after, &kB)
	must(b, err)
	return kB / 1024
}

// watch is a desk that holds a sitting, and looks at the room once a frame as its window does. It prints when each
// command first shows.
func watch(listen, lesson string) {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	d, err := desk.Open(interrupted, desk.Options{Folder: os.Getenv("CABSIM_HOME"), Listen: listen, Unattended: &desk.Exam{Lesson: lesson, Tries: 1}})
	orExit(err)
	defer d.Close()
	fmt.Println(d.Code())
	counts := map[desk.TraineeID]int{}
	for frames := time.Tick(time.Second / 60); interrupted.Err() == nil; <-frames {
		tiles, now := d.Snapshot().Tiles, time.Now().UnixNano()
		for i := range tiles {
			for tile := &tiles[i]; counts[tile.ID] < tile.Commands; {
				counts[tile.ID]++
				fmt.Println(tile.ID, counts[tile.ID], now)
			}
		}
	}
}
