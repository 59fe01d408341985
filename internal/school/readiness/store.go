package readiness

import (
	"context"
	"time"

	"cabsim/internal/training/record"
	"cabsim/saves"
)

// Of reckons a trainee of this PC. It opens only the few records of each lesson that can matter, so its time does
// not grow with their number. Unlike a class's results, it takes them on trust and drives none again.
func Of(ctx context.Context, store *saves.Store, traineeID string, now time.Time) (Report, error) {
	s, err := ReadSyllabus()
	if err != nil {
		return Report{}, err
	}
	var drives []Drive
	seen := histories{}
	for _, summary := range store.Attempts(traineeID) { // the newest first
		if ctx.Err() != nil {
			return Report{}, ctx.Err()
		}
		d, h := Drive{Summary: summary}, seen[summary.Lesson]
		matters := h.latest == nil || (isExam(&summary) && len(h.tries) < lastTries)
		if matters && recent(&summary, now) && !summary.Scripted && s.lessons[summary.Lesson] != nil {
			s.open(store, &d)
			seen[summary.Lesson] = h.with(&d, now)
		}
		drives = append(drives, d)
	}
	return s.Reckon(drives, now), nil
}

// open leaves a record that cannot be read as one that does not count.
func (s *Syllabus) open(store *saves.Store, d *Drive) {
	r, err := record.Load(store, d.Summary)
	if err != nil {
		return
	}
	*d = Drive{r.Summary, s.catalogue.Identify(r), r.Doubts(), r.Result.Marks, ErrorsOf(r.Result)}
}
