package condition

import (
	"encoding/json"
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

type caution struct{ state.Wayside }

func (caution) Aspect(int) track.Aspect              { return track.Y }
func (caution) SignalCircuit(int) state.TrackCircuit { return state.TrackCircuit{} }
func (caution) Rack(int) state.Rack                  { return state.Rack{} }

func example() (*Names, *state.State) {
	names := NewNames(func(of command.Thing) []string {
		return map[command.Thing][]string{command.SignalID: {"S1", "출발 1"}, command.TrackID: {"main"}}[of]
	})
	s := &state.State{Wayside: caution{}, Station: state.Station{Index: track.None}}
	s.Train.SpeedKmh, s.Train.Brake, s.Train.SystemBrake, s.Controls.Handle, s.ATS.Alarm = 30, cab.B4, cab.N, cab.B4, true
	return names, s
}

func TestConditions(t *testing.T) {
	names, s := example()
	for source, want := range map[string]bool{
		"speed_kmh == 30": true, "speed_kmh!=30": false, "speed_kmh<30": false, "speed_kmh <= 30.0": true, "speed_kmh > -1": true,
		"ats.alarm": true, "not ats.alarm": false, "ats.alarm == false": false, "not not ats.alarm": true,
		"ats.alarm or ats.chime and power": true, "(ats.alarm or ats.chime) and power": false, "not power and ats.chime": false,
		`brake == "B4"`: true, `brake == b4`: true, `handle >= "B5"`: false, `system_brake == "none"`: true, "ats.setting == 45": true,
		`signal.S1 == "Y"`: true, `signal.출발 1 == "Y"`: true, `signal."출발 1" != "Y"`: false, "ats.alarm\u00a0or\u00a0power": true, "true": true, "false": false,
		"SPEED_KMH ≥ 30 AND Signal.S1 ＝＝ “y”": true,
	} {
		if c, err := names.Parse(source); err != nil || c.Holds(s) != want {
			t.Errorf("%s: wanted %v, with error %v", source, want, err)
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	names, _ := example()
	for source, want := range map[string]string{
		"speed > 3": `"speed_kmh"`, "speed_kmh = 3": "==", "speed_kmh": "not true or false", "speed_kmh > 3km/h": "without a unit",
		"speed_kmh > NaN": "is a number", "speed_kmh >": "ends too soon", "(power": "bracket", "power && ats.alarm": "Join parts with and",
		`brake == "B8"`: "B7", `brake == "B4`: "not closed", `signal.S2 == "G"`: "signal.S1", "": "ends too soon",
		strings.Repeat("(", 50) + "power": "deep",
	} {
		if _, err := names.Parse(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestTheStateIsOneFlatJSONObject(t *testing.T) {
	names, s := example()
	var shown map[string]any
	if err := json.Unmarshal(names.JSON(s), &shown); err != nil {
		t.Fatal(err)
	}
	if len(shown) != len(names.All) {
		t.Errorf("%d names gave %d keys, so some are declared twice", len(names.All), len(shown))
	}
	for key, want := range map[string]any{"speed_kmh": 30.0, "brake": "B4", "ats.alarm": true, "relay.3tr": false, "signal.출발 1": "Y"} {
		if shown[key] != want {
			t.Errorf("%s is %v", key, shown[key])
		}
	}
}
