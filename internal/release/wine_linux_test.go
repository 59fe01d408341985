package main

import (
	"bytes"
	"flag"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tc-hib/winres"
	"github.com/tc-hib/winres/version"

	"cabsim/internal/base/realpc"
)

var underWine = flag.Bool("wine", false, "run the Windows program under Wine, as .ci/wine does")

// Go's runtime needs this function of Windows 10, which Wine 8 lacks.
const processPrng = `#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE to, SIZE_T size) { return SystemFunction036(to, size); }
`

func TestTheWindowsProgramUnderWine(t *testing.T) {
	if !*underWine {
		t.Skip("this takes a minute or two: give -wine")
	}
	pc := realpc.New(t)
	plain, err := os.ReadFile(pc.Build("windows"))
	pc.Must(err)
	released, err := withResources(plain, "v1.2.3")
	pc.Must(err)
	expectResources(t, plain, "(devel)")
	expectResources(t, released, "v1.2.3")
	pc.Write("cabsim.exe", string(released))

	pc.StartDisplay()
	startWine(t, pc)
	expect := func(want string, wantStatus int, args ...string) {
		t.Helper()
		printed, status := pc.Run("wine", append([]string{"cabsim.exe"}, args...)...)
		if status != wantStatus || !strings.Contains(printed, want) {
			t.Fatalf("cabsim.exe %v gave the status %d, and should have printed %q", args, status, want)
		}
	}
	expect("windows/amd64", 0, "--version")
	expect("합격", 0, "--lang", "ko", "run", "ats-r1-15ks", "--demo")
	expect("first-drive", 2, "run", "first-driv")
	expect("", 0, "new", "첫 과정")
	expect("첫 과정", 0, "check", `data\lessons\*.TOML`)

	pc.BuildTest("windows", "cabsim/internal/base/speech", "speech.exe")
	printed, status := pc.Run("wine", "speech.exe", "-test.v")
	if t.Log(printed); status != 0 {
		t.Error("the tests of speech failed")
	}

	// Wine 8 cannot compile the shaders for DirectX and there is no sound device, so this takes both ways round.
	window := pc.Start("wine", "cabsim.exe", "play", "key-and-reverser", "--demo")
	pc.Await("the lesson's record", func() bool { return window.Ended() || len(recordsOf(pc)) > 0 })
	if window.Ended() {
		t.Fatal("the window closed by itself")
	}
	pc.AwaitWindow("cabsim")
	pc.Await("a picture", func() bool { return realpc.Colours(pc.Pixels(image.Rect(200, 200, 1200, 700))) > 50 })
	if status := closeWindow(pc, window); status != 0 {
		t.Fatalf("the lesson ended with the status %d", status)
	}
	expect(".cabsim", 0, "verify", `data\records\*\*.cabsim`)
}

// startWine makes a new Windows 10 in the PC's home.
func startWine(t *testing.T, pc *realpc.PC) {
	prefix := filepath.Join(pc.Home, "wine")
	pc.Must(os.Mkdir(prefix, 0o777))
	pc.Env = append(pc.Env, "WINEPREFIX="+prefix, "WINEDEBUG=-all", "TMPDIR="+pc.Home,
		"WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=") // or it offers to download .NET and a browser
	t.Cleanup(func() { pc.Succeeds("wineserver", "--kill") }) // that of this prefix
	for _, command := range [][]string{
		{"wineserver", "--persistent=1200"},
		{"wine", "wineboot", "--init"},
		{"wine", "winecfg", "-v", "win10"},
		{"x86_64-w64-mingw32-gcc", "-shared", "-o", prefix + "/drive_c/windows/system32/bcryptprimitives.dll", pc.Write("prng.c", processPrng), "-ladvapi32"},
	} {
		if _, status := pc.Run(command[0], command[1:]...); status != 0 {
			t.Fatalf("%v gave the status %d", command, status)
		}
	}
}

func expectResources(t *testing.T, program []byte, release string) {
	t.Helper()
	set, err := winres.LoadFromEXE(bytes.NewReader(program))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := set.GetIcon(winres.ID(1)); err != nil {
		t.Error(err)
	}
	info, err := version.FromBytes(set.Get(winres.RT_VERSION, winres.ID(1), version.LangDefault))
	if err != nil || info.Table().GetMainTranslation()[version.ProductVersion] != release {
		t.Errorf("the version is not %s: %+v, %v", release, info, err)
	}
}
