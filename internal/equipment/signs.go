package equipment

import (
	"cmp"
	"slices"
	"strings"

	"cabsim/internal/base/circuit"
)

// mostRows is what fits on a page of the monitor.
func (s Screen) mostRows() int {
	if s == Running {
		return 2
	}
	return 8
}

// Signal is a sign in one car.
type Signal struct {
	Car  int
	when circuit.Expr
}

// Row is a cell in each of its cars.
type Row struct {
	*Cell
	Signals []Signal
}

// Alarm is a message about one car, or about the train.
type Alarm struct {
	*Message
	Signal
}

// Node is a stage in one car.
type Node struct {
	*Flow
	Signal
	FedBy int // the car whose pantograph feeds it
}

// Displays is what the monitor and the diagram show of a model.
type Displays struct {
	Rows   [Screens][]Row
	Alarms []Alarm // the most urgent first
	Nodes  []Node

	Symptoms []Showable // that the driver can report
}

// Holds reports whether a signal's equation does.
func (v View) Holds(s *Signal) bool { return s.when.Closed(v.s.board.Up) }

// Node is a car's stage, or nil.
func (d *Displays) Node(stage Stage, car int) *Node {
	i := slices.IndexFunc(d.Nodes, func(n Node) bool { return n.Stage == stage && n.Car == car })
	if i < 0 {
		return nil
	}
	return &d.Nodes[i]
}

// gatherSigns notes where a box's signs are written, and the names that they use.
func (c *compiler) gatherSigns(box *Box) {
	note := func(s *Sign, table string, i int) {
		s.node = itemOf(box.Root.Fields[table], i)
		for _, name := range circuit.Names(s.When) {
			c.used[strings.ToLower(name)] = true
		}
	}
	for i := range box.Cells {
		note(&box.Cells[i].Sign, "cell", i)
	}
	for i := range box.Messages {
		note(&box.Messages[i].Sign, "message", i)
	}
	for i := range box.Flows {
		note(&box.Flows[i].Sign, "flow", i)
	}
	for i := range box.Symptoms {
		note(&box.Symptoms[i].Sign, "symptom", i)
	}
}

// wireSigns reads the equations of every box's signs.
func (c *compiler) wireSigns() {
	for _, box := range c.Boxes {
		for i := range box.Cells {
			c.addRow(&box.Cells[i])
		}
		for i := range box.Messages {
			for _, s := range c.signals(&box.Messages[i].Sign) {
				c.Alarms = append(c.Alarms, Alarm{&box.Messages[i], s})
			}
		}
		for i := range box.Flows {
			c.addNodes(&box.Flows[i])
		}
		for i := range box.Symptoms {
			c.addSymptom(&box.Symptoms[i])
		}
	}
	slices.SortStableFunc(c.Alarms, func(a, b Alarm) int { return cmp.Compare(a.Rank, b.Rank) })
}

func (c *compiler) signals(s *Sign) (signals []Signal) {
	for _, car := range c.carsFor(&Declaration{Cars: s.Cars, node: s.node}) {
		when, err := circuit.Parse(s.When, func(name string) (circuit.Expr, error) { return c.find(name, car) })
		c.note(s.node.At("when"), err)
		signals = append(signals, Signal{car, when})
	}
	return signals
}

func (c *compiler) addRow(cell *Cell) {
	rows := &c.Rows[cell.Page]
	switch {
	case len(cell.Cars) == 0:
		c.refuse(cell.node.At("cars"), "display.needs_cars")
	case len(*rows) == cell.Page.mostRows():
		c.refuse(cell.node.At("page"), "display.many_rows", len(*rows))
	default:
		*rows = append(*rows, Row{cell, c.signals(&cell.Sign)})
	}
}

func (c *compiler) addNodes(f *Flow) {
	if len(f.Cars) == 0 {
		c.refuse(f.node.At("cars"), "display.needs_cars")
		return
	}
	for _, s := range c.signals(&f.Sign) {
		fedBy, linked := c.Cars[s.Car].Links[f.From]
		switch {
		case f.From == "":
			fedBy = s.Car
		case !linked:
			c.refuse(f.node.At("from"), "wiring.no_link", s.Car, f.From)
		}
		if c.Node(f.Stage, s.Car) != nil {
			c.refuse(f.node.At("stage"), "display.stage_twice", f.Stage.String(), s.Car)
		}
		c.Nodes = append(c.Nodes, Node{f, s, fedBy})
	}
}
