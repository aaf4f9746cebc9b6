package handlers

import (
	"context"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/whatif"
)

// apiEvaluateRun answers a what-if about a finished run with a pool, and stores nothing.
func (h *handler) apiEvaluateRun(w http.ResponseWriter, r *http.Request) error {
	run, err := h.loadRun(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	var question whatif.Question
	if err := decodeBody(r, &question); err != nil {
		return err
	}
	if err := run.Settled(); err != nil {
		return err
	}
	options := run.Options
	options.Threads = requestThreads
	if days := run.Pool.Plans[0].Simulation; days != nil {
		options.Days = days.Days // the run may have had time for fewer than it was asked for
	}
	pool, err := through(r.Context(), h.simulations, func(ctx context.Context) (*solver.Pool, error) {
		return question.Answer(ctx, run.Instance, run.Pool, options)
	})
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, pool)
}
