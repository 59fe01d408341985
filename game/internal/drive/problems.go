package drive

import (
	"errors"
	"path/filepath"

	"cabsim/game/internal/ui"
	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// mostProblems is as many as are listed. Whoever has more mends these first.
const mostProblems = 100

// ListProblems cuts a list of what is wrong with a file off the top of an area: each with its line and its remedy.
func ListProblems(c *ui.Context, area *ui.Rect, err error) {
	list, ok := errors.AsType[problem.List](err)
	if !ok {
		c.Flow(area, text.From(err), ui.Body)
		return
	}
	for _, p := range list[:min(len(list), mostProblems)] {
		place := area.CutTop(28)
		c.Icon(place.CutLeft(18), ui.Warning, 16, ui.Caution)
		place.CutLeft(10)
		c.Label(place, text.Of("menu.problem_place", filepath.Base(p.File), p.Line), ui.Body.Bold().In(ui.Caution).Elided())
		indented := area.Inset(28, 0)
		c.Paragraph(indented, p.Text, ui.Body)
		area.CutTop(c.TextHeight(p.Text, ui.Body, indented.W) + 14)
	}
	if len(list) > mostProblems {
		c.Flow(area, text.Of("menu.more_problems", len(list)-mostProblems), ui.Note)
	}
}

// showProblems stops the drive for files that were saved with problems. It can go on with the lesson as it was.
func (s *Screen) showProblems(c *ui.Context) {
	closed := false
	if c.Dialog(text.Of("menu.problems"), 900, 440, func(r ui.Rect) {
		foot := r.CutBottom(ui.RowH)
		r.CutBottom(ui.Gap)
		c.Scroll(r, &s.scroll, func(area *ui.Rect) { ListProblems(c, area, s.plan.Source.Problem) })
		closed = c.ButtonRight(&foot, text.Of("ui.close"), ui.Primary)
		c.Label(foot, text.Of("menu.problems_about"), ui.Note)
	}) || closed {
		s.open(pauseDialog)
	}
}
