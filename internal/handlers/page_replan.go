package handlers

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// addressedPlan loads the plan of a finished run that an address names by its index.
func (h *handler) addressedPlan(r *http.Request) (run store.LoadedRun, index int, plan solver.Plan, err error) {
	if run, err = h.store.LoadRun(r.Context(), chi.URLParam(r, "id")); err != nil {
		return run, 0, plan, err
	}
	if index, err = strconv.Atoi(chi.URLParam(r, "n")); err != nil {
		return run, 0, plan, refuse(http.StatusNotFound, "there is no page at this address")
	}
	plan, err = run.Plan(index)
	if faults, ok := errors.AsType[document.Faults](err); ok {
		err = refuse(http.StatusConflict, "%s", faults[0].Message)
	}
	return run, index, plan, err
}

// showPlan leads to a run's page with a plan selected.
func (h *handler) showPlan(w http.ResponseWriter, r *http.Request) error {
	run, index, _, err := h.addressedPlan(r)
	if err == nil {
		redirect(w, r, web.RunURL(run.ID)+web.PlanQuery(web.Compare(run.Pool, "", web.Terms{}).Key(index)))
	}
	return err
}

// replanPlan fills its form from the address too, where the page's script keeps what was typed.
func (h *handler) replanPlan(w http.ResponseWriter, r *http.Request) error {
	run, index, plan, err := h.addressedPlan(r)
	if err != nil {
		return err
	}
	view, err := h.routingViewOf(run.Instance)
	if err != nil {
		return err
	}
	if err := r.ParseForm(); err != nil {
		return brokenBody(err)
	}
	posted := r.Method == http.MethodPost
	if !posted {
		r.Form.Set("edit", "show") // so that a row which is not filled in yet is no fault
	}
	draft := view.Replan(plan, run.Options, r.Form)
	if posted && draft.Form.Sound() && draft.Form.Pressed() == "" {
		id, err := h.replan(r.Context(), run, index, draft.Change, draft.Options)
		if err == nil {
			redirect(w, r, web.RunURL(id))
			return nil
		}
		faults, ok := errors.AsType[document.Faults](err)
		if !ok {
			return err
		}
		draft.Form.Place(faults)
	}
	page := web.ReplanPage{Run: run.Run, Index: index, Plan: plan, Map: templ.Join(h.roadsView(run.Instance).Data(), view.ReplanMap(plan)), Form: draft.Form}
	switch {
	case !posted:
		return render(w, r, http.StatusOK, web.Replan(page))
	case fromHTMX(r):
		return render(w, r, http.StatusOK, web.ReplanForm(page)) // htmx shows no answer with an error status
	}
	return render(w, r, statusOf(draft.Form), web.Replan(page))
}
