package dispatcher

import (
	"cabsim/internal/equipment"
	"cabsim/internal/state"
)

// Our own figures for control's calls.
const (
	ringTicks      = 10 * state.TicksPerS // between one call and the next
	noticeTicks    = 15 * state.TicksPerS // until control finds that its panel, or another train, contradicts a report
	fruitlessTicks = 40 * state.TicksPerS // until help that was sent on a wrong one calls in
)

// hails is control's side of the calls that it makes.
type hails struct {
	callBack     int // ticks until control calls about a wrong report; 0 for no call due
	callBackHail state.Hail
	insists      bool // control's question stands until it is answered, whatever else the driver calls about
}

// Order has control call the driver with one of the program's texts.
func (d *Dispatcher) Order(key string) { d.hail(state.HailOrder, key) }

func (d *Dispatcher) hail(why state.Hail, message string) {
	d.Wake()
	t := &d.Talk
	t.Hail, t.Message, t.Ringing, t.Rings, t.WaitedTicks = why, message, true, 0, 0
}

// planCallBack sets the time at which a wrong report will come to light, if it will. Nothing tells control of a wrong
// symptom, unless somebody has been sent to it.
func (d *Dispatcher) planCallBack() {
	t := &d.Talk
	sent := t.Heard.Needs&state.SetOf(state.NeedRescue, state.Need119, state.NeedStaff) != 0
	switch {
	case t.Wrong.Has(state.ItemTrain):
		d.callBack, d.callBackHail = noticeTicks, state.HailOtherTrain
	case t.Wrong.Has(state.ItemPlace) && sent:
		d.callBack, d.callBackHail = fruitlessTicks, state.HailNotFound
	case t.Wrong.Has(state.ItemPlace):
		d.callBack, d.callBackHail = noticeTicks, state.HailNotThere
	case t.Wrong&placing != 0 && sent:
		d.callBack, d.callBackHail = fruitlessTicks, state.HailNotSo
	}
}

// stepHails rings until the driver answers. It waits while the radio is in use, or the driver cannot hear it.
func (d *Dispatcher) stepHails() {
	t := &d.Talk
	if d.callBack > 1 || (d.callBack == 1 && !t.Ringing && t.Asks == 0 && d.Radio.Phase == state.Idle) {
		if d.callBack--; d.callBack == 0 {
			d.hail(d.callBackHail, "")
		}
	}
	heard := d.Radio.Phase == state.Idle && d.Facts.inCab() && d.own.Equipment.View().Output(equipment.Radio, true)
	if !heard || (!t.Ringing && t.Asks == 0) {
		return
	}
	// The answer to the driver's own call is left in the air for a moment.
	if t.Ringing && t.WaitedTicks%ringTicks == 0 && (t.Exchange == state.ExchangeHail || d.Radio.Turns == 0 || d.ticks > d.delayTicks+readBackTicks) {
		t.Exchange = state.ExchangeHail
		t.Rings++
		d.Radio.Turns++
	}
	if !t.Ringing || t.Rings > 0 {
		t.WaitedTicks++
	}
}

// goAhead is the driver's answer to control's call, on which control says what it wants.
func (d *Dispatcher) goAhead() {
	t := &d.Talk
	if !t.Ringing || d.Radio.Phase != state.Idle {
		return
	}
	t.Ringing, t.Exchange, t.WaitedTicks, d.insists = false, state.ExchangeHail, 0, true
	d.Radio.Turns++
	switch t.Hail {
	case state.HailPlace:
		d.askAfresh(state.SetOf(state.ItemPlace))
	case state.HailState:
		d.askAfresh(state.SetOf(state.ItemPlace, state.ItemState))
	case state.HailReport:
		d.askAfresh(state.EveryItem)
	case state.HailOtherTrain:
		d.askAgain(state.ItemTrain)
	case state.HailNotThere, state.HailNotFound:
		d.askAgain(state.ItemPlace)
	case state.HailNotSo:
		d.askAgain(state.ItemSymptom)
	}
}

func (d *Dispatcher) askAfresh(items state.Items) {
	d.Talk.Heard, d.Talk.Wrong, d.wanted = state.Account{}, 0, items
	d.Talk.Asks = d.missing()
}

func (d *Dispatcher) askAgain(item state.Item) {
	d.Talk.Heard.Has &^= state.SetOf(item)
	d.wanted |= state.SetOf(item)
	d.Talk.Asks = d.missing()
}
