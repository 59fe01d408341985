package tomlfile

import (
	"encoding/json"
	"testing"

	"github.com/BurntSushi/toml"
)

func TestTheSchemaAcceptsWhatDecodeAccepts(t *testing.T) {
	schema := Schema(everything{}, func(path string) string { return "about " + path }, Form{"route", ""}, Form{"route", start{}})
	load := schema.Properties["start"].Properties["load"]
	if load.Description != "about start.load" || string(load.Default) != "0.5" {
		t.Errorf("start.load is %+v", load)
	}
	resolved, err := schema.Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	for source, good := range map[string]bool{
		`block = [{ id = 1, code = 60 }, { id = "b", code = "none" }]`: true, `do = "one"`: true, `do = ["one"]`: true,
		`route = "name"`: true, `route = { load = 1 }`: true, `by_code = { none = 1 }`: true, `weights = { a = 9 }`: true,
		`block = [{ at_m = 1 }]`: false, `block = { id = "a", code = "" }`: false, `start = { load = 2 }`: false,
		`cars = 1.5`: false, `other = { lod = 1 }`: false, `by_code = { a = 1 }`: false, `weights = { a = 10 }`: false,
	} {
		source = "title = { ko = '제목' }\n" + source
		var values map[string]any
		_, _ = toml.Decode(source, &values)
		asJSON, _ := json.Marshal(values)
		_ = json.Unmarshal(asJSON, &values)
		if err, problems := resolved.Validate(values), Decode(parse(t, source), new(everything)); (err == nil) != good || (problems == nil) != good {
			t.Errorf("%s: the schema says %v, and Decode %v", source, err, problems)
		}
	}
}
