package control

import (
	"testing"

	"cabsim/cab"
)

func TestEveryControlHasAWordANameAndAPurpose(t *testing.T) {
	if got := len(None.Words()); got != int(Count) {
		t.Fatalf("%d words for %d controls", got, Count)
	}
	for c := range Count {
		if name, purpose := c.Name(), c.Purpose(); name.Ko == name.En || purpose.Ko == purpose.En {
			t.Errorf("%v has the name %q and the purpose %q", c, name, purpose)
		}
	}
}

func TestButtonsBreakersAndCutOutsAreSpelledAsInCommands(t *testing.T) {
	found := 0
	for c := range Count {
		word := c.String()
		if button, ok := c.Button(); ok {
			word, found = button.String(), found+1
		}
		if breaker, ok := c.Breaker(); ok {
			word, found = breaker.String(), found+1
		}
		if cutOut, ok := c.CutOut(); ok {
			word, found = cutOut.String(), found+1
		}
		if word != c.String() {
			t.Errorf("%v works %s", c, word)
		}
	}
	if want := len(cab.ButtonHorn.Words()) + len(cab.ATSN1.Words()) + len(cab.ATSCOS.Words()); found != want {
		t.Errorf("%d of the cab's %d have a control", found, want)
	}
}
