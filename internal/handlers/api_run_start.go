package handlers

import (
	"bytes"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func (h *handler) apiStartRun(w http.ResponseWriter, r *http.Request) error {
	if r.URL.RawQuery != "" {
		return document.Refuse("", `a run's options do not go in the URL: send them as a JSON body, such as {"seconds": 10}`)
	}
	body, err := readBody(r)
	if err != nil {
		return err
	}
	options := solver.Defaults()
	if len(bytes.TrimSpace(body)) > 0 {
		if err := document.Decode(body, &options); err != nil {
			return err
		}
	}
	id, err := h.queue.Start(r.Context(), chi.URLParam(r, "id"), options)
	if err != nil {
		return err
	}
	w.Header().Set("Location", "/api/v1/runs/"+id)
	return writeJSON(w, http.StatusAccepted, map[string]string{"id": id})
}
