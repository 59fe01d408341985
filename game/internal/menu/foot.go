package menu

import (
	"cabsim/game/internal/classroom"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

// showFoot is the row of buttons under the course. The hint takes whatever room they leave.
func (s *Course) showFoot(c *ui.Context, foot ui.Rect) {
	if c.ButtonLeft(&foot, text.Of("menu.quit"), ui.Plain) {
		c.PopTo(nil)
	}
	if c.ButtonLeft(&foot, text.Of("seat.join"), ui.Plain) {
		s.Join(c, "", "")
	}
	if c.ButtonLeft(&foot, text.Of("room.title"), ui.Plain) {
		s.OpenDesk(c, classroom.Options{})
	}
	if c.ButtonRight(&foot, text.Of("menu.open_folder"), ui.Plain) {
		s.Report(reveal(s.Store.LessonsFolder()))
	}
	c.Fit(foot.Inset(ui.Gap, 0), text.Of("menu.drop_hint"), ui.Note.Aligned(ui.Right), 12)
}
