package classroom

import (
	"path/filepath"
	"slices"
	"time"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	wire "cabsim/internal/school/room"
	"cabsim/internal/text"
)

// lastMinutes is when a sitting's clock begins to stand out.
const lastMinutes = 2 * time.Minute

// round is those whom the progress is of: the candidates of a sitting, or else whoever has a lesson.
func (r *room) round() (tiles []desk.Tile, sitting *desk.Sitting) {
	member := set
	if r.sittingOn() || count(r.now.Tiles, candidate) > 0 {
		member, sitting = candidate, r.now.Sitting
	}
	return slices.DeleteFunc(slices.Clone(r.now.Tiles), func(t desk.Tile) bool { return !member(&t) }), sitting
}

// spreadsheet is where the marks of some tiles are, once their last train has stopped.
func (r *room) spreadsheet(tiles []desk.Tile, sitting *desk.Sitting) string {
	path := r.now.Spreadsheet
	if sitting != nil {
		path = sitting.Spreadsheet
	}
	holds := func(t *desk.Tile) bool { return marked(t) && filepath.Dir(t.Marks[0].File) == filepath.Dir(path) }
	if count(tiles, unmarked) > 0 || count(tiles, holds) == 0 {
		return ""
	}
	return path
}

// showProgress cuts how the lesson or the sitting stands off the top of the side.
func (r *room) showProgress(c *ui.Context, side *ui.Rect) {
	tiles, sitting := r.round()
	if len(tiles) == 0 && sitting == nil {
		return
	}
	height, written := 104.0, r.spreadsheet(tiles, sitting)
	resumed := sitting != nil && sitting.Resumed && r.sittingOn()
	if resumed {
		height += 20
	}
	writing := written == "" && count(tiles, marked) > 0 && count(tiles, unmarked) == 0
	if writing {
		height += 20
	}
	if written != "" {
		height += 56
	}
	area := sidePanel(c, side.CutTop(height))
	side.CutTop(panelGap)
	showRoundHead(c, &area, tiles, sitting)
	done := count(tiles, func(t *desk.Tile) bool { return marked(t) && !unmarked(t) })
	c.Progress(area.CutTop(16).Centred(area.W, 6), float64(done)/float64(max(1, len(tiles))), ui.Good)
	c.Label(area.CutTop(20), text.Of("room.progress", done, len(tiles), count(tiles, passed)), ui.Small.Sized(13))
	if resumed {
		c.Label(area.CutTop(20), text.Of("room.resumed"), ui.Small.Sized(13).In(ui.Caution))
	}
	if writing {
		c.Label(area.CutTop(20), text.Of("room.writing"), ui.Note.Sized(13))
	}
	if written != "" {
		r.showWritten(c, area, written)
	}
}

func (r *room) showWritten(c *ui.Context, area ui.Rect, written string) {
	c.Label(area.Row(20), text.Of("room.written"), ui.Small.Sized(13).Bold().In(ui.Good))
	button := area.CutTop(28)
	c.Tooltip(button, text.Of("room.spreadsheet"), text.Plain(written), text.Text{})
	if r.page == marksPage {
		if c.Button(button, text.Of("room.open_spreadsheet"), ui.Lit) {
			r.Report(r.Reveal(written))
		}
	} else if c.Button(button, text.Of("room.see_marks"), ui.Lit) {
		r.page = marksPage
	}
}

func showRoundHead(c *ui.Context, area *ui.Rect, tiles []desk.Tile, sitting *desk.Sitting) {
	head := area.CutTop(30)
	if sitting == nil {
		title := tiles[0].Lesson
		if count(tiles, func(t *desk.Tile) bool { return t.Lesson != title }) > 0 {
			title = text.Of("room.several_lessons")
		}
		c.Label(head, text.Of("room.lesson"), sideHeading())
		c.Label(area.CutTop(22), title, ui.Small.Elided())
		return
	}
	if sitting.Left > 0 && sitting.Clock != wire.Ended {
		style := ui.Heading.Aligned(ui.Right)
		if sitting.Left <= lastMinutes {
			style = style.In(ui.Caution)
		}
		c.Label(head.CutRight(68), text.Plain(clock(sitting.Left+time.Second-1)), style)
	}
	c.Label(head, text.Of("room.sitting_"+string(sitting.Clock)), sideHeading())
	c.Label(area.CutTop(22), sitting.Lesson, ui.Small.Elided())
}

// showMarks is a row for each trainee, and where the spreadsheet is.
func (r *room) showMarks(c *ui.Context, area ui.Rect) {
	r.showSpreadsheet(c, sidePanel(c, area.CutBottom(76)))
	area.CutBottom(panelGap)
	area = c.Panel(area).Inset(-12, -ui.Gap)
	titles := markCells(area.CutTop(26).Inset(12, 0))
	for i, key := range []string{"menu.trainee", "room.column_now", "room.column_tries", "room.column_best", "room.column_notes"} {
		c.Label(titles[i], text.Of(key), ui.Note)
	}
	tiles := r.now.Tiles
	pick := c.List(area, &r.marks, len(tiles), 28, func(i int, row ui.Rect) { r.showMark(c, markCells(row), &tiles[i]) })
	if (pick.Clicked || pick.Opened) && len(tiles) > 0 {
		c.Push(newTrainee(r, tiles[r.marks.Selected].ID))
	}
}

func markCells(row ui.Rect) (cells [5]ui.Rect) {
	for i, width := range [...]float64{170, 150, 56, 150} {
		cells[i] = row.CutLeft(width)
		row.CutLeft(ui.Gap)
	}
	cells[4] = row
	return cells
}

func (r *room) showMark(c *ui.Context, cells [5]ui.Rect, t *desk.Tile) {
	c.Label(cells[0], fullNameOf(t), ui.Small.Elided())
	now := statusOf(t, r.now.Time)
	if !now.loud && t.Phase == desk.Over {
		now = status{words: text.Of("room.over"), colour: ui.Muted}
	}
	c.Label(cells[1], now.words, ui.Small.In(now.colour).Elided())
	c.Label(cells[2], r.triesOf(t), ui.Small)
	if marked(t) {
		top := best(t.Marks)
		c.Label(cells[3], outcomeWords(top), ui.Small.Bold().In(outcomeColour(top)))
	}
	notes := []text.Text{t.Flag}
	for _, mark := range t.Marks {
		notes = append(notes, remarksOn(mark)...)
	}
	if t.Phase != desk.Over {
		notes = append(notes, notesInWords(t.Notes)...)
	}
	c.Label(cells[4], text.Join(" · ", notes...), ui.Small.Sized(13).In(ui.Caution).Elided())
}

func (r *room) triesOf(t *desk.Tile) text.Text {
	switch {
	case t.IsCandidate:
		return text.Of("drive.step", t.Tries, r.now.Sitting.Tries)
	case set(t):
		return whole(float64(t.Tries))
	}
	return text.Text{}
}

func (r *room) showSpreadsheet(c *ui.Context, area ui.Rect) {
	path, title := r.spreadsheet(r.round()), text.Of("room.spreadsheet")
	if path == "" {
		path, title = r.now.Spreadsheet, text.Of("room.earlier_spreadsheet")
	}
	if path == "" {
		c.Fit(area, text.Of("room.no_spreadsheet", desk.Records(r.Store.Folder())), ui.Note.Elided(), 12)
		return
	}
	buttons := area.Centred(area.W, ui.RowH)
	if c.ButtonRight(&buttons, text.Of("menu.show_folder"), ui.Plain) {
		r.Report(r.Reveal(filepath.Dir(path)))
	}
	area.W = buttons.W
	c.Label(area.CutTop(24), text.Join(": ", title, text.Plain(filepath.Base(path))), sideHeading())
	c.Fit(area, text.Plain(filepath.Dir(path)), ui.Small.Elided(), 11)
}
