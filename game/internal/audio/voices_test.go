package audio

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"cabsim/assets/sounds"
	"cabsim/internal/base/speech"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

// actor is a voice that takes 50 ms over each letter.
type actor struct {
	mutex sync.Mutex
	asked []passage
	fault func(context.Context, text.Lang) error
}

func (a *actor) Render(ctx context.Context, lang text.Lang, words string) (sounds.Speech, error) {
	a.mutex.Lock()
	a.asked = append(a.asked, passage{lang, words})
	a.mutex.Unlock()
	if a.fault != nil && a.fault(ctx, lang) != nil {
		return sounds.Speech{}, speech.ErrNoVoice
	}
	return sounds.Speech{Rate: 8000, Samples: make([]int16, 400*len([]rune(words)))}, nil
}

// tape notes how long each thing is that the mixer is told to say.
type tape struct {
	*sounds.Mixer
	said []time.Duration
}

func (t *tape) Say(s sounds.Speech) {
	if s.Lasts() > 0 {
		t.said = append(t.said, s.Lasts())
	}
}

type stage struct {
	*rig
	actor actor
	tape  tape
}

func newStage(t *testing.T) *stage {
	s := &stage{rig: newRig(), tape: tape{Mixer: sounds.NewMixer()}}
	s.mixer, s.voices.synthesiser = &s.tape, &s.actor
	s.st.Train.Number = "4012"
	s.SetSpeech(true, text.English)
	t.Cleanup(s.Close)
	return s
}

// run lets time pass in frames of 0.1 s, with some ticks in each.
func (s *stage) run(d time.Duration, ticks int) {
	for range d / (100 * time.Millisecond) {
		if s.tick(ticks); s.actor.fault == nil {
			s.voices.working.Wait()
		}
		s.Update(100 * time.Millisecond)
	}
}

const realTime = state.TicksPerS / 10

func (s *stage) controlApproves() {
	s.st.Radio = state.Radio{Phase: state.ReadBack, Answer: state.Approved, Turns: s.st.Radio.Turns + 2, Number: 105, SpeedKmh: 15, TrainM: state.Far}
}

func (s *stage) expectSpeaking(t *testing.T, when string, from source) {
	t.Helper()
	got := sources
	if s.voices.speaking != nil {
		got = source(slices.Index(s.voices.lines[:], s.voices.speaking))
	}
	if got != from {
		t.Errorf("%s source %d speaks, not %d", when, got, from)
	}
}

const nobody = sources

func TestControlIsSpokenOnceAndTheDriverNever(t *testing.T) {
	lesson, err := lessons.Read("ats-r0-asos", 1)
	if err != nil {
		t.Fatal(err)
	}
	s, a, demo := newStage(t), attempt.New(lesson, lessons.Guided), attempt.NewDemo(lesson)
	s.Reset()
	for done := false; !done && err == nil; done, err = demo.Tick(a) {
		s.Hear(a.State())
		s.voices.working.Wait()
	}
	asked := s.actor.asked
	if len(asked) != 2 || !strings.Contains(asked[0].words, "A.S.O.S is approved") || !strings.HasPrefix(asked[1].words, "Read-back correct") {
		t.Errorf("said %v (%v)", asked, err)
	}
}

func TestAWarningBreaksInAndTheLineGoesOn(t *testing.T) {
	s := newStage(t)
	s.controlApproves()
	s.run(3*time.Second, realTime)
	s.expectSpeaking(t, "after the answer", fromRadio)
	s.st.Electric.Announce = true
	s.run(time.Second, realTime)
	s.expectSpeaking(t, "at the beacon", fromCab)
	s.run(2*time.Second, realTime)
	s.expectSpeaking(t, "after the warning", fromRadio)
	s.run(20*time.Second, realTime)
	s.expectSpeaking(t, "in the end", nobody)
	if said := s.tape.said; len(said) != 3 || said[0]-said[2] < 2*time.Second || said[0]-said[2] > 3*time.Second {
		t.Errorf("the mixer was given %v", said)
	}
}

func TestControlAndTheConductorTakeTurns(t *testing.T) {
	s := newStage(t)
	s.st.Crew.Last, s.st.Crew.Turns = state.CrewExchange{Means: state.ByIntercom, Reply: state.ReplyToWord, Buzzed: true}, 2
	s.st.Emergencies.News, s.st.Emergencies.NewsCount = state.GoOnSlowly, 1
	s.run(time.Second, realTime)
	s.expectSpeaking(t, "at first", fromNews)
	s.st.Crew.Last, s.st.Crew.Turns = state.CrewExchange{Announces: true}, 3
	s.run(s.tape.said[0], realTime)
	s.expectSpeaking(t, "after control", fromCrew)
	slices.SortFunc(s.actor.asked, func(a, b passage) int { return strings.Compare(a.words, b.words) })
	if asked := s.actor.asked; len(asked) != 2 || !strings.HasSuffix(asked[0].words, "ready.") || !strings.Contains(asked[1].words, "at 30 kilometres an hour") {
		t.Errorf("said %v", asked)
	}
}

func TestWhatAnInstructorTypesIsSpokenAsItStands(t *testing.T) {
	s := newStage(t)
	s.st.Radio.Turns, s.st.Talk.Exchange, s.st.Talk.Hail, s.st.Talk.Message = 2, state.ExchangeHail, state.HailMessage, "wait %d $1 here"
	s.run(time.Second, realTime)
	if asked := s.actor.asked; len(asked) != 1 || !strings.HasSuffix(asked[0].words, "wait %d $1 here Over.") {
		t.Errorf("said %v", asked)
	}
}

func TestAPauseHoldsALineHoweverLong(t *testing.T) {
	s := newStage(t)
	s.controlApproves()
	s.run(3*time.Second, realTime)
	s.Pause()
	s.run(time.Minute, 0)
	s.expectSpeaking(t, "in a pause", nobody)
	s.run(time.Second, realTime)
	if said := s.tape.said; len(said) != 2 || said[0]-said[1] < 1500*time.Millisecond || said[0]-said[1] > 2500*time.Millisecond {
		t.Errorf("the mixer was given %v", said)
	}
}

func TestALineThatIsOutOfDateEnds(t *testing.T) {
	for name, outdate := range map[string]func(*stage){
		"a rewind":      func(s *stage) { s.st.Tick -= 600 },
		"leaving":       func(s *stage) { s.Reset() },
		"a new call":    func(s *stage) { s.st.Radio = state.Radio{Turns: 3, CalledAtM: 50} },
		"fast-forward":  func(s *stage) { s.run(time.Second, 20*realTime) },
		"turning off":   func(s *stage) { s.SetSpeech(false, text.English) },
		"the other one": func(s *stage) { s.SetSpeech(true, text.Korean) },
	} {
		s := newStage(t)
		s.controlApproves()
		s.run(time.Second, realTime)
		outdate(s)
		s.run(time.Second, realTime)
		s.expectSpeaking(t, "after "+name, nobody)
		if len(s.actor.asked) != 1 {
			t.Errorf("after %s it asked for %v", name, s.actor.asked)
		}
	}
}

func TestAHungVoiceHoldsNoFrameAndItsLineIsDropped(t *testing.T) {
	s := newStage(t)
	s.actor.fault = func(ctx context.Context, _ text.Lang) error { <-ctx.Done(); return ctx.Err() }
	s.controlApproves()
	s.run(time.Second, realTime)
	expect(t, "the caption", s.captioned(), sounds.RadioCall)
	s.run(lineKeeps, realTime)
	s.voices.working.Wait() // which would be for ever, had it not been given up
	if s.tape.said != nil {
		t.Errorf("said %v", s.tape.said)
	}
}

func TestWithNoVoiceForTheLanguageNothingIsSaid(t *testing.T) {
	s := newStage(t)
	s.actor.fault = func(_ context.Context, lang text.Lang) error {
		return [...]error{text.Korean: speech.ErrNoVoice}[lang]
	}
	for lang, wantLines := range []int{text.English: 1, text.Korean: 0} {
		s.tape.said = nil
		s.SetSpeech(true, text.Lang(lang))
		s.SampleSpeech()
		s.voices.working.Wait()
		if s.run(time.Second, 0); len(s.tape.said) != wantLines || s.NoVoice() != (wantLines == 0) {
			t.Errorf("%v: said %v", text.Lang(lang), s.tape.said)
		}
	}
}

func TestTheLicenceTrainTellsOfAChangeoverOnce(t *testing.T) {
	for id, want := range map[string]int{"licence-reset": 1, "first-drive": 0} {
		lesson, err := lessons.Read(id, 1)
		if err != nil {
			t.Fatal(err)
		}
		s := newStage(t)
		s.st.Equipment, s.st.Electric.Battery = attempt.New(lesson, lessons.Guided).State().Equipment, true
		s.st.Layout.Changeovers = []track.Changeover{{AtM: 1000, To: track.ATC}}
		for atM := 0.0; atM < 2000; atM += 100 {
			s.st.Train.Span.Front.AtM = atM
			if s.run(time.Second, realTime); slices.Contains(s.captioned(), sounds.Changeover) != (want == 1 && atM == 700) {
				t.Errorf("%s at %v m: captions %v", id, atM, s.captioned())
			}
		}
		if len(s.tape.said) != want {
			t.Errorf("%s: said %v", id, s.tape.said)
		}
	}
}

func TestWordsAreSaidAsADriverSaysThem(t *testing.T) {
	for lang, cases := range [][][2]string{
		text.English: {
			{"Train K4012, this is control.", "Train K 4 0 1 2, this is control."},
			{"Approval 105, from block signal B12 to km 2.35, at most 25 km/h.", "Approval 1 0 5, from block signal B 1 2 to kilometre 2 point 3 5, at most 25 kilometres an hour."},
			{"That is R0. Ask for ASOS, not 15KS.", "That is R 0. Ask for A.S.O.S, not 15 K.S."},
			{"STOP NOW. Call 119. It is 1,200 m ahead, or 119 m.", "stop now. Call 1 1 9. It is 1200 metres ahead, or 119 metres."},
		},
		text.Korean: {
			{"K4012 열차, 여기는 관제.", "케이 사 공 일 이 열차, 여기는 관제."},
			{"승인번호 105, 폐색신호기 B12부터 2.05 km 지점까지, 25 km/h 이하.", "승인번호 일 공 오, 폐색신호기 비 일 이부터 2 점 영 오 킬로미터 지점까지, 25 킬로 이하."},
			{"절대정지(R0)입니다. ASOS가 아니라 15KS를, ATSN1도", "절대정지( 알 제로)입니다. 에이에스오에스가 아니라 15 케이에스를, 에이티에스엔 원도"},
			{"119에 신고했습니다. 50 m 앞", "일 일 구에 신고했습니다. 50 미터 앞"},
		},
	} {
		for _, c := range cases {
			if got := pronounce(text.Lang(lang), c[0]); got != c[1] {
				t.Errorf("%q is said as %q", c[0], got)
			}
		}
	}
	got := passages(text.English, "Go on to 새 마을 station.")
	if !slices.Equal(got, []passage{{text.English, "Go on to"}, {text.Korean, "새 마을"}, {text.English, "station."}}) {
		t.Errorf("a Korean name is said as %v", got)
	}
}
