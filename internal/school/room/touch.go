package room

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nuid"

	"cabsim/internal/text"
)

// Silence is how long either end waits for the other before it takes the link to be down.
const Silence = 3 * time.Second

const (
	reportGap      = 50 * time.Millisecond // so a cab sends 20 a second at most
	retryGap       = 250 * time.Millisecond
	answerPatience = 2 * time.Second
	lackPatience   = 5 * time.Second // after which the server is taken to have lost what it said that it had stored

	mostUnpackedOrder = 32 << 20
	mostReportText    = MostCabBytes / 16 // JSON may write a byte as six
)

func (l *Link) subject(topic Topic) string {
	return l.caller.Code.Room.Subject(topic, l.caller.Key.Seat())
}

// keepBeating has one beat under way at a time, so that a link that stalls releases no burst of them.
func (l *Link) keepBeating() {
	for {
		beat := l.nextBeat()
		pulse, ok := l.sendBeat(beat)
		if ok && !pulse.Unseated.IsZero() {
			l.dismiss(pulse.Unseated)
			return
		}
		gap := retryGap
		if ok {
			l.feel(beat, pulse)
			gap = max(pulse.Gap, reportGap)
		}
		select {
		case <-time.After(gap):
		case <-l.toBeat:
		case <-l.ctx.Done():
			return
		}
	}
}

func (l *Link) nextBeat() Beat {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.beat.Stamp, l.beat.Progress = Stamp{l.life, l.beat.Number + 1}, Progress{}
	if len(l.drives) > 0 {
		d := l.drives[len(l.drives)-1]
		l.beat.Progress = Progress{d.id, d.tick, len(d.lines), d.done}
	}
	return l.beat
}

func (l *Link) sendBeat(beat Beat) (pulse Pulse, ok bool) {
	data, err := l.seal.Close(BeatTopic, beat)
	if err != nil {
		return pulse, false
	}
	ctx, cancel := context.WithTimeout(l.ctx, answerPatience)
	defer cancel()
	answer, err := l.caller.Conn.RequestWithContext(ctx, l.subject(BeatTopic), data)
	ok = err == nil && l.seal.Open(InboxTopic, answer.Data, MostCabBytes, &pulse) == nil
	return pulse, ok && pulse.Stamp == beat.Stamp
}

func (l *Link) feel(beat Beat, pulse Pulse) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.pulse, l.pulseAt, l.beat.Echo = pulse, time.Now(), pulse.Time
	d := l.drive(beat.Attempt)
	switch {
	case d == nil:
	case pulse.Lacks != d.lacks:
		d.lacks, d.lackingSince = pulse.Lacks, time.Now()
	case d.lacks > 0 && d.lacks <= d.stored.lines && time.Since(d.lackingSince) > lackPatience:
		d.stored, d.lacks = extent{lines: d.lacks - 1}, 0
		wake(l.toReport)
	}
}

// leave spares the desk the wait for silence.
func (l *Link) leave() {
	beat := l.nextBeat()
	beat.Leaving = true
	data, err := l.seal.Close(BeatTopic, beat)
	if err == nil && l.caller.Conn.Publish(l.subject(BeatTopic), data) == nil {
		_ = l.caller.Conn.FlushTimeout(answerPatience) // silence will tell it otherwise
	}
}

func (l *Link) keepReporting() {
	for number := 1; ; {
		d, report := l.nextReport()
		if d == nil {
			select {
			case <-l.toReport:
				continue
			case <-l.ctx.Done():
				return
			}
		}
		report.Stamp = Stamp{l.life, number}
		number++
		if !l.store(report) {
			return
		}
		l.mu.Lock()
		if d.stored.lines == report.Count-len(report.Lines) { // else the desk has asked for more meanwhile
			d.stored = extent{report.Count, max(d.stored.pauses, len(report.Pauses)), report.Done}
		}
		l.mu.Unlock()
		rest(l.ctx, reportGap)
	}
}

// nextReport is the next piece that the server lacks, if there is one.
func (l *Link) nextReport() (*drive, Report) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, d := range l.drives {
		if d.extent() == d.stored {
			continue
		}
		from, to := d.stored.lines, d.stored.lines
		for size := 0; to < len(d.lines) && to-from < MostReportLines && size < mostReportText; to++ {
			size += len(d.lines[to].Command)
		}
		report := Report{Progress: Progress{d.id, d.tick, to, d.done}, Lines: d.lines[from:to]}
		if to < len(d.lines) {
			report.Tick, report.Done = d.lines[to-1].Tick, false
		} else if len(d.pauses) != d.stored.pauses {
			report.Pauses = d.pauses
		}
		return d, report
	}
	return nil, Report{}
}

// store tries until the server has a report, or the link is closed.
func (l *Link) store(report Report) bool {
	data, err := l.seal.Close(ReportTopic, report)
	return err == nil && Store(l.ctx, l.streams, l.subject(ReportTopic), data, func(error) {}) != 0
}

// Store publishes a message until a stream has it, once however often it is sent. It tells of each failure, and
// returns the message's place in the stream, or 0 if the context ends first.
func Store(ctx context.Context, streams jetstream.JetStream, subject string, data []byte, failed func(error)) uint64 {
	id := jetstream.WithMsgID(nuid.New().Next()) // one that could be guessed could be used up by somebody else
	for patience := answerPatience; ; patience = min(patience+time.Second, 4*answerPatience) {
		try, cancel := context.WithTimeout(ctx, patience)
		stored, err := streams.Publish(try, subject, data, id, jetstream.WithRetryAttempts(0))
		cancel()
		if err == nil {
			return stored.Sequence
		}
		if !errors.Is(err, context.DeadlineExceeded) {
			patience = answerPatience - time.Second // only a slow link needs more
		}
		if failed(err); !rest(ctx, retryGap) {
			return 0
		}
	}
}

func (l *Link) keepListening() {
	for l.listen() && rest(l.ctx, retryGap) {
	}
}

// listen reads the consumer that the desk has made for this seat. It reports whether to try again.
func (l *Link) listen() bool {
	ctx, cancel := context.WithTimeout(l.ctx, 2*answerPatience)
	consumer, err := l.streams.Consumer(ctx, l.caller.Code.Room.Stream(OrderTopic), string(l.caller.Key.Seat()))
	cancel()
	if err != nil {
		return true
	}
	messages, err := consumer.Messages(jetstream.PullMaxMessages(4), jetstream.PullExpiry(3*answerPatience), jetstream.PullHeartbeat(answerPatience))
	if err != nil {
		return true
	}
	defer messages.Stop()
	for {
		message, err := messages.Next(jetstream.NextContext(l.ctx))
		if err != nil {
			return true
		}
		var order Order
		genuine := l.seal.Open(OrderTopic, message.Data(), mostUnpackedOrder, &order) == nil
		if genuine && order.Life > l.life { // it is for the cab that has taken this one's place
			_ = message.Nak()
			l.dismiss(text.Of("wire.replaced"))
			return false
		}
		_ = message.Ack() // else it comes again, and is known by its number
		if genuine && order.Life == l.life && !l.hand(order) {
			return false
		}
	}
}

// hand gives an order to the cab, if it is the next. After one that was lost, the desk sends them all again.
func (l *Link) hand(order Order) bool {
	l.mu.Lock()
	fresh := order.Number == l.beat.Heard+1
	if fresh && (order.Set != nil || order.Mark != nil) {
		l.drives = slices.DeleteFunc(l.drives, func(d *drive) bool { return d.id == order.Attempt })
	}
	if fresh && order.Set != nil {
		d := &drive{id: order.Attempt, lines: slices.Clone(order.Set.Log), tick: order.Set.Tick}
		d.stored = d.extent()
		l.drives = append(l.drives, d)
	}
	l.mu.Unlock()
	if !fresh {
		return true
	}
	if !reflect.DeepEqual(order, Order{Stamp: order.Stamp}) { // else the desk has withdrawn it
		select {
		case l.orders <- order:
		case <-l.ctx.Done():
			return false
		}
	}
	l.mu.Lock()
	l.beat.Heard = order.Number
	l.mu.Unlock()
	return true
}

func (l *Link) dismiss(why text.Text) {
	l.dismissed.Do(func() {
		select {
		case l.orders <- Order{Standing: &Standing{Dismissed, why}}:
		case <-l.ctx.Done():
		}
	})
}
