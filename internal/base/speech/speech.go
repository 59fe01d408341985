// Package speech has the system's own voice turn a text into samples: SAPI on Windows, say on macOS, and espeak-ng
// wherever it is installed.
//
// The voice is always another process, so one that hangs or crashes costs only its line. It is started with no shell
// and fixed arguments. The text goes to its input, and is first cut down to letters, digits and sentence marks, which
// leaves nothing that any of them reads as markup.
package speech

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"cabsim/assets/sounds"
	"cabsim/internal/text"
)

// ErrNoVoice is for a language that nothing here has spoken.
var ErrNoVoice = errors.New("no voice for the language")

const (
	mostLetters = 600
	patience    = 10 * time.Second // with one text
	rest        = 30 * time.Second // before a voice that has failed is asked again
)

// engine returns the command that reads a text from its input and writes it, spoken, to a WAV file.
type engine func(ctx context.Context, lang text.Lang, wav string) (*exec.Cmd, error)

// Voice speaks one text at a time, for any number of goroutines.
type Voice struct {
	turn     chan struct{} // holding its one place guards the rest
	engines  []engine
	patience time.Duration
	failedAt map[choice]time.Time
}

type choice struct {
	engine int
	lang   text.Lang
}

// New looks for nothing and starts nothing until there is something to say.
func New() *Voice {
	return &Voice{make(chan struct{}, 1), append(systemEngines(), espeak), patience, map[choice]time.Time{}}
}

// Render waits for the voice, so it is never for the game's own goroutine.
func (v *Voice) Render(ctx context.Context, lang text.Lang, words string) (sounds.Speech, error) {
	words = plain(words)
	if !strings.ContainsFunc(words, isWordy) {
		return sounds.Speech{}, nil
	}
	select {
	case v.turn <- struct{}{}:
		defer func() { <-v.turn }()
	case <-ctx.Done():
		return sounds.Speech{}, ctx.Err()
	}
	for i, speak := range v.engines {
		if time.Since(v.failedAt[choice{i, lang}]) < rest {
			continue
		}
		spoken, err := v.run(ctx, speak, lang, words)
		if err == nil || ctx.Err() != nil {
			return spoken, ctx.Err()
		}
		v.failedAt[choice{i, lang}] = time.Now()
	}
	return sounds.Speech{}, ErrNoVoice
}

func (v *Voice) run(ctx context.Context, speak engine, lang text.Lang, words string) (sounds.Speech, error) {
	ctx, stop := context.WithTimeout(ctx, v.patience)
	defer stop()
	wav, err := emptyFile()
	if err != nil {
		return sounds.Speech{}, err
	}
	defer os.Remove(wav)
	speaker, err := speak(ctx, lang, wav)
	if err != nil {
		return sounds.Speech{}, err
	}
	speaker.Stdin = strings.NewReader(words + "\n")
	if err := speaker.Run(); err != nil {
		return sounds.Speech{}, err
	}
	return readWAV(wav)
}

func emptyFile() (path string, err error) {
	file, err := os.CreateTemp("", "cabsim-speech-*.wav")
	if err != nil {
		return "", err
	}
	return file.Name(), file.Close()
}

func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	c := exec.CommandContext(ctx, program, args...)
	c.SysProcAttr, c.WaitDelay = attributes(), time.Second
	return c
}

func espeak(ctx context.Context, lang text.Lang, wav string) (*exec.Cmd, error) {
	const utf8 = "1"
	pace := [...]string{text.English: "180", text.Korean: "210"}[lang] // its Korean is slower than a person's
	return command(ctx, "espeak-ng", "-v", lang.String(), "-b", utf8, "-s", pace, "-w", wav, "--stdin"), nil
}

func isWordy(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// plain keeps only what is known to be harmless. espeak-ng and say obey what is in [[ ]], SAPI obeys XML, espeak-ng
// obeys control characters, and some Windows voices obey backslashes.
func plain(words string) string {
	letters := []rune(norm.NFKC.String(words))
	letters = letters[:min(len(letters), mostLetters)]
	for i, r := range letters {
		if !isWordy(r) && !strings.ContainsRune(".,?!'", r) {
			letters[i] = ' '
		}
	}
	return strings.Join(strings.Fields(string(letters)), " ")
}
