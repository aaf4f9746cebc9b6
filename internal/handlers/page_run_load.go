package handlers

import (
	"context"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// loadRun asks the store every time whether the run is there, is the caller's, and is the same.
func (h *handler) loadRun(ctx context.Context, id string) (store.LoadedRun, error) {
	run, err := h.store.Run(ctx, id)
	if err != nil {
		return store.LoadedRun{}, err
	}
	if loaded, kept := h.runs.get(run, solver.Stress{}); kept {
		loaded.Run = run
		return loaded, nil
	}
	loaded, err := h.store.LoadRun(ctx, id)
	if err == nil {
		h.runs.put(loaded, solver.Stress{})
	}
	return loaded, err
}

// A viewedRun is a run with the plan that a request selects.
type viewedRun struct {
	store.LoadedRun
	address web.Address
	view    web.View
	// comparison is nil while there is no plan.
	comparison *web.Comparison
}

func (h *handler) viewRun(r *http.Request) (viewedRun, error) {
	address, err := web.ReadAddress(r.URL.Query())
	if err != nil {
		return viewedRun{}, err
	}
	run, err := h.viewPlan(r.Context(), chi.URLParam(r, "id"), address.Get("plan"), address)
	id, key := address.Against()
	if err != nil || id == "" || run.comparison == nil {
		return run, err
	}
	guest, err := h.viewPlan(r.Context(), id, key, address)
	if err != nil {
		return run, err
	}
	if guest.InstanceID != run.InstanceID || guest.comparison == nil {
		return run, refuse(http.StatusUnprocessableEntity, "the run to compare with has no plan for this instance: go back, and pick one under “Compare with”")
	}
	run.comparison.Receive(guest.comparison)
	return run, nil
}

// viewPlan selects a run's plan by its key, under the address's stress and prices.
func (h *handler) viewPlan(ctx context.Context, id, key string, address web.Address) (run viewedRun, err error) {
	if run.LoadedRun, err = h.loadRun(ctx, id); err != nil {
		return run, err
	}
	if run.view, err = h.viewOf(run.Instance); err != nil {
		return run, err
	}
	c := web.Compare(run.Pool, key, run.view.Terms())
	if run.address, run.comparison = address, c; c == nil {
		return run, nil
	}
	c.Options, c.Address, c.Shown = run.Options, address, run.view
	if key == "" && run.Chosen != nil {
		c.Selected = *run.Chosen
	}
	if !run.State.Final() || run.Pool.Plans[0].Simulation == nil || address.Stress.None() && address.Prices == nil {
		return run, nil
	}
	pool, err := h.underStress(ctx, run.LoadedRun, address.Stress)
	if err == nil && address.Prices != nil {
		pool, err = address.Prices.Apply(pool)
	}
	if err == nil {
		c.Suppose(pool, key)
	}
	return run, err
}

func (h *handler) underStress(ctx context.Context, run store.LoadedRun, stress solver.Stress) (*solver.Pool, error) {
	if stress.None() {
		return run.Pool, nil
	}
	if stressed, kept := h.runs.get(run.Run, stress); kept {
		return stressed.Pool, nil
	}
	in, ok := run.Instance.(*routing.Instance)
	if !ok {
		return nil, refuse(http.StatusUnprocessableEntity, "plans of the %s kind cannot be put under stress: change the instance's variation", run.Pool.Kind)
	}
	options := run.Options
	options.Days, options.Threads = in.QuickDays(run.Pool.Plans[0].Simulation.Days), requestThreads
	pool, err := through(ctx, h.simulations, func(ctx context.Context) (*solver.Pool, error) {
		return in.UnderStress(ctx, run.Pool, stress, options)
	})
	if run.Pool = pool; err == nil {
		h.runs.put(run, stress)
	}
	return pool, err
}
