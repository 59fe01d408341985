package trials

import (
	"bufio"
	"bytes"
	"context"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"

	"cabsim/internal/cli"
)

// patience bounds every wait. It is no measure of speed.
const patience = 4 * time.Minute

// role is what a copy of the test program runs as, in place of the tests.
type role string

const (
	roleVariable = "CABSIM_TRIAL_ROLE"

	program    role = "program"
	instructor role = "instructor"
	node       role = "node"
	watcher    role = "watcher"
)

func TestMain(m *testing.M) {
	switch args := os.Args[1:]; role(os.Getenv(roleVariable)) {
	case program:
		os.Exit(cli.Main(args, os.Stdout, os.Stderr))
	case instructor:
		instruct(args[0], args[1], args[2])
	case node:
		serve(args[0], args[1], args[2], args[3], args[4])
	case watcher:
		watch(args[0], args[1])
	default:
		os.Exit(m.Run())
	}
}

// process is one that a trial has started. It is killed when the trial ends, if not before.
type process struct {
	*exec.Cmd
	lines  chan string // of its output; closed once it has ended
	ended  chan struct{}
	errors bytes.Buffer // to be read once it has ended
}

func start(t testing.TB, as role, home string, args ...string) *process {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	ctx, cancel := context.WithTimeout(context.Background(), 3*patience)
	p := &process{Cmd: exec.CommandContext(ctx, self, args...), lines: make(chan string, 1<<16), ended: make(chan struct{})}
	p.Env, p.Stderr = append(os.Environ(), roleVariable+"="+string(as), "CABSIM_HOME="+home), &p.errors
	out, err := p.StdoutPipe()
	must(t, err)
	must(t, p.Start())
	go func() {
		for lines := bufio.NewScanner(out); lines.Scan(); {
			p.lines <- lines.Text()
		}
		_ = p.Wait() // the trial reads its status
		close(p.lines)
		close(p.ended)
	}()
	t.Cleanup(func() {
		cancel()
		<-p.ended
	})
	return p
}

// kill gives it no chance to tidy up. It reports whether it was still running.
func (p *process) kill() bool {
	_ = p.Process.Kill()
	<-p.ended
	return !p.ProcessState.Exited()
}

// stacks ends it, and gives what it had said and where each goroutine was.
func (p *process) stacks() string {
	_ = p.Process.Signal(syscall.SIGQUIT)
	<-p.ended
	return p.errors.String()
}

func (p *process) line(t testing.TB) string {
	t.Helper()
	select {
	case line, more := <-p.lines:
		if !more {
			t.Fatalf("%v ended: %s", p.Args[1:], &p.errors)
		}
		return line
	case <-time.After(patience):
		p.kill()
		t.Fatalf("%v printed nothing: %s", p.Args[1:], &p.errors)
		return ""
	}
}

func (p *process) status(t testing.TB) int {
	t.Helper()
	select {
	case <-p.ended:
	case <-time.After(patience):
		p.kill()
		t.Fatalf("%v did not end: %s", p.Args[1:], &p.errors)
	}
	return p.ProcessState.ExitCode()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// orExit is must for a role.
func orExit(err error) {
	if err != nil {
		_, _ = os.Stderr.WriteString(err.Error())
		os.Exit(2)
	}
}
