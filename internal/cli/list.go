package cli

import (
	"encoding/json"
	"fmt"

	"cabsim/lessons"
)

type listCommand struct {
	JSON bool `help:"cli.help_json"`
}

type lessonJSON struct {
	ID      string `json:"id"`
	Title   string `json:"title"`
	Chapter string `json:"chapter"`
}

func (l *listCommand) Run(c *console) error {
	chapters, err := lessons.Course()
	if err != nil {
		return err
	}
	var rows []lessonJSON
	for _, chapter := range chapters {
		for _, lesson := range chapter.Lessons {
			rows = append(rows, lessonJSON{lesson.ID, lesson.Title.In(c.lang), chapter.Title.In(c.lang)})
		}
	}
	if l.JSON {
		return json.NewEncoder(c.out).Encode(rows)
	}
	for i, row := range rows {
		if i == 0 || row.Chapter != rows[i-1].Chapter {
			fmt.Fprintln(c.out, row.Chapter)
		}
		fmt.Fprintf(c.out, "  %-28s %s\n", row.ID, row.Title)
	}
	return nil
}
