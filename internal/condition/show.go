package condition

import (
	"encoding/json"
	"strconv"

	"cabsim/internal/state"
)

// Value writes a name's value as it stands in a condition, which is also its JSON.
func (n Name) Value(s *state.State) string {
	v := n.read(s)
	switch n.Kind {
	case Flag:
		return strconv.FormatBool(v != 0)
	case Word:
		return quoted(n.Words[int(v)])
	}
	return strconv.FormatFloat(v+0, 'f', -1, 64) // adding 0 turns -0 into 0
}

func quoted(s string) string {
	encoded, _ := json.Marshal(s) // a string cannot fail
	return string(encoded)
}

// JSON writes the whole state as one flat object.
func (n *Names) JSON(s *state.State) []byte {
	out := []byte{'{'}
	for i, name := range n.All {
		if i > 0 {
			out = append(out, ", "...)
		}
		out = append(out, quoted(name.Key)+": "+name.Value(s)...)
	}
	return append(out, '}')
}
