package input_test

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"pgregory.net/rapid"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/game/internal/input/inputtest"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/saves"
)

const frame = 20 * time.Millisecond

// rig is a cab whose handles obey.
type rig struct {
	*input.Controls
	*inputtest.Device
	st state.State
}

func newRig(desk cab.Desk, handle cab.Notch) *rig {
	device := &inputtest.Device{}
	r := &rig{Controls: input.New(device), Device: device}
	r.st.Fit.Desk, r.st.HandleTo, r.st.PowerTo = desk, handle, cab.N
	r.st.Controls.Held[cab.ButtonDeadman] = true
	r.run(frame)
	return r
}

func join(commands []command.Command) string {
	var words []string
	for _, c := range commands {
		words = append(words, c.String())
	}
	return strings.Join(words, ", ")
}

// look runs a frame in which no tick passes.
func (r *rig) look(elapsed time.Duration, taken ...ebiten.Key) []command.Command {
	r.Update(elapsed, taken...)
	r.EndFrame()
	return r.Commands(&r.st)
}

// run runs frames for a time, and gives their commands.
func (r *rig) run(total time.Duration) string {
	var all []command.Command
	for ; total > 0; total -= frame {
		for _, c := range r.look(frame) {
			switch all = append(all, c); c.Verb {
			case command.Handle, command.Brake:
				r.st.HandleTo = cab.Notch(c.Word)
			case command.Power:
				r.st.PowerTo = cab.Notch(c.Word)
			}
		}
		r.st.Tick++
	}
	return join(all)
}

// keys plays a frame's events, such as "+E -E", or "E" for both, and the frame after it.
func (r *rig) keys(t *testing.T, events string) string {
	t.Helper()
	for _, event := range strings.Fields(events) {
		var key ebiten.Key
		if err := key.UnmarshalText([]byte(strings.TrimLeft(event, "+-"))); err != nil {
			t.Fatal(err)
		}
		if event[0] != '-' {
			r.Down(key)
		}
		if event[0] != '+' {
			r.Up(key)
		}
	}
	return r.run(4 * frame)
}

func want(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func TestKeysGiveCommands(t *testing.T) {
	const one, two = cab.OneHandle, cab.TwoHandle
	for _, c := range []struct {
		desk         cab.Desk
		handle       cab.Notch
		events, want string
	}{
		{one, cab.N, "ArrowUp", "handle B1"},
		{one, cab.N, "ArrowDown", "handle P1"},
		{one, cab.B7, "ArrowUp", "handle EB"},
		{one, cab.EB, "ArrowUp", ""},
		{one, cab.P4, "ArrowDown", ""},
		{one, cab.B5, "N", "handle N"},
		{one, cab.P4, "E N", "handle N, handle EB"},
		{one, cab.N, "ArrowUp +ArrowUp", "handle B1, handle B2"},
		{one, cab.N, "Z Z Z", "handle P1, handle P2, handle P3"},
		{one, cab.P1, "A A", "handle N"},
		{one, cab.B3, "A", ""},
		{two, cab.B1, "ArrowDown +ArrowDown", "brake N"},
		{two, cab.B4, "Z ArrowUp", "brake B5, power P1"},
		{two, cab.B4, "A", ""},
		{two, cab.B4, "E", "handle EB"},
		{one, cab.N, "F F", "reverser forward"},
		{one, cab.N, "F V V", "reverser forward, reverser neutral, reverser reverse"},
		{one, cab.EB, "K K", "key in, key out"},
		{one, cab.N, "Q", "press 15ks, release 15ks"},
		{one, cab.N, "+W", "press asos"},
		{one, cab.N, "H H", "press horn, release horn, press horn, release horn"},
		{one, cab.N, "D", "release deadman, press deadman"},
		{one, cab.N, "+G +9 +0", "press restore, press depart, press reset"},
		{one, cab.N, "O C T U", "doors open, doors close, selector atc, mode auto"},
		{one, cab.N, "S S", "supply dc, supply ac"},
		{one, cab.N, "1 1 5", "breaker atsn1 off, breaker atsn1 on, breaker hcrn off"},
		{one, cab.N, "6 7 8", "cutout atscos on, cutout atccos on, cutout dirs on"},
		{one, cab.N, "B P M X", "battery on, pantograph up, mcb on, change_ends"},
		{one, cab.N, "+AltLeft X", ""},
		{one, cab.N, "+AltRight X", "change_ends"}, // the Hangul key, whose release some systems never report
	} {
		want(t, c.events, newRig(c.desk, c.handle).keys(t, c.events), c.want)
	}
}

func TestHeldKeyStopsShortOfPowerAndOfEB(t *testing.T) {
	r := newRig(cab.OneHandle, cab.P2)
	r.Down(ebiten.KeyArrowUp)
	want(t, "at first", r.run(340*time.Millisecond), "handle P1")
	want(t, "held", r.run(180*time.Millisecond), "handle N, handle B1")
	want(t, "a stall", join(r.look(5*time.Second)), "handle B2, handle B3")
	r.st.HandleTo = cab.B3
	want(t, "held on", r.run(3*time.Second), "handle B4, handle B5, handle B6, handle B7")
	r.st.HandleTo = cab.B2
	want(t, "releasing", r.keys(t, "-ArrowUp +ArrowDown")+", "+r.run(3*time.Second), "handle B1, handle N")
	want(t, "pressed again", r.keys(t, "-ArrowDown +ArrowDown"), "handle P1")
}

func TestHeldKeyDoesNotUndoTheEmergencyBrake(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	want(t, "power", r.keys(t, "+ArrowDown"), "handle P1")
	want(t, "EB", r.keys(t, "E")+r.run(2*time.Second), "handle EB")
}

func TestKeyHeldSinceAMenuDoesNotMoveTheHandle(t *testing.T) {
	r := newRig(cab.OneHandle, cab.B7)
	r.Down(ebiten.KeyArrowDown)
	r.Update(frame)
	r.EndFrame()
	want(t, "back in the cab", r.run(2*time.Second), "")
}

func TestFramesWithNoTickBetweenThem(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	r.Tap(ebiten.KeyArrowUp, ebiten.KeyH)
	want(t, "first", join(r.look(frame)), "press horn, handle B1")
	r.Tap(ebiten.KeyArrowUp)
	want(t, "second", join(r.look(frame)), "handle B2")
	r.st.Tick++
	want(t, "after a tick", join(r.look(frame)), "release horn")
}

func TestAutoRepeatedCharactersAreNotTaps(t *testing.T) {
	r := newRig(cab.OneHandle, cab.EB)
	r.Down(ebiten.KeyK)
	r.Down(ebiten.KeyK)
	r.Up(ebiten.KeyK)
	want(t, "a long press in a stalled frame", join(r.look(time.Second)), "key in")
}

func TestTakenKeysDoNothing(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	r.Tap(ebiten.Key1, ebiten.KeyE)
	want(t, "under a menu", join(r.look(frame, ebiten.Key1)), "handle EB")
}

func TestScreenActionsAreUsedUp(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	r.Tap(ebiten.KeyEscape)
	r.Down(ebiten.KeyJ)
	r.look(frame)
	if !r.Pressed(input.Pause) || r.Pressed(input.Pause) || !r.Held(input.FastForward) {
		t.Error("want one press of pause, and fast-forward held")
	}
}

func TestLosingFocusLetsGo(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	r.keys(t, "+Q +D +ArrowUp")
	r.st.Controls.Held[cab.ButtonHorn] = true // by the mouse
	r.Away = true
	r.Update(frame)
	if !r.LostFocus() {
		t.Fatal("the loss was not reported")
	}
	want(t, "let go", join(r.LetGo(&r.st)), "release 15ks, press deadman, release horn")
	r.Away = false
	want(t, "with the keys still down", r.run(time.Second), "")
	want(t, "pressed again", r.keys(t, "-Q +Q"), "press 15ks")
}

func TestEveryControlAndActionHasAKeyAndAName(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	for c := range control.Count {
		if _, ok := input.For(c); ok != c.Worked() {
			t.Errorf("%s: has an action: %v", c, ok)
		}
	}
	var labels []string
	for _, group := range input.Groups() {
		for _, a := range group.Actions {
			if _, named := text.Lookup("input." + a.String()); !named || r.Label(a) == "" || slices.Contains(labels, r.Label(a)) {
				t.Errorf("%s: named %v, key %q", a, named, r.Label(a))
			}
			labels = append(labels, r.Label(a))
		}
	}
	if len(labels) != len(input.Pause.Words()) {
		t.Errorf("%d actions are listed", len(labels))
	}
	for k := range input.Key(ebiten.KeyMax + 1) {
		if n := len([]rune(k.Label())); k.Bindable() && (n == 0 || n > 8) {
			t.Errorf("%s has the label %q", k, k.Label())
		}
	}
}

func TestRebindingSwapsAConflict(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	if other, swapped := r.Keys.Bind(input.Emergency, input.Key(ebiten.KeyH)); !swapped || other != input.Horn {
		t.Errorf("swapped %v with %s", swapped, other)
	}
	want(t, "swapped", r.keys(t, "H +E"), "press horn, handle EB")
	if got := r.Keys.Changes(); !maps.Equal(got, map[string]string{"emergency": "H", "horn": "E"}) {
		t.Errorf("changes %v", got)
	}
}

func TestAnyRebindingSurvivesSaving(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, again := input.New(&inputtest.Device{}), input.New(&inputtest.Device{})
		for range rapid.IntRange(0, 40).Draw(t, "n") {
			a := input.Action(rapid.IntRange(0, int(input.FullScreen)).Draw(t, "action"))
			c.Buttons.Bind(a, input.Button(rapid.IntRange(-1, 48).Draw(t, "button")))
			if key := input.Key(rapid.IntRange(-1, int(ebiten.KeyMax)).Draw(t, "key")); key.Bindable() && a != input.Pause {
				c.Keys.Bind(a, key)
			}
		}
		err := again.Configure(saves.Settings{Keys: c.Keys.Changes(), Pad: c.Buttons.Changes()})
		if err != nil || again.Keys != c.Keys || again.Buttons != c.Buttons {
			t.Fatalf("%v: %v came back as %v", err, c.Keys.Changes(), again.Keys.Changes())
		}
	})
}

func TestBadSettingsAreNamedAndTheRestIsUsed(t *testing.T) {
	r := newRig(cab.OneHandle, cab.N)
	err := r.Configure(saves.Settings{
		Keys:   map[string]string{"horn": "Banana", "emergency": "l", "pause": "", "neutral": "Escape"},
		Levers: []saves.Lever{{Name: "short", Notches: []saves.LeverNotch{{Notch: "N"}, {Notch: "EB", Axes: []float64{1}}}}},
	})
	for _, name := range []string{"settings.json", "Banana", "neutral", "short"} {
		if err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%v does not name %s", err, name)
		}
	}
	want(t, "the rest", r.keys(t, "L +H")+"; "+r.Label(input.Pause), "press horn, handle EB; Esc")
}

func BenchmarkIdleFrame(b *testing.B) {
	r := newRig(cab.OneHandle, cab.N)
	r.Plugged = []input.Pad{zuiki(0x80)}
	b.ReportAllocs()
	for b.Loop() {
		r.look(frame)
	}
}

func TestTheManualListsTheDefaults(t *testing.T) {
	page, err := os.ReadFile("../../../docs/controls.md")
	if err != nil {
		t.Fatal(err)
	}
	c := input.New(&inputtest.Device{})
	for a := range input.FullScreen + 1 {
		row := strings.Join([]string{"|", a.Name().En, "|", c.Label(a), "|", c.Buttons.Of(a).Label().En, "|"}, " ")
		if row = strings.ReplaceAll(row, "  ", " "); !strings.Contains(string(page), row) {
			t.Errorf("docs/controls.md lacks %s", row)
		}
	}
}
