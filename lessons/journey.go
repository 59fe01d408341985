package lessons

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// leg is the way from one station to the next, in a draw that spreads its trouble over a journey.
type leg struct {
	Station string  `toml:"station"` // that it begins at, if trouble may come there
	FromM   float64 `toml:"from_m,required" range:"0,1000000"`
	ToM     float64 `toml:"to_m,required" range:"0,1000000"` // trouble on the move comes between these two
	ByM     float64 `toml:"by_m" range:"0,1000000"`          // a fault must be dealt with before this; with none, no fault comes
	Supply  string  `toml:"supply,required"`
	Drive   string  `toml:"drive"` // what the model answer does between the station and from_m
}

// What it costs to go on with a fault, which also fails outright, to be slow over it, and to tell nobody.
const undealtPoints, slowPoints, untoldPoints = 25, 15, 25

const mostLegs, mostTries = 30, 30

// spot is where on a leg one trouble comes.
type spot struct {
	leg
	index int
	scene scene
	atM   float64
}

// trouble is a fault or an emergency at its spot.
type trouble struct {
	spot
	name      string
	do        string
	drive     string
	fault     *diagnosis
	emergency *emergency
}

// journey is the troubles drawn for one drive, in the order that they come. Each has a leg to itself.
type journey struct {
	*caseBook
	want     drawCases
	place    problem.Place
	random   *rand.PCG
	troubles []trouble
}

// drawJourney returns nil if nothing fits.
func drawJourney(book *caseBook, want drawCases, place problem.Place, random *rand.PCG) *journey {
	j := &journey{caseBook: book, want: want, place: place, random: random}
	// One trouble may leave no room for the next.
	for range mostTries {
		j.troubles = nil
		if (!want.Emergency || j.drawEmergency()) && j.drawFault("first") && (want.Count == 1 || j.drawFault("second")) {
			slices.SortFunc(j.troubles, func(a, b trouble) int { return a.index - b.index })
			return j
		}
	}
	return nil
}

// spots lists where there is still room for trouble.
func (j *journey) spots() (free []spot) {
	for i, l := range j.want.Legs {
		for _, s := range j.Scenes {
			at := spot{leg: l, index: i, scene: s}
			fits := s.OnTheWay != nil && (l.Station != "" || !s.OnTheWay.AtStation) && (j.want.Scene == "" || j.want.Scene == s.Name)
			if fits && !slices.ContainsFunc(j.troubles, func(t trouble) bool { return t.crowds(at) || at.crowds(t.spot) }) {
				free = append(free, at)
			}
		}
	}
	return free
}

// crowds reports whether one trouble may still be in hand as another comes, since it can be put off to the next station.
func (at spot) crowds(next spot) bool {
	return at.index == next.index || (at.index == next.index-1 && next.scene.OnTheWay.AtStation)
}

// settle draws one of some spots, and the place on it.
func (j *journey) settle(spots []spot) spot {
	at := pickOne(spots, j.random)
	at.atM = at.FromM + float64(j.random.Uint64()%uint64(max(0, at.ToM-at.FromM)+1))
	return at
}

func (j *journey) drawEmergency() bool {
	spotsFor := func(e emergency) []spot {
		return slices.DeleteFunc(j.spots(), func(at spot) bool { return at.scene.Name != e.Scene || (e.Ends && at.index < len(j.want.Legs)-1) })
	}
	fit := slices.DeleteFunc(slices.Clone(j.Emergencies), func(e emergency) bool {
		return len(spotsFor(e)) == 0 || (j.want.InCab && e.Long) || (len(j.want.Emergencies) > 0 && !slices.Contains(j.want.Emergencies, e.Name))
	})
	if len(fit) == 0 {
		return false
	}
	e := pickOne(fit, j.random)
	at := j.settle(spotsFor(e))
	drive := "drive until " + at.scene.OnTheWay.When + "\n" + strings.ReplaceAll(e.Drive, "{report}", j.OnTheWay.Report)
	j.troubles = append(j.troubles, trouble{spot: at, name: "emergency", do: at.spell(e.Do), drive: at.spell(drive), emergency: &e})
	return true
}

func (j *journey) drawFault(name string) bool {
	free := j.spots()
	spotsFor := func(f failure) []spot {
		return slices.DeleteFunc(slices.Clone(free), func(at spot) bool { return at.ByM <= at.ToM || at.Supply != f.supply || !f.suits(at.scene) })
	}
	fits := func(f failure) bool {
		// What the first fault leaves behind would change the remedy for a second of its system.
		again := slices.ContainsFunc(j.troubles, func(t trouble) bool { return t.fault != nil && t.fault.faults[0].System == f.System })
		return !again && j.want.admits(f, name == "first") && j.goesOn(f) && len(spotsFor(f)) > 0
	}
	// A supply has its share of the faults by its legs, or a line's one DC leg would have half of them.
	supply := pickOne(j.want.Legs, j.random).Supply
	f, found := pickFailure(j.failures(), j.random, func(f failure) bool { return f.supply == supply && fits(f) })
	if !found {
		f, found = pickFailure(j.failures(), j.random, fits)
	}
	if !found {
		return false
	}
	at := j.settle(spotsFor(f))
	d := &diagnosis{caseBook: j.caseBook, place: j.place, scene: at.scene, faults: []failure{f}}
	d.scene.Drive = at.spell(strings.ReplaceAll(at.scene.OnTheWay.Drive, "{when}", "("+at.scene.OnTheWay.When+")"))
	d.solve(j.want.TargetS, j.OnTheWay.Read+"\n"+j.OnTheWay.Report)
	drive := strings.Join(append(d.drive, j.OnTheWay.GoOn), "\n")
	j.troubles = append(j.troubles, trouble{spot: at, name: name, do: f.command(), drive: drive, fault: d})
	return true
}

// goesOn reports whether a failure shows where it comes, and leaves a train that can stay in service.
func (j *journey) goesOn(f failure) bool {
	if f.Alone || f.TakesS > 0 || !slices.Contains(j.OnTheWay.Systems, f.System) {
		return false
	}
	return !slices.ContainsFunc(slices.Concat(f.AtOnce, f.First, f.Then), func(name string) bool {
		r := j.remedy(name)
		return r.Withdraws || (j.want.InCab && j.carFor(f, r) != 0)
	})
}

// spell fills in {station}, {from_m} and {at_m}, to which a number may be added.
func (at spot) spell(written string) string {
	return placeholder().ReplaceAllStringFunc(written, func(found string) string {
		parts := placeholder().FindStringSubmatch(found)
		offset, _ := strconv.ParseFloat(parts[2]+parts[3], 64) // 0 if there is none
		switch parts[1] {
		case "station":
			return at.Station
		case "from_m":
			return numberNode(at.FromM + offset).Text
		case "at_m":
			return numberNode(at.atM + offset).Text
		}
		return found
	})
}

func (at spot) when() string { return "(" + at.spell(at.scene.OnTheWay.When) + ")" }

// values is {NAME.drive}, and the when and the do of {NAME.first}, {NAME.second} and {NAME.emergency}.
func (j *journey) values() map[string]*tomlfile.Node {
	values := map[string]*tomlfile.Node{}
	var drive []string
	for i, l := range j.want.Legs {
		lines := []string{l.Drive}
		for _, t := range j.troubles {
			if t.index != i {
				continue
			}
			values[t.name+".when"], values[t.name+".do"] = textNode(t.when(), j.place), textNode(t.do, j.place)
			lines = []string{l.Drive, t.drive}
			if t.scene.OnTheWay.AtStation {
				slices.Reverse(lines)
			}
		}
		drive = append(drive, lines...)
	}
	values["drive"] = textNode(strings.Join(drive, "\n"), j.place)
	return values
}

// addTo gives a lesson each fault's marks, and the debrief. The standing rules mark an emergency.
func (j *journey) addTo(l *Lesson, problems *problem.List) {
	faults := 0
	for _, t := range j.troubles {
		where := text.Of("cases.at", t.atM/1000)
		switch {
		case t.scene.OnTheWay.AtStation:
			where = text.Of("cases.at_station", stationTitle(l, t.Station))
		case t.fault == nil: // it may lie some way ahead
			where = text.Of("cases.after", t.atM/1000)
		}
		if t.fault == nil {
			l.Debrief = append(l.Debrief, Finding{text.Of("cases.emergency"), text.Join(" ", where, t.emergency.Points)})
			continue
		}
		for _, m := range j.marks(t, where, l.Setup.Control.Composed) {
			m.addTo(l, j.place, problems)
		}
		faults++
		findings := t.fault.debrief()
		findings[0] = Finding{text.Of("cases.fault", faults), text.Join(" ", where, findings[0].Text)}
		l.Debrief = append(l.Debrief, findings...)
	}
}

func stationTitle(l *Lesson, id string) text.Text {
	for i := range l.Setup.Layout.Stations {
		if station := &l.Setup.Layout.Stations[i]; station.ID == id {
			return station.Title()
		}
	}
	return text.Plain(id)
}

// marks holds one fault's marks to the time that it lasts, since the same act may be right for another trouble.
func (j *journey) marks(t trouble, where text.Text, composed bool) []mark {
	d, f := t.fault, t.fault.faults[0]
	shown, done := t.when()+" and "+d.shows(), "("+d.spell(f, cmp.Or(f.Done, "true"))+")"
	undealt, beyond := shown+" and not "+done, fmt.Sprint("position_m > ", numberNode(t.ByM).Text)
	marks := d.marks()
	for i := range marks {
		if m := &marks[i]; m.from == "" {
			m.from, m.unless = undealt, done+" or "+beyond
		} else {
			m.from = shown
		}
	}
	if !composed { // else the standing rules ask for the report
		marks = append(marks, mark{key: "cases.untold", names: []any{where}, points: untoldPoints, from: shown, when: beyond, unless: j.OnTheWay.Reported})
	}
	return append(marks,
		mark{key: "cases.slow", names: []any{where, clock(d.targetS)}, points: slowPoints, from: undealt, afterS: d.targetS, when: "true", unless: done + " or " + beyond},
		mark{key: "cases.undealt", names: []any{where}, points: undealtPoints, fails: true, from: beyond, when: "true", unless: done})
}
