package cite

import (
	"testing"

	"cabsim/internal/text"
)

func TestSourcesAreWordedInBothLanguages(t *testing.T) {
	for _, c := range []struct {
		sources []string
		want    text.Text
	}{
		{nil, text.Text{}},
		{[]string{"own"}, text.Of("source.all_own")},
		{[]string{"korail: 31", "own"}, text.Join("; ", text.Of("source.work_korail", "31"), text.Of("source.rest_own"))},
		{[]string{"Handout: week 3, 100%"}, text.Plain("Handout: week 3, 100%")},
		{[]string{"korail"}, text.Plain("korail")},
	} {
		var sources []text.Text
		for _, source := range c.sources {
			sources = append(sources, text.Plain(source))
		}
		if got := List(sources); got != c.want {
			t.Errorf("%q: got %+v, want %+v", c.sources, got, c.want)
		}
	}
}
