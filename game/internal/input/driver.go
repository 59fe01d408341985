package input

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// driver is what turning actions into commands has to remember.
type driver struct {
	commands []command.Command

	// cab is the cab as the commands given since its last tick will leave it. A frame may hold two taps, and on a
	// fast screen there are frames with no tick between them.
	cab      cabAim
	haveAim  bool
	springs  [len(springActions)]spring
	bays     [len(BayActions)]bay
	sweeping [PowerLess + 1]bool // the action was pressed in the cab, and holding it may move the handle on

	leverTo    cab.Notch
	leverMoved bool
}

type cabAim struct {
	cab.Controls
	tick                     int
	battery, pantograph, mcb bool
}

// spring is a button that springs back.
type spring struct {
	worked bool
	tick   int // when that last changed
	owed   int // taps that are still to be made
}

var springActions = [...]Action{
	cab.Button15KS: Switch15KS, cab.ButtonASOS: SwitchASOS, cab.ButtonRestore: Restore, cab.ButtonDeadman: Deadman,
	cab.ButtonHorn: Horn, cab.ButtonDepart: Depart, cab.ButtonReset: Reset,
}

// Start must be called as a drive begins. A lever takes over the handle when it is first moved after that, so that
// one left at P4 does not start the train.
func (c *Controls) Start() { c.driver = driver{} }

// Commands gives what the user did to the cab in this frame. The slice is valid until the next call.
func (c *Controls) Commands(st *state.State) []command.Command {
	c.commands = c.commands[:0]
	if !c.haveAim || c.cab.tick != st.Tick {
		c.cab = cabAim{st.Controls, st.Tick, st.Electric.Battery, st.Electric.Pantograph, st.Electric.LampMCBOn}
		c.cab.Handle, c.cab.PowerHandle, c.haveAim = st.HandleTo, st.PowerTo, true
	}
	if c.leverMoved {
		c.leverMoved = false
		c.moveBoth(c.leverTo, st.Fit.Desk)
	}
	c.workBays(st)
	c.workFullCab(st)
	for button, a := range springActions {
		c.workSpring(cab.Button(button), a, st.Tick)
	}
	for a := range PowerLess + 1 {
		c.workHandle(a, st.Fit.Desk)
	}
	for a := Neutral; a < Pause; a++ {
		for c.Pressed(a) {
			c.work(a, st.Fit)
		}
	}
	return c.commands
}

// LetGo takes the hands off: it gives the commands that release whatever button is held in the cab, and that take
// hold of the deadman again. Call it on a pause, on losing the focus and after a rewind. A key that is still down
// does nothing until it is pressed again. The slice is valid until the next call.
func (c *Controls) LetGo(st *state.State) []command.Command {
	c.commands = c.commands[:0]
	for b, spring := range c.springs {
		if b := cab.Button(b); spring.worked || st.Controls.Held[b] != (b == cab.ButtonDeadman) {
			c.give(springCommand(b, false))
		}
	}
	c.letBaysGo(st)
	for a := range Pause {
		c.acts[a] = act{keyDown: c.acts[a].keyDown}
	}
	clear(c.springs[:])
	clear(c.sweeping[:])
	c.haveAim = false
	return c.commands
}

func (d *driver) give(c command.Command) { d.commands = append(d.commands, c) }

// springCommand works a button or ends that. The deadman is held all the time, so its key lets go of it.
func springCommand(b cab.Button, worked bool) command.Command {
	if worked != (b == cab.ButtonDeadman) {
		return command.With(command.Press, b)
	}
	return command.With(command.Release, b)
}

// workSpring changes a button at most once a tick, so that the relays see even the shortest tap.
func (c *Controls) workSpring(b cab.Button, a Action, tick int) {
	s := &c.springs[b]
	for c.Pressed(a) {
		s.owed++
	}
	switch {
	case s.tick == tick+1:
		return
	case s.worked && (s.owed > 0 || !c.Held(a)):
		s.worked = false
	case !s.worked && s.owed > 0:
		s.worked, s.owed = true, s.owed-1
	default:
		return
	}
	s.tick = tick + 1 // so that the zero value is before any tick
	c.give(springCommand(b, s.worked))
}

// workHandle moves a handle a notch for each press. A held key stops short of power and of the emergency brake,
// which take a new press; on its way to the brake it does not stop at N.
func (c *Controls) workHandle(a Action, desk cab.Desk) {
	verb, at, least, most := command.Handle, &c.cab.Handle, cab.P4, cab.EB
	switch {
	case desk == cab.TwoHandle && a >= PowerMore:
		verb, at, most = command.Power, &c.cab.PowerHandle, cab.N
	case desk == cab.TwoHandle:
		verb, least = command.Brake, cab.N
	case a == PowerLess:
		most = max(cab.N, *at) // it takes power off, and never brakes
	}
	detent := cab.N
	if a == HandleUp {
		detent = cab.B7
	}
	step := func() {
		was := *at
		if a == HandleUp || a == PowerLess {
			*at = min(was+1, most)
		} else if was > least {
			*at--
		}
		if *at != was {
			c.give(command.With(verb, *at))
		}
		c.sweeping[a] = *at != detent
	}
	for c.Pressed(a) {
		step()
	}
	for ; c.acts[a].repeats > 0 && c.sweeping[a]; c.acts[a].repeats-- {
		step()
	}
}

func (d *driver) moveBoth(to cab.Notch, desk cab.Desk) {
	if d.cab.Handle = to; desk == cab.TwoHandle {
		d.cab.Handle, d.cab.PowerHandle = max(to, cab.N), min(to, cab.N)
	}
	clear(d.sweeping[:]) // a key that is still held must not move it away again
	d.give(command.With(command.Handle, to))
}

func flip(on *bool) bool {
	*on = !*on
	return *on
}

// work acts on one press of a switch.
func (d *driver) work(a Action, fit cab.Fit) {
	aim := &d.cab
	switch a {
	case Neutral:
		d.moveBoth(cab.N, fit.Desk)
	case Emergency:
		d.moveBoth(cab.EB, fit.Desk)
	case ReverserForward:
		d.moveReverser(cab.Reverse, cab.Forward)
	case ReverserBack:
		d.moveReverser(cab.Forward, cab.Reverse)
	case MasterKey:
		d.give(command.Switched(command.Key, flip(&aim.Key)))
	case DoorsOpen, DoorsClose:
		d.give(command.Switched(command.Doors, a == DoorsOpen))
	case Selector:
		aim.Selector = other(aim.Selector, cab.SelectATS, cab.SelectATC)
		d.give(command.With(command.Selector, aim.Selector))
	case Supply:
		aim.Supply = other(aim.Supply, track.AC, track.DC)
		d.give(command.With(command.Supply, aim.Supply))
	case Mode:
		aim.Mode = (aim.Mode + 1) % (cab.StopAndProceed + 1)
		d.give(command.With(command.Mode, aim.Mode))
	default:
		d.workPanel(a)
	}
}

func other[T comparable](now, one, another T) T {
	if now == one {
		return another
	}
	return one
}

func (d *driver) moveReverser(from, towards cab.Reverser) {
	switch d.cab.Reverser {
	case towards:
		return
	case from:
		d.cab.Reverser = cab.Neutral
	default:
		d.cab.Reverser = towards
	}
	d.give(command.With(command.Reverser, d.cab.Reverser))
}

func (d *driver) workPanel(a Action) {
	aim := &d.cab
	if b, ok := control.Named[cab.Breaker](a.String()); ok {
		d.give(command.Command{Verb: command.Breaker, Word: uint8(b), On: !flip(&aim.Tripped[b])})
	}
	if s, ok := control.Named[cab.CutOut](a.String()); ok {
		d.give(command.Command{Verb: command.CutOut, Word: uint8(s), On: flip(&aim.CutOut[s])})
	}
	switch a {
	case Battery:
		d.give(command.Switched(command.Battery, flip(&aim.battery)))
	case Pantograph:
		d.give(command.Switched(command.Pantograph, flip(&aim.pantograph)))
	case MCB:
		d.give(command.Switched(command.MCB, flip(&aim.mcb)))
	case ChangeEnds:
		d.give(command.Command{Verb: command.ChangeEnds})
	}
}
