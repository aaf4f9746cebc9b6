package server

import (
	"net"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/handlers"
)

func TestOnlyALoneUserOnLoopbackNeedsNoLogin(t *testing.T) {
	for _, c := range []struct {
		address  string
		public   handlers.PublicURL
		hasUsers bool
		want     access
	}{
		{"127.0.0.1", "", false, access{localOnly: true}},
		{"::1", "", false, access{localOnly: true}},
		{"127.0.0.1", "", true, access{accounts: true, localOnly: true}},
		{"127.0.0.1", "https://plans.example.com", false, access{accounts: true}},
		{"0.0.0.0", "", false, access{accounts: true}},
		{"::", "", false, access{accounts: true}},
		{"192.0.2.1", "", true, access{accounts: true}},
	} {
		if got := accessAt(net.ParseIP(c.address), c.public, c.hasUsers); got != c.want {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}
