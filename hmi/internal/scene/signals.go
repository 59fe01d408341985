package scene

import (
	"cmp"
	"math"
	"slices"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// The colours of lamps.
const (
	lampRed    = 0xff2a1e
	lampYellow = 0xffc21a
	lampGreen  = 0x1affb0
	lampWhite  = 0xf4f2ff
)

const (
	headUpM    = 3.05 // to the foot of a main signal's head
	headHighM  = 1.58
	shuntUpM   = 1.7
	shuntHighM = 1.04
	leastLamp  = 1.7 // the radius of the farthest lamp, in design units
)

// lenses gives the colour of each lens of a main signal from the top, or 0 if it is out. Two that are lit together
// have at least one between them, so that they stay apart from afar.
func lenses(aspect track.Aspect) [4]uint32 {
	switch aspect {
	case track.G:
		return [4]uint32{2: lampGreen}
	case track.YG:
		return [4]uint32{0: lampYellow, 2: lampGreen}
	case track.Y:
		return [4]uint32{3: lampYellow}
	case track.YY:
		return [4]uint32{0: lampYellow, 3: lampYellow}
	case track.R1, track.R0:
		return [4]uint32{1: lampRed}
	}
	return [4]uint32{}
}

func (w *world) linkSignals() {
	signals := w.layout.Signals
	order := make([]int, len(signals))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(w.sign*signals[a].AtM, w.sign*signals[b].AtM) })
	w.before = make([]float64, len(signals))
	last := map[int]float64{}
	for _, i := range order {
		on := w.layout.TrackIndex(signals[i].Track)
		s, ok := last[on]
		if !ok {
			s = math.Inf(-1)
		}
		if w.before[i] = s; signals[i].Direction == w.direction && signals[i].Kind != track.ShuntSignal {
			last[on] = w.sign * signals[i].AtM
		}
	}
}

func (c posts) headUp(index int) (footM, highM float64) {
	switch {
	case c.world.layout.Signals[index].Kind == track.ShuntSignal:
		return shuntUpM + max(0, c.foot(c.slice.left.near-postOutM)), shuntHighM
	case c.slice.roof != openAir:
		return headUpM - 0.35, headHighM
	}
	return headUpM, headHighM
}

func (c posts) signal(t *thing) {
	at := c.slice.at(t.s)
	footM, highM := c.headUp(t.index)
	if c.slice.roof == openAir && len(c.slice.platforms) == 0 && c.detailed() {
		c.crate(t.s+0.6, 0.6, t.lat-1.5, t.lat-0.7, groundM, 0.9, 0xc3c7c9)
	}
	c.pole(&at, t.lat, c.foot(t.lat), footM+0.3, 0.14, 0xc4c8ca)

	// The next signal is enlarged most. One close behind another is left small, so that their lamps do not mingle.
	awayM := t.s - c.eye.s
	extraPx := 8.5 * ease(0, 150, awayM) * (1 - ease(c.air.sightM+eyeBackM, 1.5*c.air.sightM, awayM))
	extraPx *= 1 - 0.8*ease(0.3, 0.6, (c.world.before[t.index]-c.eye.s)/awayM)
	if highM == shuntHighM {
		extraPx *= 1 - ease(200, 500, awayM)
	}
	c.enlarge(*t, posts.showSignal, c.reflective(&at, t.lat, footM), point{lat: 0.25}, highM/2, extraPx)

	if hand := c.state.Wayside.Hand(t.index); hand != track.NoHand {
		flag := [...]uint8{track.HandStop: art.RedFlag, track.HandProceed: art.GreenFlag}[hand]
		asideM := 1.1
		if c.slice.roof != openAir {
			asideM = 0.2
		}
		c.worker(&thing{s: t.s - 0.5, lat: t.lat - asideM, index: int(flag)})
	}
}

func (c posts) showSignal(t *thing, foot spot) {
	signal, wayside := &c.world.layout.Signals[t.index], c.state.Wayside
	aspect, strength := wayside.Aspect(t.index), c.carries(t.s)
	foot.opacity = 1 - ease(c.air.sightM, 1.6*c.air.sightM, t.s-c.eye.s)
	c.stem(foot)
	under := foot
	if signal.Kind == track.HomeSignal || wayside.CallOn(t.index) {
		under = foot.moved(0, -0.6)
		c.stand(under, art.Picture{Kind: art.CallOnHead})
	}
	if slices.ContainsFunc(c.world.layout.Paths, func(p track.Path) bool { return p.Shunt && p.Signal == signal.ID }) {
		under = under.moved(0, -shuntHighM-0.06)
		c.shuntLamps(under, shuntAspect(wayside.ShuntClear(t.index)), strength)
	}
	label := under.moved(0, -0.5)
	label.opacity *= 1 - ease(120, 260, t.s-c.eye.s) // from afar it would only pass for a white lamp
	c.stand(label, art.Picture{Kind: art.Plate, Variant: uint8(signal.Kind), Lang: c.options.Lang, Name: text.Plain(signal.ID)})

	if signal.Kind == track.ShuntSignal {
		c.shuntLamps(foot, aspect, strength)
	} else {
		c.stand(foot, art.Picture{Kind: art.MainHead})
		for i, colour := range lenses(aspect) {
			c.lamp(foot.moved(0, headHighM-(art.FirstLensCm+art.LensPitchCm*float64(i))/100), art.LensRadiusCm/100.0, colour, strength)
		}
	}
	if wayside.CallOn(t.index) {
		const apartM = art.CallOnApartCm / 100.0
		c.lamp(under.moved(-apartM, 0.28-apartM), 0.08, lampWhite, strength)
		c.lamp(under.moved(apartM, 0.28+apartM), 0.08, lampWhite, strength)
	}
	if c.options.Letters && c.world.before[t.index] < c.eye.s+eyeBackM {
		c.letters(foot.moved(-0.4, 0.6), aspect, strength)
	}
}

// stem joins an enlarged head to the ground, when its real pole is too thin to see.
func (c posts) stem(foot spot) {
	realPxPerM := c.eye.focal * foot.Near
	foot.Colour = foot.Colour.Scaled(0.75)
	ground := foot.Corner
	ground.Y += headUpM * realPxPerM
	c.mesh.Line(&foot.Corner, &ground, 0.1*foot.pxPerM, 0.1*foot.pxPerM, foot.opacity*ease(1.5, 3, foot.pxPerM/realPxPerM))
}

// shuntAspect is what the shunt signal on a main signal's post shows.
func shuntAspect(clear bool) track.Aspect {
	if clear {
		return track.G
	}
	return track.R0
}

// shuntLamps shows red for stop, or green over a white lamp for proceed.
func (c posts) shuntLamps(foot spot, aspect track.Aspect, strength float64) {
	c.stand(foot, art.Picture{Kind: art.ShuntHead})
	lit := [3]uint32{1: lampGreen, 2: lampWhite}
	if aspect == track.Dark {
		return
	} else if aspect.IsStop() {
		lit = [3]uint32{0: lampRed}
	}
	for i, colour := range lit {
		c.lamp(foot.moved(0, shuntHighM-art.ShuntLensCm(i)/100), 0.1, colour, strength*ease(2, 7, foot.pxPerM/c.eye.unit))
	}
}

// letters names an aspect beside its signal, for a trainee who cannot tell the colours apart.
func (c posts) letters(at spot, aspect track.Aspect, strength float64) {
	name := aspect.String()
	switch {
	case aspect == track.Dark:
		name = "×"
	case aspect.IsStop():
		name = "R" // the lamps do not tell R1 from R0, so neither may this
	}
	at.pxPerM = 26 * c.eye.unit
	at.Colour, at.Clear, at.Haze, at.opacity = mesh.RGB{R: 1, G: 1, B: 1}, 1, mesh.RGB{}, ease(0.3, 0.6, strength)
	c.stand(at.moved(-0.6, 0), art.Picture{Kind: art.Label, Name: text.Plain(name)})
}

// signalBack is a signal for trains that come the other way.
func (c posts) signalBack(t *thing) {
	at := c.slice.at(t.s)
	footM, highM := c.headUp(t.index)
	p := c.spot(&at, t.lat, footM)
	p.pxPerM *= highM / headHighM
	c.stand(p, art.Picture{Kind: art.HeadBack})
	c.pole(&at, t.lat, c.foot(t.lat), footM+0.2, 0.14, 0xc4c8ca)
}

// worker stands someone who gives the hand signal in index.
func (c posts) worker(t *thing) {
	at := c.slice.at(t.s)
	t.tier = 0
	if c.air.night || c.slice.roof != openAir {
		t.tier = 1
	}
	c.enlarge(*t, posts.showWorker, c.reflective(&at, t.lat, max(c.foot(t.lat), bedM)), point{0.3, 1.6}, 1.5, c.legible(t.s)*0.7)
}

// showWorker shows flags, or a lamp if tier is 1. By lamp, "slow" is a flashing green.
func (c posts) showWorker(t *thing, feet spot) {
	flag, dark := uint8(t.index), t.tier == 1
	c.stand(feet, art.Picture{Kind: art.Worker, Variant: flag, Night: dark})
	if !dark || (flag == art.BothFlags && math.Mod(c.state.TimeS, 1) > 0.6) {
		return
	}
	colour := uint32(lampGreen)
	if flag == art.RedFlag {
		colour = lampRed
	}
	c.lamp(feet.moved(art.HandOutCm/100.0, art.HandUpCm/100.0), 0.1, colour, c.carries(t.s))
}
