package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers is the order of docs/architecture.md, lowest first. A package may import its own layer and those before it.
// The packages that lie directly in internal/ keep their paths because released signatures name their types.
var layers = [][]string{
	{"assets"},
	{"internal/base", "internal/text", "internal/problem", "internal/tomlfile"},
	{"physics"},
	{"signalling"},
	{"cab"},
	{"internal/equipment"},
	{"internal/state", "internal/command", "internal/condition", "internal/script", "internal/rules", "internal/control", "internal/sim"},
	{"internal/railway"},
	{"lessons", "saves"},
	{"internal/training", "internal/drill"},
	{"internal/school"},
	{"hmi"},
	{"game"},
	{"internal/cli", "internal/release", "cabsim"},
}

// rank is a package's place in the layers, or -1.
func rank(path string) int {
	return slices.IndexFunc(layers, func(folders []string) bool { return within(path, folders...) })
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
	core := within(from, "physics", "signalling", "cab", "internal/base/circuit", "internal/equipment", "internal/railway", "internal/training/authority",
		"internal/training/examiner", "internal/training/attempt")
	switch {
	case rank(from) < 0:
		return "it is in no layer"
	case ours && rank(to) > rank(from):
		return "that is not beneath it"
	case within(imported, "github.com/hajimehoshi/ebiten/v2") && !within(from, "game", "hmi"):
		return "only game and hmi may use Ebitengine"
	case core && within(imported, "time", "os", "sync", "crypto/rand"):
		return "the core is deterministic"
	case ours && within(from, "hmi") && rank(to) >= rank("internal/railway") && !within(to, "hmi"):
		return "the picture is drawn from the state alone"
	}
	return ""
}
