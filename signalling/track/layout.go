package track

import (
	"math"
	"sort"
)

// None stands for a missing index.
const None = -1

// BeaconLeadM is how far a signal's ATS beacon lies before it.
const BeaconLeadM = 20

// TurnoutM is the length over which a branch swings clear of the track that it leaves.
const TurnoutM = 40

// Layout is a Plan made ready to drive on. Its lists keep the plan's order, so an index means the same in both,
// except that Tracks begins with Main and that what lies along the whole line is sorted by distance.
type Layout struct {
	Plan
	Pieces []Piece
	Boards []Board // sorted by distance

	SignalPiece  []int // the first piece of each signal's block
	BlockPiece   []int
	PointsPieces [][]int // the pieces on which a train fouls each set of points

	firstBlockM [2]float64 // where the first ATC block for each direction begins
	trackIndex  map[string]int
	firstPiece  []int    // of each track, and one more to end the last
	joints      [][2]int // of each track, the points at the end reached by going up, and down
}

// Piece is a length of one track along which nothing changes.
type Piece struct {
	Stretch
	Track    int
	LimitKmh float64
	System   System
	Supply   Supply
	Yard     bool
	Entry    [2]Entry // by direction of travel

	exit     [2]exit
	permille float64
	heightM  float64 // at FromM
	dragNPT  float64 // curve and tunnel resistance, in N/t
	dragSum  float64 // its integral from 0 to FromM
}

// Entry is what a train meets as it enters a piece. Each index may be None.
type Entry struct {
	Signal        int
	Beacon        int // the signal whose beacon lies here
	Block         int
	Stop          int // the station whose stop marker stands here
	NeutralBeacon bool
}

// exit is where a piece leads with its points straight, and with them reversed.
type exit struct {
	points int
	to     [2]int
}

// What Next returns where there is no way on.
const (
	BufferStop = -1
	PointsSet  = -2 // trailing points lie for the other track
)

// Next is the piece that follows in a direction, given which points are reversed.
func (l *Layout) Next(piece int, direction Direction, reversed []bool) int {
	way := &l.Pieces[piece].exit[direction]
	if way.points != None && reversed[way.points] {
		return way.to[1]
	}
	return way.to[0]
}

// PointsAfter is the set of points at the far end of a piece, or None.
func (l *Layout) PointsAfter(piece int, direction Direction) int {
	return l.Pieces[piece].exit[direction].points
}

// End is the distance at which a train leaves the piece.
func (s Stretch) End(direction Direction) float64 {
	if direction == Up {
		return s.ToM
	}
	return s.FromM
}

// Start is the distance at which a train enters the piece.
func (s Stretch) Start(direction Direction) float64 { return s.End(direction.Opposite()) }

// TrackIndex finds a track in Tracks by its id, or returns None.
func (l *Layout) TrackIndex(id string) int {
	if i, ok := l.trackIndex[id]; ok {
		return i
	}
	return None
}

// PieceAt is the piece of a track that a train going in a direction is in at a distance. On a boundary that is
// the piece before it, so what stands there has not yet been passed.
func (l *Layout) PieceAt(track int, atM float64, direction Direction) int {
	first := l.firstPiece[track]
	return first + sort.Search(l.firstPiece[track+1]-first-1, func(i int) bool {
		toM := l.Pieces[first+i].ToM
		return toM > atM || (toM == atM && direction == Up)
	})
}

// HeightM is the height of the rails above those at 0 m.
func (l *Layout) HeightM(atM float64) float64 { return l.Pieces[l.PieceAt(0, atM, Up)].height(atM) }

func (p *Piece) height(atM float64) float64 {
	return p.heightM + float64((atM-p.FromM)*p.permille)/1000
}

// HasBufferStop reports whether a track ends blind in a direction.
func (l *Layout) HasBufferStop(track int, direction Direction) bool {
	return l.joints[track][direction] == None
}

// OffsetM is how far a track lies to the right of Main at a distance, swinging in to meet its points.
func (l *Layout) OffsetM(track int, atM float64) float64 {
	own := l.Tracks[track]
	offsetM := own.OffsetM
	for direction, points := range l.joints[track] {
		if points == None {
			continue
		}
		through := l.Tracks[l.TrackIndex(l.Points[points].Track)]
		part := min(1, math.Abs(atM-own.End(Direction(direction)))/min(TurnoutM, (own.ToM-own.FromM)/2))
		offsetM += float64((through.OffsetM - own.OffsetM) * (1 - float64(part*part*(3-float64(2*part)))))
	}
	return offsetM
}

// Board is a sign beside the line.
type Board struct {
	Kind      BoardKind
	Track     int
	AtM       float64
	Direction Direction // of the trains that face it
	SpeedKmh  float64   // on limit boards
	System    System    // on changeover boards, the one ahead
	ACDC      bool      // on neutral-section boards: the supply changes
}

// BoardKind says what a board tells the driver.
type BoardKind uint8

// The boards.
const (
	LimitBoard             BoardKind = iota // 속도제한표지
	LimitEndBoard                           // 속도제한해제표지
	TemporaryWarningBoard                   // 서행예고신호기
	TemporaryBoard                          // 서행신호기
	TemporaryEndBoard                       // 서행해제신호기
	NeutralWarningBoard                     // 절연구간예고표지; the 68 kHz beacon lies here
	CoastBoard                              // 타행표지
	NeutralBoard                            // 절연구간표지
	PowerBoard                              // 역행표지
	ChangeoverWarningBoard                  // 절환예고표지
	ChangeoverBoard                         // 경계표지
)

// Spot is a point on the track.
type Spot struct {
	Piece int
	AtM   float64
}

// Span is the track under a train. Its front faces Direction, whichever way it rolls.
type Span struct {
	Front, Rear Spot
	Direction   Direction
}

// Turned is the same span seen from its other end.
func (s Span) Turned() Span { return Span{s.Rear, s.Front, s.Direction.Opposite()} }

// Forces averages the gradient (positive uphill for the train) and the curve and tunnel resistance over a span.
func (l *Layout) Forces(s *Span) (permille, dragNPerT float64) {
	front, rear := &l.Pieces[s.Front.Piece], &l.Pieces[s.Rear.Piece]
	if front == rear {
		return front.permille * s.Direction.Sign(), front.dragNPT
	}
	runM := s.Front.AtM - s.Rear.AtM
	rise := front.height(s.Front.AtM) - rear.height(s.Rear.AtM)
	drag := front.dragSum + float64((s.Front.AtM-front.FromM)*front.dragNPT) -
		rear.dragSum - float64((s.Rear.AtM-rear.FromM)*rear.dragNPT)
	return 1000 * rise / math.Abs(runM), drag / runM
}
