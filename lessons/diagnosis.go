package lessons

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"cabsim/internal/condition"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// drawCases is a [draw] entry that gives faults from a file of cases. Only and Supply narrow the first fault.
type drawCases struct {
	Cases   string   `toml:"cases,required"`
	Count   int      `toml:"count" range:"1,2" default:"1"`
	TargetS float64  `toml:"target_s" range:"1,3600" default:"300"`
	Only    []string `toml:"only"` // systems, parts, or whole commands
	Supply  string   `toml:"supply"`
	Scene   string   `toml:"scene"`

	// With legs the faults come one at a time, on a journey.
	Legs        []leg    `toml:"leg"`
	InCab       bool     `toml:"in_cab"` // no walking through the train, and no long emergency
	Emergency   bool     `toml:"emergency"`
	Emergencies []string `toml:"emergencies"` // to draw it from, if not all
}

func (want drawCases) admits(f failure, first bool) bool {
	named := slices.ContainsFunc(want.Only, func(only string) bool { return only == f.System || only == f.part || only == f.command() })
	return !first || ((named || len(want.Only) == 0) && (want.Supply == "" || f.supply == want.Supply))
}

// drawnCases is what such an entry has drawn: a diagnosis or a journey.
type drawnCases interface {
	values() map[string]*tomlfile.Node
	addTo(l *Lesson, problems *problem.List)
}

// trueReport is how a model answer reports the oldest fault that control has not been told of.
const trueReport = "report truly\nuntil radio.phase == \"idle\""

// What an act out of turn and a needless one cost. Two of either fail the subject.
const hastyPoints, needlessPoints = 25, 25

// forgottenPoints is for a control that did nothing, and was not put back.
const forgottenPoints = 5

// diagnosis is the faults drawn for one drive.
type diagnosis struct {
	*caseBook
	place  problem.Place
	scene  scene
	faults []failure

	// These follow from the model answer.
	drive            []string
	walkingS, waitsS float64
	targetS          float64
}

// drawFromCases returns nil if it has added a problem.
func drawFromCases(n *tomlfile.Node, lot uint64, read library, problems *problem.List) drawnCases {
	var want drawCases
	if wrong := tomlfile.Decode(n, &want); len(wrong) > 0 {
		*problems = append(*problems, wrong...)
		return nil
	}
	source := read(caseFile(want.Cases), true)
	if source.Text == "" {
		problems.Add(n.Place, "lesson.no_built_in", want.Cases, problem.Suggest(want.Cases, builtInNames("cases")))
		return nil
	}
	book, random := readCases(source, problems), rand.NewPCG(lot, 0)
	d := &diagnosis{caseBook: book, place: n.Place}
	switch {
	case book == nil:
	case len(want.Legs) > mostLegs:
		problems.Add(n.At(fmt.Sprint("leg.", mostLegs)), "lesson.too_many", "leg", len(want.Legs), mostLegs)
		return nil
	case len(want.Legs) > 0:
		if j := drawJourney(book, want, n.Place, random); j != nil {
			return j
		}
	case d.choose(want, random):
		d.solve(want.TargetS, trueReport)
		return d
	}
	problems.Add(n.Place, "cases.none")
	return nil
}

func (d *diagnosis) choose(want drawCases, random *rand.PCG) bool {
	all := slices.DeleteFunc(d.failures(), func(f failure) bool { return f.Alone && want.Count > 1 })
	scenes := func(f failure) []scene {
		return slices.DeleteFunc(slices.Clone(d.Scenes), func(s scene) bool { return !f.suits(s) || (want.Scene != "" && s.Name != want.Scene) })
	}
	first, found := pickFailure(all, random, func(f failure) bool { return want.admits(f, true) && len(scenes(f)) > 0 })
	if !found {
		return false
	}
	d.faults, d.scene = []failure{first}, pickOne(scenes(first), random)
	if want.Count == 1 {
		return true
	}
	// Faults of one system would share their remedies, and neither case's would be right for both.
	second, found := pickFailure(all, random, func(f failure) bool {
		return f.System != first.System && f.supply == first.supply && f.suits(d.scene)
	})
	d.faults = append(d.faults, second)
	slices.SortFunc(d.faults, func(a, b failure) int { return slices.Index(all, a) - slices.Index(all, b) })
	return found
}

// pickFailure draws the case first, so that a fault of ten cars comes no more often than a fault of one.
func pickFailure(all []failure, random *rand.PCG, fits func(failure) bool) (failure, bool) {
	var cases []*faultCase
	within := map[*faultCase][]failure{}
	for _, f := range all {
		if fits(f) {
			cases, within[f.faultCase] = append(cases, f.faultCase), append(within[f.faultCase], f)
		}
	}
	if len(cases) == 0 {
		return failure{}, false
	}
	return pickOne(within[pickOne(slices.Compact(cases), random)], random), true
}

func pickOne[T any](from []T, random *rand.PCG) T { return from[random.Uint64()%uint64(len(from))] }

// solve writes the model answer: the scene, what cannot wait, the stop and the report, and each fault's remedies.
func (d *diagnosis) solve(targetS float64, report string) {
	opening := strings.ReplaceAll(d.scene.Drive, "{shows}", d.shows())
	d.drive, d.waitsS = []string{d.spell(d.faults[0], opening)}, d.scene.TakesS
	car := 0
	walk := func(to int) {
		if to == car {
			return
		}
		if car == 0 {
			d.drive = append(d.drive, "handle EB")
		}
		d.drive = append(d.drive, fmt.Sprintf("walk %d\nuntil car == %d", to, to))
		d.walkingS += float64(float64(max(to-car, car-to)) * equipment.WalkS)
		car = to
	}
	work := func(f failure, names []string) {
		for _, name := range names {
			r := d.remedy(name)
			walk(d.carFor(f, r))
			d.drive, d.waitsS = append(d.drive, d.spell(f, r.Drive)), d.waitsS+r.TakesS
		}
	}
	for _, f := range d.faults {
		d.waitsS += f.TakesS
		work(f, f.AtOnce)
	}
	d.drive = append(d.drive, "handle B6\nuntil stopped", report)
	if slow := d.faults[0]; len(d.faults) > 1 && slow.TakesS > 0 { // the other may have shown first
		d.drive = append(d.drive, "until "+d.spell(slow, slow.Shows))
	}
	if len(d.faults) > 1 {
		d.drive = append(d.drive, report)
	}
	for _, f := range d.faults {
		work(f, slices.Concat(f.First, f.Then))
	}
	walk(0)
	if len(d.faults) > 1 { // one fault may have hidden the other
		d.drive = append(d.drive, report)
	}
	d.targetS = targetS + d.walkingS + d.waitsS
}

// shows is the condition that any of the faults has shown itself.
func (d *diagnosis) shows() string {
	var each []string
	for _, f := range d.faults {
		each = append(each, "("+d.spell(f, f.Shows)+")")
	}
	return "(" + strings.Join(each, " or ") + ")"
}

// values is what the lesson may use, as {NAME.do} and so on.
func (d *diagnosis) values() map[string]*tomlfile.Node {
	word := func(s string) *tomlfile.Node { return textNode(s, d.place) }
	commands := &tomlfile.Node{Kind: tomlfile.List}
	var done []string
	for _, f := range d.faults {
		commands.Items = append(commands.Items, word(f.command()))
		done = append(done, "("+d.spell(f, cmp.Or(f.Done, "true"))+")")
	}
	values := map[string]*tomlfile.Node{
		"do": commands, "shows": word(d.shows()), "done": word("(" + strings.Join(done, " and ") + ")"),
		"drive": word(strings.Join(d.drive, "\n")), "target_s": numberNode(d.targetS),
	}
	for _, key := range d.scene.Values.Keys {
		value := *d.scene.Values.Fields[key]
		value.Text = d.spell(d.faults[0], value.Text)
		values[key] = &value
	}
	return values
}

// addTo gives a lesson the marks for order and for needless acts, and the debrief.
func (d *diagnosis) addTo(l *Lesson, problems *problem.List) {
	for _, m := range d.marks() {
		m.addTo(l, d.place, problems)
	}
	l.Debrief = d.debrief()
}

// mark is a mistake that follows from a draw. Its key names its texts, with _rule and _instead.
type mark struct {
	key    string
	names  []any
	points float64
	fails  bool

	from, when, unless string
	afterS             float64
}

func (m mark) addTo(l *Lesson, place problem.Place, problems *problem.List) {
	parse := func(source string) *condition.Condition {
		parsed, err := l.Vocabulary.Names.Parse(source)
		problems.AddError(place, err)
		return parsed
	}
	l.Mistakes = append(l.Mistakes, Mistake{
		Penalty: Penalty{
			What: text.Of(m.key, m.names...), Rule: text.Of(m.key + "_rule"), Instead: text.Of(m.key + "_instead"),
			Subject: rules.Emergencies, Points: &m.points, Fails: m.fails,
		},
		From: parse(cmp.Or(m.from, "true")), AfterS: m.afterS, When: parse(m.when), unless: &[]*condition.Condition{parse(cmp.Or(m.unless, "false"))},
	})
}

// marks is those for needless acts, for cutting out before the lighter remedies, and for what is not put back.
func (d *diagnosis) marks() (marks []mark) {
	for _, r := range d.Remedies {
		i := slices.IndexFunc(d.faults, func(f failure) bool { return f.System == r.System })
		if f := d.faults[0]; i < 0 && r.System != "" && !r.Drastic { // a drastic one is judged by its controls
			marks = append(marks, mark{key: "cases.needless", names: []any{d.spellText(f, r.Text)}, points: needlessPoints, when: d.spell(f, r.Seen)})
		}
	}
	for _, f := range d.faults {
		for _, name := range slices.Concat(f.AtOnce, f.First) {
			if first, drastic := d.remedy(name), d.drastic(f); first.Seen != "" && drastic != "" {
				marks = append(marks, mark{
					key: "cases.hasty", names: []any{d.spellText(f, first.Text)}, points: hastyPoints,
					from: d.shows(), when: drastic, unless: d.spell(f, first.Seen),
				})
			}
		}
		for _, name := range f.Then {
			if r := d.remedy(name); r.Forgotten != "" {
				when := fmt.Sprintf("(%s) and (%s) and speed_kmh > 5", d.spell(f, cmp.Or(f.Done, "true")), d.spell(f, r.Forgotten))
				marks = append(marks, mark{key: "cases.forgotten", names: []any{d.spellText(f, r.Text)}, points: forgottenPoints, from: d.shows(), when: when})
			}
		}
	}
	return marks
}

// drastic is the condition that something of a failure's system has been cut out.
func (d *diagnosis) drastic(f failure) string {
	var seen []string
	for _, r := range d.Remedies {
		if r.Drastic && r.System == f.System {
			seen = append(seen, "("+d.spell(f, r.Seen)+")")
		}
	}
	return strings.Join(seen, " or ")
}

func (d *diagnosis) debrief() (findings []Finding) {
	for i, f := range d.faults {
		var acts []text.Text
		say := func(names []string) {
			for _, name := range names {
				if r := d.remedy(name); !r.Text.IsZero() {
					acts = append(acts, d.spellText(f, r.Text))
				}
			}
		}
		say(f.AtOnce)
		acts = append(acts, text.Of("cases.report"))
		say(slices.Concat(f.First, f.Then))
		findings = append(findings,
			Finding{text.Of("cases.fault", i+1), d.spellText(f, f.Points)}, Finding{text.Of("cases.remedy"), text.Join(" → ", acts...)})
	}
	return append(findings, Finding{text.Of("cases.time"),
		text.Of("cases.target", clock(d.targetS), clock(d.targetS-d.walkingS-d.waitsS), clock(d.walkingS), clock(d.waitsS))})
}

func clock(s float64) string { return fmt.Sprintf("%d:%02d", int(s)/60, int(s)%60) }
