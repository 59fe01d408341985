package track

// Where boards stand, in metres from what they announce.
const (
	neutralWarningM   = 400
	coastBoardM       = 150
	powerBoardM       = 210
	temporaryWarningM = 400

	// ChangeoverWarningM is how far before a changeover the driver may select the next system.
	ChangeoverWarningM = 300
)

func (l *Layout) placeBoards() {
	for _, direction := range []Direction{Up, Down} {
		for _, limit := range l.Limits {
			l.limitBoards(l.TrackIndex(limit.Track), direction, limit)
		}
		for _, p := range l.Points {
			turnout := Limit{Stretch: Stretch{p.AtM - TurnoutM, p.AtM + TurnoutM}, SpeedKmh: turnoutLimitKmh(p.Number)}
			l.limitBoards(l.TrackIndex(p.Branch), direction, turnout)
		}
		for track := range l.Tracks {
			for _, c := range l.Curves {
				l.limitBoards(track, direction, Limit{Stretch: c.Stretch, SpeedKmh: c.limitKmh()})
			}
			l.sectionBoards(track, direction)
		}
	}
	l.Boards = sorted(l.Boards, func(b Board) float64 { return b.AtM })
}

// stand places a board some way past a distance, if its track reaches there.
func (l *Layout) stand(b Board, kind BoardKind, atM, pastM float64) {
	b.Kind, b.AtM = kind, atM+float64(pastM*b.Direction.Sign())
	if l.Tracks[b.Track].Holds(b.AtM) {
		l.Boards = append(l.Boards, b)
	}
}

func (l *Layout) limitBoards(track int, direction Direction, limit Limit) {
	b := Board{Track: track, Direction: direction, SpeedKmh: limit.SpeedKmh}
	switch {
	case limit.SpeedKmh == 0 || limit.SpeedKmh >= l.LineSpeedKmh:
	case l.Tracks[track].Yard && limit.SpeedKmh >= YardKmh:
	case limit.Temporary:
		l.stand(b, TemporaryWarningBoard, limit.Start(direction), -temporaryWarningM)
		l.stand(b, TemporaryBoard, limit.Start(direction), 0)
		l.stand(b, TemporaryEndBoard, limit.End(direction), l.endBoardM(limit, direction))
	default:
		l.stand(b, LimitBoard, limit.Start(direction), 0)
		l.stand(b, LimitEndBoard, limit.End(direction), l.endBoardM(limit, direction))
	}
}

// endBoardM is how far past a limit its end board stands. Under cab signals that is a train's length, so the limit
// is over when the cab reaches the board (Korail's metropolitan rules, articles 51 and 64).
func (l *Layout) endBoardM(limit Limit, direction Direction) float64 {
	system := l.System
	for _, c := range l.Changeovers {
		if c.AtM <= limit.End(direction) {
			system = c.To
		}
	}
	if system == ATS || system == ETCS {
		return 0
	}
	return l.LongestTrainM
}

func (l *Layout) sectionBoards(track int, direction Direction) {
	for i := range l.Neutrals {
		dead, acdc := l.NeutralSection(i)
		b := Board{Track: track, Direction: direction, ACDC: acdc}
		l.stand(b, NeutralWarningBoard, dead.Start(direction), -neutralWarningM)
		l.stand(b, CoastBoard, dead.Start(direction), -coastBoardM)
		l.stand(b, NeutralBoard, dead.Start(direction), 0)
		l.stand(b, PowerBoard, dead.End(direction), powerBoardM)
	}
	before := l.System
	for _, c := range l.Changeovers {
		b := Board{Track: track, Direction: direction, System: [...]System{Up: c.To, Down: before}[direction]}
		l.stand(b, ChangeoverWarningBoard, c.AtM, -ChangeoverWarningM)
		l.stand(b, ChangeoverBoard, c.AtM, 0)
		before = c.To
	}
}
