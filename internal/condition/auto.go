package condition

import (
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
)

func autoNames() []Name {
	return []Name{
		flag("atp.supervising", func(s *st) bool { return s.Auto.Supervising }),
		number("atp.permitted_kmh", func(s *st) float64 { return s.Auto.PermittedKmh }),
		number("atp.target_kmh", func(s *st) float64 { return s.Auto.TargetKmh }),
		number("atp.target_m", func(s *st) float64 { return s.Auto.TargetM }),
		number("atp.authority_m", func(s *st) float64 { return s.Auto.AuthorityM }),
		number("atp.doubt_m", func(s *st) float64 { return s.Auto.DoubtM }),
		word("atp.level", atp.Emergency, func(s *st) atp.Level { return s.Auto.Level }),
		word("atp.cause", atp.NoBalise, func(s *st) atp.Cause { return s.Auto.Cause }),
		flag("atp.link", func(s *st) bool { return s.Auto.Link }),
		flag("ato.ready", func(s *st) bool { return s.Auto.Ready }),
		flag("ato.driving", func(s *st) bool { return s.Auto.Driving }),
		count("ato.markers", func(s *st) int { return s.Auto.Markers }),
		flag("ato.marker_missed", func(s *st) bool { return s.Auto.MarkerMissed }),
		word("ato.outcome", ato.Overran, func(s *st) ato.Outcome { return s.Auto.Outcome }),
		flag("ato.in_position", func(s *st) bool { return s.Auto.InPosition }),
		count("tcms.unit", func(s *st) int { return s.Auto.TCMS }),
	}
}
