// Package hmi draws what the driver sees: the windscreen, the desk with its instruments and side panel, and the
// relay circuits. Each is drawn from a state, into any box of the screen, at the screen's own resolution. It decides
// nothing: a lamp is lit because the state says so, and a click is only named, for the caller to act on.
package hmi
