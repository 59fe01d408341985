package radio

import (
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Word is what the driver says on the intercom.
func Word(w state.CrewWord) text.Text { return text.Of("talk.word_" + w.String()) }

// Announcement is what the passengers hear.
func Announcement(a state.Announcement) text.Text { return text.Of("talk.news_" + a.String()) }

func code(b state.Buzz) text.Text {
	return text.Plain(strings.TrimSpace(strings.NewReplacer(".", "• ", "-", "— ").Replace(b.Code())))
}

// CrewTalk is the last thing said inside the train, with its answer. There Control marks the conductor's turns.
// A buzzer is given by its sounds alone, since knowing them is the driver's business.
func CrewTalk(s *state.State) (turns []Turn) {
	e := &s.Crew.Last
	switch e.Means {
	case state.ByIntercom:
		turns = append(turns, Turn{Text: Word(e.Word)})
	case state.ByBuzzer:
		turns = append(turns, Turn{Text: text.Of("talk.buzzer", code(e.Buzz)), Unspoken: true})
	}
	if e.Announces {
		turns = append(turns, Turn{Text: text.Of("talk.announced", Announcement(e.Announcement))})
	}
	switch e.Reply {
	case state.NoReply:
	case state.ReplyToWord:
		turns = append(turns, Turn{Control: true, Text: text.Of("talk.reply_to_" + e.Word.String())})
	default:
		turns = append(turns, Turn{Control: true, Text: text.Of("talk.reply_" + e.Reply.String())})
	}
	if e.Buzzed {
		turns = append(turns, Turn{Control: true, Text: text.Of("talk.buzzer", code(e.ReplyBuzz)), Unspoken: true})
	}
	return reworded(s, turns)
}

// Words is the menu of the intercom.
func Words() (phrases []Phrase) {
	for word := range state.IntercomTruly {
		phrases = append(phrases, Phrase{Word(word), command.With(command.Intercom, word)})
	}
	return phrases
}

// Buzzes is the menu of the buzzer. With meanings it is a crib, which an exam does without.
func Buzzes(meanings bool) (phrases []Phrase) {
	for buzz := range state.Buzzes {
		phrase := Phrase{code(buzz), command.With(command.Buzzer, buzz)}
		if meanings {
			phrase.Text = text.Join("   ", phrase.Text, text.Of("talk.buzz_"+buzz.String()))
		}
		phrases = append(phrases, phrase)
	}
	return phrases
}

// Announcements is the menu of what the passengers can be told.
func Announcements() (phrases []Phrase) {
	for news := range state.AnnounceTruly {
		phrases = append(phrases, Phrase{text.Of("talk.topic_" + news.String()), command.With(command.Announce, news)})
	}
	return phrases
}
