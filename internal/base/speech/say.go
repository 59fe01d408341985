package speech

import (
	"context"
	"os/exec"
	"strings"

	"cabsim/internal/base/lazy"
	"cabsim/internal/text"
)

// macVoices is macOS's say, with the voices that it listed when first asked.
type macVoices struct{ list string }

func (m *macVoices) say(ctx context.Context, lang text.Lang, wav string) (*exec.Cmd, error) {
	if m.list == "" {
		list, err := command(ctx, "say", "-v", "?").Output()
		if err != nil {
			return nil, err
		}
		m.list = string(list)
	}
	name := m.choose(lang)
	if name == "" {
		return nil, ErrNoVoice
	}
	return command(ctx, "say", "-v", name, "-o", wav, "--file-format=WAVE", "--data-format=LEI16@22050", "-f", "-"), nil
}

// A line of the list is a name, which may have spaces, a locale and a sample sentence.
var listedVoice = lazy.Compile(`^(\S.*?)\s+([a-z]{2})[_-]\w+\s+#`)

// choose prefers the ordinary voices, because the list is by name and begins with joke ones.
func (m *macVoices) choose(lang text.Lang) (first string) {
	for line := range strings.Lines(m.list) {
		found := listedVoice.FindStringSubmatch(line)
		if found == nil || found[2] != lang.String() {
			continue
		}
		switch strings.Fields(found[1])[0] {
		case "Yuna", "유나", "Samantha", "Daniel", "Alex":
			return found[1]
		}
		if first == "" {
			first = found[1]
		}
	}
	return first
}
