package saves

import (
	"bytes"
	"encoding/json"
	"maps"
	"strconv"
)

// Settings are the choices that hold for everybody who uses this data folder.
type Settings struct {
	Language         string  `json:"language"` // "ko", "en", or empty for the system's
	Trainee          string  `json:"trainee"`  // the current one's ID, or empty for a guest
	WarningVolume    float64 `json:"warning_volume"`
	BackgroundVolume float64 `json:"background_volume"` // both from 0 to 1
	Captions         bool    `json:"captions"`
	Speech           bool    `json:"speech"`
	ColourBlind      bool    `json:"colour_blind"`
	FullScreen       bool    `json:"full_screen"`
	SharedFolder     string  `json:"shared_folder"` // where records are copied to as well

	// How the instructor's desk was last opened. Until it has been, DeskClass is empty.
	DeskClass  string `json:"desk_class"`
	DeskListen string `json:"desk_listen"`
	DeskServer string `json:"desk_server"`

	// Keys and Pad give the key or button of each action that has been rebound. Empty is unbound.
	Keys   map[string]string `json:"keys"`
	Pad    map[string]string `json:"pad"`
	Levers []Lever           `json:"levers"`
}

// Lever is a controller that has been taught notch by notch.
type Lever struct {
	ID      string       `json:"id"`
	Name    string       `json:"name"`
	Notches []LeverNotch `json:"notches"`
}

// LeverNotch is what a controller reports at one notch: its axes, and the buttons that are held.
type LeverNotch struct {
	Notch   string    `json:"notch"`
	Axes    []float64 `json:"axes"`
	Buttons []int     `json:"buttons"`
}

func defaultSettings() Settings {
	return Settings{WarningVolume: 0.8, BackgroundVolume: 0.6, Captions: true, Speech: true}
}

func fieldsOf(settings Settings) (fields map[string]json.RawMessage) {
	if data, err := json.Marshal(settings); err == nil {
		_ = json.Unmarshal(data, &fields) // it has just been written
	}
	return fields
}

// readSettings also returns the file's fields as they are, with any that this version does not know.
func (s *Store) readSettings() (Settings, map[string]json.RawMessage, error) {
	path, settings := s.path("settings.json"), defaultSettings()
	fields, err := read[map[string]json.RawMessage](path)
	if data, _ := json.Marshal(fields); err == nil && json.Unmarshal(data, &settings) != nil {
		return defaultSettings(), nil, damaged(path)
	}
	settings.WarningVolume = max(0, min(settings.WarningVolume, 1))
	settings.BackgroundVolume = max(0, min(settings.BackgroundVolume, 1))
	return settings, fields, err
}

// Settings returns the saved settings. If they cannot be read it gives the defaults and a notice.
func (s *Store) Settings() Settings {
	settings, _, err := s.readSettings()
	if isDamage(err) {
		err = s.changeSettings(nil)
	}
	s.Notify(err)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.settings = fieldsOf(settings)
	if err == nil && !s.delivery.unsaved {
		s.delivery.folder = settings.SharedFolder
	}
	return settings
}

// SaveSettings saves those that have changed since this store last read or saved them, so that it does not undo
// what another running copy has changed.
func (s *Store) SaveSettings(settings Settings) error {
	fields, changed := fieldsOf(settings), map[string]json.RawMessage{}
	if fields == nil {
		return damaged(s.path("settings.json"))
	}
	s.mutex.Lock()
	for name, value := range fields {
		if !bytes.Equal(value, s.settings[name]) {
			changed[name] = value
		}
	}
	s.mutex.Unlock()
	err := s.changeSettings(changed)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if _, chosen := changed["shared_folder"]; chosen || s.delivery.unsaved {
		s.delivery.folder, s.delivery.unsaved = settings.SharedFolder, err != nil
	}
	if err == nil {
		s.settings = fields
	}
	return err
}

func (s *Store) changeSettings(changed map[string]json.RawMessage) error {
	return s.locked(func() error {
		path := s.path("settings.json")
		settings, fields, err := s.readSettings()
		if isDamage(err) {
			err = s.setAside(path)
		}
		if err != nil {
			return err
		}
		if fields == nil {
			fields = fieldsOf(settings)
		}
		maps.Copy(fields, changed)
		fields["format"] = json.RawMessage(strconv.Itoa(format))
		return write(path, fields)
	})
}

// Language is the saved language, if one can be read. Unlike Settings, it sets no damaged file aside, so the
// window can still tell of that.
func (s *Store) Language() string {
	settings, _, _ := s.readSettings()
	return settings.Language
}
