package handlers

import (
	"cmp"
	"net/http"
	"time"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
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
			Comparison: run.comparison, Stage: templ.Join(run.view.Stage(), h.roadsView(run.Instance).Note()),
			Address: run.address, Extras: run.view.Terms().Extras,
			Asked: append(run.view.Asked(), web.Asked(run.Options)...),
		}
		if c := run.comparison; c != nil {
			page.Tools, page.Detail = run.view.Bench(run.ID, c)
			page.Downloads = downloadsOf(run.LoadedRun)
			if page.Siblings, err = h.store.InstanceRuns(r.Context(), run.InstanceID, listLength); err != nil {
				return err
			}
		}
		return render(w, r, http.StatusOK, component(page))
	}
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
