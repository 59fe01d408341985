package settings

import (
	"fmt"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/audio"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
)

func (s *screen) general(c *ui.Context, body ui.Rect) {
	top := body.Row(348)
	s.display(c, card(c, top.Column(0, 2), text.Of("settings.display")))
	s.sound(c, card(c, top.Column(1, 2), text.Of("settings.sound")))
	s.sharedFolder(c, card(c, body.CutTop(min(220, body.H)), text.Of("settings.folder")))
}

func (s *screen) display(c *ui.Context, r ui.Rect) {
	row, lang := r.Row(ui.RowH).Inset(ui.Gap, 0), int(c.Lang)
	// Each language is named in itself, for somebody who cannot read the other.
	if c.Tabs(row.CutRight(260), &lang, text.Plain("English"), text.Plain("한국어")) {
		c.Lang = text.Lang(lang)
		s.Settings.Language, s.unsaved = c.Lang.String(), true
	}
	c.Label(row, text.Of("settings.language"), ui.Body)
	if c.Toggle(r.Row(ui.RowH), text.Of("input.full_screen"), &s.Settings.FullScreen) {
		ebiten.SetFullscreen(s.Settings.FullScreen)
		s.unsaved = true
	}
	s.toggle(c, &r, text.Of("settings.colour_blind"), text.Of("settings.colour_blind_note"), &s.Settings.ColourBlind)
}

func (s *screen) toggle(c *ui.Context, r *ui.Rect, label, explanation text.Text, on *bool) {
	if c.Toggle(r.CutTop(ui.RowH), label, on) {
		s.unsaved = true
	}
	note(c, r, explanation, ui.Note)
}

func (s *screen) sound(c *ui.Context, r ui.Rect) {
	s.volume(c, r.Row(ui.RowH), text.Of("settings.warnings"), &s.Settings.WarningVolume, s.Speaker.SampleWarning)
	s.volume(c, r.Row(ui.RowH), text.Of("settings.background"), &s.Settings.BackgroundVolume, s.Speaker.SampleBackground)
	s.toggle(c, &r, text.Of("settings.captions"), text.Of("settings.captions_note"), &s.Settings.Captions)
	s.speech(c, &r)
	switch {
	case s.Speaker.Output() == audio.NoDevice:
		note(c, &r, text.Of("settings.no_device"), ui.Note.In(ui.Caution))
	case s.Settings.WarningVolume == 0 && !s.Settings.Captions:
		note(c, &r, text.Of("settings.no_warnings"), ui.Note.In(ui.Caution))
	case s.Settings.Speech && s.Speaker.NoVoice():
		note(c, &r, text.Of("speech.no_voice"), ui.Note.In(ui.Caution))
	default:
		note(c, &r, text.Of("speech.setting_note"), ui.Note)
	}
}

func (s *screen) speech(c *ui.Context, r *ui.Rect) {
	row := r.Row(ui.RowH)
	button := row.CutRight(96+2*ui.Gap).Inset(ui.Gap, 0)
	if c.Toggle(row, text.Of("speech.setting"), &s.Settings.Speech) {
		s.unsaved = true
	}
	c.Disabled(!s.Settings.Speech, func() {
		if c.Button(button, text.Of("settings.try"), ui.Plain) {
			s.Speaker.SampleSpeech()
		}
	})
}

func (s *screen) volume(c *ui.Context, row ui.Rect, label text.Text, volume *float64, sample func()) {
	row = row.Inset(ui.Gap, 0)
	c.Label(row.CutLeft(120), label, ui.Body)
	button, figure := row.CutRight(96), row.CutRight(68)
	moved := c.Slider(row, volume, 0, 1, 0.05)
	if moved {
		*volume, s.unsaved = math.Round(*volume*100)/100, true
		s.Speaker.SetVolumes(s.Settings.WarningVolume, s.Settings.BackgroundVolume)
	}
	figure.CutRight(14)
	c.Label(figure, text.Plain(fmt.Sprintf("%.0f %%", *volume*100)), ui.Note.Aligned(ui.Right))
	if c.Button(button, text.Of("settings.try"), ui.Plain) || moved && !c.Input().Down {
		sample()
	}
}
