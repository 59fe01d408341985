package roster

import (
	"strings"

	"cabsim/internal/text"
	"cabsim/saves"
)

// Import adds all of the trainees to the store, or none, and says how many of them were new.
func Import(store *saves.Store, trainees []saves.Trainee) (text.Text, error) {
	before := len(store.Trainees())
	if _, err := store.AddTrainees(trainees...); err != nil {
		return text.Text{}, err
	}
	return text.Of("roster.imported", len(trainees), len(store.Trainees())-before), nil
}

// Notes says how each list was read and what was left out, a line at a time.
func (r *Roster) Notes() []text.Text {
	var notes []text.Text
	for _, l := range r.Lists {
		if !l.LeftOut.IsZero() {
			notes = append(notes, text.Of("roster.left_out", l.Title(), l.LeftOut))
			continue
		}
		class := l.Describe(l.Roles.Class)
		if l.Roles.Class == None && l.Class != "" {
			class = text.Plain(l.Class)
		}
		notes = append(notes, text.Of("roster.understood", l.Title(), l.Describe(l.Roles.Name), l.Describe(l.Roles.Number), class))
		for _, row := range l.Rows {
			if !row.LeftOut.IsZero() {
				notes = append(notes, text.Of("roster.left_out", text.Of("roster.row_left_out", row.Line, row.Trainee.Name), row.LeftOut))
			}
		}
	}
	return notes
}

// Title says where the list is: its sheet, and the cells that it covers.
func (l *List) Title() text.Text {
	first, last := l.Columns[0], l.Columns[len(l.Columns)-1]
	cells := text.Of("roster.cells", first.Letter, l.body[0].Line, last.Letter, l.body[len(l.body)-1].Line)
	return text.Join(" ", text.Plain(l.Sheet), cells)
}

// Describe names one of the list's columns by its letter and its title, or else its first cell.
func (l *List) Describe(column int) text.Text {
	if column == None {
		return text.Of("roster.no_column")
	}
	c := l.Columns[column]
	if c.Title == "" && len(c.cells) > 0 {
		c.Title = c.cells[0] + ", …"
	}
	return text.Of("roster.column", c.Letter, strings.Join(strings.Fields(c.Title), " "))
}
