package cli

import (
	"io"
	"slices"

	"cabsim/internal/school/reference"
	"cabsim/lessons"
)

type referenceCommand struct {
	Train string `arg:"" optional:"" help:"part.help_train"`
}

func (r *referenceCommand) Run(c *console) error {
	if r.Train == "" {
		_, err := io.WriteString(c.out, reference.Markdown(c.lang))
		return err
	}
	train, err := lessons.ReadTrain(r.Train)
	if err == nil {
		_, err = io.WriteString(c.out, reference.Train(r.Train, train.Equipment, c.lang))
	}
	return err
}

type schemaCommand struct {
	Kind string `arg:"" optional:"" enum:"lesson,route,train,questions,book" default:"lesson" help:"cli.help_kind"`
}

func (s *schemaCommand) Run(c *console) error {
	schema, err := reference.Schema(lessons.Kind(slices.Index(lessons.LessonFile.Words(), s.Kind)))
	if err == nil {
		_, err = c.out.Write(schema)
	}
	return err
}
