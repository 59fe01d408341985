package class

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"cabsim/internal/base/crash"
	"cabsim/internal/base/textfile"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const (
	mostRecords = 100_000
	mostWorkers = 8 // each may hold a record of the largest size
)

// paper is what the results need of one record, which is a small part of it.
type paper struct {
	saves.Summary
	file        string // within the folder
	marks       []examiner.Mark
	edition     string
	origin      text.Text
	handwriting string
	pauses      int
	rewinds     int
	panel       bool   // the instructor's panel was used
	twin        string // the file of another trainee's record with the very same commands
	fault       error  // why it does not count
}

// Results is a folder of records, verified.
type Results struct {
	folder string
	papers []paper // the oldest first
}

// Gather verifies every record in a folder and those inside it, on all processors. It changes nothing there.
// Progress is called once for each record, from one goroutine at a time.
func Gather(ctx context.Context, folder string, progress func(done, all int)) (*Results, error) {
	r := &Results{folder: textfile.Find(folder)}
	if err := r.find(); err != nil {
		return nil, err
	}
	editions, err := record.BuiltInEditions()
	if err != nil {
		return nil, err
	}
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
					p.examine(ctx, filepath.Join(r.folder, p.file), editions)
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

func (r *Results) find() error {
	if info, err := os.Stat(r.folder); err != nil || !info.IsDir() {
		return text.Error("class.no_folder", r.folder)
	}
	// The separator makes the walk enter a folder that is itself a link.
	err := filepath.WalkDir(r.folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		file, _ := filepath.Rel(r.folder, path) // it lies within
		switch {
		case len(r.papers) == mostRecords:
			return text.Error("class.too_many_records", r.folder, mostRecords)
		case err != nil:
			r.papers = append(r.papers, paper{file: file, fault: text.Error("class.closed_folder", path)})
		case !entry.IsDir() && strings.EqualFold(filepath.Ext(path), saves.Extension) && !strings.HasPrefix(entry.Name(), "._"):
			r.papers = append(r.papers, paper{file: file}) // macOS leaves a ._ file beside each on a shared drive
		}
		return nil
	})
	if err == nil && len(r.papers) == 0 {
		return text.Error("class.no_records", r.folder)
	}
	return err
}

func (p *paper) examine(ctx context.Context, path string, editions record.Editions) {
	r, err := record.Read(path)
	if err != nil {
		p.fault = err
		return
	}
	*p = paper{
		Summary: r.Summary, file: p.file, marks: r.Result.Marks, edition: r.Edition(), origin: editions.Origin(r),
		handwriting: r.Handwriting(), pauses: len(r.Pauses), rewinds: r.Rewinds, panel: r.Interventions() > 0, fault: r.Verify(ctx),
	}
	p.Trainee, _ = saves.Trainee{Name: r.Trainee.Name, Number: r.Trainee.Number}.Tidied() // a guest has no name
}

// findDuplicates counts each attempt once, by its longest copy, and pairs up drives handed in under two names.
func (r *Results) findDuplicates() {
	slices.SortStableFunc(r.papers, func(a, b paper) int {
		return cmp.Or(a.Started.Compare(b.Started), cmp.Compare(b.DurationS, a.DurationS), cmp.Compare(len(a.file), len(b.file)))
	})
	type attempt struct {
		id      string
		trainee saves.Trainee
	}
	counted, written, whose := map[attempt]*paper{}, map[string]*paper{}, r.matcher(nil)
	for i := range r.papers {
		p := &r.papers[i]
		if p.fault != nil {
			continue
		}
		if first := counted[attempt{p.ID, p.Trainee}]; first != nil {
			p.fault = text.Error("class.duplicate", filepath.Join(r.folder, p.file), first.file)
			continue
		}
		counted[attempt{p.ID, p.Trainee}] = p
		switch first := written[p.handwriting]; {
		case p.handwriting == "" || p.Scripted:
		case first == nil:
			written[p.handwriting] = p
		case whose(first.Trainee) != whose(p.Trainee):
			p.twin, first.twin = first.file, p.file
		}
	}
}

// Verified is how many records count.
func (r *Results) Verified() int { return len(r.papers) - len(r.Faults()) }

// Faults says of each other file why it does not: it is damaged, a duplicate, or drives differently.
func (r *Results) Faults() []error {
	var faults []error
	for _, p := range r.papers {
		if p.fault != nil {
			faults = append(faults, p.fault)
		}
	}
	return faults
}
