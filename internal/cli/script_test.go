package cli

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"cabsim": func() { os.Exit(Main(os.Args[1:], os.Stdout, os.Stderr)) }})
}

// TestScripts runs testdata/*.txtar, in which "status N ARGS..." runs cabsim and requires that exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			home := filepath.Join(env.WorkDir, "home")
			env.Setenv("CABSIM_HOME", home)
			env.Setenv("LANG", "en_GB.UTF-8")
			return nil
		},
		// The only condition of our own is [framebuffer], on which Ebitengine can draw with no display server.
		Condition: func(string) (bool, error) {
			_, err := os.Stat("/dev/fb0")
			return err == nil, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": func(ts *testscript.TestScript, _ bool, args []string) {
			got := 0
			if err := ts.Exec("cabsim", args[1:]...); err != nil {
				exit, ok := err.(interface{ ExitCode() int })
				if !ok {
					ts.Fatalf("%v", err)
				}
				got = exit.ExitCode()
			}
			if strconv.Itoa(got) != args[0] {
				ts.Fatalf("the exit status is %d", got)
			}
		}},
	})
}
