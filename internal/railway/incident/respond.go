package incident

import (
	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// byPlatformS is how long an evacuation takes through open doors on to a platform.
const byPlatformS = 25

func (n *Incidents) respond(deed state.Deed) cab.Hindrance {
	seconds := deed.TakesS()
	switch {
	case n.Away(), seconds > 0 && n.taskTicks > 0:
		return cab.NotHere
	case !deed.LeavesCab() && n.own.Equipment.View().Away():
		return cab.NotHere
	case (deed.LeavesCab() || deed == state.Inspect) && !n.stopped():
		return cab.NeedsStop
	}
	n.Live, n.Platform = true, n.platform()
	n.begun.Put(deed, true)
	if deed == state.Evacuate && n.Platform != track.None && n.own.Cab.Doors.Opening {
		seconds = byPlatformS
	}
	if seconds == 0 {
		n.finish(deed)
	} else {
		n.Task, n.TaskS, n.taskTicks = deed, float64(seconds), seconds*state.TicksPerS
	}
	return cab.Free
}

// work gets on with the task in hand.
func (n *Incidents) work() {
	if n.taskTicks == 0 {
		return
	}
	n.taskTicks--
	n.TaskS = float64(n.taskTicks) / state.TicksPerS
	if n.taskTicks == 0 {
		n.finish(n.Task)
	}
}

// finish gives a response its effect.
func (n *Incidents) finish(deed state.Deed) {
	for kind := range n.Of {
		if n.Of[kind].Stage >= state.Going {
			n.Of[kind].Done.Put(deed, true)
		}
	}
	switch deed {
	case state.SendProtection:
		n.Standing.Put(deed, true)
		n.alarmTicks = alarmTicks
	case state.CancelProtection:
		n.Standing.Put(state.SendProtection, false)
		n.alarmTicks = 0
	case state.Acknowledge:
		n.Braking = false
	case state.FlashLamps:
		n.Standing.Put(deed, !n.Standing.Has(deed))
	case state.PlatformOpen, state.PlatformClose:
		n.workPanel(deed == state.PlatformOpen)
	case state.Secure, state.Unsecure:
		n.Standing.Put(state.Secure, deed == state.Secure)
	case state.FlagNextLine, state.FlagRear:
		n.Standing.Put(deed, true)
	case state.Clip:
		n.Standing.Put(deed, true)
		n.clip(true)
	case state.Withdraw:
		n.Standing &^= 1<<state.Clip | 1<<state.FlagNextLine | 1<<state.FlagRear
		n.clip(false)
	default:
		n.tell(n.outcome(deed))
	}
}

// outcome is what the driver finds by a response.
func (n *Incidents) outcome(deed state.Deed) state.News {
	switch {
	case deed == state.Evacuate:
		return state.Evacuated
	case deed == state.Intercom && (n.On(state.Fire) || n.On(state.FireStall)):
		return state.PassengerFire
	case deed == state.Intercom && n.On(state.PassengerAlarm):
		return state.PassengerIll
	case deed == state.Inspect && n.On(state.DeepFlood):
		return state.FoundDeep
	case deed == state.Inspect && n.On(state.Flood):
		return state.FoundShallow
	case deed == state.Extinguish && n.On(state.FireStall):
		return state.FireSpreads
	case deed == state.Extinguish && n.On(state.Fire):
		return state.FireOut
	case deed == state.FirstAid && n.On(state.Person):
		return state.CasualtyTended
	}
	return state.FoundNothing
}
