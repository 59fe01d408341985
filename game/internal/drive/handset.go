package drive

import (
	"cabsim/internal/command"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/radio"
)

// option is one line of a menu: something to say, or a turn to another page.
type option struct {
	radio.Phrase
	digit       int
	toggles, on bool
	// turn leaves the page. Once that has finished what was being put together, it gives the command.
	turn func() (_ command.Command, done bool)
}

func saying(phrases []radio.Phrase) (options []option) {
	for i, phrase := range phrases {
		options = append(options, option{Phrase: phrase, digit: i + 1})
	}
	return options
}

// handset is the radio key's menu: the requests alone, or where there is more to say, a page for each listener.
type handset struct {
	title    text.Text
	options  []option
	first    []option        // the page to go back to, or nil on that page
	composer *radio.Composer // of the report in hand
	question text.Text       // control's, that the report is to answer
}

func (h *handset) open(s *state.State, setup *sim.Setup, exam bool) {
	*h = handset{title: text.Of("drive.radio"), options: saying(radio.Requests(s))}
	asked := awaited(s) && s.Talk.Asks != 0
	if !setup.Control.Composed && setup.Crew == (sim.Crew{}) && !s.Emergencies.Live && !asked {
		return
	}
	h.title, h.options = text.Of("talk.menu"), nil
	add := func(key string, turn func()) {
		h.options = append(h.options, option{Phrase: radio.Phrase{Text: text.Of(key)}, digit: len(h.options) + 1, turn: func() (command.Command, bool) {
			h.first = h.options
			turn()
			return command.Command{}, false
		}})
	}
	list := func(key string, phrases []radio.Phrase) {
		add(key, func() { h.title, h.options = text.Of(key), saying(phrases) })
	}
	add("talk.menu_report", func() { h.compose(radio.Compose(s, setup.Seed)) })
	list("talk.menu_request", radio.Requests(s)[:state.Report])
	list("talk.menu_announce", radio.Announcements())
	if setup.Crew.Conductor {
		list("talk.menu_intercom", radio.Words())
		list("talk.menu_buzzer", radio.Buzzes(!exam))
	}
	if asked {
		turns := radio.Transcript(s)
		h.question = turns[len(turns)-1].Text
		if s.Talk.Exchange == state.ExchangeRequest { // another call has come between
			h.question = text.Of("talk.say_again", radio.ItemNames(s.Talk.Asks))
		}
		h.options[0].turn()
	}
}

// compose shows the composer's page in hand. The page then stays as it is, although the train runs on.
func (h *handset) compose(composer *radio.Composer) {
	h.composer, h.title, h.options = composer, composer.Title(), nil
	for _, choice := range composer.Choices() {
		h.options = append(h.options, option{
			Phrase: radio.Phrase{Text: choice.Text}, digit: choice.Digit, toggles: choice.Toggles, on: choice.On,
			turn: func() (command.Command, bool) {
				said, done := composer.Pick(choice)
				if !done {
					h.compose(composer)
				}
				return said, done
			},
		})
	}
}

// back turns to the page before, and reports whether there was one.
func (h *handset) back() bool {
	switch {
	case h.composer != nil && h.composer.Back():
		h.compose(h.composer)
	case h.first != nil:
		*h = handset{title: text.Of("talk.menu"), options: h.first}
	default:
		return false
	}
	return true
}

// head gives a panel the page's title, and the report as it stands.
func (h *handset) head(p *talkPanel) {
	p.title = h.title
	if h.first != nil {
		p.keyDoes = text.Of("talk.key_back")
	}
	if h.composer == nil {
		return
	}
	p.columns = 2
	if soFar := h.composer.SoFar(); !soFar.IsZero() {
		p.turns = []radio.Turn{{Text: soFar}}
	} else if !h.question.IsZero() {
		p.turns = []radio.Turn{{Control: true, Text: h.question}}
	}
}
