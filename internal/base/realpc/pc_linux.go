package realpc

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

var patience = flag.Duration("patience", 3*time.Minute, "how long to wait for a real program")

// PC is a home folder and an environment for programs.
type PC struct {
	Home string
	Env  []string
	t    testing.TB
}

// New returns a PC with no display and no sound.
func New(t testing.TB) *PC {
	home, err := os.MkdirTemp("", "pc") // t.TempDir's is too long for a socket
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(home) })
	return &PC{Home: home, t: t, Env: []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "XDG_RUNTIME_DIR=" + home, "LANG=C.UTF-8",
		"CABSIM_HOME=" + filepath.Join(home, "data"),
		"PULSE_SERVER=unix:" + filepath.Join(home, "sound"),
		"DBUS_SESSION_BUS_ADDRESS=unix:path=" + filepath.Join(home, "bus"),
		"ALSA_CONFIG_PATH=" + os.DevNull, // keeps the machine's own sound card out of it
	}}
}

// Need skips the test unless the programs are installed.
func Need(t testing.TB, programs ...string) {
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed", program)
		}
	}
}

// Must fails the test on an error.
func (pc *PC) Must(err error) {
	pc.t.Helper()
	if err != nil {
		pc.t.Fatal(err)
	}
}

// Write makes a file under Home, and returns its path.
func (pc *PC) Write(name, content string) string {
	path := filepath.Join(pc.Home, name)
	pc.Must(os.MkdirAll(filepath.Dir(path), 0o777))
	pc.Must(os.WriteFile(path, []byte(content), 0o666))
	return path
}

// Await fails the test unless something comes true.
func (pc *PC) Await(what string, happened func() bool) {
	pc.t.Helper()
	for start := time.Now(); !happened(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > *patience {
			pc.t.Fatalf("waited in vain for %s", what)
		}
	}
}

// Command prepares a program to run in Home.
func (pc *PC) Command(program string, args ...string) *exec.Cmd {
	command := exec.Command(program, args...)
	command.Dir, command.Env = pc.Home, pc.Env
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	command.WaitDelay = time.Second // a server that it has started may keep its output open
	return command
}

// Process is a program that is running, or has ended.
type Process struct {
	pc      *PC
	command *exec.Cmd
	ended   chan struct{}
	mutex   sync.Mutex
	printed bytes.Buffer
}

// Start starts a program, which is killed at the end of the test. If that has failed, its output is shown.
func (pc *PC) Start(program string, args ...string) *Process {
	return pc.StartCommand(pc.Command(program, args...))
}

// StartCommand is Start for a prepared Command.
func (pc *PC) StartCommand(command *exec.Cmd) *Process {
	pc.t.Helper()
	p := &Process{pc: pc, command: command, ended: make(chan struct{})}
	command.Stderr = p
	if command.Stdout == nil {
		command.Stdout = p
	}
	pc.Must(command.Start())
	go func() {
		_ = command.Wait() // Wait gives the status
		close(p.ended)
	}()
	pc.t.Cleanup(func() {
		p.Kill()
		if printed := p.Printed(); pc.t.Failed() && printed != "" {
			pc.t.Logf("%v printed:\n%s", command.Args, printed[max(0, len(printed)-2000):])
		}
	})
	return p
}

// Run runs a program to its end, and returns what it printed and its exit status.
func (pc *PC) Run(program string, args ...string) (printed string, status int) {
	pc.t.Helper()
	p := pc.Start(program, args...)
	status = p.Wait()
	return strings.TrimSpace(p.Printed()), status
}

// Succeeds reports whether a program gives the status 0. It is for asking again and again, so it keeps no output.
func (pc *PC) Succeeds(program string, args ...string) bool {
	command := pc.Command(program, args...)
	if command.Start() != nil {
		return false
	}
	defer time.AfterFunc(*patience, func() { _ = command.Process.Kill() }).Stop()
	return command.Wait() == nil
}

func (p *Process) Write(data []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.printed.Write(data)
}

// Printed is the output so far.
func (p *Process) Printed() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.printed.String()
}

// Ended reports whether the program has.
func (p *Process) Ended() bool {
	select {
	case <-p.ended:
		return true
	default:
		return false
	}
}

// Wait returns the exit status.
func (p *Process) Wait() int {
	p.pc.t.Helper()
	p.pc.Await("the end of "+p.command.String(), p.Ended)
	return p.command.ProcessState.ExitCode()
}

// Kill ends the program and those that it has started, with no warning.
func (p *Process) Kill() {
	if !p.Ended() {
		_ = syscall.Kill(-p.command.Process.Pid, syscall.SIGKILL) // it may end by itself meanwhile
	}
	<-p.ended
}

// Build compiles cabsim for a system into Home, and returns its path.
func (pc *PC) Build(goos string) string {
	path := filepath.Join(pc.Home, "cabsim")
	pc.compile(goos, "build", "-o", path, "cabsim")
	return path
}

// BuildTest compiles a package's tests for a system, into a file in Home.
func (pc *PC) BuildTest(goos, pkg, name string) {
	pc.compile(goos, "test", "-c", "-o", filepath.Join(pc.Home, name), pkg)
}

func (pc *PC) compile(goos string, args ...string) {
	build := exec.Command("go", args...)
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos)
	if out, err := build.CombinedOutput(); err != nil {
		pc.t.Fatalf("%v\n%s", err, out)
	}
}
