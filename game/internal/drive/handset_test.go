package drive

import (
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/lessons"
)

const faulty = `format = 1
title = "Faulty"
train = "licence"
route = "riverside"
start = { at_m = 1500, ats = "free", do = "trip stuck_brake 7" }
control = { policy = "strict", composed = true }
crew = { conductor = true }
`

// pick presses the digit of the option that has a text, once the page has been seen to fit.
func (r *rig) pick(t *testing.T, want text.Text) {
	t.Helper()
	r.CheckFit(want.En)
	options := r.screen.choices()
	i := slices.IndexFunc(options, func(o option) bool { return o.Text == want })
	if i < 0 {
		t.Fatalf("%q is not offered among %v", want.En, options)
	}
	r.Press(ebiten.KeyDigit0 + ebiten.Key(options[i].digit))
}

func TestAReportIsComposedByKeys(t *testing.T) {
	r := open(t, faulty, Plan{Mode: lessons.Exam})
	r.Press(ebiten.KeyE, ebiten.KeyR)
	r.pick(t, text.Of("talk.menu_report"))
	r.pick(t, text.Of("talk.train", "4512"))
	r.pick(t, text.Text{Ko: "가람역과 나루역 사이", En: "Between Garam and Naru"})
	for _, group := range []string{"emergency", "line", "protection", "supply", "traction", "doors"} {
		r.pick(t, text.Of("talk.group_"+group))
		r.CheckFit(group)
		r.Press(ebiten.KeyR)
	}
	r.pick(t, text.Of("talk.group_brakes"))
	r.pick(t, text.Text{Ko: "제동 불완해", En: "A car's brake will not release"})
	r.pick(t, text.Of("talk.car", 7))
	r.pick(t, text.Of("talk.send_now"))
	r.Run(5 * time.Second)
	s := r.state()
	if s.Talk.Asks != state.SetOf(state.ItemState, state.ItemNeed) {
		t.Fatalf("control asks for %b", s.Talk.Asks)
	}
	r.CheckFit("question")
	r.Press(ebiten.KeyR)
	r.pick(t, text.Of("talk.state_stopped"))
	r.pick(t, text.Of("talk.needs", text.Of("talk.need_staff")))
	r.pick(t, text.Of("talk.send"))
	r.Run(5 * time.Second)
	r.CheckFit("answer")
	if !s.Talk.Right || s.Talk.Made != 1 || !s.Talk.Granted.Has(state.NeedStaff) || r.screen.attempt.ErrorCount() > 0 {
		t.Errorf("%+v, errors %v", s.Talk, r.screen.attempt.Errors())
	}
}

func TestTheRadioKeyReachesEverybody(t *testing.T) {
	r := open(t, faulty+`event = [{ when = "time_s > 20", do = "hail say Wait there" }]`, Plan{Mode: lessons.Practice})
	r.Press(ebiten.KeyE, ebiten.KeyR)
	r.pick(t, text.Of("talk.menu_intercom"))
	r.pick(t, text.Of("talk.word_fault"))
	r.Run(3 * time.Second)
	r.Expect(text.Of("talk.reply_to_fault"))
	r.Press(ebiten.KeyR)
	r.pick(t, text.Of("talk.menu_buzzer"))
	r.CheckFit("buzzer")
	r.Press(ebiten.KeyR)
	r.pick(t, text.Of("talk.menu_announce"))
	r.pick(t, text.Of("talk.topic_fault"))
	r.Run(19 * time.Second)
	r.CheckFit("ringing")
	r.Press(ebiten.KeyR)
	r.Run(time.Second)
	r.Expect(text.Of("talk.over", "Wait there"))
	if s := r.state(); s.Talk.Ringing || s.Crew.WordOwed || s.Crew.NewsOwed {
		t.Errorf("%+v, %+v", s.Talk, s.Crew)
	}
}

func TestControlsCallShowsOverAnOpenMenu(t *testing.T) {
	r := open(t, faulty+`event = [{ when = "time_s > 2", do = "hail place" }]`, Plan{Mode: lessons.Practice})
	r.Press(ebiten.KeyE, ebiten.KeyR)
	r.pick(t, text.Of("talk.menu_announce"))
	r.Run(4 * time.Second)
	r.Expect(text.Of("talk.ring_behind_menu", "R"))
	r.CheckFit("ringing over a menu")
}

func TestAnsweringControlKeepsTheDigitsFromTheDesk(t *testing.T) {
	r := open(t, faulty+`event = [{ when = "time_s > 1", do = "hail place" }]`, Plan{Mode: lessons.Practice})
	r.Press(ebiten.KeyE)
	r.Run(3 * time.Second)
	r.Press(ebiten.KeyR)
	r.Run(3 * time.Second)
	r.Expect(text.Of("talk.over", text.Of("talk.hail_place")))
	r.pick(t, text.Text{Ko: "가람역과 나루역 사이", En: "Between Garam and Naru"})
	r.Run(5 * time.Second)
	if s := r.state(); !s.Talk.Right || s.Talk.Asks != 0 || len(r.screen.attempt.Log) != 3 {
		t.Errorf("%+v after %v", s.Talk, r.screen.attempt.Log)
	}
}
