package scene

import (
	"testing"

	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// facing sets an emergency that has been going on for five seconds, at a distance on the line.
func facing(kind state.Emergency, atM float64, more ...func(*state.Emergencies)) func(*stage) {
	return func(s *stage) {
		s.Tick, s.TimeS, s.options.Lang = 5*state.TicksPerS, 5.2, text.Korean
		s.Emergencies = state.Emergencies{Live: true, Platform: track.None}
		s.Emergencies.Of[kind] = state.Incident{Stage: state.Going, AtM: atM, Sign: 1}
		for _, change := range more {
			change(&s.Emergencies)
		}
	}
}

func TestEveryEmergencyOnTheLineShowsInTheWindscreen(t *testing.T) {
	surface, underground := surfaceLine(), undergroundLine()
	wreck := func(atM float64) func(*state.Emergencies) {
		return func(all *state.Emergencies) {
			all.Oncoming, all.Standing = state.Oncoming{Coming: true, AtM: atM}, 1<<state.Clip|1<<state.FlagNextLine
		}
	}
	leaving := func(all *state.Emergencies) { all.Task, all.TaskS = state.Evacuate, 10 }
	signalled := func(all *state.Emergencies) { all.Of[state.PlatformJam].Instructed = true }
	c := newCamera(t, designW, designH)
	for name, one := range map[string]struct {
		plan track.Plan
		atM  float64
		set  func(*stage)
	}{
		"person_far":        {surface, 100, facing(state.Person, 400)},
		"person":            {surface, 100, facing(state.Person, 125)},
		"person_tunnel":     {underground, 1150, facing(state.Person, 1230)},
		"smoke":             {surface, 100, facing(state.Smoke, 180)},
		"smoke_tunnel":      {underground, 1700, facing(state.Smoke, 1760)},
		"smoke_tunnel_far":  {underground, 1600, facing(state.Smoke, 1880)},
		"in_smoke":          {underground, 1700, facing(state.Smoke, 1680)},
		"flood":             {surface, 100, facing(state.Flood, 115)},
		"flood_far":         {surface, 100, facing(state.Flood, 300)},
		"flood_tunnel":      {underground, 1700, facing(state.Flood, 1715)},
		"deep_flood_tunnel": {underground, 2700, facing(state.DeepFlood, 2715)},
		"fire":              {underground, 1700, facing(state.Fire, 0)},
		"evacuation":        {underground, 1700, facing(state.FireStall, 0, leaving)},
		"derailed":          {surface, 100, facing(state.Derailment, 0, wreck(350))},
		"derailed_tunnel":   {underground, 1600, facing(state.Derailment, 0, wreck(1850))},
		"earthquake":        {surface, 100, facing(state.Earthquake, 0)},
		"platform_stop":     {surface, 1340, facing(state.PlatformStop, 1395)},
		"platform_stop_far": {underground, 1120, facing(state.PlatformStop, 1295)},
		"platform_doors":    {surface, 1600, facing(state.PlatformDoors, 1600)}, // it gives doors to a platform that has none
		"platform_jam":      {surface, 1600, facing(state.PlatformJam, 1600, signalled)},
	} {
		s := on(one.plan, one.atM).with(one.set)
		with := append([]byte{}, c.shoot(s).Pix...)
		checkCover(t, name, c.shoot(s))
		s.Emergencies = state.Emergencies{}
		changed := 0
		for i, without := range c.shoot(s).Pix {
			if i%4 == 0 && max(without, with[i])-min(without, with[i]) > 16 {
				changed++
			}
		}
		if changed < 30 {
			t.Errorf("%s changes only %d pixels", name, changed)
		}
	}
}
