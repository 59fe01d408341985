package condition

func autoNames() []Name {
	return []Name{
		flag("atp.supervising", func(s *st) bool { return s.Auto.Supervising }),
	}
}
