package record

import (
	"sync"
	"time"

	"cabsim/internal/base/crash"
	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

const (
	saveEvery = 3 * time.Second
	// deliveryPatience is how long the program's exit waits for the shared folder. The next start tries again.
	deliveryPatience = time.Second
	// onlyCopyPatience takes its place for a record that the data folder would not take.
	onlyCopyPatience = 20 * time.Second
)

// Keeper keeps one attempt on the disk while it is driven. The game's thread only takes a snapshot now and then;
// a goroutine does the rest, and what goes wrong appears in the store's Notices.
type Keeper struct {
	store *saves.Store
	who   saves.Summary
	model func() []attempt.Sample

	snapshots chan *attempt.Attempt
	offered   extent
	offeredAt time.Time

	final            *Record
	err              error
	filed, delivered chan struct{}
}

// extent is how far an attempt has got.
type extent struct {
	tick, commands, pauses int
	marking
}

// marking is what must be on the disk at once, or killing the program would undo a mistake.
type marking struct {
	errors, question int
	over             bool
}

// Keep begins a record. Use one Keeper for an attempt and its rewinds, and a new one after a restart.
func Keep(store *saves.Store, trainee saves.Trainee, circumstances Circumstances) *Keeper {
	return &Keeper{
		store: store, who: circumstances.summary(trainee),
		snapshots: make(chan *attempt.Attempt, 1), filed: make(chan struct{}), delivered: make(chan struct{}),
	}
}

func (k *Keeper) start(a *attempt.Attempt) {
	if k.model == nil {
		lesson := a.Lesson
		k.model = sync.OnceValue(func() []attempt.Sample { return modelTrace(lesson) })
		go k.work(k.store.Begin())
	}
}

// Update is for every frame. It never waits for the disk.
func (k *Keeper) Update(a *attempt.Attempt) {
	_, question := a.Question()
	now := extent{a.State().Tick, len(a.Log), len(a.Pauses), marking{a.ErrorCount(), question, a.Over()}}
	if k.final != nil || !begun(a) || now == k.offered || (now.marking == k.offered.marking && time.Since(k.offeredAt) < saveEvery) {
		return
	}
	k.start(a)
	select {
	case <-k.snapshots: // the disk is slow, and this one is out of date
	default:
	}
	k.snapshots <- a.Clone()
	k.offered, k.offeredAt = now, time.Now()
}

// begun is false for a lesson that was only opened.
func begun(a *attempt.Attempt) bool { return a.State().Tick > 0 || a.Ending() == attempt.Completed }

// Close returns the attempt's record, which counts as abandoned unless the drive and its questions are over, and
// has it filed in the background. An attempt in which no time has passed is not stored.
func (k *Keeper) Close(a *attempt.Attempt) *Record {
	switch {
	case k.final != nil:
	case k.model == nil && !begun(a):
		k.final = of(a, k.who, nil)
		close(k.filed)
		close(k.delivered)
	default:
		k.start(a)
		k.final = of(a, k.who, k.model())
		close(k.snapshots)
	}
	return k.final
}

// Filed is closed once a closed Keeper's record is among the store's Attempts, or has failed to get there.
func (k *Keeper) Filed() <-chan struct{} { return k.filed }

// Wait is for the program's exit, after Close. It returns why the record could not be saved, if so.
func (k *Keeper) Wait() error {
	if k.final == nil {
		return nil
	}
	<-k.filed
	patience := deliveryPatience
	if k.err != nil {
		patience = onlyCopyPatience
	}
	select {
	case <-k.delivered:
	case <-time.After(patience):
	}
	return k.err
}

func (k *Keeper) work(live *saves.Live) {
	defer crash.Guard()
	told := ""
	report := func(err error) error {
		if err != nil && err.Error() != told {
			told = err.Error()
			k.store.Notify(err)
		}
		return err
	}
	save := func(r *Record) error {
		attempt, err := r.attempt()
		if err == nil {
			err = live.Save(attempt)
		}
		return report(err)
	}
	var model []attempt.Sample
	for a := range k.snapshots {
		_ = save(of(a, k.who, model)) // the next one tries again
		model = k.model()             // after the first save, which must not wait for it
	}
	if k.err = save(k.final); k.err == nil {
		k.err = report(live.Close())
	}
	close(k.filed)
	if k.err != nil {
		if attempt, err := k.final.attempt(); err == nil {
			k.store.Owe(attempt)
		}
	}
	k.store.Deliver()
	close(k.delivered)
	if k.err != nil { // somebody may yet make room on the disk
		for tries := 0; tries < 200 && save(k.final) != nil; tries++ {
			time.Sleep(saveEvery)
		}
		_ = report(live.Close())
		k.store.Deliver()
	}
}
