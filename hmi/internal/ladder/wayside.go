package ladder

import (
	"cabsim/hmi/internal/wayside"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
)

// waysidePage is the one page that is no ladder.
var waysidePage = page{title: "wayside.tab"}

// atWayside reports whether that page is in view. A brake does not turn it, as its cause is there to be seen.
func (v *View) atWayside() bool { return v.pages[v.page].title == waysidePage.title }

func (v *View) layWayside(l layer, area, foot paint.Box) {
	wayside.Lay(l, area, v.built.lang, func(in *input) *state.State { return in.State })
	l.Fit(wayside.Legend().In(v.built.lang), foot, paint.Plain(11.5, quiet).Left())
}
