//go:build !linux

package loudspeaker

// open returns nil if there is no device.
func open(from *source) device { return openOto(from) }
