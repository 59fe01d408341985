package sounds

import (
	"math"
	"sync"
)

// block is how many samples are made at a time.
const block = 128

// Mixer plays any of the sounds at once. One goroutine may render while another tells it what to play.
type Mixer struct {
	mu                         sync.Mutex
	voices                     [count]voice
	train                      train
	talker                     talker
	warnings, background, fade glide
	front, back                [block]float64
}

// NewMixer returns a silent mixer with both volumes at full.
func NewMixer() *Mixer {
	m := &Mixer{train: newTrain(), talker: talker{gain: glideOver(0.005)}, warnings: glideOver(0.02), background: glideOver(0.02), fade: glideOver(0.004)}
	for s := range count {
		m.voices[s] = newVoice(scoreOf(s))
	}
	for _, g := range []*glide{&m.warnings, &m.background, &m.fade} {
		g.now, g.target = 1, 1
	}
	return m
}

// within limits x to 0..most, and makes NaN 0: one NaN in a filter would silence it for ever.
func within(x, most float64) float64 {
	if x > 0 {
		return min(x, most)
	}
	return 0
}

// SetVolumes sets the two volumes, each from 0 to 1. They are squared, which the ear hears as even steps.
func (m *Mixer) SetVolumes(warnings, background float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.warnings.target, m.background.target = math.Pow(within(warnings, 1), 2), math.Pow(within(background, 1), 2)
}

// Hold keeps a sound going at a level from 0 to 1, until it is held at 0. A sound that is let go at once is
// still played for long enough to be recognised.
func (m *Mixer) Hold(s Sound, level float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.voices[s].hold(within(level, 1))
	m.fade.target = max(m.fade.target, oneIf(level > 0))
}

// Play sounds s once.
func (m *Mixer) Play(s Sound) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.voices[s].start(1)
	m.fade.target = 1
}

// Run sets the noise of the train.
func (m *Mixer) Run(r Running) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.train.set(r)
	m.fade.target = 1
}

// Silence fades everything out within a few hundredths of a second. Whatever is asked for next is heard.
func (m *Mixer) Silence() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for s := range m.voices {
		m.voices[s].held, m.voices[s].owed = false, 0
	}
	m.train.set(Running{})
	m.talker.next, m.talker.changing = Speech{}, true
	m.fade.target = 0
}

// Render fills out with the next samples, of one channel, between -1 and 1. It allocates nothing.
func (m *Mixer) Render(out []float32) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for len(out) > 0 {
		n := min(len(out), block)
		m.renderBlock(out[:n])
		out = out[n:]
	}
}

func (m *Mixer) renderBlock(out []float32) {
	if m.fade.now == 0 && m.fade.target == 0 {
		clear(out)
		return
	}
	front, back := m.front[:len(out)], m.back[:len(out)]
	clear(front)
	clear(back)
	if m.train.roll(len(out)) {
		m.voices[railJoint].start(min(m.train.rolling.now, 1))
	}
	m.train.addTo(back)
	m.talker.addTo(front, m.urgent())
	for s := range Horn {
		m.voices[s].addTo(front)
	}
	for s := Horn; s < count; s++ {
		m.voices[s].addTo(back)
	}
	for i := range out {
		out[i] = float32(limit(m.fade.next() * (front[i]*m.warnings.next() + back[i]*m.background.next())))
	}
	if m.fade.now == 0 {
		m.train, m.talker.now = newTrain(), Speech{}
		for s := range m.voices {
			m.voices[s].stop()
		}
	}
}

// limit rounds off the peaks that many loud sounds make together, and leaves all else alone.
func limit(x float64) float64 {
	const knee, room = 0.75, 0.23
	if over := math.Abs(x) - knee; over > 0 {
		return math.Copysign(knee+room*math.Tanh(over/room), x)
	}
	return x
}
