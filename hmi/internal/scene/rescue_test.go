package scene

import (
	"image"
	"math"
	"testing"

	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// rescuing stands short of a failed train, among near trees and walls whose pictures take much room.
func rescuing(gapM float64) *stage {
	s := on(track.Plan{Stations: []track.Station{stationAt(2200)}}, 1590-gapM).withTrain(0, 1790, track.Up)
	s.Ahead.Pilot, s.Ahead.TrainM = state.PilotSlow, gapM
	return s
}

// bandHalfW is how far from the middle the failed train's blue band reaches on the right.
func bandHalfW(photo *image.RGBA) (halfW float64) {
	for y := 250; y < 340; y++ {
		for x := designW / 2; x < designW; x++ {
			if c := photo.RGBAAt(x, y); c.R < 50 && c.B > 170 {
				halfW = max(halfW, float64(x+1-designW/2))
			}
		}
	}
	return halfW
}

func TestAFailedTrainStaysInViewAllTheWayUpToIt(t *testing.T) {
	c := newCamera(t, designW, designH)
	for _, gapM := range []float64{6, 4.5, 3, 1, 0.2} {
		photo := c.shoot(rescuing(gapM))
		if windscreen := photo.RGBAAt(designW/2, designH/2); windscreen.G > 90 || c.pen.mesh.Spoilt() {
			t.Errorf("at %v m, straight ahead is %v", gapM, windscreen)
		}
	}
}

func TestThreeMetresCanBeJudged(t *testing.T) {
	c := newCamera(t, designW, designH)
	if got := bandHalfW(c.shoot(rescuing(couplerCheckM))); math.Abs(got-sightX(1)) > 15 {
		t.Errorf("the train's side is at %.0f and the mark's inner end at %.0f", got, sightX(1))
	}
	if !differs(c, rescuing(couplerCheckM), func(s *stage) { s.Ahead.Pilot = state.PilotStop }) {
		t.Error("the pilot's flags cannot be seen")
	}
	if !differs(c, rescuing(couplerCheckM), func(s *stage) { s.options.StopAid = true }) {
		t.Error("the aid gives no distance")
	}
}
