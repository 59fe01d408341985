package trials

import (
	"fmt"
	"net/netip"
	"strings"
	"testing"
	"time"

	"cabsim/internal/school/room/roomtest"
	"github.com/nats-io/nats-server/v2/server"
)

// cluster is a school's own NATS servers, with nothing set up for cabsim. Cabs reach each through a relay.
type cluster struct {
	nodes  []*process
	relays []*relay
	urls   string
}

func startCluster(t *testing.T) *cluster {
	const size = 3
	var clients, routes []string
	for range size {
		clients, routes = append(clients, roomtest.Address(t)), append(routes, roomtest.Address(t))
	}
	c := &cluster{urls: "nats://" + strings.Join(clients, ",nats://")}
	for i := range size {
		r := newRelay(t, clients[i], 20*time.Millisecond)
		c.relays = append(c.relays, r)
		c.nodes = append(c.nodes, start(t, node, "", t.TempDir(), clients[i], r.address.String(), routes[i], "nats://"+strings.Join(routes, ",nats://")))
	}
	for _, n := range c.nodes {
		n.line(t)
	}
	return c
}

// serve runs one node, and prints a line once the cluster has a leader.
func serve(folder, listen, advertised, route, routes string) {
	client, peer := netip.MustParseAddrPort(listen), netip.MustParseAddrPort(route)
	s, err := server.NewServer(&server.Options{
		ServerName: fmt.Sprint("node", client.Port()), Host: client.Addr().String(), Port: int(client.Port()), ClientAdvertise: advertised,
		JetStream: true, StoreDir: folder, NoLog: true, NoSigs: true, Routes: server.RoutesFromStr(routes),
		Cluster: server.ClusterOpts{Name: "school", Host: peer.Addr().String(), Port: int(peer.Port())},
	})
	orExit(err)
	s.Start()
	for until := time.Now().Add(patience); !s.JetStreamIsCurrent() && time.Now().Before(until); {
		time.Sleep(100 * time.Millisecond)
	}
	fmt.Println("ready")
	time.Sleep(3 * patience)
}
