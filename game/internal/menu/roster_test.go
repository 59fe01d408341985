package menu

import (
	"fmt"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app/apptest"
	"cabsim/internal/text"
)

func TestARosterIsCorrectedBeforeAnybodyIsAdded(t *testing.T) {
	r := start(t, t.TempDir())
	r.drop(apptest.Write(t, t.TempDir(), "2반.csv", "학번,성명,비고\n0012,가나다\n0012,라마바\n0014,사아자,자퇴\n0107,차카타\n,총 4명\n"))
	r.Expect(text.Of("roster.same_number", "0012", 2))
	r.CheckFit("a roster with a problem")
	r.Click(text.Of("roster.add"))
	if added := r.App.Store.Trainees(); len(added) > 0 {
		t.Fatalf("added %v", added)
	}
	r.Click(text.Of("roster.correct"))
	r.CheckFit("correcting a row")
	r.Press(ebiten.KeyTab, ebiten.KeyEnd, ebiten.KeyBackspace)
	r.Type("3")
	r.Press(ebiten.KeyEnter)
	r.Click(text.Plain("사아자"))
	r.Click(text.Of("roster.take_row"))
	r.Click(text.Plain("차카타"))
	r.Click(text.Of("roster.leave_row"))
	r.CheckFit("a corrected roster")
	r.Click(text.Of("roster.add"))
	added := r.App.Store.Trainees()
	if fmt.Sprint(added) != "[가나다 (0012) 라마바 (0013) 사아자 (0014)]" || added[0].Class != "2반" {
		t.Errorf("added %#v", added)
	}
}
