package drive

import (
	"math"

	"cabsim/game/internal/ui"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

const mostAlerts = 3

// alert is a plate that names what the cab shows, or what the driver sees: a screen is too small to make out a person
// at 300 m. It never says what to do.
type alert struct {
	words  text.Text
	urgent bool
}

// alertsOf lists the task in hand, the emergencies, and what has been left in place. A guided trainee is also told how
// far off a danger is.
func alertsOf(s *state.State, guided bool) (alerts []alert) {
	all := &s.Emergencies
	for kind := range state.EmergencyKinds {
		if !all.On(kind) {
			continue
		}
		words, aheadM := shownOf(all, kind), all.Of[kind].AheadM
		if guided && aheadM > 0 && (kind.OnTheLine() || kind == state.PlatformStop) {
			words = text.Of("emergency.shows_ahead", words, 10*math.Floor(aheadM/10))
		}
		alerts = append(alerts, alert{words, true})
	}
	if all.Braking && !all.Receiving {
		alerts = append(alerts, alert{text.Of("emergency.shows_protection"), true})
	}
	if all.TaskS > 0 {
		alerts = append(alerts, alert{words: text.Of("emergency.shows_task", all.Task.Name(), math.Ceil(all.TaskS))})
	}
	var placed []text.Text
	for deed := range state.Stopped {
		if all.Standing.Has(deed) {
			placed = append(placed, text.Of("emergency.standing_"+deed.String()))
		}
	}
	switch s.Crew.Post {
	case state.Flagging:
		placed = append(placed, text.Of("talk.shows_flagging"))
	case state.GoingOut, state.ComingBack:
		placed = append(placed, text.Of("talk.shows_on_track"))
	}
	if placed != nil {
		alerts = append(alerts, alert{words: text.Join(" · ", placed...)})
	}
	return alerts
}

// ShowAlerts cuts the plates that the driver sees off the top of a column, for somebody who looks on.
func ShowAlerts(c *ui.Context, column *ui.Rect, s *state.State) {
	alerts := alertsOf(s, false)
	for _, a := range alerts[:min(len(alerts), mostAlerts)] {
		a.show(c, column, s.Tick)
	}
}

func shownOf(all *state.Emergencies, kind state.Emergency) text.Text {
	switch in := &all.Of[kind]; {
	case kind == state.Fire || kind == state.FireStall || kind == state.PassengerAlarm:
		return text.Of("emergency.shows_"+kind.String(), in.Car)
	case kind == state.Derailment && all.Fouled:
		return text.Of("emergency.shows_fouled")
	case kind == state.Person && in.Reached:
		return text.Of("emergency.shows_struck")
	}
	return text.Of("emergency.shows_" + kind.String())
}

// show cuts the plate off the top of a column. An urgent one's lamp flashes once a second.
func (a alert) show(c *ui.Context, column *ui.Rect, tick int) {
	r := column.CutTop(alertH)
	column.CutTop(4)
	ground, lamp := ui.Surface, ui.Caution
	if a.urgent {
		ground, lamp = 0x8f1d17ff, ui.Ink
	}
	c.Cover(r)
	c.Box(r, ui.Radius, ground)
	if at := r.CutLeft(28).Centred(10, 10); !a.urgent || tick%state.TicksPerS < state.TicksPerS/2 {
		c.Box(at, 5, lamp)
	}
	c.Fit(r, a.words, ui.Small.Sized(15).Bold(), 10)
}
