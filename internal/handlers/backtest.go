package handlers

import (
	"cmp"
	"context"
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) apiBacktest(w http.ResponseWriter, r *http.Request) error {
	page, err := h.backtest(r)
	if err != nil {
		return err
	}
	if page.Result == nil {
		return refuse(http.StatusConflict, "the instance has no past orders: post them to /api/v1/instances/%s/history", page.Run.InstanceID)
	}
	return writeJSON(w, http.StatusOK, page.Result)
}

func (h *handler) showBacktest(w http.ResponseWriter, r *http.Request) error {
	page, err := h.backtest(r)
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Backtest(page))
}

// backtest takes the instance's present past orders, so that a run can be tested on days that came after it.
func (h *handler) backtest(r *http.Request) (page web.BacktestPage, err error) {
	run, err := h.store.LoadRun(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return page, err
	}
	present, err := h.loadRouting(r, run.InstanceID)
	if err != nil {
		return page, err
	}
	solved, ok := run.Instance.(*routing.Instance)
	if !ok || run.Plans == 0 {
		return page, refuse(http.StatusConflict, "the run has no routes to test: ask again once it has a plan")
	}
	replay, err := strconv.Atoi(cmp.Or(r.URL.Query().Get("replay"), "0"))
	if err != nil {
		return page, document.Refuse("replay", "%s is not a number of days: give one such as 20", document.Quote(r.URL.Query().Get("replay")))
	}
	page = web.BacktestPage{Run: run.Run, Comparison: web.Compare(run.Pool, "", web.Terms{})}
	in := *solved
	if in.History = cmp.Or(present.History, solved.History); in.History != nil {
		options := solver.Defaults()
		options.Seed, options.Threads = run.Options.Seed, 1
		page.Result, err = through(r.Context(), h.simulations, func(ctx context.Context) (*routing.Backtest, error) {
			return in.Backtest(ctx, run.Pool, replay, options)
		})
	}
	return page, err
}
