package record

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

// liveRecord waits for the record in progress to come to some state.
func liveRecord(t *testing.T, store *saves.Store, ready func(*Record) bool) *Record {
	for range 3000 {
		paths, _ := filepath.Glob(filepath.Join(store.Folder(), "live", "*"+saves.Extension))
		for _, path := range paths {
			if r, err := Read(path); err == nil && ready(r) {
				return r
			}
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Fatal("it was never saved")
	return nil
}

func TestAMistakeIsOnTheDiskAtOnceAsAnAbandonedExam(t *testing.T) {
	store, a := saves.At(t.TempDir()), begin(t)
	keeper := Keep(store, saves.Trainee{}, Circumstances{})
	for give(t, a, attempt.Person, "handle P4", 0); len(a.Errors()) == 0; keeper.Update(a) {
		a.Tick()
	}
	left := liveRecord(t, store, func(r *Record) bool { return r.EndTick == a.State().Tick })
	if Verdict(left.Summary).En != "Abandoned" || left.Broken["overspeed"] != 1 {
		t.Errorf("a crash would leave %+v", left.Summary)
	}
	must(t, left.Verify(t.Context()))

	a = a.Rewind()
	keeper.Update(a)
	keeper.Close(a)
	must(t, keeper.Wait())
	kept, err := Load(store, store.Attempts("")[0])
	must(t, err)
	if len(store.Attempts("")) != 1 || kept.Rewinds != 1 || kept.Broken["overspeed"] != 0 {
		t.Errorf("after a rewind it kept %+v", kept.Summary)
	}
	must(t, kept.Verify(t.Context()))
}

func TestAFinishedDriveIsFiledAndShared(t *testing.T) {
	store, shared, a := saves.At(t.TempDir()), t.TempDir(), begin(t)
	must(t, store.SaveSettings(saves.Settings{SharedFolder: shared}))
	keeper := Keep(store, saves.Trainee{}, Circumstances{})
	must(t, attempt.NewDemo(a.Lesson).Run(a))
	made := keeper.Close(a)
	<-keeper.delivered
	copied, err := Read(filepath.Join(shared, made.FileName()))
	must(t, err)
	if listed := store.Attempts(""); len(listed) != 1 || !listed[0].Passed || !copied.Passed || keeper.Close(a) != made {
		t.Errorf("listed %+v", listed)
	}
}

func TestALessonThatWasOnlyOpenedLeavesNoRecord(t *testing.T) {
	store, a := saves.At(t.TempDir()), begin(t)
	keeper := Keep(store, saves.Trainee{}, Circumstances{})
	keeper.Update(a)
	if keeper.Close(a) == nil || keeper.Wait() != nil || len(store.Attempts("")) != 0 {
		t.Error("it was kept")
	}
}

func TestADiskThatFailsIsReportedAndTriedAgain(t *testing.T) {
	home, a := filepath.Join(t.TempDir(), "home"), begin(t)
	must(t, os.WriteFile(home, nil, 0o644))
	store, shared := saves.At(home), t.TempDir()
	_ = store.SaveSettings(saves.Settings{SharedFolder: shared}) // it fails, and holds for this run
	keeper := Keep(store, saves.Trainee{}, Circumstances{})
	a.Tick()
	if keeper.Close(a); keeper.Wait() == nil || len(store.Notices()) != 1 {
		t.Error("the failure was not reported")
	}
	if handedIn, _ := os.ReadDir(shared); len(handedIn) != 1 {
		t.Error("the record was not handed in")
	}
	must(t, os.Remove(home))
	for range 600 {
		if len(store.Attempts("")) == 1 {
			return
		}
		time.Sleep(100 * time.Millisecond)
	}
	t.Error("the record was lost")
}

func BenchmarkUpdate(b *testing.B) {
	keeper, a := Keep(saves.At(b.TempDir()), saves.Trainee{}, Circumstances{}), begin(b)
	give(b, a, attempt.Person, "handle P1", 600)
	b.ReportAllocs()
	for b.Loop() {
		keeper.offered.tick = 0
		keeper.Update(a)
	}
	keeper.Close(a)
	<-keeper.delivered
}
