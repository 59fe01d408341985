package equipment

import "slices"

// MonitorKey is one of the monitor's touch keys.
type MonitorKey uint8

// The keys. Those of the screens follow ScreenKeys, in their order.
const (
	NoKey       MonitorKey = iota
	Acknowledge            // from a fault to its remedy, and from there back
	RecallFaults
	ScreenKeys
)

// Key is the one that turns to a screen.
func (s Screen) Key() MonitorKey { return ScreenKeys + MonitorKey(s) }

// Showing is what is on the monitor.
type Showing struct {
	Screen Screen
	Fault  *Message // it has taken the screen
	Remedy bool     // the fault's remedy page is open
}

// Monitor is the train monitor's own memory: its page, and which faults the driver has seen. It cannot act on the
// train, so it is no part of a drive's state. The zero value is ready.
type Monitor struct {
	Showing
	seen []bool // by alarm
}

// Follow lets the most urgent fault that has not been seen take the screen, and clears one that has gone.
func (m *Monitor) Follow(v View) {
	if !v.Model().HasFullCab() {
		return
	}
	alarms := v.Model().Alarms
	if len(m.seen) != len(alarms) || !v.Output(Battery, true) {
		m.Showing = Showing{}
		m.seen = append(m.seen[:0], make([]bool, len(alarms))...)
	}
	var first *Message
	for i := range alarms {
		a := &alarms[i]
		holds := v.Holds(&a.Signal)
		m.seen[i] = m.seen[i] && holds
		beingRead := m.Remedy && a.Message == m.Fault
		if first == nil && holds && (!m.seen[i] || beingRead) {
			first = a.Message
		}
	}
	m.Fault, m.Remedy = first, m.Remedy && first == m.Fault
}

// Touch presses a key.
func (m *Monitor) Touch(v View, key MonitorKey) {
	m.Follow(v)
	switch {
	case key == Acknowledge && m.Fault != nil:
		for i, a := range v.Model().Alarms {
			m.seen[i] = m.seen[i] || a.Message == m.Fault
		}
		m.Remedy = !m.Remedy
	case key == RecallFaults:
		clear(m.seen)
		m.Remedy = false
	case key >= ScreenKeys:
		for i := range m.seen {
			m.seen[i] = true
		}
		m.Showing = Showing{Screen: Screen(key - ScreenKeys)}
	}
	m.Follow(v)
}

// NextKey is the key that leads on from what is shown, so that one key of the keyboard reaches every page.
func (m *Monitor) NextKey(v View) MonitorKey {
	if m.Fault != nil {
		return Acknowledge
	}
	for s := m.Screen + 1; s < Screens; s++ {
		if v.Model().HasScreen(s) {
			return s.Key()
		}
	}
	return Running.Key()
}

// HasScreen reports whether the monitor has anything to show on a page.
func (d *Displays) HasScreen(s Screen) bool { return s <= Pressures || len(d.Rows[s]) > 0 }

// Alarmed reports whether any fault stands.
func (v View) Alarmed() bool {
	return slices.ContainsFunc(v.s.model.Alarms, func(a Alarm) bool { return v.Holds(&a.Signal) })
}
