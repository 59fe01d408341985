package tomlfile

import (
	"reflect"
	"slices"
	"strings"

	"cabsim/internal/text"
)

// Key describes one key of the files that Decode reads into a struct, for a reference page.
type Key struct {
	Path      string // with no item numbers, as in "route.signal.at_m"
	Takes     Takes
	List      bool     // it takes a list of those
	Words     []string // the spellings of a fixed word, or the keys of a map
	Required  bool
	Default   string // as it would be written; empty for none
	Bounded   bool
	Low, High float64
}

// Takes is the kind of value that a key takes.
type Takes uint8

// The kinds of value. TakesAny is a raw *Node, and TakesMap a table of numbers.
const (
	TakesAny Takes = iota
	TakesNumber
	TakesWhole
	TakesBool
	TakesString
	TakesText
	TakesWord
	TakesTable
	TakesMap
)

// Words lists the spellings.
func (Takes) Words() []string {
	return []string{"any", "number", "whole", "bool", "string", "text", "word", "table", "map"}
}

// Keys lists a struct's keys in order, each table before what it holds.
func Keys(of any) []Key { return appendKeys(nil, reflect.TypeOf(of), "") }

func appendKeys(keys []Key, table reflect.Type, path string) []Key {
	for _, f := range fieldsOf(table) {
		key := Key{Path: strings.TrimPrefix(path+"."+f.key, "."), Required: f.required, Bounded: f.bounded, Low: f.low, High: f.high}
		of := table.FieldByIndex(f.index).Type
		key.List = of.Kind() == reflect.Slice
		zeroCounts := !f.required && !key.List && of.Kind() != reflect.Pointer
		if of != reflect.TypeFor[*Node]() && (key.List || of.Kind() == reflect.Pointer) {
			of = of.Elem()
		}
		if zero := key.classify(of); f.fallback != nil {
			key.Default = f.fallback.Text
		} else if zeroCounts {
			key.Default = zero
		}
		key.Words = slices.DeleteFunc(key.Words, func(word string) bool { return word == "" })
		if keys = append(keys, key); key.Takes == TakesTable {
			keys = appendKeys(keys, of, key.Path)
		}
	}
	return keys
}

// classify fills in what a key takes, and returns how its zero value is written.
func (k *Key) classify(of reflect.Type) (zero string) {
	switch k.Words = wordsOf(of); {
	case of == reflect.TypeFor[*Node]():
	case of == reflect.TypeFor[text.Text]():
		k.Takes = TakesText
	case k.Words != nil:
		k.Takes, zero = TakesWord, k.Words[0]
	case of.Kind() == reflect.Struct:
		k.Takes = TakesTable
	case of.Kind() == reflect.Map:
		k.Takes, k.Words = TakesMap, wordsOf(of.Key())
	case of.Kind() == reflect.String:
		k.Takes = TakesString
	case of.Kind() == reflect.Bool:
		k.Takes, zero = TakesBool, "false"
	case reflect.Zero(of).CanFloat():
		k.Takes, zero = TakesNumber, "0"
	default:
		k.Takes, zero = TakesWhole, "0"
	}
	return zero
}
