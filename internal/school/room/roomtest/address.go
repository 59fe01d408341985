// Package roomtest has what the classroom's tests share.
package roomtest

import (
	"net"
	"net/netip"
	"os"
	"testing"
)

// These ports lie below those that a system hands out by itself.
const firstPort, ports = 20000, 10000

// Address is a loopback address on which nothing listens, and which stays the test's own: for a server that must come
// back on the same port, or for one that is not there. Holding the UDP port of that number keeps other tests off it.
func Address(t testing.TB) string {
	t.Helper()
	for i := range ports {
		port := firstPort + (os.Getpid()*100+i)%ports
		address := netip.AddrPortFrom(netip.AddrFrom4([4]byte{127, 0, 0, 1}), uint16(port)).String()
		held, err := net.ListenPacket("udp4", address)
		if err != nil {
			continue
		}
		t.Cleanup(func() { _ = held.Close() })
		if listener, err := net.Listen("tcp4", address); err == nil && listener.Close() == nil {
			return address
		}
	}
	t.Fatal("no port is free")
	return ""
}
