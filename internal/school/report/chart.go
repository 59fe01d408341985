package report

import (
	"fmt"
	"html"
	"html/template"
	"strconv"

	"cabsim/cab"
	"cabsim/internal/school/graph"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// The chart from top to bottom: stations, signals, speed, handle, the axis and the key.
const (
	chartWidth, chartHeight = 920, 486
	left, right             = 46.0, 904.0
	stationY, signalY       = 10.0, 42.0
	speedTop, speedBottom   = 70.0, 314.0
	handleTop, handleBottom = 330.0, 414.0
	axisY, keyY             = 428.0, 474.0
)

// Lines differ by dash and weight as well as colour, for a black-and-white printer.
const (
	speedStyle     = `fill="none" stroke="#14467a" stroke-width="2.4"`
	modelStyle     = `fill="none" stroke="#2b9a66" stroke-width="1.6" stroke-dasharray="6 4"`
	limitStyle     = `fill="none" stroke="#c8372d" stroke-width="1.3"`
	serviceStyle   = `fill="#f0a020" fill-opacity="0.28"`
	emergencyStyle = `fill="#c8372d" fill-opacity="0.22"`
	powerStyle     = `fill="#9cc0e6" stroke="#2f6fb3" stroke-width="0.8"`
	brakeStyle     = `fill="#b9c0c8" stroke="#566270" stroke-width="0.8"`
	gridStyle      = `stroke="#e2e7ec"`
	frameStyle     = `fill="none" stroke="#9aa6b2"`
	quiet          = `fill="#566270"`
)

type chart struct {
	svg
	graph.Graph
	lang text.Lang
}

func chartOf(g graph.Graph, lang text.Lang) template.HTML {
	c := &chart{Graph: g, lang: lang}
	c.grid()
	c.interventions()
	rise := c.stations()
	c.signals()
	c.speeds()
	c.handle()
	c.errors()
	c.key()
	const frame = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 %.0[1]f %[2]d %.0[3]f" width="%[2]d" height="%.0[3]f" role="img" aria-label="%[4]s">%[5]s</svg>`
	return template.HTML(fmt.Sprintf(frame, -rise, chartWidth, chartHeight+rise, html.EscapeString(c.say("report.graph")), c.String()))
}

func (c *chart) say(key string) string { return text.Of(key).In(c.lang) }
func (c *chart) x(m float64) float64   { return left + (right-left)*m/c.LengthM }
func (c *chart) y(kmh float64) float64 { return speedBottom - (speedBottom-speedTop)*kmh/c.TopKmh }

func notchY(notch cab.Notch) float64 {
	return handleTop + (handleBottom-handleTop)*float64(notch)/float64(cab.EB)
}

func (c *chart) grid() {
	for kmh := 0.0; kmh <= c.TopKmh; kmh += c.StepKmh {
		c.line(left, c.y(kmh), right, c.y(kmh), gridStyle)
		c.label(left-7, c.y(kmh), "end", fmt.Sprint(kmh), quiet)
	}
	c.label(left-7, speedTop-18, "end", "km/h", quiet)
	for _, notch := range []cab.Notch{cab.P4, cab.N, cab.B4, cab.EB} {
		c.line(left, notchY(notch), right, notchY(notch), gridStyle)
		c.label(left-7, notchY(notch), "end", notch.String(), quiet)
	}
	for _, tick := range c.XTicks {
		c.line(c.x(tick.X), speedTop, c.x(tick.X), handleBottom+4, gridStyle)
		c.label(c.x(tick.X), axisY, "middle", tick.Label, quiet)
	}
	c.label(right, axisY+18, "end", c.XTitle.In(c.lang), quiet)
	c.rect(left, speedTop, right, speedBottom, frameStyle)
	c.rect(left, handleTop, right, handleBottom, frameStyle)
}

// interventions shades where the equipment braked a moving train.
func (c *chart) interventions() {
	for from := 0; from < len(c.Points); {
		brake, to := c.Points[from].SystemBrake, from+1
		for to < len(c.Points) && c.Points[to].SystemBrake == brake {
			to++
		}
		x1, x2 := c.x(c.Points[from].X), c.x(c.Points[min(to, len(c.Points)-1)].X)
		if style := serviceStyle; brake > cab.N && x2 > x1 {
			if brake == cab.EB {
				style = emergencyStyle
			}
			c.rect(x1, speedTop, max(x2, x1+1.5), speedBottom, style)
		}
		from = to
	}
}

// stations slants the names if they would not fit side by side, and returns how far they rise above the chart.
func (c *chart) stations() (rise float64) {
	const bold = `font-weight="bold" fill="#1b2530"`
	name := func(s graph.Station) string { return fmt.Sprintf("%.30s", s.Name.In(c.lang)) }
	centre := func(s graph.Station) float64 {
		return max(textWidth(name(s))/2, min(c.x(s.X), chartWidth-textWidth(name(s))/2))
	}
	crowded, free := false, 0.0
	for _, s := range c.Stations {
		crowded = crowded || centre(s)-textWidth(name(s))/2 < free
		free = centre(s) + textWidth(name(s))/2 + 6
	}
	free = 0
	for _, s := range c.Stations {
		x := c.x(s.X)
		c.line(x, stationY+9, x, speedBottom, `stroke="#7d8996" stroke-dasharray="2 3"`)
		switch {
		case !crowded:
			c.label(centre(s), stationY, "middle", name(s), bold)
		case x >= free:
			c.label(x, stationY, "end", name(s), fmt.Sprintf(`transform="rotate(30 %.1f %.1f)" %s`, x, stationY, bold))
			free, rise = x+26, max(rise, textWidth(name(s))/2-stationY+16)
		}
	}
	return rise
}

func (c *chart) signals() {
	const green, yellow, red = "#1e9e55", "#f2b705", "#d62f26"
	lamps := map[track.Aspect][]string{
		track.G: {green}, track.YG: {yellow, green}, track.Y: {yellow}, track.YY: {yellow, yellow},
		track.R1: {red}, track.R0: {red}, track.Dark: {"#39424c"},
	}
	free := 0.0
	for _, signal := range c.Signals {
		x, colours := c.x(signal.X), lamps[signal.Aspect]
		c.line(x, signalY+19, x, speedTop, frameStyle)
		for i, colour := range colours {
			c.circle(x, signalY-10*float64(len(colours)-1-i), 5, `stroke="#1b2530" stroke-width="0.8" fill="`+colour+`"`)
		}
		if word := signal.Aspect.String(); x-textWidth(word)/2 >= free {
			c.label(x, signalY+12, "middle", word, `font-size="11" font-weight="bold" `+quiet)
			free = x + textWidth(word)/2
		}
	}
}

func (c *chart) speeds() {
	var limit, model, speed outline
	for _, p := range c.Model {
		model.to(c.x(p.X), c.y(p.SpeedKmh))
	}
	for i, p := range c.Points {
		limit.step(c.x(p.X), c.y(p.LimitKmh), i == len(c.Points)-1)
		speed.to(c.x(p.X), c.y(p.SpeedKmh))
	}
	c.draw(&limit, limitStyle)
	c.draw(&model, modelStyle)
	c.draw(&speed, speedStyle)
}

// handle fills power above N and brake below it.
func (c *chart) handle() {
	var power, brake outline
	power.to(left, notchY(cab.N))
	brake.to(left, notchY(cab.N))
	for i, p := range c.Points {
		last := i == len(c.Points)-1
		if last {
			p.Handle = cab.N
		}
		power.step(c.x(p.X), notchY(min(p.Handle, cab.N)), last)
		brake.step(c.x(p.X), notchY(max(p.Handle, cab.N)), last)
	}
	c.draw(&power, powerStyle)
	c.draw(&brake, brakeStyle)
}

// errors pins each entry's number above its place, or higher where it would cover the one before.
func (c *chart) errors() {
	const radius = 10
	var pins svg
	lastX, lastY := -100.0, 0.0
	for _, e := range c.Errors {
		x, y := c.x(e.X), c.y(e.SpeedKmh)
		pinY := max(y-26, speedTop+radius)
		if x-lastX < 2*radius {
			if pinY = lastY - 2*radius - 2; pinY < speedTop+radius {
				pinY = speedBottom - radius - 2
			}
		}
		lastX, lastY = x, pinY
		c.line(x, y, x, pinY, `stroke="#b3261e"`)
		c.circle(x, y, 3, `fill="#b3261e"`)
		pins.circle(x, pinY, radius, `fill="#b3261e" stroke="#fff" stroke-width="1.5"`)
		pins.label(x, pinY, "middle", strconv.Itoa(e.Index+1), `fill="#fff" font-size="12" font-weight="bold"`)
	}
	c.WriteString(pins.String())
}

func (c *chart) key() {
	x := left
	for _, item := range []struct {
		key, style string
		area       bool
	}{
		{"report.key_speed", speedStyle, false}, {"report.key_model", modelStyle, false}, {"report.key_limit", limitStyle, false},
		{"report.key_service", serviceStyle, true}, {"report.key_emergency", emergencyStyle, true},
		{"report.key_power", powerStyle, true}, {"report.key_brake", brakeStyle, true},
	} {
		switch {
		case item.style == modelStyle && len(c.Model) == 0:
			continue
		case item.area:
			c.rect(x+4, keyY-6, x+20, keyY+6, item.style)
		default:
			c.line(x, keyY, x+20, keyY, item.style)
		}
		c.label(x+25, keyY, "start", c.say(item.key), quiet)
		x += 38 + textWidth(c.say(item.key))
	}
}
