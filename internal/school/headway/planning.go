// Package headway finds how closely trains can follow one another on a route under each system of signalling.
//
// The headway (운전시격) is the shortest interval at which a second train runs just as it would on an empty line. It
// is found by driving the two trains, with the same physics, signalling and careful driver as in a lesson, at one
// interval after another.
package headway

import "cabsim/physics"

// The planner's figures, from a Korea Railroad Research Institute paper on automatic block under cab signalling.
const (
	freeRunningS = 2 + 5 + 1
	marginShare  = 0.2
	sightingM    = 600
	fiveBlocks   = 4 // between a G and the train ahead, under five aspects
)

// Planning is the figures by which a line is laid out on paper.
type Planning struct {
	SpeedKmh    float64 `json:"speed_kmh"`
	BlockM      float64 `json:"block_m"`
	StoppingM   float64 `json:"stopping_m"`
	WithMarginM float64 `json:"with_margin_m"`
	FiveAspectM float64 `json:"five_aspect_spacing_m"` // from a train's front to the rear of the one ahead
}

// Plan works the figures out for a speed and a length of block.
func Plan(speedKmh, blockM float64) Planning {
	stoppingM := speedKmh*speedKmh/20 + freeRunningS*speedKmh/physics.KmhPerMS
	return Planning{speedKmh, blockM, stoppingM, stoppingM * (1 + marginShare), fiveBlocks*blockM + sightingM}
}
