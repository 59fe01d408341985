package instructor

import (
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
)

// Remote is a cab on another PC. Its clock is not the panel's to stop, and its driver cannot see the panel, so no
// command needs delaying.
type Remote struct {
	Whose text.Text
	Give  func(command.Command)
	Foot  func(c *ui.Context, free ui.Rect) // fills the room that the clock's buttons leave
}

// NewRemotePanel returns a panel that only reads the attempt. A command shows once the cab has sent it back.
func NewRemotePanel(copied *attempt.Attempt, remote Remote) *Panel {
	p := NewPanel(copied)
	p.remote = &remote
	return p
}

// OpenRadio turns the panel to control's side of the radio.
func (p *Panel) OpenRadio() {
	p.Open()
	p.page = controlPage
}

// do gives a command at once.
func (p *Panel) do(c command.Command) {
	if p.remote != nil {
		p.remote.Give(c)
		return
	}
	p.attempt.Do(attempt.Instructor, c)
}

// Follow turns the panel to a newer copy, on the page where it is. It cannot if that is of another lesson, whose
// signals and trains are not those in the lists.
func (p *Panel) Follow(copied *attempt.Attempt, remote Remote) (ok bool) {
	if copied.Lesson != p.attempt.Lesson {
		return false
	}
	p.attempt, p.remote, p.world = copied, &remote, nil
	return true
}
