package strip

import (
	"fmt"
	"math"
	"strings"

	"cabsim/internal/base/paint"
	"cabsim/signalling/track"
)

func (m *Map) captions() {
	for key, row := range map[string]paint.Box{
		"events": m.flagRow, "limit": m.limitRow, "gradient": m.heightRow, "curve": m.curveRow, "system": m.systemRow, "km": m.axisRow,
	} {
		if row.H > 0 {
			m.layer.Fit(m.say(key), paint.XYWH(4, row.Y+1, captionW-10, row.H-1), paint.Plain(smallPt, muted).Right())
		}
	}
	for _, row := range []paint.Box{m.limitRow, m.heightRow, m.curveRow, m.systemRow, m.axisRow} {
		if row.H > 0 {
			m.layer.Rect(paint.XYWH(0, row.Y, row.Right(), 1), paint.Flat(rule))
		}
	}
}

// axis marks round distances, about a hundred units apart.
func (m *Map) axis() {
	if m.axisRow.H == 0 {
		return
	}
	stepM := math.Pow(10, math.Ceil(math.Log10(70/m.perM())))
	for _, finer := range []float64{5, 2} {
		if stepM/finer*m.perM() >= 70 {
			stepM /= finer
			break
		}
	}
	decimals := max(0, 3-int(math.Floor(math.Log10(stepM)+1e-9)))
	for i := math.Ceil(max(0, m.fromM) / stepM); i*stepM <= min(m.toM, m.layout.LengthM); i++ {
		x := m.x(i * stepM)
		m.layer.Rect(paint.XYWH(x, m.yard.Y, 1, m.axisRow.Y+4-m.yard.Y), paint.Flat(ink.Alpha(0.07)))
		m.labelIn(paint.XYWH(x-30, m.axisRow.Y+2, 60, rowH), muted, fmt.Sprintf("%.*f", decimals, i*stepM/1000))
	}
}

func (m *Map) rows() {
	for _, row := range []struct {
		box  paint.Box
		draw func(paint.Box)
	}{{m.limitRow, m.limits}, {m.heightRow, m.heights}, {m.curveRow, m.curves}, {m.systemRow, m.systems}} {
		if row.box.H > 0 {
			row.draw(paint.XYWH(row.box.X, row.box.Y+3, row.box.W, row.box.H-5))
		}
	}
}

// runs calls draw for each stretch of the main track in view along which a property stays the same.
func runs[T comparable](m *Map, of func(*track.Piece) T, draw func(track.Stretch, T)) {
	pieces := m.layout.Pieces
	last := m.layout.PieceAt(0, m.seen().ToM, track.Down)
	for i := m.layout.PieceAt(0, m.seen().FromM, track.Up); i <= last; i++ {
		along, value := pieces[i].Stretch, of(&pieces[i])
		for i < last && of(&pieces[i+1]) == value {
			i++
			along.ToM = pieces[i].ToM
		}
		draw(along, value)
	}
}

// band is a tinted length of a row, with the first of its labels that fits.
func (m *Map) band(row paint.Box, along track.Stretch, colour paint.Colour, labels ...string) {
	box := m.over(row, along)
	box.W = max(1.5, box.W-1)
	m.layer.Rect(box, paint.Flat(paper.Mix(colour, max(0.24, min(1, 4/box.W)))))
	m.labelIn(box, colour.Mix(ink, 0.4), labels...)
}

func (m *Map) limits(row paint.Box) {
	runs(m, func(p *track.Piece) float64 { return p.LimitKmh }, func(along track.Stretch, kmh float64) {
		colour := rails
		if kmh < m.layout.LineSpeedKmh {
			colour = yellow
		}
		m.band(row, along, colour, fmt.Sprintf("%g km/h", kmh), fmt.Sprint(kmh))
	})
}

// heights draws the profile of the line in view, as steep as the row allows.
func (m *Map) heights(row paint.Box) {
	l, seen := m.layout, m.seen()
	seen = track.Stretch{FromM: max(0, seen.FromM), ToM: min(l.LengthM, seen.ToM)}
	breaks := []float64{seen.FromM}
	for _, g := range l.Gradients {
		if g.AtM > seen.FromM && g.AtM < seen.ToM {
			breaks = append(breaks, g.AtM)
		}
	}
	breaks = append(breaks, seen.ToM)
	low, high := math.Inf(1), math.Inf(-1)
	for _, atM := range breaks {
		low, high = min(low, l.HeightM(atM)), max(high, l.HeightM(atM))
	}
	at := func(atM float64) paint.Point {
		return paint.Pt(m.x(atM), row.Centre().Y-(l.HeightM(atM)-(low+high)/2)/max(high-low, 4)*(row.H-2))
	}
	for i, fromM := range breaks[:len(breaks)-1] {
		toM := breaks[i+1]
		if toM <= fromM {
			continue
		}
		a, b := at(fromM), at(toM)
		m.layer.Polygon(paint.Flat(paper.Mix(green, 0.13)), a, b, paint.Pt(b.X, row.Bottom()+2), paint.Pt(a.X, row.Bottom()+2))
		m.layer.Line(a, b, 1.4, paint.Flat(paper.Mix(green, 0.7)))
		if permille := math.Round((l.HeightM(toM)-l.HeightM(fromM))/(toM-fromM)*1e4) / 10; permille != 0 {
			y := row.Y // on whichever side of the line has more room
			if a.Y+b.Y < 2*row.Centre().Y {
				y = row.Bottom() - smallPt
			}
			m.labelIn(paint.XYWH(a.X, y, b.X-a.X, smallPt), ink, fmt.Sprintf("%+g ‰", permille), fmt.Sprintf("%+g", permille))
		}
	}
}

func (m *Map) curves(row paint.Box) {
	for _, curve := range m.layout.Curves {
		if m.shows(curve.Stretch) {
			radius := fmt.Sprintf("R%g", curve.RadiusM)
			m.band(row, curve.Stretch, violet, radius+" "+m.say(curve.Side.Words()[curve.Side]), radius, radius[1:])
		}
	}
}

// systems shows the train protection and the supply, with the dead wire between supplies.
func (m *Map) systems(row paint.Box) {
	type zone struct {
		system track.System
		supply track.Supply
	}
	runs(m, func(p *track.Piece) zone { return zone{p.System, p.Supply} }, func(along track.Stretch, z zone) {
		if z.supply == track.Dead {
			m.band(row, along, red, m.say("neutral"))
			return
		}
		name := strings.ToUpper(z.system.String())
		colour := [...]paint.Colour{track.ATS: orange, track.ATC: accent, track.CBTC: green, track.ATP: violet, track.ETCS: yellow}[z.system]
		m.band(row, along, colour, name+" · "+m.say(z.supply.String()), name)
	})
}
