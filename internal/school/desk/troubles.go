package desk

import (
	"slices"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
)

// Problem is something that the instructor should know of.
type Problem struct {
	Text    text.Text
	At      time.Time
	Lasting bool // it goes when it is mended, and not by DismissProblems

	kind trouble
}

// trouble is a kind of problem that lasts.
type trouble uint8

const (
	passing trouble = iota
	storeTrouble
	fileTrouble
	tableTrouble
	firewallTrouble
)

const (
	mostProblems = 20
	// firewallAfter is how long a desk waits for its first cab before it asks whether any can reach it.
	firewallAfter = 3 * time.Minute
)

// troubles is the room's problems, the newest last. The list is replaced and never changed, so a Snapshot shares it.
type troubles struct {
	problems []Problem
	reached  bool       // some cab has found the desk
	now      *time.Time // the class's
	tell     func(text.Text)
}

// mention notes something that has happened, once.
func (t *troubles) mention(what text.Text) { t.complain(passing, what) }

// complain notes something that holds until it is solved.
func (t *troubles) complain(kind trouble, what text.Text) {
	if slices.ContainsFunc(t.problems, func(p Problem) bool { return p.Text == what || (kind != passing && p.kind == kind) }) {
		return
	}
	problems := append(slices.Clone(t.problems), Problem{what, *t.now, kind != passing, kind})
	if len(problems) > mostProblems {
		oldest := slices.IndexFunc(problems, func(p Problem) bool { return !p.Lasting })
		problems = slices.Delete(problems, oldest, oldest+1)
	}
	t.problems = problems
	t.say(what)
}

func (t *troubles) say(what text.Text) {
	if t.tell != nil {
		t.tell(what)
	}
}

func (t *troubles) solved(kind trouble) {
	is := func(p Problem) bool { return p.kind == kind }
	if slices.ContainsFunc(t.problems, is) {
		t.problems = slices.DeleteFunc(slices.Clone(t.problems), is)
	}
}

// lasting is what keeps the desk from storing its work, if anything does. The journal is given time, since its cluster
// may only be choosing a leader.
func (t *troubles) lasting() text.Text {
	for _, p := range t.problems {
		if p.kind == fileTrouble || p.kind == tableTrouble || (p.kind == storeTrouble && t.now.Sub(p.At) > startPatience/2) {
			return p.Text
		}
	}
	return text.Text{}
}

func (s *Snapshot) cannotStore() bool {
	return slices.ContainsFunc(s.Problems, func(p Problem) bool { return p.kind == storeTrouble })
}

// DismissProblems clears those that do not last.
func (d *Desk) DismissProblems() {
	_ = d.act(func() error {
		d.troubles.solved(passing)
		return nil
	})
}

// suspectFirewall says what a desk cannot see: a firewall turns cabs away before they get to it.
func (t *troubles) suspectFirewall(code room.Code, openedAt time.Time) {
	switch {
	case t.reached:
		t.solved(firewallTrouble)
	case t.now.Sub(openedAt) <= firewallAfter:
	case code.Shared:
		t.complain(firewallTrouble, text.Of("wire.server_firewall", code.Address.Addr().String(), int(code.Address.Port())))
	default:
		t.complain(firewallTrouble, text.Of("wire.firewall", code.Address.Addr().String(), int(code.Address.Port())))
	}
}

// flag marks a trainee's tile, which may be nil. The first reason stands until the instructor clears it.
func (c *class) flag(p *place, why text.Text) {
	if p == nil || !p.Flag.IsZero() {
		return
	}
	p.Flag = why
	c.unsaved.place(p)
	c.troubles.say(text.Join(": ", text.Plain(p.Trainee.String()), why))
}

// blame flags the place that a seat holds, and gives it. For any other seat it tells the room.
func (c *class) blame(seat room.SeatID, why text.Text) *place {
	b := c.cabs[seat]
	if b == nil || c.places[b.Place] == nil || c.places[b.Place].Seat != seat {
		c.troubles.mention(text.Of("wire.stranger", why))
		return nil
	}
	c.flag(c.places[b.Place], why)
	return c.places[b.Place]
}
