package tomlfile

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/width"

	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// mostProblems is as many as anybody reads.
const mostProblems = 200

// Decode fills what into points to. It lists every problem, and fills all that it can: a number out of range
// becomes the nearest in range, and a misspelt key is put right in n, so that later checks can go on.
//
//	toml:"at_m,required"   the key; a field with none, or with "-", is left alone
//	range:"0,100"          both ends allowed
//	default:"20"           for a key left out, also when its whole table is
//
// A field may be a bool, a number, a string, a text.Text, a fixed word (an integer type with a Words method), a
// struct, a slice (a single value counts as a list of one), a map, a pointer (nil if left out) or a raw *Node.
func Decode(n *Node, into any) problem.List {
	d := decoder{fields: map[reflect.Type][]field{}}
	target := reflect.ValueOf(into).Elem()
	if target.Kind() == reflect.Struct && n != nil {
		d.problems = Rehome(n, keysUnder(target.Type()))
	}
	if n == nil {
		d.absent(target)
	} else {
		d.value(n, target, field{key: "…", bounds: boundsOf("")})
	}
	return d.problems
}

// knownKeys saves listing a struct's keys again for each file of its kind.
var knownKeys sync.Map

func keysUnder(table reflect.Type) []Key {
	keys, ok := knownKeys.Load(table)
	if !ok {
		keys, _ = knownKeys.LoadOrStore(table, appendKeys(nil, table, ""))
	}
	return keys.([]Key)
}

type decoder struct {
	problems problem.List
	fields   map[reflect.Type][]field
}

func (d *decoder) fieldsOf(of reflect.Type) []field {
	if _, ok := d.fields[of]; !ok {
		d.fields[of] = fieldsOf(of)
	}
	return d.fields[of]
}

func keysOf(fields []field) []string {
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	return keys
}

func (d *decoder) full() bool { return len(d.problems) > mostProblems }

func (d *decoder) refuse(n *Node, key string, args ...any) {
	if len(d.problems) == mostProblems {
		d.problems.Add(n.Place, "file.more_problems")
	} else if !d.full() {
		d.problems.Add(n.Place, key, args...)
	}
}

func (d *decoder) value(n *Node, into reflect.Value, f field) {
	switch words := wordsOf(into.Type()); {
	case into.Type() == reflect.TypeFor[*Node]():
		into.Set(reflect.ValueOf(n))
	case into.Type() == reflect.TypeFor[text.Text]():
		d.text(n, into, f)
	case words != nil:
		d.word(n, into, f, words)
	case into.Kind() == reflect.Pointer:
		into.Set(reflect.New(into.Type().Elem()))
		d.value(n, into.Elem(), f)
	case into.Kind() == reflect.Slice:
		d.list(n, into, f)
	case into.Kind() == reflect.Struct || into.Kind() == reflect.Map:
		d.table(n, into, f)
	case into.Kind() == reflect.Bool && n.Kind == Bool:
		into.SetBool(n.Bool)
	case into.Kind() == reflect.Bool:
		d.refuse(n, "file.want_bool", f.key)
	case into.Kind() == reflect.String && (n.Kind == String || (n.Kind == Number && isWhole(n.Number))):
		into.SetString(n.Text)
	case into.Kind() == reflect.String:
		d.refuse(n, "file.want_string", f.key)
	default:
		d.number(n.unquoted(), into, f)
	}
}

func (d *decoder) text(n *Node, into reflect.Value, f field) {
	found := len(d.problems)
	switch {
	case n.Kind == String || n.Kind == Number:
		into.Set(reflect.ValueOf(text.Plain(n.Text)))
	case n.Kind == Table && len(n.Keys) > 0:
		into.SetZero()
		d.table(n, into, f)
	default:
		d.refuse(n, "file.want_text", f.key)
	}
	read, _ := reflect.TypeAssert[text.Text](into)
	if f.required && len(d.problems) == found && strings.TrimSpace(read.Ko+read.En) == "" {
		d.refuse(n, "file.empty_text", f.key)
	}
}

func (d *decoder) word(n *Node, into reflect.Value, f field, words []string) {
	written := strings.TrimSpace(width.Fold.String(n.Text))
	index := slices.IndexFunc(words, func(word string) bool { return word != "" && strings.EqualFold(word, written) })
	switch {
	case index >= 0:
		setNumber(into, float64(index))
	case d.full():
	case n.Kind == List || n.Kind == Table:
		d.refuse(n, "file.want_word", f.key, problem.Suggest("", words))
	default:
		d.refuse(n, "file.unknown_word", f.key, clip(written, 40), problem.Suggest(clip(written, 40), words))
	}
}

func (d *decoder) number(n *Node, into reflect.Value, f field) {
	low, high := f.low, f.high
	if into.CanInt() || into.CanUint() { // a float64 holds whole numbers exactly up to 2^53
		least, most := 0.0, math.Exp2(float64(min(into.Type().Bits(), 53)))-1
		if into.CanInt() {
			most = math.Exp2(float64(min(into.Type().Bits()-1, 53))) - 1
			least = -most
		}
		low, high = max(low, least), min(high, most)
	}
	switch {
	case n.Kind != Number:
		d.refuse(n, "file.want_number", f.key)
		return
	case math.IsNaN(n.Number) || math.IsInf(n.Number, 0):
		d.refuse(n, "file.not_finite", f.key, n.Text)
		return
	case n.Number < low || n.Number > high:
		d.refuse(n, "file.range", f.key, n.Text, spell(low), spell(high))
	case !into.CanFloat() && !isWhole(n.Number):
		d.refuse(n, "file.want_whole", f.key, n.Text)
	}
	setNumber(into, max(low, min(n.Number, high)))
}

func setNumber(into reflect.Value, number float64) {
	switch {
	case into.CanInt():
		into.SetInt(int64(number))
	case into.CanUint():
		into.SetUint(uint64(number))
	default:
		into.SetFloat(number)
	}
}

func (d *decoder) list(n *Node, into reflect.Value, f field) {
	items := n.Items
	if n.Kind != List {
		items = []*Node{n}
	}
	into.Set(reflect.MakeSlice(into.Type(), len(items), len(items)))
	for i, item := range items {
		d.value(item, into.Index(i), f)
	}
}

func (d *decoder) table(n *Node, into reflect.Value, f field) {
	switch {
	case n.Kind == List && n.origin == byHeader:
		d.refuse(n, "file.want_one_table", f.key)
		d.absent(into)
	case n.Kind != Table:
		d.refuse(n, "file.want_table", f.key)
		d.absent(into)
	case into.Kind() == reflect.Map:
		d.entries(n, into, f)
	default:
		d.members(n, into)
	}
}

func (d *decoder) entries(n *Node, into reflect.Value, f field) {
	into.Set(reflect.MakeMap(into.Type()))
	for _, written := range n.Keys {
		entry := n.Fields[written]
		key, value := reflect.New(into.Type().Key()).Elem(), reflect.New(into.Type().Elem()).Elem()
		before := len(d.problems)
		if d.value(&Node{Place: entry.Place, Text: written}, key, f); len(d.problems) == before {
			d.value(entry, value, field{key: written, bounds: f.bounds})
			into.SetMapIndex(key, value)
		}
	}
}

func (d *decoder) members(n *Node, into reflect.Value) {
	fields := d.fieldsOf(into.Type())
	found := 0
	for _, f := range fields {
		member, given := into.FieldByIndex(f.index), n.Fields[f.key]
		if given == nil || f.fallback != nil {
			d.fallBack(member, f)
		}
		if given != nil {
			found++
			d.value(given, member, f)
		} else if f.required {
			d.missing(n, member, f)
		}
	}
	if found < len(n.Keys) {
		d.unknownKeys(n, keysOf(fields))
	}
}

func (d *decoder) missing(n *Node, member reflect.Value, f field) {
	if member.Kind() == reflect.Struct && member.Type() != reflect.TypeFor[text.Text]() {
		d.refuse(n, "file.required_table", f.key)
	} else {
		d.refuse(n, "file.required", f.key)
	}
}

// unknownKeys refuses what Rehome found no place for. It offers only the keys that could still be added.
func (d *decoder) unknownKeys(n *Node, known []string) {
	free := slices.DeleteFunc(slices.Clone(known), func(key string) bool { return n.Fields[key] != nil })
	for _, key := range n.Keys {
		if !d.full() && !slices.Contains(known, key) {
			d.refuse(n.Fields[key], "file.unknown_key", key, cmp.Or(problem.Suggest("", free), text.Of("file.remove_it")))
		}
	}
}

func (d *decoder) fallBack(into reflect.Value, f field) {
	if f.fallback != nil {
		d.value(f.fallback, into, f)
	} else {
		d.absent(into)
	}
}

// absent gives a table that was left out its defaults.
func (d *decoder) absent(into reflect.Value) {
	if into.Kind() == reflect.Struct {
		for _, f := range d.fieldsOf(into.Type()) {
			d.fallBack(into.FieldByIndex(f.index), f)
		}
	}
}
