package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// mayImport is the layering of docs/architecture.md: what of ours each part of the core may import, besides
// itself and the text and problem packages.
var mayImport = map[string][]string{
	"physics":      {},
	"signalling":   {"physics"},
	"cab":          {"physics", "signalling"},
	"internal/sim": {"physics", "signalling", "cab", "internal/state", "internal/command"},
	"saves":        {"internal/safefile", "internal/textfile"},
}

func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") })
}

func TestLayering(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(strings.ReplaceAll(string(out), "cabsim/", "./")) {
		fields := strings.Fields(line)
		from := strings.TrimPrefix(fields[0], "./")
		for _, imported := range fields[1:] {
			if why := forbidden(from, imported); why != "" {
				t.Errorf("%s imports %s: %s", from, imported, why)
			}
		}
	}
}

func forbidden(from, imported string) string {
	to, ours := strings.CutPrefix(imported, "./")
	switch {
	case within(imported, "github.com/hajimehoshi/ebiten/v2") && !within(from, "game", "hmi"):
		return "only game and hmi may use Ebitengine"
	case within(from, "physics", "signalling", "cab", "internal/sim", "internal/examiner", "internal/drill") &&
		within(imported, "time", "os", "sync", "crypto/rand"):
		return "the core is deterministic"
	case ours && within(from, "hmi") && within(to, "internal/sim", "internal/drill", "internal/examiner", "lessons", "game"):
		return "the picture is drawn from the state alone"
	}
	for layer, allowed := range mayImport {
		if ours && within(from, layer) && !within(to, append(allowed, layer, "internal/text", "internal/problem")...) {
			return "that is not beneath it"
		}
	}
	return ""
}
