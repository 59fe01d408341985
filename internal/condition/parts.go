package condition

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// prefixes is the first word of each kind's state names, as for the cab's own.
var prefixes = map[equipment.Kind]string{
	equipment.Breaker: "breaker.", equipment.Switch: "switch.", equipment.CutOut: "cutout.", equipment.Button: "held.",
	equipment.Lamp: "lamp.", equipment.Relay: "relay.", equipment.Wire: "relay.", equipment.Fault: "fault.", equipment.Gauge: "gauge.",
}

// KeyOf is the state name of a declared part, without its car.
func KeyOf(d *equipment.Declaration) string { return prefixes[d.Kind] + strings.ToLower(d.Name) }

// Declare adds the names of a train's own equipment. One that the cab has too then stands for the declared part.
func (n *Names) Declare(m *equipment.Model) (problems problem.List) {
	if m == nil {
		return nil
	}
	byKey := make(map[string]int, len(n.All)+2*len(m.Parts)) // growing them would be much of the work
	maps.Copy(byKey, n.byKey)
	n.All, n.byKey = slices.Grow(n.All, 2*len(m.Parts)), byKey
	n.put(count("car", func(s *st) int { return s.Equipment.Driver() }), text.Of("part.name_car"))
	n.put(flag("secured", func(s *st) bool { return s.Train.Secured }), text.Of("train.name_secured"))
	n.put(word("rescue.rescuer", state.RescuerCoupled, func(s *st) state.Rescuer { return s.Train.Rescue.Rescuer }), text.Of("train.name_rescuer"))
	n.put(flag("rescue.joined", func(s *st) bool { return s.Train.Rescue.Joined }), text.Of("train.name_joined"))
	n.put(flag("rescue.tested", func(s *st) bool { return s.Train.Rescue.Tested }), text.Of("train.name_tested"))
	n.declareSymptoms(state.Symptoms{Model: m})
	for car := range m.Cars {
		n.put(number(inCar(car, "cylinder_kgf"), func(s *st) float64 { return s.Equipment.CylinderKgf(car, s.Train.SoundCylinderKgf) }),
			text.Of("part.name_cylinder"))
	}
	owners := make(map[string]*equipment.Part, 2*len(m.Parts))
	for i := range m.Parts {
		p := &m.Parts[i]
		if p.Kind > equipment.Gauge {
			continue
		}
		for _, name := range partNames(m, equipment.ID(i)) {
			owner, taken := owners[name.Key]
			at, builtIn := n.byKey[name.Key]
			if (taken && owner.Key() != p.Key()) || (!taken && builtIn && n.All[at].Kind != name.Kind) {
				problems.Add(p.Place("state"), "wiring.state_taken", name.Key)
				return problems
			}
			owners[name.Key] = p
			n.put(name, p.About)
		}
	}
	return nil
}

func (n *Names) put(name Name, about text.Text) {
	name.about = about
	if i, ok := n.byKey[name.Key]; ok {
		n.All[i] = name
		return
	}
	n.byKey[name.Key], n.All = len(n.All), append(n.All, name)
}

func inCar(car int, key string) string { return "car" + strconv.Itoa(car) + "." + key }

// partNames lists a part's names. With no car, a name is the front cab's part, and a fault's is that of any car.
func partNames(m *equipment.Model, id equipment.ID) (names []Name) {
	p := &m.Parts[id]
	named := m.Named(p.Key())
	own := func(*st) equipment.ID { return id }
	front := func(s *st) equipment.ID {
		there, _ := m.In(named, s.Equipment.Front())
		return there
	}
	add := func(key string, of func(string, func(*st) equipment.ID) Name) {
		if p.Car != equipment.NoCar {
			names = append(names, of(inCar(p.Car, key), own))
		}
		if id == named[0] && m.InCabs(named) && len(named) <= 2 {
			names = append(names, of(key, front))
		}
	}
	value := func(key string, which func(*st) equipment.ID) Name { return valueOf(p, key, which) }
	add(KeyOf(p.Declaration), value)
	if p.State != "" {
		add(p.State, value)
	}
	if p.Kind == equipment.Breaker {
		add("fault."+p.Key(), func(key string, which func(*st) equipment.ID) Name {
			return flag(key, func(s *st) bool { return s.Equipment.Failed(which(s)) })
		})
		add("tried."+p.Key(), func(key string, which func(*st) equipment.ID) Name {
			return flag(key, func(s *st) bool { return s.Equipment.Tried(which(s)) })
		})
	}
	if p.Kind == equipment.Fault && id == named[0] {
		names = append(names, flag(KeyOf(p.Declaration), func(s *st) bool { return slices.ContainsFunc(named, s.Equipment.Up) }))
	}
	return names
}

func valueOf(p *equipment.Part, key string, which func(*st) equipment.ID) Name {
	switch {
	case p.Kind == equipment.Gauge:
		return number(key, func(s *st) float64 { return s.Equipment.Reading(which(s)) })
	case p.Kind == equipment.Switch && !slices.Equal(p.Positions, []string{"off", "on"}):
		return oneOf(key, p.Positions, func(s *st) float64 { return float64(s.Equipment.Position(which(s))) })
	case p.Kind.IsControl():
		return flag(key, func(s *st) bool { return s.Equipment.Position(which(s)) != 0 })
	}
	return flag(key, func(s *st) bool { return s.Equipment.Up(which(s)) })
}

// Allowed reads each declared control's allowed. The list is by equipment.ID, and has nil for any other part.
func (n *Names) Allowed(m *equipment.Model) (allowed []*Condition, problems problem.List) {
	read := map[string]*Condition{}
	for id, p := range m.All() {
		var c *Condition
		if p.Kind.IsControl() {
			source := m.AllowedIn(equipment.ID(id))
			known, ok := read[source]
			if !ok && !slices.ContainsFunc(problems, func(told problem.Problem) bool { return told.Place == p.Place("allowed") }) {
				var err error
				known, err = n.Parse(source)
				problems.AddError(p.Place("allowed"), err)
			}
			c, read[source] = known, known
		}
		if p.Rule != "" && equipment.ID(id) == m.Named(p.Key())[0] {
			problems.AddError(p.Place("rule"), new(rules.Rule).UnmarshalText([]byte(p.Rule)))
		}
		allowed = append(allowed, c)
	}
	return allowed, problems
}
