// Package wayside paints the circuit view's page of the equipment beside the line, which follows the train.
//
// Each column is one block, and reads downwards as cause and effect: the wheels short the rails, the track relay
// drops, the rack's control relays set the signal and tune the beacon, and its tones tell the station. On the right
// is what the train's own relays have made of the last beacon, or of the code in the rails.
package wayside

import (
	"strconv"
	"strings"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

// The design, in units.
const (
	Width, Height = 1256, 294
	columnW       = 250
	blocksH       = 240
	boardX        = columns*columnW + 14
)

// The colours are those of the ladder diagrams.
const (
	panel   paint.Colour = 0x161e29ff
	night   paint.Colour = 0x0c1118ff
	bright  paint.Colour = 0xe8eef5ff
	quiet   paint.Colour = 0x8d9aaaff
	dead    paint.Colour = 0x3d4856ff
	reached paint.Colour = 0x2a8a5cff
	flowing paint.Colour = 0x52f59bff
	lamp    paint.Colour = 0xffd94aff
	fault   paint.Colour = 0xff5c7aff
	ownBlue paint.Colour = 0x5cc8ffff
	orange  paint.Colour = 0xffa94dff
)

// pen paints in one language.
type pen struct {
	*paint.Canvas
	lang text.Lang
}

func (p pen) say(key string, args ...any) string { return text.Of("wayside."+key, args...).In(p.lang) }

// Lay puts the page in the middle of an area, as large as fits. The function finds the state in a sheet's input.
func Lay[In any](l sheet.Layer[In], area paint.Box, lang text.Lang, of func(*In) *state.State) {
	zoom := min(area.W/Width, area.H/Height)
	l = l.At(area.Centre().Add(-Width*zoom/2, -Height*zoom/2), zoom)
	for column := range columns {
		at := l.At(paint.Pt(float64(column)*columnW, 0), 1)
		sheet.Live(at, paint.XYWH(0, 0, columnW, blocksH), func(in *In) section { return readSection(of(in), column) },
			func(c *paint.Canvas, b section) { pen{c, lang}.section(&b) })
	}
	sheet.Live(l, paint.XYWH(0, blocksH, columns*columnW, Height-blocksH), func(in *In) [state.Tones]card { return readCards(of(in)) },
		func(c *paint.Canvas, cards [state.Tones]card) { pen{c, lang}.station(&cards) })
	board := paint.XYWH(boardX, 0, Width-boardX, Height)
	l.Round(board, 6, paint.Flat(panel))
	sheet.Live(l, board, func(in *In) onBoard { return readOnBoard(of(in)) },
		func(c *paint.Canvas, o onBoard) { pen{c, lang}.onBoard(board.Inset(10), &o) })
}

// Legend explains the page in a line.
func Legend() text.Text { return text.Of("wayside.legend") }

// chip is a relay, filled while it is up.
func (p pen) chip(name string, b paint.Box, up bool) {
	if up {
		p.Round(b, 4, paint.Flat(flowing))
		p.Fit(name, b.Inset(1), paint.Bold(11.5, night))
		return
	}
	p.Outline(b, 4, 1, paint.Flat(dead))
	p.Fit(name, b.Inset(1), paint.Bold(11.5, quiet))
}

// station is the row of receiver cards, f1 to f18.
func (p pen) station(cards *[state.Tones]card) {
	if *cards == [state.Tones]card{} {
		return
	}
	const titleW, top = 96, blocksH + 6
	p.Paragraph(p.say("station"), paint.XYWH(4, top+4, titleW-8, 42), paint.Plain(11.5, quiet).Left())
	for i, card := range cards {
		b := paint.XYWH(titleW+float64(i)*50.2, top, 47, 46)
		name, ink := "f"+strconv.Itoa(i+1), dead
		switch {
		case card.heard:
			ink = flowing
		case card.signal != "":
			ink = fault
		}
		p.Outline(b, 4, 1, paint.Flat(ink))
		if card.signal == "" {
			ink = quiet
		}
		p.Text(name, paint.Pt(b.Centre().X, b.Y+10), paint.Bold(12, ink))
		p.Text(figure(state.Tone(i+1).Hz()), paint.Pt(b.Centre().X, b.Y+24), paint.Plain(10.5, quiet))
		p.Fit(card.signal, paint.XYWH(b.X+2, b.Y+30, b.W-4, 14), paint.Plain(10.5, bright))
	}
}

func figure(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

// onBoard is what the train has received, and the relays that hold it.
type onBoard struct {
	system   track.System // whose relays these are
	readings [2]float64
	up       [len(atcRelays)]bool
}

var (
	atsRelays = [...]string{"FPR", "45PR", "25PR", "0PR", "NSR", "AEmR"}
	atcRelays = [...]string{"25KPH", "40KPH", "60KPH", "70KPH", "80KPH", "100KPH", "SC", "SS", "US"}
)

func readOnBoard(s *state.State) onBoard {
	o := onBoard{system: s.Train.System}
	read := func(circuit *relay.Circuit, board *relay.Board, names []string) {
		for i, name := range names {
			id, found := circuit.Find(name)
			o.up[i] = found && board.Up(id)
		}
	}
	switch {
	case o.system == track.ATC:
		o.readings = [2]float64{s.ATC.RateHz, s.ATC.TrackHz}
		read(atc.Circuit, &s.ATC.Board, atcRelays[:])
	case o.system == track.ATS || (o.system == track.ETCS && !s.Auto.Supervising):
		o.system, o.readings = track.ATS, [2]float64{s.ATS.KHz, s.ATS.BeaconKHz}
		read(ats.Circuit, &s.ATS.Board, atsRelays[:])
	}
	return o
}

func (p pen) onBoard(b paint.Box, o *onBoard) {
	p.Text(p.say("on_board", strings.ToUpper(o.system.String())), paint.Pt(b.X, b.Y+8), paint.Bold(13, bright).Left())
	names, labels, unit := atsRelays[:], [2]string{"oscillator", "last_beacon"}, " kHz"
	if o.system == track.ATC {
		names, labels, unit = atcRelays[:], [2]string{"code_rate", "track_hz"}, " Hz"
	}
	y := b.Y + 26
	if !o.system.GivesAuthority() {
		for i, value := range o.readings {
			words := p.say("none")
			if value > 0 {
				words = figure(value) + unit
			}
			p.Text(p.say(labels[i]), paint.Pt(b.X, y+9), paint.Plain(12, quiet).Left())
			p.Text(words, paint.Pt(b.Right(), y+9), paint.Bold(14, lamp).Right())
			y += 21
		}
		for i, name := range names {
			p.chip(name, paint.XYWH(b.X+float64(i%3)*(b.W+6)/3, y+6+float64(i/3)*25, (b.W+6)/3-6, 20), o.up[i])
		}
		y += 14 + float64(len(names)/3)*25
	}
	p.Paragraph(p.say("about_"+o.system.String()), paint.XYWH(b.X, y, b.W, b.Bottom()-y), paint.Plain(12, quiet).Left())
}
