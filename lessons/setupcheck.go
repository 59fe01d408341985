package lessons

import (
	"fmt"

	"cabsim/internal/command"
	"cabsim/internal/sim"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// checkSetup checks the trains and the timetable. Where trains stand can be checked only on a sound route.
func (c checker) checkSetup(s *sim.Setup, sound bool) {
	stations := s.IDs(command.StationID)
	for i, call := range s.Timetable {
		c.refers(item("timetable", i, "station"), "station", call.Station, stations)
		if call.DepartS > 0 && call.DepartS < call.ArriveS {
			c.add(item("timetable", i, "depart_s"), "lesson.depart_early")
		}
	}
	ids(c, "traffic", s.IDs(command.TrafficID), func(id string) string { return id })

	paths, positions := []string{"start"}, []sim.Position{s.Start.Position}
	for i, t := range s.Traffic {
		paths, positions = append(paths, fmt.Sprint("traffic.", i)), append(positions, t.Position)
	}
	for i, p := range positions {
		onTrack := c.refers(paths[i]+".track", "track", trackName(p.Track), s.IDs(command.TrackID))
		if sound && onTrack {
			on := s.Layout.Tracks[s.Layout.TrackIndex(p.Track)]
			if onTrack = on.Holds(p.AtM); !onTrack {
				c.add(paths[i]+".at_m", "lesson.off_track", "at_m", p.AtM, on.ID, on.FromM, on.ToM)
			}
		}
		sound = sound && onTrack && c.node(paths[i]).Fields["at_m"] != nil && (p.AtM > 0 || !c.refused(paths[i]+".at_m"))
	}
	if !sound {
		return
	}
	_, misplaced := s.Place()
	for _, m := range misplaced {
		path, atM := paths[m.Train]+".at_m", positions[m.Train].AtM
		switch {
		case m.Inside == track.None && m.Train == 0:
			c.add(path, "lesson.no_room", atM, s.Train.LengthM)
		case m.Inside == track.None:
			c.add(path, "lesson.no_room", atM, s.TrafficTrain.LengthM)
		case m.Inside == 0:
			c.add(path, "lesson.inside", atM, text.Of("lesson.own_train"), s.Start.AtM)
		default:
			c.add(path, "lesson.inside", atM, text.Of("lesson.other_train"), positions[m.Inside].AtM)
		}
	}
}
