package speech

import (
	"context"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/windows"

	"cabsim/internal/text"
)

// standInVariable makes this program a voice that notes its input, or a console window if it has one, and hangs.
const standInVariable = "CABSIM_TEST_VOICE"

func TestMain(m *testing.M) {
	if note := os.Getenv(standInVariable); note != "" {
		words, _ := io.ReadAll(os.Stdin)
		if window, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleWindow").Call(); window != 0 {
			words = []byte("a console window")
		}
		_ = os.WriteFile(note, words, 0o666) // the test misses it
		time.Sleep(10 * time.Minute)
	}
	if !Serve() {
		os.Exit(m.Run())
	}
}

// scratch takes the place of t.TempDir, which Wine 8 cannot remove.
func scratch(t *testing.T) string {
	path, err := emptyFile()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.Remove(path) })
	return path
}

// Wine has SAPI's classes but no voices, so there this shows only that the copy starts and that its failure is clean.
func TestSAPISpeaksOrSaysWhyNot(t *testing.T) {
	wav := scratch(t)
	speaker, err := sapi(t.Context(), text.English, wav)
	if err != nil {
		t.Fatal(err)
	}
	speaker.Stdin = strings.NewReader("Read-back correct. Out.")
	printed, err := speaker.CombinedOutput()
	if err != nil && strings.HasPrefix(string(printed), "SAPI:") {
		t.Skip(string(printed))
	}
	if spoken, err := readWAV(wav); err != nil || spoken.Lasts() < time.Second {
		t.Errorf("it lasts %v: %v %s", spoken.Lasts(), err, printed)
	}
}

func TestAVoiceGetsItsWordsHasNoConsoleAndCanBeEnded(t *testing.T) {
	note, v := scratch(t), New()
	v.patience, v.engines = time.Hour, []engine{func(ctx context.Context, lang text.Lang, wav string) (*exec.Cmd, error) {
		c, err := sapi(ctx, lang, wav)
		if err == nil {
			c.Env = append(c.Env, standInVariable+"="+note)
		}
		return c, err
	}}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var given []byte
	noted := make(chan struct{})
	go func() {
		for ; len(given) == 0 && ctx.Err() == nil; time.Sleep(50 * time.Millisecond) {
			given, _ = os.ReadFile(note) // until it is there
		}
		stop()
		close(noted)
	}()
	_, err := v.Render(ctx, text.Korean, `<spell>"정차" & %PATH%`)
	stop()
	if <-noted; string(given) != "spell 정차 PATH\n" {
		t.Errorf("it had %q: %v", given, err)
	}
}
