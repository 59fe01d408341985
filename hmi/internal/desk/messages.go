package desk

import (
	"math/bits"

	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/signalling/ato"
	"cabsim/signalling/track"
)

// message is a line that a screen shows while something holds.
type message struct {
	words  string
	colour paint.Colour
	holds  func(*view) bool
}

// standing has a bit set for each message that holds.
func standing(messages []message, v *view) (set int) {
	for i, m := range messages {
		if m.holds(v) {
			set |= 1 << i
		}
	}
	return set
}

// trainMessages is what the monitor can report. It does not name a tripped breaker: the driver must look.
func trainMessages(l layer) []message {
	airSwitch, _ := cab.Circuit.Find("MRPS")
	fault := message{l.say("desk.message_fault"), red, func(v *view) bool { return v.Electric.LampFault }}
	if l.desk.built.model.HasFullCab() {
		fault = message{l.say("display.fault_stands"), red, func(v *view) bool { return v.Equipment.Alarmed() }}
	}
	return []message{
		{l.say("desk.message_emergency"), red, func(v *view) bool { return v.Train.Brake == cab.EB }},
		{l.say("desk.message_deadman"), red, func(v *view) bool { return v.Deadman }},
		fault,
		{l.say("desk.message_air"), red, func(v *view) bool { return v.Loop.Circuit() != nil && !v.Loop.Up(airSwitch) }},
		{l.say("desk.message_door"), red, func(v *view) bool { return v.Faults[state.DoorFault] }},
		{l.say("desk.message_link"), red, func(v *view) bool { return v.Auto.Supervising && !v.Auto.Link && v.Train.System == track.CBTC }},
		{l.say("desk.message_balise"), red, func(v *view) bool { return v.Auto.Supervising && !v.Auto.Link && v.Train.System == track.ETCS }},
		{l.say("desk.message_atp"), red, func(v *view) bool { return v.Auto.Intervening && v.Auto.Link }},
		{l.say("desk.message_parted"), red, func(v *view) bool { return v.Auto.Parted }},
		{l.say("desk.message_tcms"), red, func(v *view) bool { return v.Fit.ATO && v.Faults[state.FaultTCMS1] && v.Faults[state.FaultTCMS2] }},
		{l.say("desk.message_tcms_one"), amber, func(v *view) bool { return v.Fit.ATO && v.Faults[state.FaultTCMS1] != v.Faults[state.FaultTCMS2] }},
		{l.say("desk.message_marker"), amber, func(v *view) bool { return v.Auto.MarkerMissed && !v.Auto.InPosition }},
		{l.say("desk.message_overran"), amber, func(v *view) bool { return v.Auto.Outcome == ato.Overran && !v.Auto.InPosition }},
		{l.say("desk.message_atc1"), amber, func(v *view) bool { return v.Faults[state.FaultATC1] }},
		{l.say("desk.message_atc2"), amber, func(v *view) bool { return v.Faults[state.FaultATC2] }},
		{l.say("desk.message_neutral"), amber, func(v *view) bool { return v.Electric.Announce }},
		{l.say("desk.message_dead"), amber, func(v *view) bool { return v.Electric.LineV == 0 }},
		{l.say("desk.message_slip"), amber, func(v *view) bool { return v.Train.Slipping }},
		{l.say("desk.message_atscos"), amber, func(v *view) bool { return v.Controls.CutOut[cab.ATSCOS] }},
		{l.say("desk.message_atccos"), amber, func(v *view) bool { return v.Controls.CutOut[cab.ATCCOS] }},
		{l.say("desk.message_dirs"), amber, func(v *view) bool { return v.Controls.CutOut[cab.DIRS] }},
		{l.say("desk.message_coupled"), amber, func(v *view) bool { return v.Train.Coupled && !rescued(v) }},
		{l.say("display.message_rescued"), amber, rescued},
		{l.say("desk.message_open"), amber, func(v *view) bool { return v.Doors.Open > 0 }},
		{l.say("desk.message_platform"), amber, func(v *view) bool { return v.Doors.Platform }},
	}
}

// messageLine shows the messages that hold, in turn.
func messageLine(l layer, b paint.Box) {
	const turnS = 2
	messages, healthy := trainMessages(l), l.say("desk.message_none")
	type look struct{ index, turn, count int }
	onMonitor(l, b, func(v *view) look {
		set := uint(standing(messages, v))
		if set == 0 {
			return look{}
		}
		count := bits.OnesCount(set)
		turn := int(max(v.nowS, 0)/turnS) % count
		for range turn {
			set &= set - 1
		}
		return look{bits.TrailingZeros(set), turn, count}
	}, func(c *paint.Canvas, k look) {
		line := box(b.X+9, b.Y, b.W-48, b.H)
		if k.count == 0 {
			c.Fit(healthy, line, paint.Plain(11, monitorDim).Left())
			return
		}
		m := messages[k.index]
		style := paint.Bold(11.5, pick(m.colour == red, paint.White, soot))
		c.Rect(b, flat(pick(m.colour == red, darker(red, 0.25), amber)))
		c.Fit(m.words, line, style.Left())
		if k.count > 1 {
			figure(c, k.turn+1, 0, "/", pt(b.Right()-18, b.Centre().Y), style.Right())
			figure(c, k.count, 0, "", pt(b.Right()-17, b.Centre().Y), style.Left())
		}
	})
}
