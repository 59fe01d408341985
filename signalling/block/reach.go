package block

// ClearBlocks is how many blocks a signal's aspect vouches for: none at stop, and under five aspects four at G.
func (l *Line) ClearBlocks(signal int) int {
	aspect := l.Meaning(signal)
	if aspect.IsStop() {
		return 0
	}
	return max(1, int(min(l.aspectLevel(aspect), level(len(sequences[l.Layout.Aspects])-1))-l.lastStop()))
}
