package block

// Clip puts a track-circuit clip (단락용 동선) across the rails of a piece, so that it reads occupied, or takes one off.
func (l *Line) Clip(piece int, on bool) { l.fail(piece, !on, on) }
