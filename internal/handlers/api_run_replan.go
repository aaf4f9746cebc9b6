package handlers

import (
	"context"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// apiReplan takes the plan's index, what has changed and a run's options, all in one object.
func (h *handler) apiReplan(w http.ResponseWriter, r *http.Request) error {
	run, err := h.store.LoadRun(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	from := struct {
		Plan int `json:"plan"`
	}{currentPlan(run)}
	change, options := routing.Replan{}, solver.Defaults()
	if err := decodeBody(r, &from, &change, &options); err != nil {
		return err
	}
	id, err := h.replan(r.Context(), run, from.Plan, change, options)
	if err != nil {
		return err
	}
	w.Header().Set("Location", "/api/v1/runs/"+id)
	return writeJSON(w, http.StatusAccepted, map[string]string{"id": id})
}

// currentPlan is the index of the chosen plan, or else of the recommended one.
func currentPlan(run store.LoadedRun) int {
	switch {
	case run.Chosen != nil:
		return *run.Chosen
	case run.Pool != nil:
		return run.Pool.Recommended
	}
	return 0
}

func (h *handler) replan(ctx context.Context, run store.LoadedRun, index int, change routing.Replan, options solver.Options) (string, error) {
	plan, err := run.Plan(index)
	if err != nil {
		return "", err
	}
	instance, err := asRouting(run.Instance)
	if err != nil {
		return "", err
	}
	revised, origin, err := instance.Revise(plan, change)
	if err != nil {
		return "", err
	}
	if revised, err = h.remeasure(ctx, revised); err != nil {
		return "", err
	}
	origin.Notes, options.Origin = append(origin.Notes, revised.SnapWarnings()...), origin
	return h.queue.Replan(ctx, run.Run, index, revised, options)
}
