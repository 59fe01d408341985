package equipment

import (
	"slices"
	"strings"

	"cabsim/internal/text"
)

// MostSymptoms is as many as a train may declare.
const MostSymptoms = 48

// Symptom is something that the driver can tell from the cab, and report to control.
type Symptom struct {
	Name  string    `toml:"name,required"`
	Group Group     `toml:"group,required"`
	Text  text.Text `toml:"text,required"`
	Sign
	Of    []string  `toml:"of"`
	Stops bool      `toml:"stops"`
	Order text.Text `toml:"order"`
}

// Group is the heading under which the radio's menu lists a symptom.
type Group uint8

// The groups. Those from InSupply on are faults of the train.
const (
	InEmergency Group = iota
	InLine
	InProtection
	InSupply
	InTraction
	InBrakes
	InDoors

	Groups
)

// Words lists the spellings.
func (Group) Words() []string {
	return []string{"emergency", "line", "protection", "supply", "traction", "brakes", "doors"}
}
func (g Group) String() string { return g.Words()[g] }

// Showable is a symptom in each of its cars.
type Showable struct {
	*Symptom
	Signals []Signal
	Causes  []ID // the parts whose failure it tells of
}

func (c *compiler) addSymptom(s *Symptom) {
	s.Name = strings.ToLower(s.Name)
	switch {
	case strings.Trim(s.Name, "abcdefghijklmnopqrstuvwxyz0123456789_") != "" || s.Name == "":
		c.refuse(s.node.At("name"), "talk.symptom_name", s.Name)
	case slices.ContainsFunc(c.Symptoms, func(other Showable) bool { return other.Name == s.Name }):
		c.refuse(s.node.At("name"), "talk.symptom_twice", s.Name)
	case len(c.Symptoms) == MostSymptoms:
		c.refuse(s.node.At("name"), "talk.many_symptoms", MostSymptoms)
	}
	shown := Showable{Symptom: s, Signals: c.signals(&s.Sign)}
	for _, name := range s.Of {
		parts := c.Target(name)
		if len(parts) == 0 && !c.absent[strings.ToLower(name)] && !c.absent["fault."+strings.ToLower(name)] {
			c.refuse(s.node.At("of"), "talk.symptom_of", name)
		}
		shown.Causes = append(shown.Causes, parts...)
	}
	if len(shown.Signals) > 0 { // else this formation is without its cars
		c.Symptoms = append(c.Symptoms, shown)
	}
}

// TellsOf reports whether the failure of a part can show as this symptom.
func (s *Showable) TellsOf(part ID) bool { return slices.Contains(s.Causes, part) }
