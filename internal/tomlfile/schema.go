package tomlfile

import (
	"encoding/json"
	"reflect"
	"strconv"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"

	"cabsim/internal/text"
)

// Schema describes to editors, as a JSON Schema, the files that Decode reads into a struct. Describe gives the
// help for a path such as "route.signal.at_m", which has no item numbers. A raw *Node field allows anything,
// unless forms gives for its path the values that it is later decoded into.
func Schema(of any, describe func(path string) string, forms ...Form) *jsonschema.Schema {
	schema := describer{describe, forms}.value(reflect.TypeOf(of), "", boundsOf(""))
	schema.Schema = "http://json-schema.org/draft-07/schema#"
	return schema
}

// Form is one of the ways to write a key that has several.
type Form struct {
	Path string
	Of   any
}

type describer struct {
	describe func(path string) string
	forms    []Form
}

func (d describer) value(of reflect.Type, path string, within bounds) *jsonschema.Schema {
	switch words := wordsOf(of); {
	case of == reflect.TypeFor[*Node]():
		schema := &jsonschema.Schema{}
		for _, form := range d.forms {
			if form.Path == path {
				schema.AnyOf = append(schema.AnyOf, d.value(reflect.TypeOf(form.Of), path, within))
			}
		}
		return schema
	case of == reflect.TypeFor[text.Text]():
		both := describer{describe: func(string) string { return "" }}.members(of, path)
		both.MinProperties = new(1)
		return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{{Types: []string{"string", "number"}}, both}}
	case words != nil:
		return wordSchema(words)
	case of.Kind() == reflect.Pointer:
		return d.value(of.Elem(), path, within)
	case of.Kind() == reflect.Slice:
		list := &jsonschema.Schema{Type: "array", Items: d.value(of.Elem(), path, within), MaxItems: new(mostItems)}
		return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{list, d.value(of.Elem(), path, within)}}
	case of.Kind() == reflect.Map:
		table := &jsonschema.Schema{Type: "object", AdditionalProperties: d.value(of.Elem(), path, within)}
		if keys := wordsOf(of.Key()); keys != nil {
			table.PropertyNames = wordSchema(keys)
		}
		return table
	case of.Kind() == reflect.Struct:
		return d.members(of, path)
	}
	return scalarSchema(of, within)
}

func (d describer) members(of reflect.Type, path string) *jsonschema.Schema {
	nothing := &jsonschema.Schema{Not: &jsonschema.Schema{}}
	table := &jsonschema.Schema{Type: "object", Properties: map[string]*jsonschema.Schema{}, AdditionalProperties: nothing}
	for _, f := range fieldsOf(of) {
		inner := strings.TrimPrefix(path+"."+f.key, ".")
		member := d.value(of.FieldByIndex(f.index).Type, inner, f.bounds)
		member.Description = d.describe(inner)
		if f.fallback != nil {
			if member.Default = json.RawMessage(f.fallback.Text); f.fallback.Kind == String {
				member.Default = json.RawMessage(strconv.Quote(f.fallback.Text))
			}
		}
		if f.required {
			table.Required = append(table.Required, f.key)
		}
		table.Properties[f.key], table.PropertyOrder = member, append(table.PropertyOrder, f.key)
	}
	return table
}

// wordSchema offers each word in its usual letter case, although any is read.
func wordSchema(words []string) *jsonschema.Schema {
	schema := &jsonschema.Schema{}
	for _, word := range words {
		if word != "" {
			schema.Enum = append(schema.Enum, word)
		}
		if number, err := strconv.Atoi(word); err == nil {
			schema.Enum = append(schema.Enum, number)
		}
	}
	return schema
}

func scalarSchema(of reflect.Type, within bounds) *jsonschema.Schema {
	schema := &jsonschema.Schema{Type: "integer"}
	switch of.Kind() {
	case reflect.Bool:
		return &jsonschema.Schema{Type: "boolean"}
	case reflect.String:
		return &jsonschema.Schema{Types: []string{"string", "integer"}}
	case reflect.Float32, reflect.Float64:
		schema.Type = "number"
	}
	if within.bounded {
		schema.Minimum, schema.Maximum = &within.low, &within.high
	}
	return schema
}
