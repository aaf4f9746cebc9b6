package handlers

import (
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/example"
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/web"
)

// openExample stores a copy of the example and starts to solve it, so that one click shows plans.
func (h *handler) openExample(w http.ResponseWriter, r *http.Request) error {
	instanceID, err := h.store.CreateInstance(r.Context(), example.Instance(), nil)
	if err != nil {
		return err
	}
	runID, err := h.queue.Start(r.Context(), instanceID, solver.Defaults())
	if err != nil {
		return err
	}
	redirect(w, r, web.RunURL(runID))
	return nil
}
