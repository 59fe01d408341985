package why

import (
	"slices"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

// abnormal reports whether a declared part is out of order, or is a control that is not where it is normally left.
func (w wiring) abnormal(l Link) bool {
	id, p := w.control(l)
	switch {
	case w.stuck(l):
		return true
	case p.Kind == equipment.Fault:
		return l.Up
	case p.Kind.IsControl() && p.Ready != "":
		ready, _ := p.PositionNamed(p.Ready)
		return w.Equipment.Position(id) != ready
	}
	return p.Kind.IsControl() && w.Equipment.Position(id) != p.Normal()
}

// control is the switch that a contact belongs to, or else the part itself.
func (w wiring) control(l Link) (equipment.ID, *equipment.Part) {
	if l.Declared.Kind == equipment.Position {
		return l.Declared.Owner, &w.Equipment.Model().Parts[l.Declared.Owner]
	}
	return l.Part, l.Declared
}

// placeSenses say only which way round the train is and what it is coupled to, so nothing is to be learnt from them.
var placeSenses = []string{"leading", "trailing", "start.warm", "start.ready", "cab.coupled", "cab.rescued"}

// blame is how likely a declared input is to be what is wrong.
func (w wiring) blame(l Link) int {
	switch p := l.Declared; {
	case w.abnormal(l):
		return plainCost
	case slices.Contains(placeSenses, p.Key()):
		return neverCost
	case p.Kind == equipment.Sense || p.Kind == equipment.Button:
		return pushCost
	}
	return unlikelyCost
}

// declaredWords says how a declared root stands.
func (w wiring) declaredWords(l Link) text.Text {
	id, p := w.control(l)
	switch {
	case w.stuck(l):
		return text.Of("why.stuck", p.Called())
	case p.Kind == equipment.Sense:
		return senseWords(l)
	case p.Kind == equipment.Fault && l.Up:
		return text.Of("why.part_fault", p.Called(), p.About)
	case p.Kind == equipment.Breaker && !l.Up:
		return text.Of("why.part_off", p.Called())
	case p.Kind == equipment.Button && !l.Up:
		return text.Of("why.part_unpressed", p.Called())
	case p.Kind.IsControl():
		return text.Of("why.part_at", p.Called(), strings.ToUpper(p.Positions[w.Equipment.Position(id)]))
	case w.timing(l):
		return text.Of("why.part_timing", p.Called())
	case l.Up:
		return text.Of("why.part_up", p.Called(), p.About)
	}
	return text.Of("why.part_down", p.Called(), p.About)
}

func (w wiring) timing(l Link) bool {
	_, ofS := w.Equipment.Timer(l.Part)
	return ofS > 0
}

func senseWords(l Link) text.Text {
	name, figure, compares := strings.Cut(l.Declared.Key(), ">")
	key := "sense." + strings.ReplaceAll(name, ".", "_")
	if !l.Up {
		key += "_not"
	}
	if compares {
		return text.Of(key, figure)
	}
	if l.Declared.Car != equipment.NoCar {
		return text.Join(": ", text.Of("part.car", l.Declared.Car), text.Of(key))
	}
	return text.Of(key)
}

// clearing is the until that would clear a fault.
func (w wiring) clearing(l Link) (Link, bool) {
	if l.Declared == nil || l.Declared.Kind != equipment.Fault || l.Declared.Until == "" {
		return Link{}, false
	}
	return w.declared(l.Part + 1), true // a fault's pull comes straight after it
}

// isWire reports whether a part senses the wire over a pantograph.
func isWire(l Link) bool {
	return l.Declared.Kind == equipment.Sense && strings.HasPrefix(l.Declared.Key(), "wire_")
}

// lacksAir reports whether a part is a sense that finds too little in the main reservoir.
func lacksAir(l Link) bool {
	key := l.Declared.Key()
	return l.Declared.Kind == equipment.Sense && ((key == "cab.air_low" && l.Up) || (strings.HasPrefix(key, "reservoir>") && !l.Up))
}

// ownDoing lists the train's own parts that have brought a sense to where it is, if they have: those that earth the
// line or let the air out, which must all move, or the compressors, of which one will do.
func (w wiring) ownDoing(l Link) (sources []Link, all bool) {
	switch {
	case isWire(l) && !l.Up:
		return w.drivers(equipment.Earth, true), true
	case !lacksAir(l):
	case w.Equipment.Output(equipment.AirLeak, false):
		return w.drivers(equipment.AirLeak, true), true
	case !w.Equipment.Output(equipment.Compressor, true):
		return w.drivers(equipment.Compressor, false), false
	}
	return nil, false
}

// senseActions is what the driver does to move a sense from where it is.
var senseActions = map[string]struct{ toUp, toDown Action }{
	"cab.key": {KeyIn, none}, "cab.power": {Power, PowerOff}, "cab.service": {HandleB7, HandleN}, "cab.b7": {HandleB7, HandleN},
	"cab.eb": {HandleEB, HandleB7}, "cab.braking": {HandleB7, HandleN}, "cab.forward": {ReverserForward, none},
	"cab.ac": {TurnSupply, TurnSupply}, "cab.doors_shut": {ShutDoors, none}, "cab.doors_open": {none, ShutDoors},
	"cab.air_low": {none, WaitForAir}, "reservoir": {WaitForAir, none}, "speed": {none, Stop}, "cylinder": {HandleB7, HandleN},
}

// step is what moves a declared part that a remedy ends at, and at what cost. It is not ok if the walk must go on.
func (w wiring) step(l Link) (step Step, cost int, ok bool) {
	id, p := w.control(l)
	never := Step{Action: AskForRescue}
	switch {
	case !p.Remedy.IsZero() && (p.Kind != equipment.Breaker || w.Equipment.Tried(id)):
		first := w.Equipment.Model().Named(p.Key())[0] // so that it is said once, however many cars need it
		return Step{Action: Declared, Part: &w.Equipment.Model().Parts[first]}, pushCost, true
	case w.stuck(l) || w.Equipment.Tried(id):
		return never, neverCost, true
	case p.Kind == equipment.Fault:
		return never, neverCost, !l.Up || p.Until == "" || w.Equipment.Failed(id)
	case p.Kind.IsControl():
		return w.move(l)
	case isWire(l) && !l.Up:
		return Step{Action: WaitForLine}, unlikelyCost, true
	case p.Kind == equipment.Sense:
		name, _, _ := strings.Cut(p.Key(), ">")
		actions, known := senseActions[name]
		if action := pick(l.Up, actions.toDown, actions.toUp); known && action != none {
			return Step{Action: action}, pushCost, true
		}
		return never, neverCost, true
	}
	return Step{Action: Wait}, pushCost, w.timing(l)
}

// move works a control so that one of its contacts changes over.
func (w wiring) move(l Link) (step Step, cost int, ok bool) {
	id, p := w.control(l)
	ready, _ := p.PositionNamed(p.Ready)
	to := max(ready, 1)
	switch at := uint8(l.Part - id - 1); {
	case l.Part != id && !l.Up: // its positions come straight after a switch
		to = at
	case l.Part != id && at != 0, l.Part == id && l.Up:
		to = 0
	}
	step = Step{Action: Work, Part: p, Command: command.Move(p, to)}
	switch {
	case p.Kind == equipment.Button:
		return step, pushCost, true
	case w.abnormal(l):
		return step, plainCost, true
	case p.Feeds(equipment.Bypass): // only a part's own remedy may advise it
		return Step{Action: AskForRescue}, neverCost, true
	}
	return step, unlikelyCost, true
}

// planner is a walk that ends at what the driver can do.
func (w wiring) planner() *walk {
	return &walk{wiring: w, holding: func(Link) int { return neverCost }, root: func(l Link) (int, bool) {
		if l.Declared == nil {
			return pushCost, w.atBrake(l) != nil || w.part(l).Input || w.stuck(l)
		}
		_, cost, ends := w.step(l)
		return cost, ends
	}}
}

// plan adds what the train's own equipment needs for a part to move, and reports whether that leaves anything to be
// done in the cab's circuits.
func (list *steps) plan(w wiring, stopped Link) (inCab bool) {
	planner := w.planner()
	var buttons steps
	var seen []Link
	var take func(finding)
	take = func(f finding) {
		for _, chain := range f.chains {
			root := chain[0]
			inCab = inCab || root.Declared == nil
			if root.Declared == nil || slices.Contains(seen, root) {
				continue
			}
			seen = append(seen, root)
			step, _, ends := w.step(root)
			if id, p := w.control(root); step.Action == Work && !w.Equipment.Movable(id) {
				take(planner.through(root, p.Interlock()))
			}
			switch {
			case !ends:
				list.add(true, AskForRescue)
			case root.Declared.Kind == equipment.Button: // it acts only once the rest is right
				buttons.put(step)
			default:
				list.put(step)
			}
		}
	}
	take(planner.from(stopped))
	*list = append(*list, buttons...)
	return inCab
}
