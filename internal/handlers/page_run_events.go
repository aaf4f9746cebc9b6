package handlers

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// streamRun sends a run's server-sent events until it is over:
//
//	progress  the progress bar, at least once a second
//	change    the run differs from the version that the page has
//	end       nothing more will come
//
// A change carries no plans, since only the page knows which one is selected.
func (h *handler) streamRun(w http.ResponseWriter, r *http.Request) error {
	loaded, err := h.loadRun(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	run, usual := loaded.Run, loaded.Instance.Describe().Seconds
	seen, _ := strconv.ParseInt(r.URL.Query().Get("version"), 10, 64) // with none, everything is news
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no")

	// Once the stream has begun, the answer to any error but an outage is to end it: the browser connects again.
	for stalled := false; err == nil; {
		progress := progressOf(run, usual)
		progress.Stalled = stalled
		if err = sendEvents(r.Context(), w, progress, run.Version != seen); err != nil || run.State.Final() {
			break
		}
		seen = run.Version
		run, err = h.nextSecond(r.Context(), run)
		if stalled = store.Unavailable(err); stalled {
			time.Sleep(time.Second)
			err = r.Context().Err()
		}
	}
	if err != nil {
		h.log.Debug("event stream ended", "run", run.ID, "error", err)
	}
	return nil
}

// nextSecond returns the run when it changes, or as it is after a second. With an error it returns the run given.
func (h *handler) nextSecond(ctx context.Context, run store.Run) (store.Run, error) {
	second, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	changed, err := h.store.WaitForChange(second, run.ID, run.Version)
	if err != nil && errors.Is(second.Err(), context.DeadlineExceeded) {
		changed, err = h.store.Run(ctx, run.ID) // its place in the queue changes within one version
	}
	if err != nil {
		return run, err
	}
	return changed, nil
}

func sendEvents(ctx context.Context, w http.ResponseWriter, progress web.Progress, changed bool) error {
	bar, err := templ.ToGoHTML(ctx, web.ProgressBar(progress))
	if err != nil {
		return err
	}
	events := fmt.Sprintf("event: progress\ndata: %s\n\n", strings.ReplaceAll(string(bar), "\n", " "))
	if changed {
		events += "event: change\ndata:\n\n"
	}
	if progress.State.Final() {
		events += "event: end\ndata:\n\n"
	}
	if _, err := fmt.Fprint(w, events); err != nil {
		return err
	}
	return http.NewResponseController(w).Flush()
}
