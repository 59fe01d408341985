package attempt

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"cabsim/internal/rules"
	"cabsim/internal/training/examiner"
)

// claimLine is a comment in a case that says how the drive is marked:
//
//	# once RULE
//	# never RULE
//	# clean
//	# result not passed and score <= 55 and errors == 1
//
// It takes the rest of the line whatever that is, so that a slip fails the case and does not leave a mere comment.
var claimLine = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(once|never|clean|result)\b[ \t]*(.*?)[ \t]*$`)

// claimHolds judges one claim. The error is for a claim that makes no sense.
func claimHolds(kind, rest string, r examiner.Result) (bool, error) {
	switch kind {
	case "clean":
		if rest != "" {
			return false, fmt.Errorf("clean takes nothing, but has %q", rest)
		}
		return len(r.Errors) == 0, nil
	case "result":
		all := true
		for term := range strings.SplitSeq(rest, " and ") {
			holds, err := termHolds(term, r)
			if err != nil {
				return false, err
			}
			all = all && holds
		}
		return all, nil
	}
	var rule rules.Rule
	if err := rule.UnmarshalText([]byte(rest)); err != nil {
		return false, fmt.Errorf("there is no rule %q", rest)
	}
	count := 0
	for _, entry := range r.Errors {
		if entry.Rule == rule {
			count++
		}
	}
	if kind == "once" {
		return count == 1, nil
	}
	return count == 0, nil
}

// termHolds judges "passed", "not passed", or a comparison of score or errors (how many) with a number.
func termHolds(term string, r examiner.Result) (bool, error) {
	if term == "passed" || term == "not passed" {
		return r.Passed == (term == "passed"), nil
	}
	words := strings.Fields(term)
	if len(words) != 3 {
		return false, fmt.Errorf("cannot read %q", term)
	}
	got, named := map[string]float64{"score": r.Score, "errors": float64(len(r.Errors))}[words[0]]
	want, err := strconv.ParseFloat(words[2], 64)
	holds, compares := map[string]bool{
		"==": got == want, "!=": got != want, "<": got < want, "<=": got <= want, ">": got > want, ">=": got >= want,
	}[words[1]]
	if !named || !compares || err != nil {
		return false, fmt.Errorf("cannot read %q", term)
	}
	return holds, nil
}

func TestAClaimThatIsMisspeltOrUntrueFails(t *testing.T) {
	result := examiner.Result{Passed: true, Score: 85, Errors: []examiner.Entry{{Rule: rules.Overspeed}}}
	for line, want := range map[string]string{
		"# once overspeed":                    "holds",
		"#never  collision ":                  "holds",
		"# result passed and errors == 1":     "holds",
		"# result score >= 85 and score < 86": "holds",
		"# never overspeed":                   "untrue",
		"# once collision":                    "untrue",
		"# clean":                             "untrue",
		"# result not passed and errors > 0":  "untrue",
		"# never colision":                    "senseless",
		"# never":                             "senseless",
		"# never collision doors":             "senseless",
		"# clean overspeed":                   "senseless",
		"# result not passed and scor == 0":   "senseless",
		"# result score = 85":                 "senseless",
		"# result":                            "senseless",
	} {
		claim := claimLine.FindStringSubmatch(line)
		got := "holds"
		if holds, err := claimHolds(claim[1], claim[2], result); err != nil {
			got = "senseless"
		} else if !holds {
			got = "untrue"
		}
		if got != want {
			t.Errorf("%q is taken as %s, and not as %s", line, got, want)
		}
	}
}

func inBrief(errors []examiner.Entry) (lines string) {
	for _, e := range errors {
		lines += fmt.Sprintf("\n%s, %v, at %v s: %s", e.Rule, e.Points, e.TimeS, e.What.En)
	}
	return lines
}
