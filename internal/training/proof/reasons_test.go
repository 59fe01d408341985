package proof

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"testing"
)

// reason says why a difference from the model answer does no harm. It speaks of kinds of act, and never of a lesson.
type reason struct {
	act, other *regexp.Regexp
	why        string
}

func because(act, other, why string) reason {
	return reason{regexp.MustCompile("^(" + act + ")$"), regexp.MustCompile("^(" + other + ")$"), why}
}

const (
	atsCutOut   = "cutout atscos on|breaker atsn2 off"
	deskSetting = "key .*|reverser .*|selector .*|mode .*|battery on|doors .*|switch (master_key|lpcs|mlps|test|rsos) .*|supply .*"
	layingUp    = "switch eocn on|(press|release) pands|key out"
	isolating   = "breaker (adan|addn) off"
)

// byHandle is the reason when the deeds are the model answer's, in its order and at its places.
const byHandle = "only the handle differs, and that is marked by what the train does"

// mayLeaveOut lists the acts that another, done at the same place, makes up for.
var mayLeaveOut = []reason{
	because("call report", "(call|ask) .*", "asking for an approval tells control as well"),
	because("report", "report", "a trouble that the other report has not covered would be marked"),
	because("buzzer depart", "intercom ready", "either asks the conductor for the signal to go"),
	because("go_ahead", "report", "giving control what it asks answers its call"),
	because(atsCutOut, atsCutOut, "either switch cuts the ATS brake out"),
	because("cutout atscos on", "breaker atsn2 on", "an ATSN2 that will not stay in has cut the ATS brake out already"),
}

// maySwap lists the acts that may come in either order, so long as both are done at the same place.
var maySwap = []reason{
	because("call report|report", ".*", "control may be told before or after the rest, while the train stands"),
	because("announce .*|intercom (fault|emergency|delay|ready)", ".*", "those aboard may be told at any time while the train stands, and the examiner holds how late"),
	because(deskSetting, deskSetting, "the desk may be set in any order that its interlocks allow"),
	because(deskSetting, "call "+approvals, "the approval is for what comes after both"),
	because(layingUp, layingUp, "a train may be laid up in any order, so long as the radio ends with a supply"),
	because(isolating, isolating, "only one of the two is in use on a supply"),
	because(isolating, "breaker .* on", "a tripped breaker is still tried before its unit is isolated"),
	because("switch eocn on", "key in", "EOCN is fed from the batteries, handle or no handle"),
	because("switch jumper103 on", "switch rsos on", "neither acts through the other"),
	because("switch epands on", "supply .*", "lowering the pantographs sooner harms nothing"),
	because(atsCutOut, atsCutOut, "either switch cuts the ATS brake out"),
}

// mayPutOff lists the acts that may be done further on.
var mayPutOff = []reason{
	because("call report|report", "call report|report", "control is told a little later, and the examiner holds how late"),
	because("announce .*", "announce .*", "the passengers are told a little later, and the examiner holds how late"),
	because("press deadman", "press deadman", "the brake holds the deadman off meanwhile"),
}

// blast is the one act that has no place of its own. Some of a run of them must be left.
const blast = "press horn"

// saidAgain is the announcement that will do for one which is made both on the move and at the stand.
var saidAgain = map[string]string{"announce fire": "announce evacuate", "announce power_cut": "announce power_cut"}

// samePlaceM allows for stopping a little sooner or later.
const samePlaceM = 150

func (d deed) near(other deed) bool { return math.Abs(d.atM-other.atM) <= samePlaceM }

// explain gives the reason why a variant's deeds will do in place of the model's, or else what has none.
func explain(model, variant []deed) (why, unexplained string) {
	why = byHandle
	at := make([]int, len(model)) // where each of the model's deeds comes in the variant
	for i, d := range model {
		at[i] = -1
		for j, v := range variant {
			if at[i] < 0 && v.what == d.what && d.near(v) && !slices.Contains(at[:i], j) {
				at[i] = j
			}
		}
		switch {
		case d.what == blast && slices.ContainsFunc(variant, func(v deed) bool { return v.what == blast }):
			if at[i] < 0 {
				why = "the horn is still sounded"
			}
			at[i] = -1
		case at[i] < 0 && slices.ContainsFunc(variant, func(v deed) bool { return v.what == saidAgain[d.what] }):
			why = "the passengers are told at another time, and the examiner holds how late"
		case at[i] < 0:
			why = madeUpFor(d, model, variant)
		}
		for earlier := range i {
			if why != "" && at[i] >= 0 && at[earlier] > at[i] {
				why = swapped(model[earlier], d)
			}
		}
		if why == "" {
			return "", fmt.Sprintf("%q at %.0f m is left out or out of turn", d.what, d.atM)
		}
	}
	return why, ""
}

func madeUpFor(left deed, model, variant []deed) string {
	// An act that the model answer does later anyway has not been put off.
	spare := slices.DeleteFunc(slices.Clone(variant), func(v deed) bool {
		return slices.ContainsFunc(model, func(d deed) bool { return d.what == v.what && d.near(v) })
	})
	for _, r := range mayLeaveOut {
		makesUp := func(v deed) bool { return v.near(left) && r.other.MatchString(v.what) }
		if r.act.MatchString(left.what) && slices.ContainsFunc(variant, makesUp) {
			return r.why
		}
	}
	for _, r := range mayPutOff {
		later := func(v deed) bool { return v.atM > left.atM && r.other.MatchString(v.what) }
		if r.act.MatchString(left.what) && slices.ContainsFunc(spare, later) {
			return r.why
		}
	}
	return ""
}

func swapped(a, b deed) string {
	for _, r := range maySwap {
		if (r.act.MatchString(a.what) && r.other.MatchString(b.what)) || (r.act.MatchString(b.what) && r.other.MatchString(a.what)) {
			return r.why
		}
	}
	return ""
}

func TestTheReasonsDoNotExcuseEverything(t *testing.T) {
	report, ask, cut := deed{"call report", 500}, deed{"call atscos", 500}, deed{"cutout atscos on", 500}
	model := []deed{report, ask, cut}
	for _, c := range []struct {
		variant  []deed
		harmless bool
	}{
		{[]deed{report, ask, cut}, true},
		{[]deed{ask, cut}, true},
		{[]deed{ask, report, cut}, true},
		{[]deed{report, cut, ask}, false},
		{[]deed{report, cut}, false},
		{[]deed{report, ask}, false},
		{[]deed{{"call atscos", 0}, report, cut}, false},
	} {
		if why, unexplained := explain(model, c.variant); (unexplained == "") != c.harmless {
			t.Errorf("%v: %s%s", c.variant, why, unexplained)
		}
	}
}
