package handlers

import (
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/alexedwards/scs/v2"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

const sessionLife = 14 * 24 * time.Hour

// The keys of a session's values.
const (
	sessionUser       = "user"
	sessionGeneration = "generation"
	sessionWorkspace  = "workspace"
)

func (h *handler) newSessions() *scs.SessionManager {
	sessions := scs.New()
	sessions.Store, sessions.HashTokenInStore, sessions.Lifetime = h.store.Sessions(), true, sessionLife
	sessions.ErrorFunc = h.writeError
	sessions.Cookie.Name = "hedgeroute"
	if h.public.secure() {
		// With this prefix, a browser lets no other host of the domain set the cookie.
		sessions.Cookie.Name, sessions.Cookie.Secure = "__Host-hedgeroute", true
	}
	return sessions
}

// identify puts the request's workspace in its context, where the store looks for it. With
// accounts, it turns strangers away from every path that is not named here.
func (h *handler) identify(next http.Handler) http.Handler {
	if h.sessions == nil {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			next.ServeHTTP(w, r.WithContext(store.WithScope(r.Context(), store.Scope{Workspace: store.FirstWorkspace})))
		})
	}
	entrance := h.sessions.LoadAndSave(next)
	bySession := h.sessions.LoadAndSave(h.admit(next, h.sessionHolder))
	byToken := h.admit(next, h.tokenHolder)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r = r.WithContext(web.WithViewer(r.Context(), store.Identity{}))
		switch path := r.URL.EscapedPath(); {
		case path == "/healthz" || strings.HasPrefix(path, "/static/"):
			next.ServeHTTP(w, r)
		case path == "/login" || path == "/join":
			entrance.ServeHTTP(w, r)
		case forScripts(r) && bearerToken(r) != "":
			byToken.ServeHTTP(w, r)
		default:
			bySession.ServeHTTP(w, r)
		}
	})
}

func forScripts(r *http.Request) bool {
	return strings.HasPrefix(r.URL.Path, "/api/") || r.URL.Path == "/metrics"
}

func fromBrowser(r *http.Request) bool { return strings.Contains(r.Header.Get("Accept"), "text/html") }

func bearerToken(r *http.Request) string {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	return ""
}

func (h *handler) tokenHolder(r *http.Request) (store.Identity, error) {
	return h.store.TokenHolder(r.Context(), bearerToken(r))
}

func (h *handler) sessionHolder(r *http.Request) (store.Identity, error) {
	ctx := r.Context()
	user := h.sessions.GetInt64(ctx, sessionUser)
	if user == 0 {
		return store.Identity{}, store.ErrNotFound
	}
	return h.store.Identify(ctx, user, h.sessions.GetInt(ctx, sessionGeneration), h.sessions.GetInt64(ctx, sessionWorkspace))
}

// admit lets a request through as the identity that holder finds for it.
func (h *handler) admit(next http.Handler, holder func(*http.Request) (store.Identity, error)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch who, err := holder(r); {
		case errors.Is(err, store.ErrNotFound):
			h.turnAway(w, r)
		case err != nil:
			h.writeError(w, r, err)
		default:
			noteOf(r).user = who.ID
			next.ServeHTTP(w, r.WithContext(web.WithViewer(store.WithScope(r.Context(), who.Scope()), who)))
		}
	})
}

func (h *handler) turnAway(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	switch {
	case forScripts(r) && !fromBrowser(r):
		w.Header().Set("WWW-Authenticate", "Bearer")
		h.writeError(w, r, refuse(http.StatusUnauthorized,
			`there is no valid token: make one at /settings/tokens, and send it as "Authorization: Bearer hr_…"`))
	case r.Method == http.MethodGet && !fromHTMX(r) && r.URL.Path != "/":
		redirect(w, r, "/login?next="+url.QueryEscape(r.URL.RequestURI()))
	default:
		redirect(w, r, "/login")
	}
}

// administratorsOnly holds nobody back on a server without accounts.
func (h *handler) administratorsOnly(next http.Handler) http.Handler {
	return h.guard(next, func(r *http.Request) error {
		if h.sessions != nil && !web.Viewer(r.Context()).Administrator {
			return refuse(http.StatusForbidden, "only an administrator may do this: ask one")
		}
		return nil
	})
}
