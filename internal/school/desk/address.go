package desk

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"net"
	"net/netip"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"cabsim/internal/base/safefile"
	"cabsim/internal/base/textfile"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
)

// format is the version of the desk's own files and of its journal.
const format = 1

// ownAddresses lists this PC's own addresses, the likeliest to be on the school's network first. It sends nothing.
func ownAddresses() []netip.Addr {
	madeUp := regexp.MustCompile(`(?i)^(vethernet|vmware|vmnet|virtualbox|vbox|docker|br-|veth|virbr|u?tun|tap|wg|tailscale)`)
	var real, others []netip.Addr
	adapters, _ := net.Interfaces() // without them there is no address
	for _, adapter := range adapters {
		addresses, _ := adapter.Addrs()
		for _, address := range addresses {
			prefix, err := netip.ParsePrefix(address.String())
			ip := prefix.Addr()
			switch {
			case err != nil || !ip.Is4() || ip.IsLoopback() || adapter.Flags&net.FlagRunning == 0:
			case madeUp.MatchString(adapter.Name) || ip.IsLinkLocalUnicast():
				others = append(others, ip)
			default:
				real = append(real, ip)
			}
		}
	}
	return append(real, others...)
}

// chooseAddress gives where to listen, and the address for the code. Where there is a choice it takes the last
// desk's, so that the code stays the same. A port of 0 is any that is free.
func chooseAddress(listen string, last netip.AddrPort, own func() []netip.Addr) (bind netip.AddrPort, shown netip.Addr, err error) {
	host, portText, err := net.SplitHostPort(listen)
	if err != nil {
		host, portText = listen, strconv.Itoa(room.UsualPort)
	}
	port, err := strconv.ParseUint(portText, 10, 16)
	if err != nil {
		return bind, shown, text.Error("wire.bad_listen", listen)
	}
	var ip netip.Addr
	if host != "" {
		if ip, err = resolve(host); err != nil {
			return bind, shown, text.Error("wire.bad_listen", listen)
		}
	}
	if shown = ip; host == "" || ip.IsUnspecified() {
		addresses := own()
		if len(addresses) == 0 {
			return bind, shown, text.Error("wire.no_network")
		}
		shown = addresses[max(0, slices.Index(addresses, last.Addr()))]
	}
	return netip.AddrPortFrom(cmp.Or(ip, shown), uint16(port)), shown, nil
}

// resolve gives a host's IPv4 address, and the same one each time if it has several.
func resolve(host string) (netip.Addr, error) {
	ctx, cancel := context.WithTimeout(context.Background(), callPatience)
	defer cancel()
	found, err := net.DefaultResolver.LookupNetIP(ctx, "ip4", host)
	if err != nil {
		return netip.Addr{}, err
	}
	return slices.MinFunc(found, netip.Addr.Compare).Unmap(), nil
}

// How Windows numbers a port that is in use, one that it keeps for itself, and an address that is not the PC's.
const windowsInUse, windowsForbidden, windowsNotOwn syscall.Errno = 10048, 10013, 10049

// freePort makes sure that an address can be listened on, since the server would only say that it did not start.
// A port of 0 becomes the last one if that is free. Else it stays 0, so that nobody can take the server's choice first.
func freePort(bind netip.AddrPort, last uint16) (netip.AddrPort, error) {
	if bind.Port() == 0 && last != 0 {
		if again, err := freePort(netip.AddrPortFrom(bind.Addr(), last), 0); err == nil {
			return again, nil
		}
	}
	listener, err := net.Listen("tcp4", bind.String())
	code, _ := errors.AsType[syscall.Errno](err)
	switch {
	case err == nil:
		return bind, listener.Close()
	case code == syscall.EADDRINUSE || code == windowsInUse:
		return bind, text.Error("wire.port_in_use", int(bind.Port()), int(bind.Port()%65535)+1)
	case code == syscall.EADDRNOTAVAIL || code == windowsNotOwn:
		return bind, text.Error("wire.not_own_address", bind.Addr().String())
	case code == syscall.EACCES || code == windowsForbidden:
		return bind, text.Error("wire.port_forbidden", int(bind.Port()))
	}
	return bind, text.Error("wire.cannot_listen", bind.String(), err)
}

// serverCodes gives a code for each of a school's servers.
func serverCodes(servers string, name room.Name) (codes []room.Code, err error) {
	for server := range strings.SplitSeq(servers, ",") {
		if server = strings.TrimSpace(server); !strings.Contains(server, "://") {
			server = "nats://" + server
		}
		parsed, err := url.Parse(server)
		if err != nil || (parsed.Scheme != "nats" && parsed.Scheme != "tls") {
			return nil, text.Error("wire.bad_server")
		}
		port, err := strconv.ParseUint(cmp.Or(parsed.Port(), "4222"), 10, 16)
		if err != nil {
			return nil, text.Error("wire.bad_server")
		}
		ip, err := resolve(parsed.Hostname())
		if err != nil {
			return nil, text.Error("wire.unknown_server", parsed.Hostname())
		}
		codes = append(codes, room.Code{Address: netip.AddrPortFrom(ip, uint16(port)), Shared: true, Room: name})
	}
	return codes, nil
}

// lastAddress is the file that remembers where the desk listened.
type lastAddress struct {
	Format  int            `json:"format"`
	Address netip.AddrPort `json:"address"`
}

func addressPath(folder string) string { return filepath.Join(folder, "address.json") }

// readAddress sets a damaged file aside, with a notice for the instructor, since the code may then change.
func readAddress(folder string) (_ netip.AddrPort, notice text.Text, err error) {
	var last lastAddress
	path := addressPath(folder)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return last.Address, notice, nil
	}
	written, _ := textfile.Read(path) // what cannot be read is not JSON either
	err = json.Unmarshal([]byte(written), &last)
	switch {
	case last.Format > format:
		return last.Address, notice, text.Error("saves.newer", path, last.Format)
	case err == nil:
		return last.Address, notice, nil
	}
	to, err := safefile.SetAside(path, filepath.Dir(folder))
	return last.Address, text.Of("wire.address_damaged", path, to), err
}

func writeAddress(folder string, address netip.AddrPort) error {
	data, err := json.Marshal(lastAddress{format, address})
	if err != nil {
		return err
	}
	return safefile.Write(addressPath(folder), append(data, '\n'))
}
