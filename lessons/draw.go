package lessons

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/base/lazy"
	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// placeholder matches {name}, {name.part}, {name + 20} and {name - 20}.
var placeholder = lazy.Compile(`\{\s*([\pL_][\pL\pN_.]*)\s*(?:([-+])\s*([0-9]+(?:\.[0-9]+)?)\s*)?\}`)

// arithmetic matches whatever else may be tried between braces.
var arithmetic = lazy.Compile(`\{\s*([\pL_][\pL\pN_.]*)\s*[-+*/×][^{}]{1,40}\}`)

// drawRange is a [draw] entry that gives a number.
type drawRange struct {
	From float64 `toml:"from,required" range:"-1000000,1000000"`
	To   float64 `toml:"to,required" range:"-1000000,1000000"`
	Step float64 `toml:"step" range:"0.001,1000000" default:"1"`
}

// drawer puts what was drawn in place of the placeholders.
type drawer struct {
	drawn    map[string]*tomlfile.Node
	names    []string
	room     int // of text still to be written, so that a small file cannot grow without end
	problems *problem.List
}

// makeDraws draws each entry of a lesson's [draw] by the seed, and fills the rest of the lesson in. It returns the
// faults that were drawn from a file of cases, if any were.
func makeDraws(root *tomlfile.Node, seed uint64, read library, problems *problem.List) (faults drawnCases) {
	table := root.Fields["draw"]
	if table == nil {
		table = &tomlfile.Node{Kind: tomlfile.Table}
	}
	if table.Kind != tomlfile.Table {
		problems.Add(table.Place, "lesson.draw_form", "draw")
		return nil
	}
	d := drawer{drawn: map[string]*tomlfile.Node{}, room: textfile.MostBytes, problems: problems}
	random := rand.NewPCG(seed, 0x6361627369) // PCG's output is fixed by its definition, so records stay valid
	for _, name := range table.Keys {
		entry, lot := table.Fields[name], random.Uint64()
		if entry.Fields["cases"] != nil && faults == nil {
			faults = drawFromCases(entry, lot, read, problems)
			if faults == nil {
				return nil
			}
			d.keepAll(name, faults.values())
		} else if value := d.draw(name, entry, lot); value != nil {
			d.fill(value) // a later draw may use an earlier one
			d.keep(name, value)
		}
	}
	for _, key := range root.Keys {
		if key != "draw" {
			d.fill(root.Fields[key])
		}
	}
	return faults
}

func (d *drawer) draw(name string, n *tomlfile.Node, lot uint64) *tomlfile.Node {
	if n.Kind == tomlfile.List && len(n.Items) > 0 {
		return n.Items[lot%uint64(len(n.Items))]
	}
	var r drawRange
	if n.Kind == tomlfile.Table {
		*d.problems = append(*d.problems, tomlfile.Decode(n, &r)...)
	}
	if r.Step == 0 || r.To < r.From {
		d.problems.Add(n.Place, "lesson.draw_form", name)
		return nil
	}
	steps := uint64((r.To-r.From)/r.Step+1e-9) + 1
	return numberNode(r.From + float64(float64(lot%steps)*r.Step))
}

func numberNode(v float64) *tomlfile.Node {
	v = math.Round(v*1e6) / 1e6
	return &tomlfile.Node{Kind: tomlfile.Number, Number: v, Text: strconv.FormatFloat(v, 'f', -1, 64)}
}

func textNode(s string, place problem.Place) *tomlfile.Node {
	return &tomlfile.Node{Kind: tomlfile.String, Place: place, Text: s}
}

func (d *drawer) keep(name string, value *tomlfile.Node) {
	if value.Kind != tomlfile.Table && value.Kind != tomlfile.List {
		d.drawn[name], d.names = value, append(d.names, name)
	}
	for _, key := range value.Keys {
		d.keep(name+"."+key, value.Fields[key])
	}
}

func (d *drawer) keepAll(name string, values map[string]*tomlfile.Node) {
	for _, key := range slices.Sorted(maps.Keys(values)) {
		d.drawn[name+"."+key], d.names = values[key], append(d.names, name+"."+key)
	}
}

func (d *drawer) fill(n *tomlfile.Node) {
	for _, key := range n.Keys {
		d.fill(n.Fields[key])
	}
	for _, item := range n.Items {
		d.fill(item)
	}
	if n.Kind != tomlfile.String || !strings.Contains(n.Text, "{") {
		return
	}
	if m := arithmetic().FindStringSubmatch(n.Text); m != nil && d.drawn[m[1]] != nil && !placeholder().MatchString(m[0]) {
		d.problems.Add(n.Place, "lesson.draw_arithmetic", m[0], m[1])
	}
	// A text that is one placeholder takes the drawn value's kind, so that it can stand for a number.
	if placeholder().FindString(n.Text) == n.Text && n.Text != "" {
		v := d.value(n, n.Text)
		n.Kind, n.Text, n.Number, n.Bool, n.Items = v.Kind, v.Text, v.Number, v.Bool, v.Items
		return
	}
	if len(d.names) > 0 { // else the braces are only braces
		n.Text = placeholder().ReplaceAllStringFunc(n.Text, func(written string) string { return d.value(n, written).Text })
	}
}

func (d *drawer) value(in *tomlfile.Node, written string) *tomlfile.Node {
	parts := placeholder().FindStringSubmatch(written)
	v := d.drawn[parts[1]]
	switch {
	case d.room < 0:
	case v == nil:
		d.room -= len(d.names) + 10000 // bounds the suggestions too
		d.problems.Add(in.Place, "lesson.draw_unknown", parts[1], cmp.Or(problem.Suggest(parts[1], d.names), text.Of("script.add_one")))
	case parts[2] == "":
		if d.room -= len(v.Text); d.room >= 0 {
			return v
		}
		d.problems.Add(in.Place, "lesson.draw_long")
	case v.Kind != tomlfile.Number:
		d.problems.Add(in.Place, "lesson.draw_not_number", parts[1])
	default:
		offset, _ := strconv.ParseFloat(parts[2]+parts[3], 64) // the pattern admits only numbers
		return numberNode(v.Number + offset)
	}
	return numberNode(0)
}
