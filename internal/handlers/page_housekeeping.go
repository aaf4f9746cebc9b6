package handlers

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// pageLength is how many entries a page of a list has.
const pageLength = 25

// housekeepingPages adds the pages that find, change and tidy up what is stored.
func (h *handler) housekeepingPages(r chi.Router) {
	r.Get("/instances", h.page(h.listInstances))
	r.Get("/runs", h.page(h.listRuns))
	r.Get("/runs/{id}/plans/{n}", h.page(h.showPlan))
	r.Post("/runs/{id}/plans/{n}/note", h.page(h.noteChoice))
	r.Post("/runs/{id}/unchoose", h.page(h.unchoosePlan))
	r.Post("/instances/{id}/fleet/reuse", h.page(h.reuseFleet))
	r.Post("/instances/{id}/fleet/upload", h.page(h.uploadWithFleet))
	// These show a form, and take it at the same address.
	for pattern, action := range map[string]pageAction{
		"/instances/{id}/stops":        h.editStops,
		"/instances/{id}/fleet":        h.editFleet,
		"/instances/{id}/today":        h.bringToday,
		"/instances/{id}/today/delete": h.dialog(h.removeToday),
		"/instances/{id}/rename":       h.dialog(h.renameInstance),
		"/instances/{id}/duplicate":    h.dialog(h.duplicateInstance),
		"/instances/{id}/delete":       h.dialog(h.deleteInstance),
		"/runs/{id}/rename":            h.dialog(h.renameRun),
		"/runs/{id}/duplicate":         h.dialog(h.duplicateRun),
		"/runs/{id}/delete":            h.dialog(h.deleteRun),
		"/runs/{id}/plans/{n}/replan":  h.replanPlan,
	} {
		r.Get(pattern, h.page(action))
		r.Post(pattern, h.page(action))
	}
}

func (h *handler) listInstances(w http.ResponseWriter, r *http.Request) error {
	pager := web.NewPager(r.URL, pageLength)
	instances, total, err := h.store.ListInstances(r.Context(), queryOf(pager))
	if err != nil {
		return err
	}
	if pager.Count(total) {
		redirect(w, r, pager.URL())
		return nil
	}
	return render(w, r, http.StatusOK, web.Instances(web.InstancesPage{Pager: pager, Instances: instances}))
}

func (h *handler) listRuns(w http.ResponseWriter, r *http.Request) error {
	page := web.RunsPage{Pager: web.NewPager(r.URL, pageLength)}
	query := queryOf(page.Pager)
	if query.Instance = r.URL.Query().Get("instance"); query.Instance != "" {
		instance, err := h.store.Instance(r.Context(), query.Instance)
		if err != nil {
			return err
		}
		page.Of = &instance
	}
	runs, total, err := h.store.ListRuns(r.Context(), query)
	if err != nil {
		return err
	}
	if page.Runs = runs; page.Pager.Count(total) {
		redirect(w, r, page.Pager.URL())
		return nil
	}
	return render(w, r, http.StatusOK, web.Runs(page))
}

func queryOf(pager *web.Pager) store.Query {
	return store.Query{Search: pager.Search(), Offset: pager.Offset(), Limit: pager.Size}
}
