package handlers

import (
	"cmp"
	"context"
	"crypto/rand"
	"log/slog"
	"net/http"
	"regexp"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
)

// A note is what the log says of a request, filled in as it becomes known.
type note struct {
	id   string
	user int64
}

type noteKey struct{}

func noteOf(r *http.Request) *note {
	if known, ok := r.Context().Value(noteKey{}).(*note); ok {
		return known
	}
	return new(note)
}

// logOf returns a log whose lines name the request. They leave out its query, which may hold a link's key.
func (h *handler) logOf(r *http.Request) *slog.Logger {
	return h.log.With("request", noteOf(r).id, "method", r.Method, "path", r.URL.Path)
}

var runInPath = regexp.MustCompile(`/runs/(\w+)`)

// logRequests gives each request an id, and logs and measures it once it is answered.
func (h *handler) logRequests(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		began, recorded := time.Now(), middleware.NewWrapResponseWriter(w, r.ProtoMajor)
		noted := &note{id: strings.ToLower(rand.Text()[:12])}
		r = r.WithContext(context.WithValue(r.Context(), noteKey{}, noted))
		w.Header().Set("X-Request-Id", noted.id)
		next.ServeHTTP(recorded, r)

		status, took := cmp.Or(recorded.Status(), http.StatusOK), time.Since(began)
		if w.Header().Get("Content-Type") != "text/event-stream" {
			h.metrics.observe(cmp.Or(chi.RouteContext(r.Context()).RoutePattern(), "none"), status, took)
		}
		attributes := []any{"status", status, "ms", took.Milliseconds()}
		if noted.user != 0 {
			attributes = append(attributes, "user", noted.user)
		}
		// A request that starts a run leads to it.
		if run := runInPath.FindStringSubmatch(w.Header().Get("Location") + w.Header().Get("HX-Redirect") + r.URL.Path); run != nil {
			attributes = append(attributes, "run", run[1])
		}
		level := slog.LevelInfo
		if r.Method == http.MethodGet || r.Method == http.MethodHead {
			level = slog.LevelDebug
		}
		h.logOf(r).Log(r.Context(), level, "request", attributes...)
	})
}
