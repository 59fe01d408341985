package debrief

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/audio"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

const (
	leadIn     = 10 * state.TicksPerS // how long before an error its replay begins
	skip       = 2 * state.TicksPerS  // what an arrow key moves
	fastest    = 3                    // speeds are powers of two, from an eighth to eight times
	worstFrame = 250 * time.Millisecond
)

// player is the replay in the cab.
type player struct {
	debrief *screen
	replay  *attempt.Replay
	attempt *attempt.Attempt

	playing   bool
	scrubbing bool
	speed     int     // as a power of two
	owed      float64 // ticks
}

// newPlayer begins at the debrief's cursor, or a little before it if it stands on an error.
func newPlayer(s *screen) *player {
	p := &player{debrief: s, replay: s.redrive.replay, playing: true}
	tick := s.chart.cursor
	if tick >= p.replay.EndTick || slices.ContainsFunc(s.moments, func(m moment) bool { return m.Tick == tick }) {
		tick = min(tick, p.replay.EndTick) - leadIn
	}
	s.Cab.Reset()
	p.seek(tick)
	return p
}

func (p *player) tick() int { return p.attempt.State().Tick }

func (p *player) seek(tick int) {
	p.attempt, p.owed = p.replay.Seek(tick), 0
	speaker := p.debrief.Speaker
	speaker.Reset()
	speaker.Hear(p.attempt.State()) // for the captions
	speaker.Pause()
}

// Close implements ui.Closer.
func (p *player) Close() { p.debrief.Speaker.Reset() }

// TakenKeys implements app.KeyTaker.
func (*player) TakenKeys() []ebiten.Key {
	return []ebiten.Key{
		ebiten.KeySpace, ebiten.KeyEnter, ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown,
		ebiten.KeyComma, ebiten.KeyPeriod, ebiten.KeyBracketLeft, ebiten.KeyBracketRight, ebiten.KeyHome, ebiten.KeyEnd, ebiten.KeyD,
	}
}

var aids = [...]input.Action{input.Why, input.Circuits, input.Map, input.LineView, input.Panel, input.TrainView, input.MonitorPage}

// Update implements ui.Updater.
func (p *player) Update(c *ui.Context) {
	s := p.debrief
	for _, aid := range aids {
		for s.Controls.Pressed(aid) {
			s.Cab.Toggle(aid)
		}
	}
	if _, pressed := s.Cab.Work(c, p.attempt.State()); pressed == control.Panel {
		s.Cab.Toggle(input.Panel)
	}
	p.takeKeys(c)
	if p.playing = p.playing && !s.Controls.LostFocus(); !p.playing || p.scrubbing {
		s.Speaker.Pause()
		return
	}
	p.owed += min(c.Elapsed(), worstFrame).Seconds() * state.TicksPerS * p.rate()
	for ; p.playing && p.owed >= 0.5; p.owed-- {
		if p.playing = p.replay.Advance(p.attempt); p.playing {
			s.Speaker.Hear(p.attempt.State())
		}
	}
}

// rate is the speed as a multiple of real time.
func (p *player) rate() float64 { return float64(int(1)<<(p.speed+fastest)) / (1 << fastest) }

func (p *player) takeKeys(c *ui.Context) {
	switch {
	case c.Key(ebiten.KeySpace, ebiten.KeyEnter):
		p.playOrPause()
	case c.Key(ebiten.KeyArrowLeft):
		p.seek(p.tick() - skip)
	case c.Key(ebiten.KeyArrowRight):
		p.seek(p.tick() + skip)
	case c.Key(ebiten.KeyComma):
		p.playing = false
		p.seek(p.tick() - 1)
	case c.Key(ebiten.KeyPeriod):
		p.playing = false
		p.seek(p.tick() + 1)
	case c.Key(ebiten.KeyHome):
		p.seek(0)
	case c.Key(ebiten.KeyEnd):
		p.seek(p.replay.EndTick)
	case c.Key(ebiten.KeyArrowUp):
		p.speed = min(p.speed+1, fastest)
	case c.Key(ebiten.KeyArrowDown):
		p.speed = max(p.speed-1, -fastest)
	case c.Key(ebiten.KeyBracketLeft):
		p.jump(-1)
	case c.Key(ebiten.KeyBracketRight):
		p.jump(1)
	default:
		return
	}
	p.takeKeys(c)
}

func (p *player) playOrPause() {
	if p.playing = !p.playing; p.playing && p.tick() >= p.replay.EndTick {
		p.seek(0)
	}
}

// neighbour is the error whose replay begins next after now, or last before now. It is -1 if there is none.
func (p *player) neighbour(way int) int {
	const grace = 2 * state.TicksPerS // so that pressing twice goes back two
	found := -1
	for i, m := range p.debrief.moments {
		if m.Tick > p.replay.EndTick {
			break
		}
		start := max(0, m.Tick-leadIn)
		if way > 0 && start > p.tick() {
			return i
		}
		if way < 0 && start < p.tick()-grace {
			found = i
		}
	}
	return found
}

func (p *player) jump(way int) {
	if i := p.neighbour(way); i >= 0 {
		p.debrief.choose(i)
		p.seek(min(p.debrief.moments[i].Tick, p.replay.EndTick) - leadIn)
		p.playing = true
	}
}

// driveOn hands over the cab. What is driven from a replay has been rewound, so it is practice.
func (p *player) driveOn(c *ui.Context) {
	from := p.replay.Seek(p.tick())
	from.Mode, from.Rewinds = lessons.Practice, p.debrief.record.Rewinds+1
	c.Pop()
	p.debrief.driveOn(c, from)
}

// Frame implements ui.Screen.
func (p *player) Frame(c *ui.Context) {
	s := p.debrief
	areas := s.Cab.Frame(c, p.attempt.State(), cabview.Options{Letters: s.Settings.ColourBlind})
	if s.Settings.Captions || s.Speaker.Output() == audio.NoDevice {
		s.Cab.Captions(c, s.Speaker.Captions())
	}
	if !s.Cab.Diagram() {
		drive.ShowAlerts(c, &areas.Left, p.attempt.State())
		p.showCards(c, areas.Left)
	}
	p.showStrip(c, areas.Strip)
}
