package reference

import (
	"encoding/json"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"

	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
	"cabsim/lessons"
)

// Schema is the JSON Schema of a kind of file. Its help is in both languages, so that one file serves a school.
func Schema(kind lessons.Kind) ([]byte, error) {
	file, forms := kind.Shape()
	root := tomlfile.Schema(file, func(path string) string { return both(meaning(kind, path)) }, forms...)
	root.Title = "cabsim " + kind.String()
	root.Properties["format"].Const = new(any(lessons.Format))
	root.Definitions = map[string]*jsonschema.Schema{}
	if kind == lessons.LessonFile {
		root.Definitions[drawn] = &jsonschema.Schema{Type: "string", Pattern: `\{.+\}`}
	}
	adapter{root.Definitions}.table(root, kind.String())
	if draw := root.Properties["draw"]; draw != nil {
		draw.Type, draw.AdditionalProperties = "object", &jsonschema.Schema{Types: []string{"array", "object"}}
	}
	encoded, err := json.MarshalIndent(root, "", " ")
	return append(encoded, '\n'), err
}

func both(t text.Text) string { return t.Ko + "\n" + t.En }

// drawn is the definition of a text that stands for a drawn value.
const drawn = "drawn"

// adapter adds to a schema what the tags do not say: that a value may be drawn, and what a base excuses.
type adapter struct{ definitions map[string]*jsonschema.Schema }

func refer(name string) *jsonschema.Schema { return &jsonschema.Schema{Ref: "#/definitions/" + name} }

func (a adapter) table(s *jsonschema.Schema, path string) {
	for key, member := range s.Properties {
		if key != "format" {
			a.value(member, path+"."+key)
		}
	}
	if s.Properties["base"] == nil {
		return
	}
	// With a base, any key may be left out. Without one, what is required of each inner table still is.
	s.If, s.Else = &jsonschema.Schema{Required: []string{"base"}}, &jsonschema.Schema{Required: s.Required}
	s.Else.Properties = map[string]*jsonschema.Schema{}
	if s.Required = nil; s.Properties["format"] != nil {
		s.Required = []string{"format"}
	}
	for key, member := range s.Properties {
		if member.Required != nil {
			s.Else.Properties[key], member.Required = &jsonschema.Schema{Required: member.Required}, nil
		}
	}
}

func (a adapter) value(s *jsonschema.Schema, path string) {
	switch {
	case len(s.AnyOf) == 2 && s.AnyOf[0].Items != nil: // a list, or one item of it: say it once
		name := path[strings.Index(path, ".")+1:]
		a.value(s.AnyOf[1], path)
		a.definitions[name], s.AnyOf[0].Items, s.AnyOf[1] = s.AnyOf[1], refer(name), refer(name)
	case len(s.AnyOf) == 2 && s.AnyOf[1].Properties["ko"] != nil: // a text
		a.definitions["text"], s.AnyOf = &jsonschema.Schema{AnyOf: s.AnyOf}, []*jsonschema.Schema{refer("text")}
	case s.AnyOf != nil:
		for _, form := range s.AnyOf {
			a.value(form, path)
		}
	case s.Properties != nil:
		a.table(s, path)
	case s.AdditionalProperties != nil:
		a.value(s.AdditionalProperties, path)
	case a.definitions[drawn] != nil && (s.Type != "" || s.Enum != nil):
		written := &jsonschema.Schema{Type: s.Type, Enum: s.Enum, Minimum: s.Minimum, Maximum: s.Maximum}
		*s = jsonschema.Schema{Description: s.Description, Default: s.Default, AnyOf: []*jsonschema.Schema{written, refer(drawn)}}
	}
}
