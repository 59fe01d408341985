package record

import (
	"bytes"
	"compress/flate"
	"io"

	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// PackedModel is a model answer's trace, compressed for a desk that holds hundreds until their drives end.
type PackedModel []byte

// PackModel drives a lesson's model answer.
func PackModel(lesson *lessons.Lesson) PackedModel {
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, flate.BestSpeed) // only a wrong level fails, and writing to memory never
	_, _ = io.WriteString(w, traceLines(modelTrace(lesson)))
	_ = w.Close()
	return bytes.Clone(packed.Bytes()) // with no spare capacity
}

func (p PackedModel) trace() []attempt.Sample {
	lines, _ := io.ReadAll(flate.NewReader(bytes.NewReader(p))) // it is our own writing
	trace, _ := parseTrace(string(lines))
	return trace
}
