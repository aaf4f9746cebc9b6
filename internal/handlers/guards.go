package handlers

import (
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"
)

// The most that one request may send, and how long it may take over it.
const (
	maxBody     = 64 << 20
	bodyTimeout = 5 * time.Minute
)

func (h *handler) securityHeaders(next http.Handler) http.Handler {
	policy := strings.Join([]string{
		"default-src 'self'",
		strings.TrimSpace("img-src 'self' data: " + h.tiles.origin),
		"object-src 'none'", "base-uri 'none'", "form-action 'self'", "frame-ancestors 'none'",
	}, "; ")
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", policy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Opener-Policy", "same-origin")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("X-Frame-Options", "DENY")
		header.Set("Permissions-Policy", "camera=(), microphone=(), geolocation=()")
		if h.public.secure() {
			header.Set("Strict-Transport-Security", "max-age=31536000")
		}
		// OpenStreetMap refuses tiles to requests with no Referer. It learns the origin, never a run's id.
		header.Set("Referrer-Policy", "strict-origin-when-cross-origin")
		next.ServeHTTP(w, r)
	})
}

// refuseForeignHosts keeps out a web site that has pointed its own name at this machine,
// and a proxy that would pass strangers off as this machine's user.
func (h *handler) refuseForeignHosts(next http.Handler) http.Handler {
	return h.guard(next, func(r *http.Request) error {
		if h.sessions == nil && r.Header.Get("X-Forwarded-For")+r.Header.Get("Forwarded")+r.Header.Get("X-Real-Ip") != "" {
			return refuse(http.StatusForbidden, "this server asks for no login, so it answers no proxy: start it with --public-url")
		}
		name := strings.ToLower(strings.TrimSuffix((&url.URL{Host: r.Host}).Hostname(), "."))
		address, err := netip.ParseAddr(name)
		if name == "localhost" || strings.HasSuffix(name, ".localhost") || err == nil && address.IsLoopback() {
			return nil
		}
		return refuse(http.StatusForbidden, "this server answers only to localhost, not to %q: open it at the address that it printed", name)
	})
}

func (h *handler) refuseCrossSite(next http.Handler) http.Handler {
	protection := http.NewCrossOriginProtection()
	return h.guard(next, func(r *http.Request) error {
		// A proxy may have changed the Host, which an older browser's Origin is compared with.
		ownPage := h.public != "" && r.Header.Get("Origin") == string(h.public)
		if !ownPage && protection.Check(r) != nil {
			return refuse(http.StatusForbidden, "this request came from another web site: send it from Hedgeroute's own pages or a script")
		}
		return nil
	})
}

// limitBody refuses a body that is declared too large without reading it, and cuts off any other.
func (h *handler) limitBody(next http.Handler) http.Handler {
	timed := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		limit := bodyLimit(r)
		if r.ContentLength != 0 {
			_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(bodyTimeout * time.Duration(limit/maxBody))) // only a test's recorder has none
		}
		http.MaxBytesHandler(next, limit).ServeHTTP(w, r)
		finishReading(r)
	})
	return h.guard(timed, func(r *http.Request) error {
		if limit := bodyLimit(r); r.ContentLength > limit {
			return &http.MaxBytesError{Limit: limit}
		}
		return nil
	})
}

// finishReading takes in a small body that its handler had no use for. net/http does that only where the
// connection stays open, and closing one with data unread resets it, which can cost the client its answer.
func finishReading(r *http.Request) {
	const small = 64 << 10
	if r.Close && r.ContentLength > 0 && r.ContentLength <= small && r.Header.Get("Expect") == "" {
		_, _ = io.Copy(io.Discard, r.Body) // only a client that has gone makes this fail
	}
}

// guard lets through the requests that pass a check.
func (h *handler) guard(next http.Handler, check func(*http.Request) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := check(r); err != nil {
			h.writeError(w, r, err)
			return
		}
		next.ServeHTTP(w, r)
	})
}
