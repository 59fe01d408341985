package lessons

import (
	"slices"

	"cabsim/internal/problem"
)

// Failure is one line of what a file of cases stands for.
type Failure struct {
	Command, Supply string
	Scenes          []string
	Remedies        []string
	ReportWillDo    bool
}

// Failures spells a built-in file of cases out.
func Failures(name string) ([]Failure, error) {
	var problems problem.List
	book := readCases(builtIn(caseFile(name)), &problems)
	if book == nil {
		return nil, problems.Err()
	}
	var all []Failure
	for _, f := range book.failures() {
		one := Failure{Command: f.command(), Supply: f.supply, Remedies: slices.Concat(f.First, f.Then), ReportWillDo: f.Done == ""}
		for _, s := range book.Scenes {
			if f.suits(s) {
				one.Scenes = append(one.Scenes, s.Name)
			}
		}
		all = append(all, one)
	}
	return all, nil
}
