package desk

import "cabsim/internal/school/room"

// unsaved is what the journal has yet to get, and what waits for that.
type unsaved struct {
	change
	planned bool     // the plan has changed
	urgent  bool     // it is not to be put off
	after   []func() // done under the lock, once it is stored
}

func newUnsaved() unsaved {
	return unsaved{change: change{
		Tasks: map[string]*task{}, Places: map[TraineeID]*place{}, Cabs: map[room.SeatID]*visit{}, Drives: map[string]*drive{},
		Stretches: map[string]stretch{},
	}}
}

func (u *unsaved) plan()          { u.planned = true }
func (u *unsaved) task(t *task)   { u.Tasks[t.ID] = t }
func (u *unsaved) place(p *place) { u.Places[p.id()] = p }
func (u *unsaved) cab(b *visit)   { u.Cabs[b.Seat] = b }
func (u *unsaved) drive(d *drive) { u.Drives[d.ID] = d }

// then has something done once the journal has all that has happened so far.
func (u *unsaved) then(do func()) { u.after, u.urgent = append(u.after, do), true }

// take hands it all over, and begins afresh.
func (u *unsaved) take(p *plan) (change, []func()) {
	was := *u
	*u = newUnsaved()
	if was.planned || was.Whole {
		was.Plan = p
	}
	return was.change, was.after
}
