package state

import (
	"strings"

	"cabsim/internal/text"
)

// Book is an operator's rule book: the speeds, approvals and words in which operators differ. It is never changed.
type Book struct {
	Title     text.Text          `toml:"title"`
	Cites     []text.Text        `toml:"source"`
	Speeds    Speeds             `toml:"speeds"`
	Approvals Approvals          `toml:"approvals"`
	Radio     RadioWords         `toml:"radio"`
	Calls     map[Call]text.Text `toml:"calls"` // those that it words in its own way
}

// Speeds is what a driver must keep to, whatever the equipment allows.
type Speeds struct {
	PastR1Kmh     float64 `toml:"past_r1_kmh" range:"5,15"`
	PastR0Kmh     float64 `toml:"past_r0_kmh" range:"5,45"`
	PastFailedKmh float64 `toml:"past_failed_kmh" range:"5,45"`
	HandSignalKmh float64 `toml:"hand_signal_kmh" range:"5,45"`
	NoAnswerKmh   float64 `toml:"no_answer_kmh" range:"5,45"`
	CheckRunKmh   float64 `toml:"check_run_kmh" range:"5,15"`
	ATSCutOutKmh  float64 `toml:"ats_cut_out_kmh" range:"5,160"`
	ATCCutOutKmh  float64 `toml:"atc_cut_out_kmh" range:"5,160"`
	SubstituteKmh float64 `toml:"substitute_kmh" range:"5,160"`
	DoorBypassKmh float64 `toml:"door_bypass_kmh" range:"5,160"`
	SetBackKmh    float64 `toml:"set_back_kmh" range:"5,45"`
	FloodKmh      float64 `toml:"flood_kmh" range:"5,45"`
	EarthquakeKmh float64 `toml:"earthquake_kmh" range:"5,45"`
}

// Approvals is what a driver must have done before each move on sight.
type Approvals struct {
	PastR1      Consent `toml:"past_r1"`
	AfterR1Trip Consent `toml:"after_r1_trip"`
	CheckRun    Consent `toml:"check_run"`
	SetBack     Consent `toml:"set_back"` // of a train that is still in the platform; its report may come afterwards
	Horn        bool    `toml:"horn"`     // is sounded before going on past a stop
}

// Consent is how far control comes into a move.
type Consent uint8

// The consents.
const (
	NoConsent Consent = iota
	ByReport
	ByApproval
)

// Words lists the spellings.
func (Consent) Words() []string  { return []string{"none", "report", "approval"} }
func (c Consent) String() string { return c.Words()[c] }

// RadioWords is the form of a turn on the radio, and the operator's own terms.
type RadioWords struct {
	FromTrain   text.Text `toml:"from_train"`
	FromControl text.Text `toml:"from_control"`
	Terms       []Term    `toml:"term"`
}

// Term is an operator's word for one of the simulator's.
type Term struct {
	For text.Text `toml:"for,required"`
	Say text.Text `toml:"say,required"`
}

// standardBook is for a lesson that chooses none. It is the textbook's rules.
var standardBook = Book{
	Speeds: Speeds{
		PastR1Kmh: CheckRunKmh, PastR0Kmh: CommandRunKmh, PastFailedKmh: CautionKmh, HandSignalKmh: CautionKmh,
		NoAnswerKmh: CheckRunKmh, CheckRunKmh: CheckRunKmh, ATSCutOutKmh: CommandRunKmh, ATCCutOutKmh: CommandRunKmh,
		SubstituteKmh: CommandRunKmh, DoorBypassKmh: CommandRunKmh, SetBackKmh: CheckRunKmh,
		FloodKmh: 15, EarthquakeKmh: 30,
	},
	Approvals: Approvals{PastR1: ByReport, AfterR1Trip: ByReport, CheckRun: ByApproval, SetBack: ByReport},
}

// OrStandard is the book, or the standard one if there is none.
func (b *Book) OrStandard() *Book {
	if b == nil {
		return &standardBook
	}
	return b
}

// Rules is the rule book in force.
func (s *State) Rules() *Book { return s.Book.OrStandard() }

// Before15KS is the consent that 15KS needs, before the signal or after it has tripped the train.
func (a *Approvals) Before15KS(tripped bool) Consent {
	if tripped {
		return a.AfterR1Trip
	}
	return a.PastR1
}

// FromTrain is a turn in which the driver of a train calls control.
func (b *Book) FromTrain(number string, message text.Text) text.Text {
	return b.turn(b.Radio.FromTrain, "book.from_train", number, message)
}

// FromControl is a turn in which control calls a train.
func (b *Book) FromControl(number string, message text.Text) text.Text {
	return b.turn(b.Radio.FromControl, "book.from_control", number, message)
}

func (b *Book) turn(form text.Text, standard, number string, message text.Text) text.Text {
	if form.IsZero() {
		form = text.Of(standard)
	}
	return Fill(Fill(form, "{train}", text.Plain(number)), "{message}", message)
}

// Reword puts the operator's terms into a text.
func (b *Book) Reword(t text.Text) text.Text {
	if len(b.Radio.Terms) == 0 {
		return t
	}
	var ko, en []string
	for _, term := range b.Radio.Terms {
		if term.For.Ko != "" && term.Say.Ko != "" {
			ko = append(ko, term.For.Ko, term.Say.Ko)
		}
		if term.For.En != "" && term.Say.En != "" {
			en = append(en, term.For.En, term.Say.En)
		}
	}
	return text.Text{Ko: strings.NewReplacer(ko...).Replace(t.Ko), En: strings.NewReplacer(en...).Replace(t.En)}
}

// Fill puts a value in the place that a book's form leaves for it. A form is a user's text, and so is no fmt format.
func Fill(form text.Text, place string, value text.Text) text.Text {
	return text.Text{
		Ko: strings.ReplaceAll(form.In(text.Korean), place, value.In(text.Korean)),
		En: strings.ReplaceAll(form.In(text.English), place, value.In(text.English)),
	}
}

// Words is a call as the book has it, with its places still to be filled.
func (b *Book) Words(call Call) text.Text {
	if words := b.Calls[call]; !words.IsZero() {
		return words
	}
	return text.Of("call.say_" + call.String())
}
