package menu

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app/apptest"
	"cabsim/internal/text"
)

func TestAClassIsMarkedWithoutTheCommandLine(t *testing.T) {
	folder := t.TempDir()
	r := start(t, folder)
	r.Click(text.Of("menu.records"))
	r.Click(text.Of("class.title"))
	r.CheckFit("the class's marks")
	r.Click(text.Of("menu.marks_make"))
	r.await(t, text.Plain("there is no such folder"))

	r.drop(apptest.Write(t, t.TempDir(), "class.csv", "학번,이름\n7,결석생\n"))
	r.Click(text.Of("roster.add"))
	r.drop(writeLesson(t, t.TempDir()))
	r.pass(t)
	records := filepath.Join(folder, "records")
	apptest.Write(t, records, "torn.cabsim", "{")
	r.drop(records)
	r.Click(text.Of("menu.marks_absent"))
	r.Click(text.Of("menu.marks_make"))
	r.await(t, text.Of("class.summary", 1, 1))
	r.Expect(text.Plain("torn.cabsim"))
	r.CheckFit("the marks when made")

	written, _ := filepath.Glob(filepath.Join(folder, "exports", "results-*[0-9].csv"))
	if len(written) != 1 {
		t.Fatalf("wrote %q", written)
	}
	table, _ := os.ReadFile(written[0])
	for _, want := range []string{"Horn", "100", "결석생"} {
		if !strings.Contains(string(table), want) {
			t.Errorf("no %s in %s", want, table)
		}
	}
	if r.Press(ebiten.KeyEscape); r.Top() != r.course {
		t.Errorf("came to: %s", r.Reads())
	}
}
