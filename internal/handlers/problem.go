package handlers

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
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

func errInternal(r *http.Request) *problem {
	return refuse(http.StatusInternalServerError, "something went wrong on the server: its log has the cause, under request %s", noteOf(r).id)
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
		if h.sessions != nil {
			return refuse(http.StatusNotFound, "%v: check the id, and that you are in its workspace", err)
		}
		return refuse(http.StatusNotFound, "%v: check the id", err)
	}
	if errors.Is(err, store.ErrQueueFull) {
		return refuse(http.StatusTooManyRequests, "%v", store.ErrQueueFull)
	}
	if r.Context().Err() == nil { // a client that hangs up is no failure
		h.logOf(r).Error("request failed", "error", err)
	}
	if store.DiskFull(err) {
		return refuse(http.StatusInsufficientStorage, "the database's disk is full, so nothing was saved: make room on it, and try again")
	}
	if store.Unavailable(err) || h.store.Ping(r.Context()) != nil {
		return errNoDatabase()
	}
	return errInternal(r)
}

// writeError answers scripts with a problem document, and browsers outside the API with a page.
func (h *handler) writeError(w http.ResponseWriter, r *http.Request, err error) {
	told := h.explain(r, err)
	if !forScripts(r) && (fromBrowser(r) || fromHTMX(r)) {
		h.showProblem(w, r, told)
		return
	}
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(told.Status)
	_ = json.NewEncoder(w).Encode(told) // only a client that has gone makes this fail
}

// showProblem answers with a page. One that waits for the database loads itself again.
func (h *handler) showProblem(w http.ResponseWriter, r *http.Request, told *problem) {
	title := told.Title
	if told.Status == http.StatusServiceUnavailable && r.Method == http.MethodGet {
		title = "Reconnecting…"
		w.Header().Set("Refresh", "3")
	}
	if render(w, r, told.Status, web.Problem(title, words.Capital(told.Detail)+".")) != nil {
		http.Error(w, told.Detail, told.Status)
	}
}
