package why

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// playground has both systems over the same track, with a signal and a block every 150 m.
func playground(t *testing.T, train, aspects, codes string) *lessons.Lesson {
	source := fmt.Sprintf("format = 1\ntitle = 'x'\ntrain = %q\n[start]\nat_m = 1020\nspeed_kmh = 30\n", train) +
		"[route]\nlength_m = 50000\nline_speed_kmh = 100\nsystem = 'ats'\nsupply = 'ac'\n"
	for i := range 100 {
		aspect, code := strings.Fields(aspects), strings.Fields(codes)
		source += fmt.Sprintf("[[route.signal]]\nid = 'S%d'\nat_m = %d\naspect = %q\n", i, 1000+150*i, aspect[i%len(aspect)])
		source += fmt.Sprintf("[[route.block]]\nid = 'T%d'\nat_m = %d\ncode = %q\n", i, 1000+150*i, code[i%len(code)])
	}
	path := filepath.Join(t.TempDir(), "lesson.toml")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	return lesson
}

// witness follows a drive, and knows what has happened without looking at the chains of relays.
type witness struct {
	*attempt.Attempt
	t        interface{ Fatalf(string, ...any) }
	happened map[string]bool // since the brake was last off
	topKmh   float64
}

func follow(t interface{ Fatalf(string, ...any) }, lesson *lessons.Lesson) *witness {
	return &witness{Attempt: attempt.New(lesson, lessons.Practice), t: t, happened: map[string]bool{}}
}

func (w *witness) play(source string) {
	lines, problems := w.Lesson.Vocabulary.Parse(source+"\nwait 1000", func(i int) problem.Place { return problem.Place{Line: i + 1} })
	if len(problems) > 0 {
		w.t.Fatalf("%v", problems)
	}
	for r := attempt.NewRunner(lines); r.Place() != lines[len(lines)-1].Place; w.watch(w.State()) {
		if done, err := r.Tick(w.Attempt); done {
			w.t.Fatalf("the drive ended in %q: %v", source, err)
		}
	}
}

func (w *witness) watch(s *state.State) {
	k := &s.Controls
	if s.Train.Brake < cab.B1 && !s.ATS.Alarm && !s.ATC.Flash && (s.ATS.Board.Up(ats.AEmR) || s.ATC.Lit) {
		clear(w.happened)
		w.topKmh = 0
	}
	note := func(what string, so bool) { w.happened[what] = w.happened[what] || so }
	for _, pass := range s.Passes {
		note(pass.Aspect.String(), pass.AtBeacon)
	}
	note("alarm", s.ATS.Board.Up(ats.STRR) && !s.ATS.Board.Up(ats.AEmR) && s.Train.SpeedKmh > 0)
	note("switch", k.Held[cab.Button15KS] || k.Held[cab.ButtonASOS])
	note("restore", k.Held[cab.ButtonRestore])
	note("atsn2", k.Tripped[cab.ATSN2])
	note("atccos", k.CutOut[cab.ATCCOS])
	note("weak", s.Train.SpeedKmh > 5 && s.Train.AccelKmhS > -2.5)
	note("ycr", s.Ahead.Code == track.YCR)
	note("no code", s.Ahead.Code == track.NoCode || s.Ahead.Code == track.YardCode)
	note("over", s.ATC.LimitKmh > 0 && s.Train.SpeedKmh > s.ATC.LimitKmh)
	w.topKmh = max(w.topKmh, s.Train.SpeedKmh)
}

// truths says, for each thing that can be said of a simple train, whether it is so.
func (w *witness) truths() map[text.Text]bool {
	s := w.State()
	k, was := &s.Controls, w.happened
	underATS, underATC := k.Key && k.Selector == cab.SelectATS, k.Key && k.Selector == cab.SelectATC
	truths := map[text.Text]bool{text.Of("why.handle", k.Handle.String()): s.Train.SystemBrake == cab.N && k.Handle > cab.N}
	for _, kmh := range []float64{15, 25, 40, 60, 70, 80, 100} {
		truths[text.Of(fmt.Sprintf("why.was_atc_v≤%v_down", kmh))] = w.topKmh > kmh
	}
	for key, so := range map[string]bool{
		"none": s.Train.Brake == cab.N && (s.Train.Power || k.Notch() == cab.N),

		"now_loop_bat_down": !s.Electric.Battery, "now_loop_key_down": !k.Key, "now_loop_hcrn_down": k.Tripped[cab.HCRN],
		"now_loop_mrps_down": s.Train.ReservoirKgf < 7, "now_loop_dsdr_up": !k.Held[cab.ButtonDeadman] && s.Train.SpeedKmh > 5,
		"now_loop_rev_down": k.Reverser == cab.Neutral, "now_loop_dir_down": !s.Electric.LampDoor,
		"held_loop_eb_up": k.Handle == cab.EB, "held_loop_b7_down": k.Handle != cab.B7 && s.Train.SystemBrake != cab.EB,
		"now_supply_panr_down": !s.Electric.Pantograph, "held_supply_mcb_down": !s.Electric.LampMCBOn,
		"held_supply_lvtr_down": !s.Electric.LampMCBOn && s.Electric.Pantograph,

		"now_ats_atsn1_down": underATS && k.Tripped[cab.ATSN1], "now_ats_fdr_down": underATS && s.Faults[state.ATSSpeedSensor],
		"now_ats_rcv_down": underATS && s.Faults[state.ATSReceiver], "was_ats_v≤45_down": w.topKmh > 45,
		"was_ats_130khz_up": was["R0"] && s.ATS.Board.Up(ats.STRR), "was_ats_122khz_up": was["R1"] && s.ATS.Board.Up(ats.STRR),
		"was_ats_3tr_down": was["alarm"], "was_ats_mbr_up": was["switch"], "was_ats_atsn2_up": was["atsn2"] && !k.Tripped[cab.ATSN2],
		"held_ats_nsr_down": underATS && s.ATS.Setting == ats.SetNone && !k.Tripped[cab.ATSN1],
		"held_ats_bmr_up":   s.ATS.Board.Up(ats.BMR), "held_ats_aesrr1_down": s.ATS.Setting == ats.Set0 || s.Train.SpeedKmh > 15,

		"now_atc_atcn_down": underATC && k.Tripped[cab.ATCN], "now_atc_atcpsn_down": underATC && k.Tripped[cab.ATCPSN],
		"now_atc_atc1_down": s.Faults[state.FaultATC1] && s.Faults[state.FaultATC2],
		"now_atc_fwd_down":  underATC && k.Reverser != cab.Forward, "now_atc_coil_down": underATC && s.Faults[state.PickUpCoil],
		"was_atc_ustr_down": was["weak"], "was_atc_atccos_down": was["atccos"], "was_atc_restore_up": was["restore"],
		"while_atc_ycr_up": was["ycr"], "while_atc_halt_up": was["no code"], "while_atc_sc_up": was["over"], "while_atc_yard2_up": was["over"],
		"held_atc_us_down": s.ATC.Lit && !s.ATC.Board.Up(atc.US), "held_atc_vz_down": s.ATC.Lit && s.Train.SpeedKmh > 5,
	} {
		truths[text.Of("why."+key)] = so
	}
	return truths
}

func (w *witness) do(step Step) {
	script := map[Action]string{
		Battery: "battery on", KeyIn: "handle EB\nkey in", Stop: "until stopped", HoldDeadman: "press deadman",
		ResetBreaker: "breaker " + step.Breaker.String() + " on", CutOutATS: "cutout atscos on", CutOutATC: "cutout atccos on",
		HandleEB: "handle EB", HandleB7: "handle B7", Use15KS: "press 15ks\nwait 2.2\nrelease 15ks",
		UseASOS: "press asos\nwait 2.2\nrelease asos", Acknowledge: "handle B1", ReverserForward: "reverser forward",
		ShutDoors: "doors close\nwait 3", CloseMCB: "supply ac\npantograph up\nwait 7\nmcb on", PowerOff: "power N", HandleN: "handle N",
		Power: "handle P1", TurnSupply: "supply ac", Wait: "wait 13",
	}[step.Action]
	if step.Action == Work {
		script = strings.Replace(step.Command.String(), "press", "tap", 1)
	}
	if step.Action == Work && step.Part.Car > 0 { // nobody walks in this test, so the part is put right from outside
		script = fmt.Sprint("stick ", step.Part.Key(), " ", step.Part.Car, map[bool]string{true: " up", false: " down"}[step.Command.On])
	}
	w.play(script + "\nwait 0.3")
}

// remedied follows the advice, looking again after each round of it, and reports whether that gives power. It stops
// at the advice to give up.
func (w *witness) remedied(check func()) bool {
	for range 12 {
		check()
		for _, step := range Brake(w.State()).Remedy {
			if step.Action == AskForRescue {
				return false
			}
			w.do(step)
		}
		if w.State().Train.Brake == cab.EB {
			continue
		}
		w.play("handle P1")
		if w.State().Train.Power {
			return true
		}
	}
	w.t.Fatalf("no power after the remedies: %+v", Brake(w.State()))
	return false
}

func switched(names ...string) (lines []string) {
	for _, name := range names {
		lines = append(lines, name+" on", name+" off")
	}
	return lines
}

func TestEveryCauseIsThereAndItsRemedyWorks(t *testing.T) {
	lesson := playground(t, "standard", "G R0 Y R1 YY G", "80 40 none 60 yard ycr 25")
	const reset = "handle B7\nwait 6\nhandle EB\nhandle B7\n"
	moves := []string{
		"handle P4\nwait 8", "handle P2\nwait 12", "handle N\nwait 4", reset + "handle P3\nwait 8", "selector ats", "selector atc",
		reset + "press asos\nwait 2.2\nrelease asos\nhandle P2\nwait 12", reset + "press 15ks\nwait 2.2\nrelease 15ks\nhandle P2\nwait 9",
	}
	meddling := append(switched("cutout atscos", "cutout atccos", "breaker atsn1", "breaker atsn2", "breaker atcn", "breaker hcrn",
		"fault atsn1", "fault atcpsn", "fault hcrn", "fault weak_brake", "fault ats_speed_sensor", "fault ats_receiver", "fault pickup_coil",
		"fault atc1", "fault atc2", "battery", "mcb"),
		"handle EB\nkey out", "handle EB\nkey in", "handle B2", "handle B7", "handle N\nreverser neutral", "handle N\nreverser forward",
		"doors open", "doors close", "tap 15ks", "tap restore", "release deadman\nwait 6", "press deadman", "pantograph down", "supply dc",
		"fault atc1 on\nfault atc2 on")
	said := map[text.Text]bool{}
	rapid.Check(t, func(t *rapid.T) {
		w := follow(t, lesson)
		check := func() {
			answer := Brake(w.State())
			said[answer.Cause] = true
			if !w.truths()[answer.Cause] {
				t.Fatalf("it is not so: %s (%s)", answer.Cause.En, answer.Line())
			}
		}
		for _, line := range rapid.SliceOfN(rapid.OneOf(rapid.SampledFrom(moves), rapid.SampledFrom(meddling)), 5, 25).Draw(t, "lines") {
			w.play(line)
			check()
		}
		w.play("handle B6\nuntil stopped\nwait 0.5")
		if !w.remedied(check) && !w.State().Faults[state.FaultHCRN] {
			t.Fatalf("it gave up needlessly: %+v", Brake(w.State()))
		}
	})
	if len(said) < 18 {
		t.Errorf("only %d causes were met", len(said))
	}
}

func TestABreakerThatWasOffBeforeTheKeyWentInIsTheCause(t *testing.T) {
	w := follow(t, playground(t, "standard", "G", "80"))
	w.play("handle EB\nuntil stopped\nkey out\nbreaker atsn1 off\nkey in\nwait 1\nhandle B7")
	if answer := Brake(w.State()); answer.Line() != "ATSN1↓ → DC24↓ → AEmR↓ → ATSEBR↑ → EMR↓" || answer.Cause != text.Of("why.now_ats_atsn1_down") {
		t.Errorf("%s: %s", answer.Line(), answer.Cause.En)
	}
}

func declaredTrain(t *testing.T) *lessons.Lesson {
	path, err := filepath.Abs("../../equipment/testdata/ten-cars.toml")
	if err != nil {
		t.Fatal(err)
	}
	return playground(t, path, "G", "80")
}

func TestATrainsOwnEquationsAreFollowed(t *testing.T) {
	lesson := declaredTrain(t)
	for drive, want := range map[string]string{
		"trip mcn\nhandle P1":                   "MCN in car 0 is off. / Try to reset MCN in car 0.",
		"stick ebs1 9 up":                       "EBS1 in car 9 is stuck. / Put EBCOS in car 0 to ON.",
		"switch ebs1 on":                        "EBS1 in car 0 is at ON. / Put EBS1 in car 0 to OFF.",
		"switch pbs on":                         "PBS in car 0 is at ON. / Put PBS in car 0 to OFF.",
		"tap mcbos\nhandle P1":                  "MCBCS in car 0 needs to be pressed. / Press MCBCS in car 0.",
		"tap pands\nwait 6\nhandle P1":          "needs to be pressed. / Press MCBCS in car 0. Press PanUS in car 0.",
		"fault stuck_brake 3 on":                "There is a fault: Stuck brake in car 3.",
		"trip atsn1":                            "ATSN1 is off",
		"fault bvn1 on\nbreaker bvn1 on":        "BVN1 in car 0 is off. / Put EBCOS in car 0 to ON.",
		"trip bvn1\nhandle B6\nbreaker bvn1 on": "The handle is not at B7. / Put the handle to B7",
	} {
		w := follow(t, lesson)
		w.play("handle B7\nuntil stopped\n" + drive)
		answer := Brake(w.State())
		got := answer.Cause.En + " /"
		for _, step := range answer.Remedy {
			got += " " + step.Text().En
		}
		if !strings.Contains(got, want) {
			t.Errorf("after %q: %s (%s)", drive, got, answer.Line())
		}
	}
}

// Whatever is done to a train's own parts, the part that is blamed is one that was meddled with, or else an ordinary
// step of getting going.
func TestEveryDeclaredCauseIsThereAndItsRemedyWorks(t *testing.T) {
	lesson := declaredTrain(t)
	meddling := append(switched("breaker mcn", "breaker hcrn", "breaker bvn1", "switch ebs1", "switch pbs", "fault bvn1"),
		"trip adan 2\ntrip adan 4\ntrip adan 8", "trip panvn 2", "trip ci 1\ntrip ci 2\ntrip ci 4\ntrip ci 7\ntrip ci 8", "trip siv 0",
		"tap mcbos", "tap pands", "supply dc", "trip atsn1", "doors open", "handle EB\nkey out", "handle B7", "handle P1",
		"handle B7\nreverser off", "handle B7\nreverser off\nmaster_key out\nhandle P1", "wait 25")
	blamed := map[string]bool{}
	rapid.Check(t, func(t *rapid.T) {
		w := follow(t, lesson)
		w.play("handle B7\nuntil stopped")
		var done string
		check := func() {
			s := w.State()
			answer := Brake(s)
			if len(answer.Chain) == 0 || answer.Chain[0].Declared == nil {
				return
			}
			root := answer.Chain[0]
			p, name := root.Declared, strings.ToLower(strings.Split(root.Declared.Name, ".")[0])
			blamed[p.Key()] = true
			ordinary := slices.Contains([]equipment.Kind{equipment.Button, equipment.Sense}, p.Kind) || (wiring{s}).timing(root)
			if s.Equipment.Up(root.Part) != root.Up || (!ordinary && !strings.Contains(done, name)) || p.Key() == "leading" {
				t.Fatalf("it is not so: %s (%s)", answer.Cause.En, answer.Line())
			}
		}
		for _, line := range rapid.SliceOfN(rapid.SampledFrom(meddling), 1, 8).Draw(t, "lines") {
			done += line
			w.play(line)
			check()
		}
		w.play("handle B7\nuntil stopped")
		if !w.remedied(check) {
			t.Fatalf("it gave up needlessly: %+v", Brake(w.State()))
		}
	})
	if len(blamed) < 7 {
		t.Errorf("only %v were blamed", blamed)
	}
}
