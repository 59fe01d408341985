package cli

import (
	"encoding/json"
	"strings"

	"cabsim/internal/school/author"
	"cabsim/internal/text"
	"cabsim/lessons"
	"cabsim/saves"
)

type listCommand struct {
	JSON bool `help:"cli.help_json"`
}

type lessonJSON struct {
	ID      string `json:"id"`
	Title   string `json:"title"`
	Chapter string `json:"chapter"`
	Path    string `json:"path,omitempty"` // of one of the user's own
}

const idColumns = 28

func (l *listCommand) Run(c *console) error {
	chapters, err := lessons.Course()
	if err != nil {
		return err
	}
	var rows []lessonJSON
	for _, chapter := range chapters {
		for _, lesson := range chapter.Lessons {
			rows = append(rows, lessonJSON{ID: lesson.ID, Title: lesson.Title.In(c.lang), Chapter: chapter.Title.In(c.lang)})
		}
	}
	rows = append(rows, ownLessons(c.lang)...)
	if l.JSON {
		return json.NewEncoder(c.out).Encode(rows)
	}
	for i, row := range rows {
		if i == 0 || row.Chapter != rows[i-1].Chapter {
			c.say(text.Plain(row.Chapter))
		}
		c.say(text.Plain("  " + row.ID + strings.Repeat(" ", max(0, idColumns-columns(row.ID))+1) + row.Title))
	}
	return nil
}

func ownLessons(lang text.Lang) (rows []lessonJSON) {
	store, err := saves.Open()
	if err != nil {
		return nil // with no data folder there are none
	}
	chapter := text.Of("cli.own_lessons", store.LessonsFolder()).In(lang)
	for _, own := range author.Folder(store.LessonsFolder()) {
		if own.Faulty {
			own.Title = text.Of("cli.has_problems")
		}
		rows = append(rows, lessonJSON{own.ID, own.Title.In(lang), chapter, own.Path})
	}
	return rows
}
