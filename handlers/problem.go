package handlers

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/store"
)

// A problem is an error as a client is told it, in the form of RFC 9457.
type problem struct {
	Title  string          `json:"title"`
	Status int             `json:"status"`
	Detail string          `json:"detail"`
	Faults document.Faults `json:"faults,omitempty"`
	// Warnings of a refused import may hold the reason, such as a column that went unused.
	Warnings []string `json:"warnings,omitempty"`
}

func (p *problem) Error() string { return p.Detail }

func refuse(status int, format string, args ...any) *problem {
	return &problem{Title: http.StatusText(status), Status: status, Detail: fmt.Sprintf(format, args...)}
}

func errInternal() *problem {
	return refuse(http.StatusInternalServerError, "something went wrong on the server: its log has the cause")
}

// explain turns any error into what the client may know. Failures of our own go to the log alone.
func (h *handler) explain(r *http.Request, err error) *problem {
	if known, ok := errors.AsType[*problem](err); ok {
		return known
	}
	if faults, ok := errors.AsType[document.Faults](err); ok {
		bad := refuse(http.StatusUnprocessableEntity, "%s", faults.Error())
		bad.Faults = faults
		if refusal, ok := errors.AsType[*importer.Refusal](err); ok {
			bad.Warnings = refusal.Warnings
		}
		return bad
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return refuse(http.StatusRequestEntityTooLarge,
			"the request is larger than the limit of %d MB: send less, or solve it with the command line", tooLarge.Limit>>20)
	}
	if errors.Is(err, store.ErrNotFound) {
		return refuse(http.StatusNotFound, "%v: check the id", err)
	}
	if errors.Is(err, store.ErrQueueFull) {
		return refuse(http.StatusTooManyRequests, "%v", store.ErrQueueFull)
	}
	if r.Context().Err() == nil { // a client that hangs up is no failure
		h.log.Error("request failed", "method", r.Method, "path", r.URL.Path, "error", err)
	}
	if store.DiskFull(err) {
		return refuse(http.StatusInsufficientStorage, "the database's disk is full, so nothing was saved: make room on it, and try again")
	}
	if store.Unavailable(err) || h.store.Ping(r.Context()) != nil {
		return errNoDatabase()
	}
	return errInternal()
}

// writeError answers scripts with a problem document, and browsers outside the API with a sentence.
func (h *handler) writeError(w http.ResponseWriter, r *http.Request, err error) {
	told := h.explain(r, err)
	if !strings.HasPrefix(r.URL.Path, "/api/") && strings.Contains(r.Header.Get("Accept"), "text/html") {
		http.Error(w, told.Detail, told.Status)
		return
	}
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(told.Status)
	_ = json.NewEncoder(w).Encode(told) // only a client that has gone makes this fail
}
