package ato

import (
	"math"

	"cabsim/signalling/atp"
)

// Markers is how many markers lie before each stop.
const Markers = 4

// MarkerM is how far before the stop a marker lies, counting from the first met. The distances are our own.
func MarkerM(marker int) float64 { return [Markers]float64{550, 110, 21, 3.5}[marker] }

const (
	measureM   = 80  // two markers at least this far apart measure the wheel
	sureM      = 25  // a stop is trusted this far from a marker
	mostDoubtM = 400 // any more, and the train would stop before the first marker
)

// Stop is a station call as TWC gives it.
type Stop struct {
	AtM       float64
	WorstMS2  float64 // how much the steepest fall on the approach takes from the brake
	UphillMS2 float64 // how much the gradient slows a train at the mark
}

// navigator is ATO's own reckoning of where the train is.
type navigator struct {
	Read int // how many of this stop's markers it has read

	stop    Stop
	hasStop bool
	atM     float64
	scale   float64 // metres for each metre that the wheel counts
	sinceM  float64 // counted since the last marker
	fixM    float64 // where that was
	due     int     // the next marker
}

// Aim gives ATO its next stop.
func (n *navigator) Aim(stop Stop) { n.stop, n.hasStop, n.Read, n.due = stop, true, 0, 0 }

// RunOn leaves ATO with no stop to make.
func (n *navigator) RunOn() { n.hasStop, n.Read = false, 0 }

// Mark is the TRA reading a marker.
func (n *navigator) Mark(marker int) {
	atM := n.stop.AtM - MarkerM(marker)
	if n.Read > 0 && n.sinceM > measureM {
		n.scale = max(1-atp.DriftShare, min(1+atp.DriftShare, (atM-n.fixM)/n.sinceM))
	}
	n.atM, n.fixM, n.sinceM, n.due = atM, atM, 0, marker+1
	n.Read++
}

func (n *navigator) run(wheelM float64) {
	n.atM += float64(wheelM * n.scale)
	n.sinceM += wheelM
}

// ToGoM is how far off ATO takes the stop to be.
func (n *navigator) ToGoM() float64 { return n.stop.AtM - n.atM }

func (n *navigator) doubtM() float64 {
	return min(mostDoubtM, float64(atp.DriftShare*math.Abs(n.sinceM)))
}

// Missed reports whether a marker is overdue.
func (n *navigator) Missed() bool {
	if !n.hasStop {
		return false
	}
	// Only a marker that lay ahead at the last fix can be missed.
	for marker := n.due; marker < Markers; marker++ {
		if MarkerM(marker) < n.ToGoM()+n.sinceM-n.doubtM()-1 {
			return n.ToGoM() < MarkerM(marker)-n.doubtM()-1
		}
	}
	return false
}

func (n *navigator) sure() bool { return math.Abs(n.sinceM) <= sureM || n.due == Markers }

// aimM is how far off ATO means to stop. With no marker to go by it allows for the worst that its wheel can do,
// since a train that is short can draw up, and one that is past cannot.
func (n *navigator) aimM() float64 {
	if n.Read > 0 && !n.Missed() {
		return n.ToGoM()
	}
	return n.ToGoM() - max(0, n.doubtM()-WithinM)
}
