package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"cabsim/internal/base/safefile"
	"cabsim/internal/school/headway"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// expressKmh is the line speed above which the standard train is too slow to be a fair test.
const expressKmh = 100

type headwayCommand struct {
	Route  string `arg:"" help:"headway.help_route"`
	Train  string `placeholder:"TRAIN" help:"headway.help_train"`
	Output string `short:"o" placeholder:"FILE" help:"headway.help_output"`
	JSON   bool   `help:"cli.help_json"`
}

func (h *headwayCommand) Run(c *console) error {
	route, err := lessons.ReadRoute(h.Route)
	if err != nil {
		return err
	}
	if h.Train == "" {
		if h.Train = "standard"; route.LineSpeedKmh > expressKmh {
			h.Train = "express"
		}
	}
	train, err := lessons.ReadTrain(h.Train)
	if err != nil {
		return err
	}
	name := strings.TrimSuffix(filepath.Base(h.Route), filepath.Ext(h.Route))
	if h.Output == "" {
		h.Output = name + "-headway.svg"
	}
	if err := mayReplace(h.Output, ".svg"); err != nil {
		return err
	}
	study := headway.Measure(route, train)
	if !h.JSON {
		h.table(c, study)
	} else if err := json.NewEncoder(c.out).Encode(h.asJSON(study, c.lang)); err != nil {
		return err
	}
	if err := safefile.Write(h.Output, study.Chart(name, c.lang)); err != nil || h.JSON {
		return err
	}
	c.say(text.Of("headway.wrote", h.Output))
	return nil
}

func (h *headwayCommand) table(c *console, study *headway.Study) {
	c.say(text.Of("headway.heading", h.Route, study.LengthM/1000, len(study.Stations), h.Train))
	fmt.Fprintln(c.out)
	rows := [][]string{strings.Split(text.Of("headway.columns").In(c.lang), "|")}
	for _, r := range study.Rows {
		row := []string{r.System.Title().In(c.lang)}
		for _, figure := range []float64{float64(r.HeadwayS), float64(r.PerHour()), r.BlockM, r.SpacingM, r.TightestM, r.RunS} {
			if row = append(row, strconv.Itoa(int(math.Round(figure)))); r.HeadwayS == 0 {
				row[len(row)-1] = "-"
			}
		}
		rows = append(rows, row)
	}
	c.grid(rows)
	fmt.Fprintln(c.out)
	for _, r := range study.Rows {
		if r.HeadwayS == 0 {
			c.say(text.Of("headway.unmeasured", headway.LongestS))
			break
		}
	}
	p := study.Planning
	c.say(text.Of("headway.planning", p.SpeedKmh, p.StoppingM, p.WithMarginM, p.BlockM, p.FiveAspectM))
}

// grid prints a table with its first column to the left and the rest to the right.
func (c *console) grid(rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], columns(cell))
		}
	}
	for _, row := range rows {
		line := row[0] + strings.Repeat(" ", widths[0]-columns(row[0]))
		for i, cell := range row[1:] {
			line += strings.Repeat(" ", 2+widths[i+1]-columns(cell)) + cell
		}
		fmt.Fprintln(c.out, line)
	}
}

type headwayJSON struct {
	Route    string           `json:"route"`
	Train    string           `json:"train"`
	LengthM  float64          `json:"length_m"`
	Chart    string           `json:"chart"`
	Planning headway.Planning `json:"planning"`
	Systems  []systemJSON     `json:"systems"`
}

type systemJSON struct {
	ID        string  `json:"id"`
	Title     string  `json:"title"`
	HeadwayS  int     `json:"headway_s,omitzero"`
	PerHour   int     `json:"trains_per_hour"`
	BlockM    float64 `json:"block_m"`
	SpacingM  float64 `json:"spacing_m"`
	TightestM float64 `json:"tightest_m"`
	RunS      float64 `json:"run_s"`
	TopKmh    float64 `json:"top_speed_kmh"`
}

func (h *headwayCommand) asJSON(study *headway.Study, lang text.Lang) headwayJSON {
	all := headwayJSON{Route: h.Route, Train: h.Train, LengthM: study.LengthM, Chart: h.Output, Planning: study.Planning}
	for _, r := range study.Rows {
		all.Systems = append(all.Systems, systemJSON{
			r.System.ID, r.System.Title().In(lang), r.HeadwayS, r.PerHour(), math.Round(r.BlockM), math.Round(r.SpacingM),
			math.Round(r.TightestM), math.Round(r.RunS), math.Round(r.TopKmh),
		})
	}
	return all
}
