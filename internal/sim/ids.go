package sim

import (
	"slices"

	"cabsim/internal/command"
	"cabsim/signalling/track"
)

func idsOf[T any](list []T, id func(T) string) []string {
	ids := make([]string, len(list))
	for i, item := range list {
		ids[i] = id(item)
	}
	return ids
}

// IDs lists the ids of one kind of thing, in the order of their indexes.
func (s *Setup) IDs(of command.Thing) []string {
	switch of {
	case command.SignalID:
		return idsOf(s.Layout.Signals, func(s track.Signal) string { return s.ID })
	case command.BlockID:
		return idsOf(s.Layout.Blocks, func(b track.Block) string { return b.ID })
	case command.PathID:
		return idsOf(s.Layout.Paths, func(p track.Path) string { return p.ID })
	case command.SingleLineID:
		return idsOf(s.Layout.SingleLines, func(l track.SingleLine) string { return l.ID })
	case command.PointsID:
		return idsOf(s.Layout.Points, func(p track.Points) string { return p.ID })
	case command.StationID:
		return idsOf(s.Layout.Stations, func(s track.Station) string { return s.ID })
	case command.TrackID:
		return idsOf(s.Layout.Tracks, func(t track.Track) string { return t.ID })
	case command.DeviceID:
		if s.Train != nil {
			return idsOf(s.Train.Inspections, func(in Inspection) string { return in.ID })
		}
	case command.TrafficID:
		var ids []string
		for i, t := range s.Traffic {
			ids = append(ids, t.Name(i))
		}
		return ids
	}
	return nil
}

// Index is the place of an id among its kind, or track.None. It searches the two lists that can be long where they lie.
func (s *Setup) Index(of command.Thing, id string) int {
	switch of {
	case command.SignalID:
		return slices.IndexFunc(s.Layout.Signals, func(s track.Signal) bool { return s.ID == id })
	case command.BlockID:
		return slices.IndexFunc(s.Layout.Blocks, func(b track.Block) bool { return b.ID == id })
	}
	return slices.Index(s.IDs(of), id)
}
