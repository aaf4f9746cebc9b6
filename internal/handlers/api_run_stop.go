package handlers

import (
	"net/http"

	"github.com/go-chi/chi/v5"
)

func (h *handler) apiStopRun(w http.ResponseWriter, r *http.Request) error {
	if err := h.queue.Stop(r.Context(), chi.URLParam(r, "id")); err != nil {
		return err
	}
	return h.apiShowRun(w, r)
}
