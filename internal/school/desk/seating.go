package desk

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// usher answers a cab that asks for a seat.
type usher struct{ *class }

// admit decides whether a cab gets the seat that it asks for.
func (u usher) admit(seat room.SeatID, request room.Join) (_ room.Welcome, answer bool) {
	was := u.cabs[seat]
	switch {
	case was != nil && request.Life < was.Life:
		return room.Welcome{}, false
	case was != nil && request.Life == was.Life: // the answer was lost
		return u.welcomeOf(was), true
	}
	trainee, refusal := u.identify(request.Trainee)
	if was == nil && (len(u.cabs) >= mostCabs || len(u.places) >= mostCabs && u.places[IDOf(trainee)] == nil) {
		refusal = text.Of("wire.room_full", mostCabs)
	}
	if refusal.IsZero() {
		refusal = u.objection(u.placeOf(trainee), seat, request.PC)
	}
	if !refusal.IsZero() {
		u.troubles.mention(text.Of("wire.refused", request.PC, refusal))
		return room.Welcome{Refusal: refusal}, true
	}
	p := u.placeOf(trainee)
	contested := u.contested(p, seat)
	u.unseat(seat, text.Of("wire.replaced"))
	b := &visit{Seat: seat, Life: request.Life, PC: request.PC, Place: p.id(), heardAt: u.now}
	u.cabs[seat] = b
	u.unsaved.cab(b)
	if contested {
		u.unseat(p.Rival, text.Of("wire.seat_taken", trainee.String()))
		p.Rival = seat
		u.unsaved.place(p)
	} else {
		u.seat(p, b)
	}
	return u.welcomeOf(b), true
}

// identify finds a trainee on the roster, or without one takes the cab's word.
func (u usher) identify(asked saves.Trainee) (saves.Trainee, text.Text) {
	tidied, err := saves.Trainee{Name: cmp.Or(asked.Name, asked.Number), Number: asked.Number, Class: asked.Class}.Tidied()
	if err != nil {
		return tidied, text.From(err)
	}
	if len(u.Roster) == 0 {
		return tidied, text.Text{}
	}
	i := slices.IndexFunc(u.Roster, func(t saves.Trainee) bool { return strings.EqualFold(string(IDOf(t)), string(IDOf(tidied))) })
	if i < 0 {
		i = slices.IndexFunc(u.Roster, func(t saves.Trainee) bool { return t.Number == "" && t.Name == tidied.Name && !t.ClassDiffers(tidied) })
	}
	if i < 0 {
		return tidied, text.Of("wire.not_on_roster", cmp.Or(tidied.Number, tidied.Name))
	}
	return u.Roster[i], text.Text{}
}

// contested reports whether another cab may still have a right to a trainee's place.
func (u usher) contested(p *place, seat room.SeatID) bool {
	holder := u.cabs[p.Seat]
	if holder == nil || p.Seat == seat {
		return false
	}
	return u.up(holder) || u.openDrive(p) != nil || (u.sits(p) && u.attended() && !holder.Left)
}

// objection is why a cab cannot have a place, if there is a reason.
func (u usher) objection(p *place, seat room.SeatID, pc string) text.Text {
	d := u.openDrive(p)
	if u.contested(p, seat) {
		u.flag(p, text.Of("wire.flag_two_cabs", pc))
		u.note(d, record.NoteTwoCabs, 0)
		if !u.attended() || (p.Rival != seat && u.up(u.cabs[p.Rival])) {
			return text.Of("wire.seat_taken", p.Trainee.String())
		}
		return text.Text{}
	}
	if u.attended() || (d != nil && u.mayResume(d)) {
		return text.Text{}
	}
	u.cutShort(d)
	switch {
	case !u.sittingOn():
		return text.Of("wire.sitting_over")
	case !u.hasTry(p):
		return text.Of("wire.no_try", p.Trainee.String(), p.Tries)
	}
	return text.Text{}
}

// mayResume reports whether a cab that was restarted can go on without the instructor's word.
func (c *class) mayResume(d *drive) bool { return c.rules.AllowResume || d.Started.IsZero() }

// seat gives a cab a trainee's place.
func (c *class) seat(p *place, b *visit) {
	if p.Seat != b.Seat {
		c.unseat(p.Seat, text.Of("wire.seat_taken", p.Trainee.String()))
	}
	if p.Seat = b.Seat; p.Rival == b.Seat {
		p.Rival = ""
	}
	c.unsaved.place(p)
	switch d := c.openDrive(p); {
	case d != nil && c.mayResume(d):
		c.resume(d, b)
	case d == nil:
		c.again(p)
	}
	c.deal(p)
}

// unseat takes a cab's place from it, if it has one. Its drive stays open, for the trainee to resume.
func (c *class) unseat(seat room.SeatID, why text.Text) {
	b := c.cabs[seat]
	if b == nil || !b.Unseated.IsZero() {
		return
	}
	b.Unseated, b.Outbox = why, nil
	c.unsaved.cab(b)
	p := c.places[b.Place]
	if p.Seat == seat {
		p.Seat = ""
	}
	if p.Rival == seat {
		p.Rival = ""
	}
	c.unsaved.place(p)
}

func (u usher) welcomeOf(b *visit) room.Welcome {
	if !b.Unseated.IsZero() {
		return room.Welcome{Refusal: b.Unseated}
	}
	return room.Welcome{Trainee: u.places[b.Place].Trainee, Standing: u.standing(b)}
}

func (c *class) standing(b *visit) room.Standing {
	p := c.places[b.Place]
	switch {
	case p.Rival == b.Seat:
		return room.Standing{Kind: room.Waiting, Why: text.Of("wire.wait_two_cabs", p.Trainee.String())}
	case c.asksToResume(p):
		return room.Standing{Kind: room.Waiting, Why: text.Of("wire.wait_resume")}
	}
	return room.Standing{Kind: room.Seated}
}

func (c *class) asksToResume(p *place) bool {
	d := c.openDrive(p)
	return d != nil && p.Seat != "" && c.driver(d) == nil
}

// forgetCabs drops the cabs that have no place and have gone silent, and gives their seats.
func (c *class) forgetCabs() (gone []room.SeatID) {
	for seat, b := range c.cabs {
		if c.now.Sub(b.heardAt) < time.Minute || c.now.Sub(c.openedAt) < time.Minute {
			continue
		}
		if p := c.places[b.Place]; p != nil && p.Rival == seat {
			c.unseat(seat, text.Of("wire.seat_taken", p.Trainee.String()))
		}
		if !b.Unseated.IsZero() {
			delete(c.cabs, seat)
			gone = append(gone, seat)
		}
	}
	return gone
}
