package handlers

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) stopRun(w http.ResponseWriter, r *http.Request) error {
	id := chi.URLParam(r, "id")
	if err := h.queue.Stop(r.Context(), id); err != nil {
		return err
	}
	// A live page hears of the stop through its events, and keeps its view.
	if !fromHTMX(r) {
		redirect(w, r, web.RunURL(id))
	}
	return nil
}
