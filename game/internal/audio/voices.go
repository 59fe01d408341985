package audio

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"cabsim/assets/sounds"
	"cabsim/internal/base/crash"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// synthesiser is a speech.Voice.
type synthesiser interface {
	Render(ctx context.Context, lang text.Lang, words string) (sounds.Speech, error)
}

// source is where lines come from, the most urgent first. Each has one line at most: a newer one makes the older
// untrue or already answered.
type source uint8

const (
	fromCab  source = iota
	fromNews        // control, of an emergency
	fromRadio
	fromCrew
	sources
)

func (s source) channel() sounds.Channel {
	return [...]sounds.Channel{sounds.CabSpeaker, sounds.Radio, sounds.Radio, sounds.Intercom}[s]
}

const (
	afterTone  = 350 * time.Millisecond // a line leaves room for the tone that comes with it
	betweenTwo = 250 * time.Millisecond
	backUp     = 600 * time.Millisecond // so that a line taken up again loses no word

	warningKeeps = 3 * time.Second // unbegun
	lineKeeps    = 15 * time.Second
)

// line is something to be said.
type line struct {
	*rendering
	tick           int
	waited, played time.Duration
}

func (l *line) stale(from source, tick int) bool {
	keeps := lineKeeps
	if from == fromCab {
		keeps = warningKeeps
	}
	return l.waited > keeps || float64(tick-l.tick) > (keeps+l.played).Seconds()*state.TicksPerS
}

// rendering is a line on its way through the system's voice.
type rendering struct {
	speech sounds.Speech // empty if there was no voice; not to be read before done
	done   atomic.Bool
	cancel context.CancelFunc
}

// voices decides what is being said. It goes by the frames' time, and never waits for the synthesiser.
type voices struct {
	synthesiser synthesiser
	on          bool
	lang        text.Lang
	working     sync.WaitGroup
	missing     [2]atomic.Bool // by language: its last line found no voice

	lines    [sources]*line
	speaking *line // what the mixer has
	warnings map[text.Text]*rendering
}

func (v *voices) able() bool { return v.on && v.synthesiser != nil }

func (v *voices) render(words text.Text, channel sounds.Channel) *rendering {
	ctx, cancel := context.WithCancel(context.Background())
	r, lang := &rendering{cancel: cancel}, v.lang
	v.working.Go(func() {
		defer crash.Guard()
		defer r.done.Store(true)
		var whole sounds.Speech
		for _, p := range passages(lang, words.In(lang)) {
			part, err := v.synthesiser.Render(ctx, p.lang, p.words)
			if ctx.Err() != nil {
				return
			}
			v.missing[p.lang].Store(err != nil)
			if err != nil { // half an order is worse than none
				return
			}
			whole = whole.Then(part)
		}
		r.speech = whole.Through(channel)
	})
	return r
}

// warning keeps what it has rendered, so that a slow voice does not make the next one late.
func (v *voices) warning(words text.Text) *rendering {
	kept := v.warnings[words]
	if kept == nil || (kept.done.Load() && kept.speech.Samples == nil) {
		kept = v.render(words, sounds.CabSpeaker)
		v.warnings[words] = kept
	}
	return kept
}

// say puts words in place of the source's last ones. With none it only ends those.
func (v *voices) say(from source, words text.Text, tick int) {
	v.drop(from)
	switch {
	case words.IsZero() || !v.able():
	case from == fromCab:
		v.lines[from] = &line{rendering: v.warning(words), tick: tick}
	default:
		v.lines[from] = &line{rendering: v.render(words, from.channel()), tick: tick}
	}
}

func (v *voices) drop(from source) {
	if v.lines[from] != nil && from != fromCab {
		v.lines[from].cancel()
	}
	v.lines[from] = nil
}

func (v *voices) clear() {
	for from := range sources {
		v.drop(from)
	}
}

// forget also gives up the warnings.
func (v *voices) forget() {
	v.clear()
	for _, r := range v.warnings {
		r.cancel()
	}
	v.warnings = map[text.Text]*rendering{}
}

// update lets time pass, and tells the mixer when another line, or none, is to be heard.
func (v *voices) update(m mixer, elapsed time.Duration, tick int) {
	for from, l := range v.lines {
		if l == nil {
			continue
		}
		if l == v.speaking {
			l.played += elapsed
		} else {
			l.waited += elapsed
		}
		over := l.done.Load() && (l.speech.Samples == nil || l.played >= l.speech.Lasts()+betweenTwo)
		if over || l.stale(source(from), tick) {
			v.drop(source(from))
		}
	}
	next := v.due()
	if next == v.speaking {
		return
	}
	v.interrupt()
	v.speaking = next
	if next == nil {
		m.Say(sounds.Speech{})
		return
	}
	next.tick = tick - int(next.played.Seconds()*state.TicksPerS)
	m.Say(next.speech.From(next.played))
}

// due lets only the cab's own warning break into a line.
func (v *voices) due() *line {
	for from, l := range v.lines {
		if source(from) != fromCab && v.speaking != nil && slices.Contains(v.lines[:], v.speaking) {
			return v.speaking
		}
		if l != nil && l.done.Load() && l.waited >= afterTone {
			return l
		}
	}
	return nil
}

// interrupt notes that the mixer has stopped the line, which is then taken up again.
func (v *voices) interrupt() {
	if v.speaking != nil {
		v.speaking.played = max(0, v.speaking.played-backUp)
	}
	v.speaking = nil
}
