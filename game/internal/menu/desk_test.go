package menu

import (
	"testing"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/internal/text"
)

func TestOneButtonLeadsFromARosterToTheOpenDesk(t *testing.T) {
	r := start(t, t.TempDir())
	r.App.Settings.DeskListen = "127.0.0.1:0"
	r.Click(text.Of("room.title"))
	roster := apptest.Write(t, t.TempDir(), "class.csv", "반,학번,이름\n3반,2026001,교육생 가\n3반,2026002,교육생 나\n")
	app.Holding(&r.Context).Drop(&r.Context, roster)
	r.Wait(0)
	r.Click(text.Of("roster.add"))
	r.Click(text.Of("room.open"))
	r.await(t, text.Of("room.joined_of", 0, 2))
	r.Expect(text.Plain("교육생 나"))
	r.Click(text.Of("room.history"))
	if _, shown := r.Top().(*history); !shown {
		t.Errorf("came to: %s", r.Reads())
	}
}
