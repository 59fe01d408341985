package track

import (
	"math"
	"slices"
	"testing"
)

func TestForcesAreAveragedOverTheTrain(t *testing.T) {
	l := Build(Plan{
		LengthM: 2000, LineSpeedKmh: 80, Gradients: []Gradient{{1000, 20}, {0, -10}},
		Curves: []Curve{{Stretch: Stretch{900, 950}, RadiusM: 350}}, Tunnels: []Tunnel{{Stretch{1000, 2000}, SingleBore}},
	})
	span := Span{Spot{l.PieceAt(0, 1050, Up), 1050}, Spot{l.PieceAt(0, 850, Up), 850}, Up}
	wantDrag := (50*2*newtonsKgf + 50*19.6) / 200
	for want, span := range map[float64]Span{-2.5: span, 2.5: span.Turned()} {
		if permille, drag := l.Forces(&span); math.Abs(permille-want) > 1e-9 || math.Abs(drag-wantDrag) > 1e-9 {
			t.Errorf("going %v: %v‰ and %v N/t", span.Direction, permille, drag)
		}
	}
}

func TestCurveAndTurnoutLimits(t *testing.T) {
	for radiusM, want := range map[float64]float64{200: 50, 250: 55, 299: 55, 300: 60, 350: 65, 400: 75, 500: 80, 700: 100, 800: 0} {
		if got := (Curve{RadiusM: radiusM}).limitKmh(); got != want {
			t.Errorf("R%v: %v km/h", radiusM, got)
		}
	}
	for number, want := range map[int]float64{8: 25, 10: 35, 12: 45, 15: 55} {
		l := Build(Plan{
			LengthM: 1000, LineSpeedKmh: 80, Tracks: []Track{{ID: "loop", Stretch: Stretch{200, 800}, OffsetM: 5}},
			Points: []Points{{AtM: 200, Branch: "loop", Number: number}},
		})
		toe := l.PieceAt(0, 200, Up)
		straight, branch := l.Pieces[l.Next(toe, Up, []bool{false})], l.Pieces[l.Next(toe, Up, []bool{true})]
		if straight.LimitKmh != 80 || branch.LimitKmh != want || branch.Track != 1 {
			t.Errorf("no. %d: %v straight on and %v over the branch", number, straight.LimitKmh, branch.LimitKmh)
		}
	}
}

func TestNeutralSections(t *testing.T) {
	l := Build(Plan{LengthM: 5000, LineSpeedKmh: 80, Neutrals: []Neutral{{1000, AC}, {3000, DC}}})
	for atM, want := range map[float64]Piece{
		1021: {Supply: Dead, LimitKmh: 80}, 1023: {Supply: AC, LimitKmh: 80}, 3065: {Supply: Dead, LimitKmh: 60}, 3067: {Supply: DC, LimitKmh: 80},
	} {
		if got := l.Pieces[l.PieceAt(0, atM, Up)]; got.Supply != want.Supply || got.LimitKmh != want.LimitKmh {
			t.Errorf("at %v m: %v and %v km/h", atM, got.Supply, got.LimitKmh)
		}
	}
}

func TestUnderCabSignalsAnEndBoardStandsATrainsLengthOn(t *testing.T) {
	l := Build(Plan{
		LengthM: 5000, LineSpeedKmh: 80, LongestTrainM: 120, Changeovers: []Changeover{{AtM: 2000, To: ATC}},
		Limits: []Limit{{Stretch: Stretch{1000, 1100}, SpeedKmh: 40}, {Stretch: Stretch{3000, 3100}, SpeedKmh: 40, Temporary: true}},
	})
	var got [2][]float64
	for _, b := range l.Boards {
		if b.Kind == LimitEndBoard || b.Kind == TemporaryEndBoard {
			got[b.Direction] = append(got[b.Direction], b.AtM)
		}
	}
	if !slices.Equal(got[Up], []float64{1100, 3220}) || !slices.Equal(got[Down], []float64{1000, 2880}) {
		t.Errorf("end boards at %v going up and %v going down", got[Up], got[Down])
	}
}
