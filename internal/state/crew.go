package state

// CrewWord is what the driver tells or asks the conductor by intercom.
type CrewWord uint8

// The words. Those before IntercomAdjust tell, and the rest ask.
const (
	IntercomFault CrewWord = iota
	IntercomEmergency
	IntercomDelay
	IntercomAdjust
	IntercomEvacuate
	IntercomProtect
	IntercomOpen
	IntercomClose
	IntercomReady
	IntercomTruly // in a script, whichever is due
)

// Words lists the spellings.
func (CrewWord) Words() []string {
	return []string{"fault", "emergency", "delay", "adjust", "evacuate", "protect", "open", "close", "ready", "truly"}
}
func (w CrewWord) String() string { return w.Words()[w] }

// Announcement is what the passengers are told.
type Announcement uint8

// The announcements.
const (
	AnnounceDelay Announcement = iota
	AnnounceFault
	AnnouncePowerCut
	AnnounceAdjust
	AnnounceIncident
	AnnounceFire
	AnnounceDoors
	AnnounceEvacuate
	AnnounceResume
	AnnounceTruly // in a script, whichever is due
)

// Words lists the spellings.
func (Announcement) Words() []string {
	return []string{"delay", "fault", "power_cut", "adjust", "incident", "fire", "doors", "evacuate", "resume", "truly"}
}
func (a Announcement) String() string { return a.Words()[a] }

// Buzz is a signal on the buzzer between the two cabs, by article 248 of Seoul Metro's operating rules.
type Buzz uint8

// The signals.
const (
	BuzzOK     Buzz = iota
	BuzzAlert       // 안전운행 합시다, which the other answers to show that they are awake
	BuzzDepart      // may we go, and we may
	BuzzAdjust
	BuzzTest
	BuzzStop

	Buzzes // how many there are
)

// Words lists the spellings.
func (Buzz) Words() []string  { return []string{"ok", "alert", "depart", "adjust", "test", "stop"} }
func (b Buzz) String() string { return b.Words()[b] }

// Code is the signal's sounds: a dot for a short one and a dash for a long one.
func (b Buzz) Code() string { return [...]string{".", "..", "-", "..-", "..-..", "......"}[b] }

// CrewMeans is how the driver speaks to the conductor.
type CrewMeans uint8

// The means.
const (
	ByNothing CrewMeans = iota
	ByIntercom
	ByBuzzer
)

// CrewReply is what the conductor says.
type CrewReply uint8

// The replies.
const (
	NoReply     CrewReply = iota
	ReplyToWord           // that belongs to the driver's word
	ReplyAlert
	ReplyDoorsOpen // so there is no signal to go
	ReplyDoorsFail
	ReplyMoving // so the doors stay shut
	ReplyStopOver
	ReplyAskPlace // the train stands off its marker
	ReplyStopFirst
	ReplyFlagging
	ReplyOnTrack // so the doors are out of reach
	ReplyComingBack
)

// Words lists the spellings.
func (CrewReply) Words() []string {
	return []string{
		"none", "word", "alert", "doors_open", "doors_fail", "moving", "stop_over", "ask_place",
		"stop_first", "flagging", "on_track", "coming_back",
	}
}
func (r CrewReply) String() string { return r.Words()[r] }

// CrewExchange is the last thing that the driver said in the train, and what the conductor then said or sounded.
type CrewExchange struct {
	Means        CrewMeans
	Word         CrewWord
	Buzz         Buzz
	Announces    bool
	Announcement Announcement

	Reply     CrewReply
	Buzzed    bool
	ReplyBuzz Buzz
}

// Post is where the conductor is.
type Post uint8

// The posts.
const (
	Aboard Post = iota
	GoingOut
	Flagging // shows a stop hand signal behind the train
	ComingBack
)

// Crew is the conductor and the passengers.
type Crew struct {
	Conductor bool // there is one
	HasDoors  bool // and the driver has not taken the doors over
	Holding   bool // the doors are to stay open until the driver says
	Adjusting bool // the stop's position is to be corrected
	Waiting   bool // the train may not move off until the buzzer has sounded
	Busy      bool // the conductor is about to answer, or the buzzer is in use
	Sounding  bool // the buzzer, for anything but the signal that ends a station call

	Post Post

	AlertTicks int // since the conductor's alert, until it is answered; 0 for none
	StopTicks  int // since the conductor's signal to stop, until the train has

	Last  CrewExchange
	Turns int

	Words, Announcements int // how many the driver has given

	Told      [IntercomTruly]bool // ever
	Announced [AnnounceTruly]bool
	WordOwed  bool // to the conductor
	NewsOwed  bool // to the passengers
}
