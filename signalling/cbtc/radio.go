package cbtc

import (
	"math/rand/v2"

	"cabsim/signalling/relay"
)

// Our own figures for the radio.
const (
	quickestTicks = relay.TicksPerS / 4
	slowestTicks  = relay.TicksPerS * 6 / 10
	latestTicks   = relay.TicksPerS * 5 / 2 // on a poor link
	silentTicks   = 4 * relay.TicksPerS     // after which the link counts as lost
)

// Quality is how well the radio works.
type Quality uint8

// The qualities.
const (
	Good Quality = iota
	Late
	Dead
)

// Channel carries messages one way between a train and the wayside, one at a time. It is a plain value: a copy is
// a snapshot.
type Channel[Message any] struct {
	random   rand.PCG
	inFlight Message
	dueTicks int // 0 when nothing is on its way
	quiet    int
}

// NewChannel returns a channel whose delays are drawn by a seed.
func NewChannel[Message any](seed, stream uint64) Channel[Message] {
	return Channel[Message]{random: *rand.NewPCG(seed, stream)}
}

// Idle reports whether the channel can take a message.
func (c *Channel[Message]) Idle() bool { return c.dueTicks == 0 }

// Send starts a message on its way.
func (c *Channel[Message]) Send(m Message, q Quality) {
	most := uint64(slowestTicks)
	if q == Late {
		most = latestTicks
	}
	c.inFlight, c.dueTicks = m, quickestTicks+int(c.random.Uint64()%(most-quickestTicks))
}

// Step lets one tick pass, and returns the message that has arrived, or nil.
func (c *Channel[Message]) Step(q Quality) *Message {
	c.quiet++
	if c.dueTicks == 0 {
		return nil
	}
	if c.dueTicks--; c.dueTicks > 0 || q == Dead {
		return nil
	}
	c.quiet = 0
	return &c.inFlight
}

// Drop loses the message that is on its way.
func (c *Channel[Message]) Drop() { c.dueTicks = 0 }

// Lost reports whether nothing has arrived for too long.
func (c *Channel[Message]) Lost() bool { return c.quiet > silentTicks }
