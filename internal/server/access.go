package server

import (
	"context"
	"net"

	"github.com/hedgeroute/hedgeroute/internal/handlers"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// access is who may come in.
type access struct {
	// accounts asks for a login, and localOnly for this machine's own name.
	accounts, localOnly bool
}

// accessAt does without a login only where nobody but this machine's user can come. Once a database
// has users it always asks, so that no forgotten option opens a team's data.
func accessAt(address net.IP, public handlers.PublicURL, hasUsers bool) access {
	private := address.IsLoopback() && public == ""
	return access{accounts: !private || hasUsers, localOnly: private}
}

// admit decides who may come in. It returns the link that makes the first administrator, if one is needed.
func admit(ctx context.Context, db *store.Store, address *net.TCPAddr, public handlers.PublicURL) (_ access, setup string, _ error) {
	hasUsers, err := db.HasUsers(ctx)
	rule := accessAt(address.IP, public, hasUsers)
	if err != nil || hasUsers || !rule.accounts {
		return rule, "", err
	}
	key, err := db.CreateSetupLink(ctx)
	return rule, public.Link(browserURL(address), key), err
}
