package handlers

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/web"
)

// choosePlan stops the run first, so that the plan that is exported is the plan that is shown.
func (h *handler) choosePlan(w http.ResponseWriter, r *http.Request) error {
	if err := h.queue.Stop(r.Context(), chi.URLParam(r, "id")); err != nil {
		return err
	}
	run, err := h.viewRun(r)
	if err != nil {
		return err
	}
	c := run.comparison
	if c == nil {
		return refuse(http.StatusConflict, "the run has no plan to choose: plan again")
	}
	if err := h.store.ChoosePlan(r.Context(), run.ID, c.Selected, r.PostFormValue("note")); err != nil {
		return err
	}
	redirect(w, r, web.RunURL(run.ID)+web.PlanQuery(c.Key(c.Selected)))
	return nil
}

func (h *handler) noteChoice(w http.ResponseWriter, r *http.Request) error {
	run, index, _, err := h.addressedPlan(r)
	if err != nil {
		return err
	}
	if err := h.store.ChoosePlan(r.Context(), run.ID, index, r.PostFormValue("note")); err != nil {
		return err
	}
	redirect(w, r, web.PlanURL(run.ID, index))
	return nil
}

func (h *handler) unchoosePlan(w http.ResponseWriter, r *http.Request) error {
	id := chi.URLParam(r, "id")
	if err := h.store.Unchoose(r.Context(), id); err != nil {
		return err
	}
	redirect(w, r, web.RunURL(id))
	return nil
}
