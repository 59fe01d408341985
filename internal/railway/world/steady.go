package world

// At most ticks the train only runs on. Such a tick is steady: the trains move, and all that could only come to the
// same answer again is left out, here and by the examiner. A drive is the same with steady ticks as without.

// settlingTicks is how many quiet ticks are worked in full, for every watcher to catch up with the last change.
const settlingTicks = 2

// Steady reports whether the last tick changed nothing but the time, and the trains' places and speeds.
func (w *World) Steady() bool { return w.quietTicks > settlingTicks }

// Stir has the next ticks worked in full.
func (w *World) Stir() { w.quietTicks = 0 }

// Lend says that the state has been in other hands, so that the next tick must write all of it.
func (w *World) Lend() { w.lent = true }

// countQuiet is called once the trains have moved.
func (w *World) countQuiet() {
	w.quietTicks++
	settled := w.quietTicks > settlingTicks+1 || (w.Settled() && w.Dispatcher.Idle() && !w.Incidents.Live)
	if !settled || !w.RunsOn() {
		w.Stir()
	}
}

// runOn is the rest of a steady tick.
func (w *World) runOn() {
	w.RunOn()
	w.stepConductor()
	w.Dispatcher.Wait()
	if w.lent {
		w.observe()
	} else {
		w.observeMotion()
	}
}
