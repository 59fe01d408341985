package desk

import (
	"errors"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"cabsim/internal/school/room"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

func TestTheAddressIsTheSchoolsAndStaysTheSame(t *testing.T) {
	own := func() []netip.Addr {
		return []netip.Addr{netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("192.0.2.2")}
	}
	for _, c := range []struct{ listen, last, bind, shown string }{
		{"", "0.0.0.0:0", "192.0.2.1:4747", "192.0.2.1"},
		{"", "192.0.2.2:4747", "192.0.2.2:4747", "192.0.2.2"},
		{":5000", "192.0.2.9:4747", "192.0.2.1:5000", "192.0.2.1"},
		{"0.0.0.0:5000", "0.0.0.0:0", "0.0.0.0:5000", "192.0.2.1"},
		{"127.0.0.1", "192.0.2.2:4747", "127.0.0.1:4747", "127.0.0.1"},
	} {
		bind, shown, err := chooseAddress(c.listen, netip.MustParseAddrPort(c.last), own) // which opens nothing
		if err != nil || bind.String() != c.bind || shown.String() != c.shown {
			t.Errorf("%+v: got %v, %v, %v", c, bind, shown, err)
		}
	}
	_, _, err := chooseAddress("", netip.AddrPort{}, func() []netip.Addr { return nil })
	refusedWith(t, err, "on no network")
	for _, listen := range []string{"127.0.0.1:port", "127.0.0.1:70000", "[::1]:4747"} {
		_, _, err = chooseAddress(listen, netip.AddrPort{}, own)
		refusedWith(t, err, "not an address to listen on")
	}
}

func TestADeskThatCannotOpenSaysWhy(t *testing.T) {
	s := newSchool(t)
	_, err := Open(t.Context(), s.options)
	refusedWith(t, err, "already open")
	_, err = Open(t.Context(), Options{Folder: t.TempDir(), Listen: s.Code().Address.String()})
	refusedWith(t, err, "Another program is using port")
	s.Close()
	_, err = s.tryJoin("1", room.NewKey())
	if refusedWith(t, err, "No desk is open"); !errors.As(err, new(room.Unreachable)) {
		t.Error("it is not worth trying again")
	}
	must(t, os.WriteFile(filepath.Join(s.folder, "address.json"), []byte(`{"format":2}`), 0o666))
	_, err = Open(t.Context(), s.options)
	refusedWith(t, err, "newer cabsim")
}

func TestTheFirewallIsSuspectedUntilACabComes(t *testing.T) {
	for whose, server := range map[string]func(*school){"this PC's firewall": func(*school) {}, "its firewall": onPlainServer} {
		t.Run(whose, func(t *testing.T) {
			s := newSchool(t, server)
			s.pass(2 * firewallAfter)
			eventually(t, "it is said", func() bool {
				return slices.ContainsFunc(s.Snapshot().Problems, func(p Problem) bool { return strings.Contains(p.Text.En, whose) })
			})
			s.join("1")
			eventually(t, "it is taken back", func() bool { return len(s.Snapshot().Problems) == 0 })
		})
	}
}

func TestBothEndsAreToldOfAnotherVersion(t *testing.T) {
	s, key := newSchool(t), room.NewKey()
	conn, err := room.Connect(s.Code(), key, room.Options{})
	must(t, err)
	defer conn.Close()
	subject := s.Code().Room.Subject(room.JoinTopic, key.Seat())
	old := room.Join{Protocol: room.Protocol, Version: "1.9", Revision: record.Revision{Engine: 1, Marking: 1}, PC: "PC-7", Trainee: saves.Trainee{Number: "1"}}
	request, err := room.Write(key, subject, s.key.Box(), old)
	must(t, err)
	answer, err := conn.Request(subject, request, patience)
	must(t, err)
	welcome, _, err := room.Read[room.Welcome](key, subject, answer.Data)
	must(t, err)
	refusedWith(t, room.Refused{Why: welcome.Refusal}, "Install the desk's version")
	eventually(t, "the instructor is told", func() bool { return len(s.Snapshot().Problems) == 1 })

	// A later desk, as far as its card goes.
	later := room.NewKey()
	code := room.Code{Address: s.Code().Address, Room: room.NameOf(later.Public())}
	_, err = s.wire.conn.Subscribe(code.Room.Subject(room.HelloTopic, room.AnySeat), func(m *nats.Msg) {
		card, _ := room.Write(later, m.Subject, "", room.Card{Protocol: room.Protocol + 1, Version: "9.0", Nonce: string(m.Data)})
		_ = m.Respond(card)
	})
	must(t, err)
	_, _, err = (&room.Caller{Conn: s.wire.conn, Code: code, Key: key}).Hello(t.Context())
	refusedWith(t, err, "The desk runs cabsim 9.0")
}

func TestAnEntryOfTheJournalCountsOnlyWhenItIsWhole(t *testing.T) {
	var entry part
	for i, c := range []struct {
		part  part
		whole string
	}{
		{part{1, 0, false, []byte("killed")}, ""},
		{part{2, 0, false, []byte("a")}, ""},
		{part{1, 1, true, []byte("late")}, ""},
		{part{2, 0, false, []byte("copy")}, ""},
		{part{2, 2, true, []byte("early")}, ""},
		{part{2, 1, true, []byte("b")}, "ab"},
	} {
		if whole := entry.add(c.part); whole != (c.whole != "") || (whole && string(entry.Data) != c.whole) {
			t.Errorf("%d: got %v and %q", i, whole, entry.Data)
		}
	}
}

func TestAnyFreePortIsTheLastOneAgain(t *testing.T) {
	s := newSchool(t)
	code := s.Code()
	s.Close()
	path := addressPath(s.folder)
	saved, err := os.ReadFile(path)
	must(t, err)
	must(t, os.WriteFile(path, append([]byte("\ufeff"), saved...), 0o666)) // as Notepad does
	s.options.Listen = "127.0.0.1:0"
	s.open()
	if s.Code() != code {
		t.Errorf("the code was %v and is %v", code, s.Code())
	}
}

func TestACabTriesAgainAfterADeskThatCouldNotStore(t *testing.T) {
	s := newSchool(t)
	var err error
	eventually(t, "a cab is turned away", func() bool { // an entry that is stored meanwhile ends the trouble
		s.with(func() {
			s.troubles.complain(storeTrouble, s.cannotStore(nil))
			s.publish()
		})
		_, err = s.tryJoin("9", room.NewKey())
		return errors.As(err, new(room.Unreachable))
	})
	refusedWith(t, err, "cannot store")
}

func TestADamagedAddressIsKeptAndMentioned(t *testing.T) {
	s := newSchool(t)
	s.Close()
	must(t, os.WriteFile(addressPath(s.folder), []byte(`{"format":1,"addr`), 0o666))
	s.open()
	kept, _ := filepath.Glob(filepath.Join(s.options.Folder, "damaged", "*address.json"))
	if problems := s.Snapshot().Problems; len(kept) != 1 || len(problems) != 1 || !strings.Contains(problems[0].Text.Ko, kept[0]) {
		t.Errorf("%v was kept, and the instructor is told %v", kept, problems)
	}
}
