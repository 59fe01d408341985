package seat

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"cabsim/internal/command"
	"cabsim/internal/school/desk"
	"cabsim/internal/school/room"
	"cabsim/internal/school/room/roomtest"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

const lessonText = `format = 1
title = "Ease the brake"
[route]
length_m = 3000
line_speed_kmh = 80
system = "ats"
signal = [{ id = "S1", at_m = 800 }]
[start]
at_m = 300
[[step]]
say = "Go to B3."
done = 'handle == "B3"'
[[question]]
ask = "Which?"
choices = ["This", "That"]
answer = 2
`

const scriptText = "wait 0.5\nhandle B6\nwait 0.5\nhandle B5\nwait 0.5\nhandle B4\nwait 1\nhandle B3\nchoose 1 2\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}

// sitting opens a desk with an exam of one try, and returns it with the options of a cab that passes it.
func sitting(t *testing.T) (*desk.Desk, Options) {
	t.Parallel()
	d, err := desk.Open(t.Context(), desk.Options{
		Folder: t.TempDir(), Listen: "127.0.0.1:0", Roster: []saves.Trainee{{Name: "가", Number: "1"}},
		Unattended: &desk.Exam{Lesson: write(t, "ease.toml", lessonText), Tries: 1}, AllowResume: true,
	})
	must(t, err)
	t.Cleanup(d.Close)
	return d, Options{Folder: t.TempDir(), Code: d.Code(), Trainee: "1", Script: scriptOf(t, scriptText)}
}

func scriptOf(t *testing.T, source string) Script {
	path := write(t, "script.drive", source)
	return func(lesson *lessons.Lesson) (*attempt.Runner, error) {
		lines, err := lesson.ReadScript(path)
		return attempt.NewRunner(lines), err
	}
}

// runUntil runs a cab until it is marked, or until stop holds for its drive.
func runUntil(o Options, stop func(*attempt.Attempt) bool) (Outcome, error) {
	ctx, cancel := context.WithTimeout(context.Background(), roomtest.Patience)
	defer cancel()
	o.Frame = func(s *Seat) {
		if s.Drive != nil && stop(s.Drive.Attempt) {
			cancel()
		}
	}
	return Run(ctx, o)
}

func never(*attempt.Attempt) bool { return false }

// filed is the desk's record of the one attempt, and its commands.
func filed(t *testing.T, d *desk.Desk) (*record.Record, []room.Line) {
	must(t, d.Settle(t.Context()))
	marks := d.Snapshot().Tile("1").Marks
	if len(marks) != 1 {
		t.Fatalf("%d attempts were marked", len(marks))
	}
	r, err := record.Read(marks[0].File)
	must(t, err)
	must(t, r.Verify(t.Context()))
	replay, err := r.Replay()
	must(t, err)
	return r, room.Lines(replay.End().Log)
}

func TestAScriptIsMarkedByTheDeskAndGetsNoSecondTry(t *testing.T) {
	d, o := sitting(t)
	d.Pause(nil) // so that the remark comes before the drive can end
	told := false
	outcome, err := runUntil(o, func(a *attempt.Attempt) bool {
		if !told {
			must(t, d.Give(nil, command.Command{Verb: command.Remark, ID: "Steady"}))
			d.Start(nil)
		}
		told = true
		return false
	})
	must(t, err)
	if own := outcome.Drive.Attempt.Result(); !outcome.Mark.Passed || outcome.Mark.Result.Score != 100 || own.Score == 100 {
		t.Errorf("the desk gave %+v, and the cab, which has no answer key, %g", outcome.Mark, own.Score)
	}
	if _, err = runUntil(o, never); err == nil || text.From(err) != text.Of("wire.no_try", "가 (1)", 1) {
		t.Errorf("a second try gave %v", err)
	}
	if r, log := filed(t, d); !slices.Equal(log, room.Lines(outcome.Drive.Attempt.Log)) || len(r.Remarks) != 1 {
		t.Errorf("the desk has %v", log)
	}
	var written []string
	must(t, fs.WalkDir(os.DirFS(o.Folder), ".", func(path string, _ fs.DirEntry, err error) error {
		written = append(written, path)
		return err
	}))
	memory, err := Recall(o.Folder)
	must(t, err)
	if !slices.Equal(written, []string{".", "seat", "seat/drive.jsonl", "seat/seat.json"}) || memory.Code != o.Code.String() {
		t.Errorf("the cab wrote %v, and remembers %+v", written, memory)
	}
}

// cable relays a cab's link until it is cut.
type cable struct {
	sync.Mutex
	net.Listener
	ends []net.Conn
}

func lay(t *testing.T, code *room.Code) *cable {
	listener, err := net.Listen("tcp", roomtest.Address(t))
	must(t, err)
	c, to := &cable{Listener: listener}, code.Address.String()
	code.Address = netip.MustParseAddrPort(listener.Addr().String())
	t.Cleanup(c.cut)
	go func() {
		for near, err := listener.Accept(); err == nil; near, err = listener.Accept() {
			far, err := net.Dial("tcp", to)
			if err != nil {
				return
			}
			c.Lock()
			c.ends = append(c.ends, near, far)
			c.Unlock()
			go func() { _, _ = io.Copy(near, far) }()
			go func() { _, _ = io.Copy(far, near) }()
		}
	}()
	return c
}

func (c *cable) cut() {
	c.Lock()
	defer c.Unlock()
	_ = c.Close()
	for _, end := range c.ends {
		_ = end.Close()
	}
}

func TestACabThatStopsWithItsLinkDownResumesAtItsLastTick(t *testing.T) {
	d, o := sitting(t)
	relayed := o
	link, stoppedAt := lay(t, &relayed.Code), 0
	_, err := runUntil(relayed, func(a *attempt.Attempt) bool {
		if len(a.Log) > 0 {
			link.cut()
		}
		stoppedAt = a.State().Tick
		return len(a.Log) >= 3
	})
	if have := d.Snapshot().Tile("1").Commands; err == nil || have >= 3 {
		t.Fatalf("the desk has %d commands, and the cab ended with %v", have, err)
	}

	other := o
	other.Script = scriptOf(t, "handle B3\n")
	if _, err = runUntil(other, never); text.From(err) != text.Of("seat.other_script") {
		t.Errorf("another script gave %v", err)
	}

	resumedAt := -1
	outcome, err := runUntil(o, func(a *attempt.Attempt) bool {
		if resumedAt < 0 {
			resumedAt = a.State().Tick
		}
		return false
	})
	must(t, err)
	unbroken := attempt.New(outcome.Drive.Attempt.Lesson, lessons.Exam)
	runner, err := o.Script(unbroken.Lesson)
	must(t, err)
	must(t, runner.Run(unbroken))
	r, log := filed(t, d)
	if resumedAt < stoppedAt-journalGapTicks || !slices.Equal(log, room.Lines(unbroken.Log)) || !r.Passed || r.Doubts().Has(record.Hurried) {
		t.Errorf("it stopped at %d and resumed at %d; the desk has %v and noted %v", stoppedAt, resumedAt, log, r.Witness())
	}
}

func TestAJournalCountsOnlyWhereItGoesOnFromTheDesksCopy(t *testing.T) {
	const head = `{"format":1,"attempt":"a","tick":5,"lines":[{"t":1,"do":"handle B6"}]}` + "\n"
	const more = `{"tick":90,"lines":[{"t":70,"do":"handle B5"}]}` + "\n"
	known := []room.Line{{Tick: 1, Command: "handle B6"}}
	for name, c := range map[string]struct {
		journal             string
		deskTick, wantLines int
	}{
		"ahead":           {head + more, 30, 2},
		"cut short":       {head + more + `{"tick":99,"li`, 30, 2},
		"from Notepad":    {"\ufeff" + head + " \r\n" + more, 30, 2},
		"behind":          {head, 30, 1},
		"another attempt": {strings.Replace(head, `"a"`, `"b"`, 1) + more, 30, 1},
		"another drive":   {strings.Replace(head, "B6", "B1", 1) + more, 30, 1},
		"overtaken":       {head + more, 80, 1},
	} {
		folder := t.TempDir()
		must(t, os.Mkdir(filepath.Join(folder, "seat"), 0o700))
		must(t, os.WriteFile(pathIn(folder, journalName), []byte(c.journal), 0o600))
		got := extended(folder, "a", room.Set{Log: known, Tick: c.deskTick})
		if wantTick := []int{1: c.deskTick, 2: 90}[c.wantLines]; len(got.Log) != c.wantLines || got.Tick != wantTick {
			t.Errorf("%s: %v at %d", name, got.Log, got.Tick)
		}
	}
}

func TestALessonFromADeskReadsNoFileOfThePC(t *testing.T) {
	sources, err := lessons.Open(write(t, "ease.toml", lessonText))
	must(t, err)
	route := write(t, "route.toml", "format = 1\nlength_m = 3000\nline_speed_kmh = 80\nsystem = \"ats\"\n")
	part := write(t, "part.toml", "format = 1\ntitle = \"Part\"\n")
	byRoute, byPart := sources, sources
	byRoute.Lesson.Text = "format = 1\ntitle = \"T\"\nroute = '" + route + "'\n[start]\nat_m = 300\n"
	byPart.Train = lessons.Source{Name: filepath.Join(filepath.Dir(part), "train.toml"), Text: "format = 1\nbase = \"standard\"\ninclude = [\"part.toml\"]\n"}
	for _, named := range []lessons.Sources{byRoute, byPart} {
		if _, err := begin("a", room.Set{Sources: named}, nil); err == nil {
			t.Errorf("it opened a file that the desk only named:\n%s%s", named.Lesson.Text, named.Train.Name)
		}
	}
}

func TestACabKeepsItsKeyWhenNotepadHasSavedItsFile(t *testing.T) {
	folder := t.TempDir()
	kept := memoryFile{Format: format, Key: room.NewKey(), Memory: Memory{Code: "ABCD"}}
	must(t, kept.write(folder))
	data, err := os.ReadFile(pathIn(folder, "seat.json"))
	must(t, err)
	must(t, os.WriteFile(pathIn(folder, "seat.json"), append([]byte("\ufeff"), data...), 0o600))
	if got, err := readMemory(folder); err != nil || got.Key != kept.Key || got.Code != kept.Code {
		t.Errorf("it has the key of %s and the code %q", got.Key.Seat(), got.Code)
	}
}

func TestADamagedMemoryIsKeptAndExplained(t *testing.T) {
	key, err := room.NewKey().MarshalText()
	must(t, err)
	whole := `{"format":1,"key":"` + string(key) + `","code":"ABCD"}`
	for _, content := range []string{
		"", whole[:40], "\x00\x00\x00\x00\x00", `{"format":1}`, strings.Replace(whole, `"SU`, `"XU`, 1), strings.Replace(whole, `"format":1,`, "", 1),
	} {
		folder := remembering(t, content)
		_, err := Recall(folder)
		kept, _ := filepath.Glob(filepath.Join(folder, "damaged", "*seat.json"))
		if len(kept) != 1 || !errors.As(err, new(SetAside)) || text.From(err) != text.Of("seat.damaged", pathIn(folder, memoryName), kept[0]) {
			t.Fatalf("%q gave %v, and %v was kept", content, err, kept)
		}
		if data, _ := os.ReadFile(kept[0]); string(data) != content {
			t.Errorf("%q was kept as %q", content, data)
		}
		_, err = Recall(folder)
		must(t, err)
	}
}

func TestANewerMemoryIsLeftAlone(t *testing.T) {
	const content = `{"format":2,"key":[]}`
	folder := remembering(t, content)
	path := pathIn(folder, memoryName)
	_, err := Connect(t.Context(), folder, room.Code{Address: netip.MustParseAddrPort(roomtest.Address(t))})
	if data, _ := os.ReadFile(path); string(data) != content || text.From(err) != text.Of("saves.newer", path, 2) {
		t.Errorf("got %v, and the file has %q", err, data)
	}
}

func remembering(t *testing.T, content string) (folder string) {
	folder = t.TempDir()
	must(t, os.Mkdir(filepath.Join(folder, "seat"), 0o700))
	must(t, os.WriteFile(pathIn(folder, memoryName), []byte(content), 0o600))
	return folder
}

func TestAScriptDoesNotMakeUpALongStall(t *testing.T) {
	sources, err := lessons.Open(write(t, "ease.toml", lessonText))
	must(t, err)
	d, err := begin("a", room.Set{Sources: sources, Clock: room.Running}, scriptOf(t, "wait 100\n"))
	must(t, err)
	var driver scripted
	now := time.Now()
	for _, frame := range []struct {
		after time.Duration
		tick  int
	}{{0, 0}, {time.Second / 2, 30}, {time.Minute, 90}, {time.Second / 2, 120}} {
		now = now.Add(frame.after)
		driver.follow(d, now)
		if got := d.Attempt.State().Tick; got != frame.tick {
			t.Errorf("after %v it is at %d, and should be at %d", frame.after, got, frame.tick)
		}
	}
}
