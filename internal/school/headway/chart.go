package headway

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"strings"

	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// The chart is a grid of panels, in pixels.
const (
	columns        = 5
	panelW, panelH = 230, 190
	gapX, gapY     = 18, 74
	marginL, top   = 170, 128
	windowS        = 900
	rows           = 3
)

const chartStyle = `text{font:12px "Malgun Gothic","Apple SD Gothic Neo","Noto Sans CJK KR",NanumGothic,sans-serif;fill:#4a5563}` +
	`.title{font-size:22px;font-weight:bold;fill:#111827}.name{font-size:13px;font-weight:bold;fill:#111827}` +
	`.figure{font-size:13px;fill:#0b62c4}.end{text-anchor:end}` +
	`.grid{stroke:#dde2e8}.frame{fill:none;stroke:#9aa4b1}.other{fill:#b4bdc9}.leader{fill:#e8830c}.follower{fill:#0b62c4}`

type chart struct {
	bytes.Buffer
	*Study
	lang text.Lang
}

// Chart draws a time-distance diagram for each system, as an SVG file. Each train is a band as thick as it is long,
// and they follow at the headway, so the denser a panel is the more the line carries.
func (s *Study) Chart(route string, lang text.Lang) []byte {
	c := &chart{Study: s, lang: lang}
	w, h := marginL+columns*(panelW+gapX)+10, top+rows*(panelH+gapY)-30
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" lang="%s">`+"\n", w, h, lang)
	fmt.Fprintf(c, `<style>%s</style><rect width="%d" height="%d" fill="#fff"/>`+"\n", chartStyle, w, h)
	fmt.Fprintf(c, `<clipPath id="panel"><rect width="%d" height="%d"/></clipPath>`+"\n", panelW, panelH)
	c.text(24, 38, "title", text.Of("headway.chart_title", route))
	c.text(24, 62, "", text.Of("headway.chart_key"))
	// A row each for steps of speed, for curves over fixed blocks, and for CBTC. The bars fill what is left.
	var filled [rows]int
	for i := range s.Rows {
		row := [...]int{track.ATP: 1, track.ETCS: 1, track.CBTC: 2}[s.Rows[i].System.system]
		c.in(filled[row], row, func() { c.panel(&s.Rows[i], filled[row] == 0) })
		filled[row]++
	}
	c.in(columns-1, 1, c.bars)
	c.WriteString("</svg>\n")
	return c.Bytes()
}

func (c *chart) in(column, row int, draw func()) {
	fmt.Fprintf(c, `<g transform="translate(%d %d)">`+"\n", marginL+column*(panelW+gapX), top+row*(panelH+gapY))
	draw()
	c.WriteString("</g>\n")
}

func (c *chart) bars() {
	c.text(12, -26, "name", text.Of("headway.chart_bars"))
	longestS := 1
	for i := range c.Rows {
		longestS = max(longestS, c.Rows[i].HeadwayS)
	}
	for i := range c.Rows {
		row, y := &c.Rows[i], float64(i)*(2*panelH+gapY)/float64(len(c.Rows))
		w := float64((panelW - 50) * row.HeadwayS / longestS)
		c.text(12, y+8, "", row.System.Title())
		fmt.Fprintf(c, `<rect class="follower" x="12" y="%.1f" width="%.0f" height="10"/>`, y+13, w)
		if row.HeadwayS > 0 {
			c.text(18+w, y+23, "figure", text.Plain(fmt.Sprint(row.HeadwayS)))
		}
	}
}

func (c *chart) text(x, y float64, class string, t text.Text) {
	// XML has no way to write most control characters.
	words := strings.Map(func(r rune) rune { return max(r, ' ') }, strings.ToValidUTF8(t.In(c.lang), "?"))
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" class="%s">%s</text>`+"\n", x, y, class, html.EscapeString(words))
}

func (c *chart) y(atM float64) float64 { return panelH * (1 - atM/c.LengthM) }

func (c *chart) panel(row *Row, labelled bool) {
	c.text(0, -26, "name", row.System.Title())
	figure := text.Of("headway.chart_figure", row.HeadwayS, row.PerHour())
	if row.HeadwayS == 0 {
		figure = text.Of("headway.none")
	}
	c.text(0, -8, "figure", figure)
	c.grid(labelled)
	if row.HeadwayS > 0 {
		c.WriteString(`<g clip-path="url(#panel)">`)
		c.trains(row)
		c.WriteString("</g>\n")
	}
	fmt.Fprintf(c, `<rect class="frame" width="%d" height="%d"/>`+"\n", panelW, panelH)
}

func (c *chart) grid(labelled bool) {
	for s := 0; s < windowS; s += 180 {
		x := float64(s) * panelW / windowS
		fmt.Fprintf(c, `<path class="grid" d="M%.1f 0V%d"/>`, x, panelH)
		c.text(x, panelH+15, "", text.Of("headway.chart_minutes", s/60))
	}
	lastY := math.Inf(1)
	mark := func(atM float64, name text.Text) {
		y := c.y(atM)
		fmt.Fprintf(c, `<path class="grid" d="M0 %.1fH%d"/>`, y, panelW)
		if labelled && math.Abs(y-lastY) >= 13 {
			c.text(-8, y+4, "end", name)
			lastY = y
		}
	}
	for _, s := range c.Stations {
		mark(s.StopM, s.Title())
	}
	for atM, stepM := 0.0, 500*math.Ceil(c.LengthM/3000); len(c.Stations) == 0 && atM <= c.LengthM; atM += stepM {
		mark(atM, text.Plain(fmt.Sprintf("%g km", atM/1000)))
	}
}

// trains draws the run again and again, a headway apart. The leader reaches the route after a minute.
func (c *chart) trains(row *Row) {
	const everyS = 4
	startS := 60
	for _, atM := range row.FrontM {
		if atM < 0 {
			startS--
		}
	}
	for n := -len(row.FrontM) / row.HeadwayS; startS+n*row.HeadwayS < windowS; n++ {
		var front, rear []string
		for s := 0; s < len(row.FrontM)+everyS; s += everyS {
			at := min(s, len(row.FrontM)-1)
			if timeS := startS + n*row.HeadwayS + at; timeS >= -everyS && timeS <= windowS+everyS {
				x, y := float64(timeS)*panelW/windowS, c.y(row.FrontM[at])
				front = append(front, fmt.Sprintf("%.1f,%.1f", x, y))
				rear = append([]string{fmt.Sprintf("%.1f,%.1f", x, max(y+1.5, c.y(row.FrontM[at]-c.TrainM)))}, rear...)
			}
		}
		class := "other"
		if n == 0 || n == 1 {
			class = [...]string{"leader", "follower"}[n]
		}
		if len(front) > 1 {
			fmt.Fprintf(c, `<polygon class="%s" points="%s"/>`+"\n", class, strings.Join(append(front, rear...), " "))
		}
	}
}
