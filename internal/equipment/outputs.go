package equipment

import (
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/physics"
	"cabsim/signalling/relay"
)

// Output is something outside the equipment that a part can drive. One that no part drives is left to the cab.
type Output uint8

// The outputs. The meaning of each is the text "output." + its word.
const (
	Battery Output = iota
	Awake
	Pantograph
	LineAC
	LineDC
	MCB
	Loop
	Power
	Emergency
	CutPower
	ElectricBrake
	PowerHandle
	Doors
	DoorsHeld
	DoorsProved
	Radio
	Bypass
	Earth
	AirLeak
	Overcharge
	CouplerReady
	Joined

	LampACV
	LampDCV
	LampPower
	LampMCBOn
	LampMCBOff
	LampDoor
	LampFault
	Voltmeter

	Motors
	Compressor
	BrakeCut
	BrakeHeld
	Parking
)

// Words lists the spellings.
func (Output) Words() []string {
	return []string{
		"battery", "awake", "pantograph", "line_ac", "line_dc", "mcb", "loop", "power", "emergency", "cut_power",
		"electric_brake", "power_handle", "doors", "doors_held", "doors_proved", "radio", "bypass", "earth", "air_leak",
		"overcharge", "coupler_ready", "joined",
		"lamp_acv", "lamp_dcv", "lamp_power", "lamp_mcb_on", "lamp_mcb_off", "lamp_door", "lamp_fault", "voltmeter",
		"motors", "compressor", "brake_cut", "brake_held", "parking",
	}
}
func (o Output) String() string { return o.Words()[o] }

func (o Output) perCar() bool { return o >= Motors }

// Has reports whether any of a model's parts drives an output.
func (m *Model) Has(out Output) bool {
	return slices.ContainsFunc(m.All(), func(p Part) bool { return p.Feeds(out) })
}

// Drivers lists the parts that drive outputs. The caller must not change the list.
func (m *Model) Drivers() []ID { return m.drivers }

// outputSet has a bit for each output.
type outputSet uint64

func (s outputSet) has(o Output) bool { return s&(1<<o) != 0 }

// outputs is what the parts that drive something come to. It is worked out only when a part has moved.
type outputs struct {
	driven, up                    outputSet
	batteryV                      float64
	motors, compressors, unbraked int // how many cars
	allCompressors                int
	cars                          [MostCars]carOutputs
}

type carOutputs struct {
	up                  outputSet
	heldKgf, parkingKgf float64
}

// Counts reports whether a part's output acts. Of a part that both cabs have, only the front cab's does, unless what
// it drives is its own car's.
func (v View) Counts(id ID, out Output) bool {
	m := v.s.model
	p := &m.Parts[id]
	return out.perCar() || p.Car == v.s.front || len(m.byKey[p.key]) != 2 || !m.InCabs(m.byKey[p.key])
}

func (s *State) gatherOutputs() {
	o := &s.out
	*o = outputs{}
	var fitted [MostCars]outputSet
	for _, id := range s.model.drivers {
		p := &s.model.Parts[id]
		for _, out := range p.Drives {
			o.driven |= 1 << out
			switch {
			case !s.View().Counts(id, out):
			case out == Voltmeter:
				o.batteryV = s.View().Reading(id)
			case out.perCar():
				fitted[p.Car] |= 1 << out
				if s.board.Up(id) {
					o.up |= 1 << out
					o.cars[p.Car].add(out, p.Kgf)
				}
			case s.board.Up(id):
				o.up |= 1 << out
			}
		}
	}
	for car := range s.model.Cars {
		up := o.cars[car].up
		o.motors, o.unbraked = o.motors+int(up>>Motors&1), o.unbraked+int(up>>BrakeCut&1)
		o.compressors, o.allCompressors = o.compressors+int(up>>Compressor&1), o.allCompressors+int(fitted[car]>>Compressor&1)
	}
}

func (c *carOutputs) add(out Output, kgf float64) {
	c.up |= 1 << out
	switch out {
	case BrakeHeld:
		c.heldKgf = max(c.heldKgf, kgf)
	case Parking:
		c.parkingKgf = max(c.parkingKgf, kgf)
	}
}

// takeover is a relay of the cab's own circuits that an output takes the place of, and that another can hold down.
type takeover struct {
	part      CabPart
	by, until Output
}

// never is an output that nothing drives.
const never = Parking + 1

func cabPart(name string) CabPart {
	part, ok := FindCabPart(name)
	if !ok {
		panic("equipment: the cab has no part " + name)
	}
	return part
}

var takeovers = []takeover{
	{cabPart("loop.HCR"), Awake, never}, {cabPart("loop.EMR"), Loop, Emergency}, {cabPart("loop.PWR"), Power, CutPower},
	{cabPart("supply.PanR"), Pantograph, never}, {cabPart("supply.ACVR"), LineAC, never},
	{cabPart("supply.DCVR"), LineDC, never}, {cabPart("supply.MCB"), MCB, never},
}

// Overrules lists the outputs that have a say in a relay of the cab's: the one that can take its place, and the
// one that can hold it down.
func Overrules(c *relay.Circuit, id relay.ID) (by, until Output) {
	for _, t := range takeovers {
		if Circuits[t.part.Circuit] == c && t.part.ID == id {
			return t.by, t.until
		}
	}
	return never, never
}

// overrule holds the cab's relays where the outputs put them.
func (s *State) overrule(c *cab.Cab, before outputSet) {
	o := &s.out
	if o.driven.has(Battery) {
		c.Electric.Battery = o.up.has(Battery)
	}
	for _, t := range takeovers {
		switch board := t.part.Board(c); {
		case o.up.has(t.until):
			board.Stick(t.part.ID, false)
		case o.driven.has(t.by):
			board.Stick(t.part.ID, o.up.has(t.by))
		case before.has(t.until):
			board.Free(t.part.ID)
		}
	}
}

// Limit takes from the cab's demand what the equipment cannot give.
func (s *State) Limit(c *cab.Cab, spec *physics.Spec) {
	v := s.View()
	if s.out.driven.has(Motors) && s.out.motors < spec.MotorCars {
		c.Demand.Power = float64(c.Demand.Power * float64(s.out.motors) / float64(spec.MotorCars))
	}
	c.Demand.Electric = c.Demand.Electric && v.Output(ElectricBrake, true)
	c.Doors.Opening = (c.Doors.Opening || s.out.up.has(DoorsHeld)) && v.Output(Doors, true)
	if s.out.up.has(Emergency) && c.Controls.Key {
		c.SystemBrake = cab.EB
	}
}

// Burden adds to the conditions what the equipment does to the brakes and the air. A brake that is held on counts
// as drag, by as much as it is above the pressure that the train's brake has given.
func (s *State) Burden(c *physics.Conditions, spec *physics.Spec, cylinderKgf float64) {
	o, cars := &s.out, float64(spec.Cars)
	c.CompressorLoss, c.Unbraked, c.Overcharge = 0, 0, o.up.has(Overcharge)
	if o.compressors < o.allCompressors {
		c.CompressorLoss = 1 - float64(o.compressors)/float64(o.allCompressors)
	}
	if o.unbraked > 0 {
		c.Unbraked = float64(o.unbraked) / cars
	}
	if !o.up.has(BrakeHeld) && !o.up.has(Parking) {
		return
	}
	extraKgf := 0.0
	for car := range spec.Cars {
		extraKgf += max(0, s.View().CylinderKgf(car, cylinderKgf)-cylinderKgf, o.cars[car].parkingKgf-cylinderKgf)
	}
	c.DragNPerT += float64(spec.NPerTPerKgf() * extraKgf / cars)
}

// twin is a declared control that has the name of one of the cab's own, and so takes its place. It can then be in
// both cabs, have an interlock, and be in the train's equations.
type twin struct {
	named []ID
	copy  func(to *cab.Cab, from control, p *Part, up bool)
}

// findTwins looks for the cab's own controls among the declared ones.
func (c *compiler) findTwins() {
	add := func(word string, kind Kind, copyTo func(*cab.Cab, control, *Part, bool)) {
		named := c.byKey[word]
		if named == nil {
			return
		}
		if p := &c.Parts[named[0]]; p.Kind != kind || !c.InCabs(named) {
			c.refuse(p.Place("name"), "wiring.twin", p.Name, kind.String())
		}
		c.twins = append(c.twins, twin{named, copyTo})
	}
	for i, word := range cab.ATSN1.Words() {
		add(word, Breaker, func(to *cab.Cab, from control, _ *Part, up bool) {
			to.Controls.Tripped[i], to.Failed.Breaker[i] = !up, from.failed
		})
	}
	for i, word := range cab.ATSCOS.Words() {
		add(word, CutOut, func(to *cab.Cab, _ control, _ *Part, up bool) { to.Controls.CutOut[i] = up })
	}
	for i, word := range cab.ButtonHorn.Words() {
		if cab.Button(i) != cab.ButtonDeadman { // which is held from the start
			add(word, Button, func(to *cab.Cab, _ control, _ *Part, up bool) { to.Controls.Held[i] = up })
		}
	}
	ways := cab.Neutral.Words()
	add("reverser", Switch, func(to *cab.Cab, from control, p *Part, _ bool) {
		way := slices.IndexFunc(ways, func(way string) bool { return strings.EqualFold(way, p.Positions[from.position]) })
		to.Controls.Reverser = cab.Reverser(max(way, int(cab.Neutral))) // a position of its own counts as neutral
	})
}

// Mirror puts the cab's own controls where the front cab's twins of them are.
func (s *State) Mirror(c *cab.Cab) {
	for _, t := range s.model.twins {
		id, _ := s.model.In(t.named, s.front)
		t.copy(c, s.controls[id], &s.model.Parts[id], s.board.Up(id))
	}
}
