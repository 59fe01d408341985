package record

import (
	"testing"

	"cabsim/lessons"
)

func TestAPackedModelIsWrittenAsItsTraceIs(t *testing.T) {
	for _, id := range []string{"whole-line", "ats-r1-15ks", "ats-change-ends"} {
		lesson, err := lessons.Read(id, 1)
		must(t, err)
		packed, lines := PackModel(lesson), traceLines(modelTrace(lesson))
		if lines == "" || traceLines(packed.trace()) != lines || len(packed) >= len(lines) {
			t.Errorf("%s: %d bytes of lines, packed into %d, come back as %d", id, len(lines), len(packed), len(traceLines(packed.trace())))
		}
	}
}
