package class

import (
	"cmp"
	"context"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"cabsim/internal/base/crash"
	"cabsim/internal/base/textfile"
	"cabsim/internal/school/readiness"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const mostWorkers = 8 // each may hold a record of the largest size

// paper is what the results need of one record, which is a small part of it.
type paper struct {
	saves.Summary
	file        string // within the folder
	marks       []examiner.Mark
	errors      []readiness.Error
	edition     string
	identity    record.Identity
	seed        uint64
	maker       text.Text
	handwriting string
	pauses      int
	rewinds     int
	doubts      record.Doubts
	signing     record.Signing // which knows of no desk until the options are applied
	signer      record.Fingerprint
	witness     record.Witness
	remarked    text.Text // today's mark, if the same drive is now marked otherwise
	twin        string    // the file of another trainee's record with the very same commands
	fault       error     // why it cannot count
	outside     text.Text // why it is not among those asked for
}

// Results is a folder of records, verified.
type Results struct {
	folder     string
	catalogue  *record.Catalogue
	papers     []paper // the oldest first
	passedOver []string
}

// Gather verifies every record in a folder and those inside it, on all processors. It changes nothing there.
// Progress is called once for each record, from one goroutine at a time.
func Gather(ctx context.Context, folder string, progress func(done, all int)) (*Results, error) {
	r := &Results{folder: textfile.Find(folder)}
	if err := r.find(); err != nil {
		return nil, err
	}
	catalogue, err := record.ReadCatalogue()
	if err != nil {
		return nil, err
	}
	r.catalogue = catalogue
	var workers sync.WaitGroup
	jobs, finished := make(chan *paper, len(r.papers)), make(chan struct{})
	for i := range r.papers {
		jobs <- &r.papers[i]
	}
	close(jobs)
	for range min(runtime.GOMAXPROCS(0), mostWorkers) {
		workers.Go(func() {
			defer crash.Guard()
			for p := range jobs {
				if p.fault == nil && ctx.Err() == nil {
					p.examine(ctx, filepath.Join(r.folder, p.file), catalogue)
				}
				finished <- struct{}{}
			}
		})
	}
	for done := range len(r.papers) {
		<-finished
		progress(done+1, len(r.papers))
	}
	workers.Wait()
	r.findDuplicates()
	return r, ctx.Err()
}

func (p *paper) examine(ctx context.Context, path string, catalogue *record.Catalogue) {
	r, err := record.Read(path)
	if err != nil {
		p.fault = err
		return
	}
	found := r.Check(ctx)
	*p = paper{
		Summary: r.Summary, file: p.file, marks: r.Result.Marks, edition: r.Edition(), identity: catalogue.Identify(r), seed: r.Seed,
		maker: r.Maker(), handwriting: r.Handwriting(), pauses: len(r.Pauses), rewinds: r.Rewinds, doubts: found.Doubts,
		signing: r.Signing(nil), signer: r.Signer(), witness: r.Witness(),
	}
	p.errors = readiness.ErrorsOf(r.Result)
	switch found.Agreement {
	case record.Altered:
		p.fault = found.Why
	case record.Remarked:
		p.remarked = text.Of("results.remarked", found.Today.Score, record.Verdict(found.Today))
	}
	p.Trainee, _ = saves.Trainee{Name: r.Trainee.Name, Number: r.Trainee.Number, Class: r.Trainee.Class}.Tidied() // a guest has no name
}

// findDuplicates counts each attempt once, by its longest copy, and pairs up drives handed in under two names.
func (r *Results) findDuplicates() {
	slices.SortStableFunc(r.papers, func(a, b paper) int {
		return cmp.Or(a.Started.Compare(b.Started), cmp.Compare(b.DurationS, a.DurationS), rank(b.Finished, a.Finished), cmp.Compare(len(a.file), len(b.file)))
	})
	type attempt struct {
		id      string
		trainee saves.Trainee
		signer  record.Fingerprint // so that no copy can take the place of a signed record
	}
	counted, written, whose := map[attempt]*paper{}, map[string]*paper{}, r.people(nil).whose
	for i := range r.papers {
		p := &r.papers[i]
		if p.fault != nil {
			continue
		}
		if first := counted[attempt{p.ID, p.Trainee, p.signer}]; first != nil {
			p.fault = text.Error("class.duplicate", filepath.Join(r.folder, p.file), first.file)
			continue
		}
		counted[attempt{p.ID, p.Trainee, p.signer}] = p
		switch first := written[p.handwriting]; {
		case p.handwriting == "" || p.Scripted:
		case first == nil:
			written[p.handwriting] = p
		case whose(first.Trainee) != whose(p.Trainee):
			p.twin, first.twin = first.file, p.file
			p.doubts, first.doubts = p.doubts.With(record.Twin, true), first.doubts.With(record.Twin, true)
		}
	}
}
