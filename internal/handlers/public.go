package handlers

import (
	"cmp"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A PublicURL is the origin at which people reach a server that stands behind a proxy, or empty.
type PublicURL string

// ParsePublicURL reads an origin such as https://plans.example.com, or "". It returns document.Faults.
func ParsePublicURL(text string) (PublicURL, error) {
	if text == "" {
		return "", nil
	}
	origin := strings.ToLower(strings.TrimSuffix(text, "/"))
	parsed, err := url.Parse(origin)
	if err != nil || parsed.Hostname() == "" || origin != "https://"+parsed.Host && origin != "http://"+parsed.Host {
		return "", document.Faults{{Field: "public-url", Option: true,
			Message: "give a scheme and a host with no path, such as https://plans.example.com"}}
	}
	return PublicURL(origin), nil
}

func (p PublicURL) secure() bool { return strings.HasPrefix(string(p), "https:") }

// Link is the address of a one-time link, on the fallback origin if there is no public one.
func (p PublicURL) Link(fallback, key string) string {
	return cmp.Or(string(p), fallback) + "/join?key=" + key
}

// origin is where the request's sender reaches this server.
func (h *handler) origin(r *http.Request) string { return cmp.Or(string(h.public), "http://"+r.Host) }

// clientOf names who sent a request: an IPv4 address, or an IPv6 network. It believes the last entry
// of X-Forwarded-For only if a proxy is expected, and the request came from a private address.
func (h *handler) clientOf(r *http.Request) string {
	peer, _ := netip.ParseAddrPort(r.RemoteAddr)
	client := peer.Addr().Unmap()
	if h.public != "" && (client.IsLoopback() || client.IsPrivate()) {
		hops := strings.Join(r.Header.Values("X-Forwarded-For"), ",")
		if last, err := netip.ParseAddr(strings.TrimSpace(hops[strings.LastIndex(hops, ",")+1:])); err == nil {
			client = last.Unmap()
		}
	}
	if client.Is6() {
		return netip.PrefixFrom(client, 64).Masked().String()
	}
	return client.String()
}
