package handlers

import (
	"errors"
	"net/http"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// apiAddPlan takes one plan as a pool has it, of which only the layout, label and level count; or a file of today's routes.
func (h *handler) apiAddPlan(w http.ResponseWriter, r *http.Request) error {
	run, err := h.store.LoadRun(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	plan, err := h.postedPlan(r, run)
	if err != nil {
		return err
	}
	pool, err := h.addPlan(r.Context(), run.ID, plan)
	if faults, ok := errors.AsType[document.Faults](err); ok {
		for i := range faults {
			faults[i].Field = strings.TrimPrefix(faults[i].Field, "plans[0].")
		}
	}
	if err != nil {
		return err
	}
	index := len(pool.Plans) - 1
	return writeJSON(w, http.StatusCreated, struct {
		Index int         `json:"index"`
		Gain  string      `json:"gain,omitempty"`
		Plan  solver.Plan `json:"plan"`
	}{index, pool.Gain, pool.Plans[index]})
}

func (h *handler) postedPlan(r *http.Request, run store.LoadedRun) (solver.Plan, error) {
	if strings.HasPrefix(strings.ToLower(r.Header.Get("Content-Type")), "multipart/") {
		file, options, err := postedRoutesFile(r)
		if err != nil {
			return solver.Plan{}, err
		}
		rounds, err := h.readRounds(r.Context(), file, run.Instance, options)
		return routing.TodaysPlan(rounds), err
	}
	plan := solver.Plan{Layout: run.Instance.NewLayout()}
	return plan, decodeBody(r, &plan, plan.Layout)
}
