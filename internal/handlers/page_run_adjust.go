package handlers

import (
	"context"
	"net/http"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
)

// An adjustedRun is of the routing kind, which alone has an editor.
type adjustedRun struct {
	viewedRun
	view *routingview.View
}

// showAdjust answers with the editor's page, or with the part of it that component draws.
// The server keeps nothing between moves: the address has them all.
func (h *handler) showAdjust(component func(web.AdjustPage) templ.Component) pageAction {
	return func(w http.ResponseWriter, r *http.Request) error {
		run, edited, last, err := h.editPlan(r)
		if err != nil {
			return err
		}
		edit, err := through(r.Context(), h.simulations, func(ctx context.Context) (*web.Comparison, error) {
			return run.rescore(ctx, edited)
		})
		if err != nil {
			return err
		}
		return render(w, r, http.StatusOK, component(web.AdjustPage{
			Run: run.Run, Original: run.comparison, Edit: edit, Last: run.view.SayMove(edit.Pool.Plans[edit.Selected], last),
			Stage: templ.Join(run.view.AdjustStage(), h.roadsView(run.Instance).Note()), Board: run.view.Board(edit),
		}))
	}
}

// editPlan makes the address's moves in its plan, and names the stop moved last.
func (h *handler) editPlan(r *http.Request) (run adjustedRun, edited solver.Plan, last string, err error) {
	if run.viewedRun, err = h.viewRun(r); err != nil {
		return run, edited, "", err
	}
	if run.view, err = h.routingViewOf(run.Instance); err != nil {
		return run, edited, "", err
	}
	if !run.State.Final() || run.comparison == nil {
		return run, edited, "", refuse(http.StatusConflict, "the run has no finished plan to adjust: stop it or let it finish, then try again")
	}
	edited, last, err = run.view.Edit(run.Pool.Plans[run.comparison.Selected], run.address.Get("moves"))
	return run, edited, last, err
}

// rescore compares an edit with its original, on as many of the run's days as can be simulated at once.
func (run adjustedRun) rescore(ctx context.Context, edited solver.Plan) (*web.Comparison, error) {
	original := run.Pool.Plans[run.comparison.Selected]
	options, plans := solver.Options{Seed: run.Options.Seed, Threads: requestThreads}, []solver.Plan{edited}
	if in, ok := run.Instance.(*routing.Instance); ok && original.Simulation != nil {
		if options.Days = in.QuickDays(original.Simulation.Days); options.Days < original.Simulation.Days {
			plans = []solver.Plan{original, edited} // so that both meet the same days
		}
	}
	pool, err := run.Instance.Evaluate(ctx, &solver.Pool{Plans: plans}, options)
	if err != nil {
		return nil, err
	}
	if len(plans) == 1 {
		pool.Plans = []solver.Plan{original, pool.Plans[0]}
	}
	c := web.Compare(pool, "", run.view.Terms())
	c.Base, c.Selected = 0, 1
	return c, nil
}

// saveAdjust adds the edit to the run's plans, and shows it beside its original.
func (h *handler) saveAdjust(w http.ResponseWriter, r *http.Request) error {
	run, edited, _, err := h.editPlan(r)
	if err != nil {
		return err
	}
	if run.address.Get("moves") == "" {
		return refuse(http.StatusUnprocessableEntity, "nothing has been moved, so there is no new plan to save: go back and move a stop")
	}
	pool, err := h.addPlan(r.Context(), run.ID, edited)
	if err != nil {
		return err
	}
	c := web.Compare(pool, "", web.Terms{})
	redirect(w, r, web.RunURL(run.ID)+web.Address{}.With("plan", c.Key(len(pool.Plans)-1), "against", c.Key(run.comparison.Selected), "view", web.DifferencesView))
	return nil
}
