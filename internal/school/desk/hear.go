package desk

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

// passes is the first look at a message. On the desk's own server the subject proves who sent it, so it is counted
// before any work is spent on it. On a shared one anybody may use a seat's subject, and only what opens is counted.
func (d *Desk) passes(seat room.SeatID, data []byte) bool {
	return len(data) <= room.MostCabBytes && (d.wire.server == nil || d.counted(seat))
}

func (d *Desk) counted(seat room.SeatID) bool {
	allowed, floods := d.guard.allow(seat)
	if floods {
		d.with(func() {
			if p := d.blame(seat, text.Of("wire.flag_flood")); p != nil {
				d.note(d.openDrive(p), record.NoteFlood, 0)
			}
		})
	}
	return allowed
}

// open reads a seat's message, and flags the seat for a bad one that can only be its own.
func (d *Desk) open(seat room.SeatID, topic room.Topic, data []byte, into any) (room.Seal, bool) {
	seal, err := room.NewSeal(d.secret(seat))
	if err == nil {
		err = seal.Open(topic, data, 4*room.MostCabBytes, into)
	}
	switch {
	case err == nil:
		return seal, true
	case d.wire.server != nil || errors.Is(err, room.ErrMalformed):
		d.with(func() { d.blame(seat, text.Of("wire.flag_malformed")) })
	default:
		d.with(func() { d.troubles.mention(text.Of("wire.forged")) })
	}
	return seal, false
}

// fresh reports whether a message is to be acted on: it is no copy of an earlier one, and no part of a flood.
func (d *Desk) fresh(seat room.SeatID, topic room.Topic, stamp room.Stamp) (fresh bool) {
	current := false
	d.with(func() {
		b := d.cabs[seat]
		if current = b != nil && b.Life == stamp.Life; !current {
			return
		}
		last := &b.beats
		if topic == room.ReportTopic {
			last = &b.reports
		}
		fresh, *last = stamp.Number > *last, max(*last, stamp.Number)
	})
	return !current || fresh && (d.wire.server != nil || d.counted(seat))
}

func (d *Desk) beat(seat room.SeatID, m *nats.Msg) {
	var beat room.Beat
	seal, ok := d.open(seat, room.BeatTopic, m.Data, &beat)
	if !ok || !d.fresh(seat, room.BeatTopic, beat.Stamp) {
		return
	}
	var pulse room.Pulse
	d.with(func() { pulse = d.feel(seat, beat) })
	data, err := seal.Close(room.InboxTopic, pulse)
	d.reply(seat, m, data, err)
}

// feel takes in a beat, and answers it.
func (c *class) feel(seat room.SeatID, beat room.Beat) room.Pulse {
	pulse, b := room.Pulse{Stamp: beat.Stamp, Time: c.now}, c.cabs[seat]
	switch {
	case b == nil:
		pulse.Unseated = text.Of("wire.forgotten")
	case b.Life != beat.Life:
		pulse.Unseated = text.Of("wire.replaced")
	default:
		if !c.up(b) {
			b.awaitedAt = c.now
		}
		pulse.Unseated, b.heardAt, c.troubles.reached = b.Unseated, c.now, true
	}
	if !pulse.Unseated.IsZero() {
		return pulse
	}
	if b.Left != beat.Leaving {
		b.Left = beat.Leaving
		c.unsaved.cab(b)
	}
	c.heard(b, beat.Heard)
	if b.hand != beat.Hand {
		b.hand, b.handAt = beat.Hand, c.now
	}
	p := c.places[b.Place]
	if d := c.openDrive(p); d != nil && c.driver(d) == b {
		c.witness(d).watch(beat)
	}
	if d := c.driveOf(seat, beat.Life, beat.Attempt); d != nil {
		pulse.Lacks = c.witness(d).claim(beat.Progress)
	}
	if last := c.drives[p.Drive]; p.Seat == seat && last != nil && last.Closed && beat.Again == last.ID {
		c.again(p)
	}
	c.deal(p)
	pulse.Lowered, pulse.Gap = b.Lowered, c.beatGap(p)
	if c.sits(p) {
		pulse.Left = c.Sitting.left(c.now)
	}
	return pulse
}

// beatGap has a cab beat 4 times a second, faster while it is watched, and slower in a room of over 100. Commands
// do not wait for a beat.
func (c *class) beatGap(p *place) time.Duration {
	if c.now.Sub(p.watchedAt) < time.Second {
		return time.Second / 20
	}
	return min(max(time.Duration(len(c.cabs))*time.Second/400, time.Second/4), time.Second)
}

// driveOf is the attempt that a message is about, if it is still open and the sender's own.
func (c *class) driveOf(seat room.SeatID, life room.Life, id string) *drive {
	d, b := c.drives[id], c.cabs[seat]
	switch {
	case d == nil:
	case d.Seat == seat && d.Life == life && !d.Closed && !d.Done:
		return d
	case d.Seat != seat && b != nil && b.Place != IDOf(d.Trainee):
		c.blame(seat, text.Of("wire.flag_other_drive", d.Trainee.String()))
	}
	return nil
}

// keepReading takes in the reports, in the order of their stream.
func (d *Desk) keepReading() {
	for open := true; open; open = d.await(nil, retryGap) {
		var after uint64
		d.with(func() { after = d.consumed })
		_ = d.wire.follow(d.ctx, room.ReportTopic, after, d.read) // after any break it begins again where it was
	}
}

func (d *Desk) read(sequence uint64, m jetstream.Msg) bool {
	var report room.Report
	seat := seatOf(m.Subject())
	ok := len(m.Data()) <= room.MostCabBytes // the guard has counted it as it was sent, or will once it opens
	if ok {
		_, ok = d.open(seat, room.ReportTopic, m.Data(), &report)
	}
	ok = ok && d.fresh(seat, room.ReportTopic, report.Stamp)
	d.with(func() {
		if d.consumed = sequence; !ok {
			return
		}
		if drive := d.driveOf(seat, report.Life, report.Attempt); drive != nil {
			d.witness(drive).accept(report)
		}
	})
	return true
}

// caughtUp waits until every report that is stored by now has been taken in, and reports whether that came about.
func (d *Desk) caughtUp(ctx context.Context) bool {
	state, err := d.wire.extent(ctx, room.ReportTopic)
	return err == nil && d.until(ctx, func() bool { return d.consumed >= state.LastSeq || state.Msgs == 0 })
}

// until waits for something to hold, and reports whether it came to. It asks under the lock.
func (d *Desk) until(ctx context.Context, holds func() bool) (held bool) {
	for {
		if d.with(func() { held = holds() }); held || ctx.Err() != nil || !d.await(nil, frameGap) {
			return held
		}
	}
}
