package cli

import (
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// keepFlags has a run kept as a record.
type keepFlags struct {
	Record  string `placeholder:"FILE" help:"record.help_keep"`
	Trainee string `placeholder:"NAME" help:"record.help_trainee"`
}

// keep writes only the file asked for, and leaves the data folder alone.
func (f *keepFlags) keep(a *attempt.Attempt) (err error) {
	var trainee saves.Trainee
	switch {
	case f.Record == "" && f.Trainee == "":
		return nil
	case f.Record == "":
		return text.Error("record.trainee_alone")
	case f.Trainee != "":
		if trainee, err = (saves.Trainee{Name: f.Trainee}).Tidied(); err != nil {
			return err
		}
	}
	if _, err := record.Read(f.Record); err != nil {
		if err := mayReplace(f.Record, saves.Extension); err != nil {
			return err
		}
	}
	return record.Circumstances{Scripted: true}.Record(a, trainee).Write(f.Record)
}
