package tomlfile

import (
	"math"
	"reflect"
	"strconv"
	"strings"
)

// field is one key of a struct, as its tags describe it.
type field struct {
	key      string
	index    []int
	required bool
	fallback *Node // the default tag
	bounds
}

// bounds is the range tag. It applies to the numbers inside a list, map or pointer too.
type bounds struct {
	low, high float64
	bounded   bool
}

// fieldsOf lists a struct's tagged fields, with those of the structs that it embeds.
func fieldsOf(of reflect.Type) []field {
	var fields []field
	for member := range of.Fields() {
		key, option, _ := strings.Cut(member.Tag.Get("toml"), ",")
		switch {
		case key == "" && member.Anonymous && member.Type.Kind() == reflect.Struct:
			for _, inner := range fieldsOf(member.Type) {
				inner.index = append([]int{member.Index[0]}, inner.index...)
				fields = append(fields, inner)
			}
		case key != "" && key != "-" && member.IsExported():
			fields = append(fields, field{key, member.Index, option == "required", fallbackOf(member.Tag), boundsOf(member.Tag)})
		}
	}
	return fields
}

func boundsOf(tag reflect.StructTag) bounds {
	low, high, ok := strings.Cut(tag.Get("range"), ",")
	if !ok {
		return bounds{low: -math.MaxFloat64, high: math.MaxFloat64}
	}
	read := bounds{bounded: true}
	read.low, _ = strconv.ParseFloat(low, 64)
	read.high, _ = strconv.ParseFloat(high, 64)
	return read
}

func fallbackOf(tag reflect.StructTag) *Node {
	written, ok := tag.Lookup("default")
	if !ok {
		return nil
	}
	if number, err := strconv.ParseFloat(written, 64); err == nil {
		return &Node{Kind: Number, Number: number, Text: written}
	}
	if written == "true" || written == "false" {
		return &Node{Kind: Bool, Bool: written == "true", Text: written}
	}
	return &Node{Text: written}
}

// wordsOf returns the spellings of a fixed word, or nil for any other type.
func wordsOf(of reflect.Type) []string {
	zero := reflect.Zero(of)
	if !zero.CanInt() && !zero.CanUint() {
		return nil
	}
	if word, ok := zero.Interface().(interface{ Words() []string }); ok {
		return word.Words()
	}
	return nil
}
