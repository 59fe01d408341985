package classroom

import (
	"slices"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
)

// failing is the page of the steps and the rules that the class is failing now.
type failing struct{ steps, rules ui.List }

// tally is one row of it.
type tally struct {
	title, figures text.Text
	who            []desk.TraineeID
	colour         ui.Colour
}

func stepTallies(now *desk.Snapshot) (tallies []tally) {
	steps := now.FailingSteps()
	several := slices.ContainsFunc(steps, func(s desk.StepTally) bool { return s.Lesson != steps[0].Lesson })
	for _, step := range steps {
		t := tally{text.Of("room.step", step.Step, step.Say), text.Of("room.step_figures", len(step.Failed), len(step.At)), step.Failed, ui.Bad}
		if len(step.Failed) == 0 {
			t.figures, t.who, t.colour = text.Of("room.step_at", len(step.At)), step.At, ui.Muted
		}
		if several {
			t.title = text.Join(" · ", step.Lesson, t.title)
		}
		tallies = append(tallies, t)
	}
	return tallies
}

func ruleTallies(now *desk.Snapshot) (tallies []tally) {
	for _, rule := range now.FailingRules() {
		tallies = append(tallies, tally{rule.Rule.Title(), text.Of("room.rule_figures", len(rule.Who), rule.Errors), rule.Who, ui.Bad})
	}
	return tallies
}

func (f *failing) frame(c *ui.Context, r *room, area ui.Rect) {
	c.Label(area.CutBottom(24), text.Of("room.failing_help"), ui.Note)
	area.CutBottom(4)
	r.showTallies(c, area.Column(0, 2), &f.steps, text.Of("room.steps"), stepTallies(r.now))
	r.showTallies(c, area.Column(1, 2), &f.rules, text.Of("room.rules"), ruleTallies(r.now))
}

// showTallies lets a click choose those of a row, to be given a lesson of their own.
func (r *room) showTallies(c *ui.Context, panel ui.Rect, list *ui.List, title text.Text, tallies []tally) {
	area := c.Panel(panel)
	c.Label(area.Row(24), title, ui.Heading)
	if len(tallies) == 0 {
		c.Paragraph(area, text.Of("room.no_failing"), ui.Body.In(ui.Muted))
		return
	}
	class := max(1, count(r.now.Tiles, func(t *desk.Tile) bool { return t.Phase != desk.Idle }))
	pick := c.List(area.Inset(-12, 0), list, len(tallies), 92, func(i int, row ui.Rect) {
		t := tallies[i]
		row = row.Inset(0, 4)
		c.Label(row.CutBottom(20), r.namesOf(t.who), ui.Note.Sized(13).Elided())
		bar := row.CutBottom(20)
		c.Label(bar.CutRight(210), t.figures, ui.Small.Bold().In(t.colour).Aligned(ui.Right))
		c.Progress(bar.Centred(bar.W, 8), float64(len(t.who))/float64(class), t.colour)
		c.Fit(row, t.title, ui.Small.Elided(), 14)
	})
	if pick.Clicked || pick.Opened {
		clear(r.chosen)
		for _, id := range tallies[list.Selected].who {
			r.chosen[id] = true
		}
	}
}

// showWorst cuts the step and the rule that most are failing off the bottom of the side.
func (r *room) showWorst(c *ui.Context, side *ui.Rect) {
	var worst []tally
	for _, tallies := range [][]tally{stepTallies(r.now), ruleTallies(r.now)} {
		if len(tallies) > 0 && tallies[0].colour == ui.Bad {
			worst = append(worst, tallies[0])
		}
	}
	if worst == nil {
		return
	}
	const rowH = 22
	area := sidePanel(c, side.CutBottom(float64(len(worst))*rowH+40))
	side.CutBottom(panelGap)
	c.Label(area.CutTop(26), text.Of("room.worst"), sideHeading())
	for _, t := range worst {
		row := area.CutTop(rowH)
		c.Tooltip(row, t.figures, t.title, text.Text{})
		c.Label(row.CutRight(32), whole(float64(len(t.who))), ui.Small.Bold().In(ui.Bad).Aligned(ui.Right))
		c.Label(row, t.title, ui.Small.Sized(13).Elided())
	}
}
