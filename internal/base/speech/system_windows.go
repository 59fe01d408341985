package speech

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync/atomic"
	"syscall"

	"github.com/go-ole/go-ole"
	"github.com/go-ole/go-ole/oleutil"
	"golang.org/x/sys/windows"

	"cabsim/internal/text"
)

// SAPI is a library, so a copy of this program calls it. PowerShell could, but is slow to start and often barred
// on a school's PCs. The copy is told by these variables.
const langVariable, fileVariable = "CABSIM_SPEAK_LANGUAGE", "CABSIM_SPEAK_FILE"

// canServe is whether this program calls Serve. One that does not must never be started a second time.
var canServe atomic.Bool

func systemEngines() []engine { return []engine{sapi} }

// attributes keep a console from flashing, and put the voice behind the drawing in the processor's queue.
func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW | windows.BELOW_NORMAL_PRIORITY_CLASS}
}

func sapi(ctx context.Context, lang text.Lang, wav string) (*exec.Cmd, error) {
	program, err := os.Executable()
	if err != nil || !canServe.Load() {
		return nil, ErrNoVoice
	}
	c := command(ctx, program)
	c.Env = append(os.Environ(), langVariable+"="+lang.String(), fileVariable+"="+wav)
	return c, nil
}

// Serve comes first in a program. In the copy that speaks it does so, and then returns true: time to exit.
func Serve() (served bool) {
	wav := os.Getenv(fileVariable)
	if wav == "" {
		canServe.Store(true)
		return false
	}
	words, _ := io.ReadAll(os.Stdin) // what could not be read is not said
	if err := speakInto(wav, os.Getenv(langVariable), string(words)); err != nil {
		fmt.Fprintln(os.Stderr, "SAPI:", err)
		os.Exit(1)
	}
	return true
}

// speakInto releases nothing, since the process is about to end.
func speakInto(wav, lang, words string) error {
	const createForWrite, notXML = 3, 16 // SSFMCreateForWrite, SVSFIsNotXML
	runtime.LockOSThread()
	_ = ole.CoInitialize(0) // it also complains if that has been done; a real failure shows at once
	voice, err := create("SAPI.SpVoice")
	if err != nil {
		return err
	}
	if err := chooseVoice(voice, lang); err != nil {
		return err
	}
	file, err := create("SAPI.SpFileStream") // 22 kHz, 16 bits and one channel, unless told otherwise
	if err != nil {
		return err
	}
	if _, err := oleutil.CallMethod(file, "Open", wav, createForWrite, false); err != nil {
		return err
	}
	if _, err := oleutil.PutPropertyRef(voice, "AudioOutputStream", file); err != nil {
		return err
	}
	if _, err := oleutil.CallMethod(voice, "Speak", words, notXML); err != nil {
		return err
	}
	_, err = oleutil.CallMethod(file, "Close")
	return err
}

func create(class string) (*ole.IDispatch, error) {
	object, err := oleutil.CreateObject(class)
	if err != nil {
		return nil, err
	}
	return object.QueryInterface(ole.IID_IDispatch)
}

func chooseVoice(voice *ole.IDispatch, lang string) error {
	locales := []string{"409", "809"} // American and British English, in hexadecimal
	if lang == text.Korean.String() {
		locales = []string{"412"}
	}
	for _, locale := range locales {
		found, err := oleutil.CallMethod(voice, "GetVoices", "Language="+locale, "")
		if err != nil {
			return err
		}
		first, err := oleutil.CallMethod(found.ToIDispatch(), "Item", 0)
		if err == nil {
			_, err = oleutil.PutPropertyRef(voice, "Voice", first.ToIDispatch())
			return err
		}
	}
	return ErrNoVoice
}
