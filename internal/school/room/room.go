// Package room is what a classroom's desk and its cabs agree on: the code, the keys, the subjects and the messages.
// It also has the cab's end of the wire, Link. docs/classroom-protocol.md gives the whole of it.
//
// A cab goes through these steps:
//
//	link, err := room.Dial(ctx, code, key, room.Options{})  // finds the desk, and makes sure that it is the code's
//	roster, err := link.Roster(ctx)                         // if the trainee is to choose a name
//	welcome, err := link.Join(ctx, trainee)
//	order := <-link.Orders()                                // in order, once each
//	link.Drive(order.Attempt, a)                            // at every frame; it never waits
//	link.Finish(order.Attempt, a)                           // a Mark follows
//	link.Close()
package room

import "cabsim/internal/state"

// The bounds of what is sent.
const (
	MostCabBytes    = 32 << 10  // of one message from a cab
	MostOrderBytes  = 900 << 10 // of one from the desk, packed; a NATS server takes 1 MB unless it is told otherwise
	MostReportLines = 200
	MostLines       = 100_000 // of an attempt
	MostPauses      = 1000
	MostTicks       = 24 * 3600 * state.TicksPerS
)

// SeatID is the public half of a cab's key.
type SeatID string

// Name is a room's name on a server. It is the fingerprint of its desk's key, so several rooms can share one.
type Name string

// Topic is a kind of message. Each seat has a subject of its own for each.
type Topic string

// The topics.
const (
	HelloTopic  Topic = "hello"
	JoinTopic   Topic = "join"
	BeatTopic   Topic = "beat"
	ReportTopic Topic = "report"
	OrderTopic  Topic = "order"
	InboxTopic  Topic = "inbox" // begins the subjects at which a seat is answered
)

// AnySeat makes a subject a wildcard.
const AnySeat SeatID = "*"

// Subject is where one seat's messages of a kind go.
func (n Name) Subject(topic Topic, seat SeatID) string {
	return "cabsim." + string(n) + "." + string(topic) + "." + string(seat)
}

// Stream is the name of the stream that stores a kind of message.
func (n Name) Stream(topic Topic) string { return "cabsim-" + string(n) + "-" + string(topic) }

// OwnServerAPI is where a cab finds its consumer on a desk's own server. JetStream's usual prefix leads nowhere there.
const OwnServerAPI = "cabsim.api."
