package cabview

import (
	"strconv"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/text"
	"cabsim/internal/training/why"
	"cabsim/signalling/relay"
)

// explain works out why the brake is on, and which parts of the circuits are to blame.
func (v *View) explain() {
	v.answer = why.Brake(v.state)
	o := &v.circuits.options
	o.Marked, o.MarkedDeclared = o.Marked[:0], o.MarkedDeclared[:0]
	for _, link := range v.answer.Chain {
		if link.Declared != nil {
			o.MarkedDeclared = append(o.MarkedDeclared, link.Part)
		} else {
			o.Marked = append(o.Marked, hmi.CircuitPart{Circuit: link.Circuit, ID: relay.ID(link.Part)})
		}
	}
}

// question is the one that is being answered. A full cab's train has many ways to stand still with no brake forced on.
func (v *View) question() text.Text {
	if t := &v.state.Train; v.full() && t.SpeedKmh == 0 && t.SystemBrake == cab.N {
		return text.Of("display.why_not_move")
	}
	return text.Of("drive.why")
}

// showWhy names the cause, the chain of relays from it to the brake, and the way to reset it.
func (v *View) showWhy(c *ui.Context, column *ui.Rect) {
	const titleH, numberW = 26, 22
	answer, width := &v.answer, column.W-2*CardPad
	chain := text.Plain(answer.Line())
	var body, small ui.Style
	height := column.H
	for size := uint8(15); size >= 11 && height > column.H-2*CardPad; size-- {
		body, small = ui.Small.Sized(size), ui.Small.Sized(size-1).In(ui.Caution)
		height = titleH + c.TextHeight(answer.Cause, body, width) + c.TextHeight(chain, small, width) + 2*4
		for _, step := range answer.Remedy {
			height += c.TextHeight(step.Text(), body, width-numberW)
		}
	}
	r := Card(c, column, height, ui.Caution)
	title := r.CutTop(titleH)
	if key := text.Plain(v.controls.Label(input.Circuits)); len(answer.Chain) > 0 {
		label := text.Of("drive.why_circuits")
		c.Label(title.CutRight(c.TextWidth(label, ui.Note.Sized(13))), label, ui.Note.Sized(13))
		caps := title.CutRight(c.KeyCapWidth(key))
		c.KeyCap(&caps, key)
	}
	c.Label(title, v.question(), ui.Small.Bold().In(ui.Caution))
	c.Flow(&r, answer.Cause, body)
	r.CutTop(4)
	c.Flow(&r, chain, small)
	r.CutTop(4)
	for i, step := range answer.Remedy {
		row := r.CutTop(c.TextHeight(step.Text(), body, width-numberW))
		number := row.CutLeft(numberW)
		c.Label(number.CutTop(body.LineH()), text.Plain(strconv.Itoa(i+1)+"."), body.Bold().In(ui.Good))
		c.Paragraph(row, step.Text(), body)
	}
}
