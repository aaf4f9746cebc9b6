package handlers

import (
	"cmp"
	"net/http"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/store"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/routingview"
)

// showRun answers with a run's page, or with the part of it that component draws.
func (h *handler) showRun(component func(web.RunPage) templ.Component) pageAction {
	return func(w http.ResponseWriter, r *http.Request) error {
		run, err := h.viewRun(r)
		if err != nil {
			return err
		}
		page := web.RunPage{
			Run: run.Run, Progress: progressOf(run.Run, run.Instance.Describe().Seconds),
			Comparison: run.comparison, Stage: run.view.Stage(),
			Asked: append(run.view.Asked(), web.Asked(run.Options)...),
		}
		if c := run.comparison; c != nil {
			page.Detail, page.Downloads = run.view.Detail(run.ID, c), downloadsOf(run.LoadedRun)
		}
		return render(w, r, http.StatusOK, component(page))
	}
}

// A viewedRun is a run with the plan that a request selects.
type viewedRun struct {
	store.LoadedRun
	view *routingview.View
	// comparison is nil while there is no plan.
	comparison *web.Comparison
}

func (h *handler) viewRun(r *http.Request) (run viewedRun, err error) {
	if run.LoadedRun, err = h.store.LoadRun(r.Context(), chi.URLParam(r, "id")); err != nil {
		return run, err
	}
	if run.view, err = h.viewOf(run.Instance); err != nil {
		return run, err
	}
	key := r.URL.Query().Get("plan")
	run.comparison = web.Compare(run.Pool, key, run.view.Units())
	if c := run.comparison; c != nil {
		c.Options, c.Rank = run.Options, r.URL.Query().Get("rank")
		if key == "" && run.Chosen != nil {
			c.Selected = *run.Chosen
		}
	}
	return run, nil
}

// progressOf takes the seconds that the run's instance gets when the options name no limit.
func progressOf(run store.Run, usual float64) web.Progress {
	progress := web.Progress{State: run.State, Place: run.Place}
	if run.SolvingSince != nil && run.Options.Iterations == 0 {
		progress.Elapsed = time.Since(*run.SolvingSince)
		progress.Limit = time.Duration(cmp.Or(run.Options.Seconds, usual) * float64(time.Second))
	}
	return progress
}
