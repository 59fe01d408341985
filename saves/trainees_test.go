package saves

import (
	"fmt"
	"testing"
)

func TestAClassTellsNamesakesApartAndLosesNobody(t *testing.T) {
	store := At(t.TempDir())
	before, err := store.AddTrainees(Trainee{Name: "가 나 다", Number: "007"}, Trainee{Name: "라마바"})
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		after, err := store.AddTrainees(
			Trainee{Name: "가나다", Number: "007", Class: "2반"}, Trainee{Name: "라마바", Class: "1반"},
			Trainee{Name: "라마바", Class: "2반"}, Trainee{Name: "라마바", Class: "Class 2"},
		)
		if err != nil || after[0].ID != before[0].ID || after[0].Class != "2반" || after[1].ID != before[1].ID {
			t.Fatalf("%#v became %#v, %v", before, after, err)
		}
		if got := fmt.Sprint(store.Trainees()); got != "[가 나 다 (007) 라마바 (1반) 라마바 (Class 2)]" {
			t.Errorf("got %s", got)
		}
	}
	if store.RenameTrainee(Trainee{ID: before[1].ID, Name: "라마바", Class: "2"}) == nil {
		t.Error("two of one name came to be in one class")
	}
}
