package saves

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"cabsim/internal/base/safefile"
	"cabsim/internal/text"
)

// delivery is what a store keeps in memory for the shared folder, against the times when the data folder fails it.
type delivery struct {
	sending sync.Mutex // held for a whole Deliver

	// The store's mutex guards these.
	folder  string             // as last read or chosen
	unsaved bool               // it was chosen in this run, and the settings on the disk say otherwise
	unnoted map[string]Attempt // by ID: owed, with no note in the outbox
}

// sharedFolder is where records go, or empty. It is unsure if the settings cannot be read just now.
func (s *Store) sharedFolder() (folder string, sure bool) {
	settings, _, err := s.readSettings()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if err == nil && !s.delivery.unsaved {
		s.delivery.folder = settings.SharedFolder
	}
	return s.delivery.folder, err == nil || s.delivery.unsaved
}

// owe notes that the shared folder lacks an attempt, unless there is sure to be no such folder.
func (s *Store) owe(path string, attempt Summary) {
	if folder, sure := s.sharedFolder(); sure && folder == "" {
		return
	}
	err := safefile.MakeFolder(s.path("outbox"))
	if err == nil {
		err = write(s.path("outbox", attempt.ID+".json"), heading{format, attempt})
	}
	if err == nil {
		return
	}
	s.Notify(err)
	if whole, err := ReadAttempt(path); err == nil {
		s.Owe(whole)
	}
}

// Owe has Deliver send an attempt from memory, for as long as the program runs. It is for one that the data folder
// would not take.
func (s *Store) Owe(attempt Attempt) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.delivery.unnoted == nil {
		s.delivery.unnoted = map[string]Attempt{}
	}
	s.delivery.unnoted[attempt.ID] = attempt
}

// Deliver copies to the shared folder the records that have not reached it yet, or gives a notice and keeps them
// for next time. A network folder can take long to answer, so call it off the game's thread.
func (s *Store) Deliver() {
	s.delivery.sending.Lock()
	defer s.delivery.sending.Unlock()
	folder, _ := s.sharedFolder()
	if folder == "" {
		return
	}
	var first error
	for _, p := range s.parcels() {
		attempt, err := p.open()
		if err != nil {
			continue // it may be on its way from live/
		}
		if err = attempt.deposit(folder); err == nil {
			p.sent()
			continue
		}
		if first == nil {
			first = err
			s.tell(text.Of(p.notice, err))
		}
		if _, err := os.Stat(folder); err != nil { // each of the rest would wait for the server in turn
			return
		}
	}
}

// parcel is one record that is owed.
type parcel struct {
	open   func() (Attempt, error)
	sent   func()
	notice string // the text for when it cannot be sent
}

// parcels lists first those that would be lost with the program.
func (s *Store) parcels() (parcels []parcel) {
	s.mutex.Lock()
	unnoted := slices.Collect(maps.Values(s.delivery.unnoted))
	s.mutex.Unlock()
	for _, attempt := range unnoted {
		parcels = append(parcels, parcel{
			open: func() (Attempt, error) { return attempt, nil },
			sent: func() {
				s.mutex.Lock()
				defer s.mutex.Unlock()
				delete(s.delivery.unnoted, attempt.ID)
			},
			notice: "saves.undelivered_unkept",
		})
	}
	for _, name := range namesIn(s.path("outbox"), "*.json") {
		note := s.path("outbox", name)
		parcels = append(parcels, parcel{
			open:   func() (Attempt, error) { return s.loadNoted(note) },
			sent:   func() { _ = os.Remove(note) }, // at worst it is sent twice
			notice: "saves.undelivered",
		})
	}
	return parcels
}

func (s *Store) loadNoted(note string) (Attempt, error) {
	owed, err := read[heading](note)
	if isDamage(err) {
		s.Notify(s.setAside(note))
	}
	if err != nil {
		return Attempt{}, err
	}
	return s.Load(owed.Summary)
}

func (a Attempt) deposit(folder string) error {
	path := filepath.Join(folder, a.ID+Extension)
	data, err := a.encode(path)
	if err != nil {
		return err
	}
	return safefile.Deposit(path, data)
}
