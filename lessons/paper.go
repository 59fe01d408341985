package lessons

import (
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"cabsim/internal/problem"
	"cabsim/internal/tomlfile"
)

// Paper is what a candidate is given: the lesson with its draws made, and without anything that only teaches
// or marks. Loaded with the same seed, it drives as the whole lesson does, but its marks mean nothing.
//
// The events and the steps' conditions stay, since they move the railway and end the drive.
func (l *Lesson) Paper() (Sources, error) {
	s, seed := l.Sources, l.Setup.Seed
	var problems problem.List
	root := s.Lesson.parsePast(&problems)
	makeDraws(root, seed, s.library(), &problems)
	leaveOut(root, "draw", "model", "mistake", "picture", "teaches")
	for _, step := range listUnder(root, "step") {
		leaveOut(step, "hint", "control", "part")
		step.Fields["say"] = &tomlfile.Node{Kind: tomlfile.String, Text: "-"}
	}
	for _, question := range listUnder(root, "question") {
		leaveOut(question, "why", "source")
		question.Fields["answer"] = numberNode(1)
	}
	written, err := toml.Marshal(valueOf(root))
	if err != nil {
		return Sources{}, err
	}
	s.Lesson.Text = string(written)
	s.Library = libraryOf(slices.DeleteFunc(s.Library.files(), func(file Source) bool {
		return file.BuiltIn && strings.HasPrefix(file.Name, "cases/")
	}))
	return s, nil
}

func leaveOut(table *tomlfile.Node, keys ...string) {
	table.Keys = slices.DeleteFunc(table.Keys, func(key string) bool { return slices.Contains(keys, key) })
}

func listUnder(table *tomlfile.Node, key string) []*tomlfile.Node {
	if table.Fields[key] == nil {
		return nil
	}
	return itemsOf(table.Fields[key])
}

// valueOf is a tree as the TOML library writes it.
func valueOf(n *tomlfile.Node) any {
	switch n.Kind {
	case tomlfile.Bool:
		return n.Bool
	case tomlfile.Number:
		if whole, err := strconv.ParseInt(n.Text, 10, 64); err == nil {
			return whole
		}
		return n.Number
	case tomlfile.List:
		items := make([]any, len(n.Items))
		for i, item := range n.Items {
			items[i] = valueOf(item)
		}
		return items
	case tomlfile.Table:
		fields := map[string]any{}
		for _, key := range n.Keys {
			fields[key] = valueOf(n.Fields[key])
		}
		return fields
	}
	return n.Text
}
