package proof

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/equipment"
)

// A lesson that draws its faults teaches no one way to mend them, so its slips are held to the outcome.

const byOutcome = "the train is left as the model answer leaves it, and nothing was cut out before the lighter remedy"

var (
	mending = regexp.MustCompile(`^((walk|switch|key|doors) .*|breaker .*|cutout ebcos on|(press|release) (mcbos|rs|mcbcs|pan[ud]s|acmcs|vcos|esps|ring))$`)
	driving = regexp.MustCompile(`^(handle|drive) `)
)

// ladder is the acts that cut something out, and those that must be tried first if the model answer tries them.
var ladder = []reason{
	because("press (vcos|esps)|breaker (ivcn|adan|addn) off", "press rs|switch epands on|breaker (mcbn.|ad.n|panvn|.*mn|cin|amcn) on", "power"),
	because("switch bc_cock shut", "switch cprs on", "brakes"),
	because("switch door_lock on|cutout dirs on", "doors open|breaker dilpn on", "doors"),
}

// tooSoon names an act that cuts out before a lighter remedy which the model answer has tried by then.
func tooSoon(model, variant []deed) string {
	before := func(deeds []deed, drastic *regexp.Regexp) []deed {
		return deeds[:max(0, slices.IndexFunc(deeds, func(d deed) bool { return drastic.MatchString(d.what) }))]
	}
	for _, rung := range ladder {
		tried := before(variant, rung.act)
		for _, d := range before(model, rung.act) {
			cutsOut := slices.ContainsFunc(variant, func(v deed) bool { return rung.act.MatchString(v.what) })
			if cutsOut && rung.other.MatchString(d.what) && !slices.ContainsFunc(tried, func(v deed) bool { return v.what == d.what }) {
				return fmt.Sprintf("the %s is cut out before %q", rung.why, d.what)
			}
		}
	}
	return ""
}

// leftOtherwise names a control or a lamp that stands differently at the end.
func leftOtherwise(model, variant equipment.View) string {
	for id, part := range model.Model().All() {
		id := equipment.ID(id)
		moved := part.Kind.IsControl() && part.Kind != equipment.Button && model.Position(id) != variant.Position(id)
		if moved || (part.Kind == equipment.Lamp && model.Up(id) != variant.Up(id)) {
			return fmt.Sprintf("%s is left otherwise in car %d", part.Name, part.Car)
		}
	}
	return ""
}

// explainByOutcome is explain for a slip in mending a drawn fault, or in coming to where it is mended.
func explainByOutcome(s slip, model, variant noted) (why, unexplained string) {
	drives := driving.MatchString(s.first) || driving.MatchString(s.other)
	rest := func(deeds []deed) []deed {
		// The model driver asks for the buzzer whenever it stands, and the examiner marks moving off without it.
		deeds = slices.DeleteFunc(slices.Clone(deeds), func(d deed) bool { return mending.MatchString(d.what) || (drives && d.what == "intercom ready") })
		for i := 0; i < len(deeds) && drives; i++ {
			deeds[i].atM = 0 // the fault comes wherever the train is
		}
		return deeds
	}
	_, unexplained = explain(rest(model.deeds), rest(variant.deeds))
	unexplained += tooSoon(model.deeds, variant.deeds) + leftOtherwise(model.State().Equipment, variant.State().Equipment)
	return byOutcome, unexplained
}

func TestTheOutcomeDoesNotExcuseHaste(t *testing.T) {
	deeds := func(written string) (all []deed) {
		for what := range strings.SplitSeq(written, ";") {
			all = append(all, deed{what: what})
		}
		return all
	}
	model := deeds("press mcbos;press rs;press mcbcs;press vcos;breaker ivcn off;press rs")
	for variant, hasty := range map[string]bool{
		"press mcbos;press rs;press vcos;press mcbcs;breaker ivcn off": false,
		"press mcbos;press rs;breaker ivcn off;press vcos":             false,
		"press mcbos;press mcbcs;press vcos;breaker ivcn off;press rs": true,
	} {
		if got := tooSoon(model, deeds(variant)); (got != "") != hasty {
			t.Errorf("%s: %q", variant, got)
		}
	}
}
