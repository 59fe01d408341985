// Package realpc gives a test on Linux a PC of its own, made of real programs: a display with a window manager, a
// sound server, a Hangul input method. Each has its own sockets and ends with the test. A test is skipped if a
// program that it needs is not installed.
//
// Nothing here goes by the clock: a test waits for what it expects, so that a busy machine only makes it slower.
package realpc
