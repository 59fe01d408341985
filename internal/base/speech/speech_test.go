//go:build unix

package speech

import (
	"context"
	"encoding/binary"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"cabsim/internal/text"
)

func wavOf(samples ...int16) []byte {
	data, _ := binary.Append([]byte("RIFF....WAVEfmt \x10\x00\x00\x00"), binary.LittleEndian, wavFormat{1, 1, 22050, 44100, 2, 16})
	data, _ = binary.Append(append(data, "FLLR\x03\x00\x00\x00....data\xff\xff\xff\x7f"...), binary.LittleEndian, samples)
	return data
}

// standIn puts a shell script first on the path, and returns its folder, where it notes each run.
func standIn(t *testing.T, name, script string) (read func(file string) string) {
	folder := t.TempDir()
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
	script = "#!/bin/sh\ncd " + folder + "\necho \"$@\" >>runs\n" + script
	if err := errors.Join(os.WriteFile(filepath.Join(folder, name), []byte(script), 0o777), os.WriteFile(filepath.Join(folder, "good.wav"), wavOf(1, 2, 3), 0o666)); err != nil {
		t.Fatal(err)
	}
	return func(file string) string {
		data, _ := os.ReadFile(filepath.Join(folder, file)) // empty if it was never written
		return string(data)
	}
}

const speaks = `cat >input; for word; do case $word in *.wav) cp good.wav "$word";; esac; done`

func voiceOf(engines ...engine) *Voice {
	v := New()
	v.engines = engines
	return v
}

var hostile = map[string]string{
	"--version":                           "version",
	"-w stolen.wav":                       "w stolen.wav",
	`<speak><break time="9s"/>go</speak>`: "speak break time 9s go speak",
	"[[h@l'oU]] [[slnc 9000]]":            "h l'oU slnc 9000",
	"［［rate 1］］ ＜silence＞":                "rate 1 silence",
	`"; $(touch made) ` + "`id` & %PATH%": "touch made id PATH",
	"\x01200S slow\x00\n\\Pau=9000\\":     "200S slow Pau 9000",
	"정차\u200b하십시오.\xff":                   "정차 하십시오.",
}

func TestATextReachesTheVoiceAsWordsOnItsInput(t *testing.T) {
	for name, speak := range map[string]engine{"espeak-ng": espeak, "say": (&macVoices{"Yuna ko_KR # 안녕하세요"}).say} {
		read := standIn(t, name, speaks)
		for typed, want := range hostile {
			spoken, err := voiceOf(speak).Render(t.Context(), text.Korean, typed)
			if err != nil || !slices.Equal(spoken.Samples, []int16{1, 2, 3}) || read("input") != want+"\n" {
				t.Errorf("%s was given %q for %q: %v", name, read("input"), typed, err)
			}
		}
		runs := slices.Collect(strings.Lines(read("runs")))
		for _, run := range runs {
			if differing := slices.DeleteFunc(strings.Fields(run), func(arg string) bool { return slices.Contains(strings.Fields(runs[0]), arg) }); len(differing) > 1 {
				t.Errorf("%s: more than the file's name depends on the text: %s", name, run)
			}
		}
	}
}

func TestNoTextKeepsAnyMarkup(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		kept := plain(strings.Repeat(rapid.String().Draw(t, "typed"), 50))
		if strings.ContainsAny(kept, "<>[]&\\-\"$`%\x00\x01\n") || len([]rune(kept)) > mostLetters {
			t.Fatalf("kept %q", kept)
		}
	})
}

func TestEspeakSpeaksBothLanguagesAndObeysNoMarkup(t *testing.T) {
	if _, err := exec.LookPath("espeak-ng"); err != nil {
		t.Skip("espeak-ng is not installed")
	}
	render := func(lang text.Lang, words string) []int16 {
		spoken, err := voiceOf(espeak).Render(t.Context(), lang, words)
		if err != nil || spoken.Lasts() < 300*time.Millisecond {
			t.Fatalf("%q lasts %v: %v", words, spoken.Lasts(), err)
		}
		return spoken.Samples
	}
	if slices.Equal(render(text.Korean, "25"), render(text.English, "25")) {
		t.Error("25 sounds the same in both languages")
	}
	for typed, words := range hostile {
		if !slices.Equal(render(text.English, typed), render(text.English, words)) {
			t.Errorf("%q is not simply read out", typed)
		}
	}
}

func TestAVoiceThatFailsIsLeftAloneForAWhile(t *testing.T) {
	for name, script := range map[string]string{
		"hangs": "exec sleep 600", "crashes": "kill -SEGV $$", "writes nothing": "", "writes rubbish": "echo RIFF >good.wav; " + speaks,
	} {
		read := standIn(t, "espeak-ng", script)
		v := voiceOf(espeak)
		if name == "hangs" {
			v.patience = time.Second
		}
		for range 3 {
			if _, err := v.Render(t.Context(), text.English, "Over."); !errors.Is(err, ErrNoVoice) {
				t.Errorf("one that %s gives %v", name, err)
			}
		}
		if runs := strings.Count(read("runs"), "\n"); runs > 1 {
			t.Errorf("one that %s was run %d times", name, runs)
		}
	}
}

func TestALineThatIsGivenUpIsNoFailure(t *testing.T) {
	standIn(t, "espeak-ng", "exec sleep 600")
	v := voiceOf(espeak)
	ctx, stop := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer stop()
	if _, err := v.Render(ctx, text.English, "Over."); !errors.Is(err, context.DeadlineExceeded) || len(v.failedAt) > 0 {
		t.Errorf("gave %v, and noted %v", err, v.failedAt)
	}
}

func TestALanguageWithNoSystemVoiceGoesToEspeak(t *testing.T) {
	mac := standIn(t, "say", `[ "$2" = "?" ] && exec printf 'Bad News   en_US  # Hello\nEddy (English (UK)) en_GB # Hello\nSamantha en_US # Hello\n'; `+speaks)
	other := standIn(t, "espeak-ng", speaks)
	v := voiceOf(new(macVoices).say, espeak)
	for lang, words := range []string{text.English: "Over.", text.Korean: "이상."} {
		if _, err := v.Render(t.Context(), text.Lang(lang), words); err != nil {
			t.Fatal(err)
		}
	}
	if mac("input") != "Over.\n" || !strings.Contains(mac("runs"), "-v Samantha") || other("input") != "이상.\n" {
		t.Errorf("say ran as %q, and espeak-ng as %q", mac("runs"), other("runs"))
	}
}

func TestABrokenFileIsRefusedOrCutShort(t *testing.T) {
	whole := wavOf(1, 2, 3)
	for length := range len(whole) {
		spoken, err := parseWAV(whole[:length])
		if want := max(0, 3-(len(whole)-length+1)/2); len(spoken.Samples) != want || (err == nil) != (want > 0) {
			t.Errorf("%d bytes give %v, %v", length, spoken.Samples, err)
		}
	}
}
