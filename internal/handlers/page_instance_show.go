package handlers

import (
	"net/http"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) showInstance(w http.ResponseWriter, r *http.Request) error {
	page, _, err := h.instancePage(r)
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Instance(page))
}

// showWarnings answers a form that is being filled in with what it would leave out.
func (h *handler) showWarnings(w http.ResponseWriter, r *http.Request) error {
	page, _, err := h.instancePage(r)
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.FormWarnings(page.Warnings))
}

// instancePage gives the page with its form as the request posts it, and what that form asks for.
func (h *handler) instancePage(r *http.Request) (page web.InstancePage, draft web.Draft, err error) {
	ctx, id := r.Context(), chi.URLParam(r, "id")
	if err := r.ParseForm(); err != nil {
		return page, draft, brokenBody(err)
	}
	if page.Stored, err = h.store.Instance(ctx, id); err != nil {
		return page, draft, err
	}
	if page.Runs, err = h.store.InstanceRuns(ctx, id, listLength); err != nil {
		return page, draft, err
	}
	instance, err := h.store.LoadInstance(ctx, id)
	if err != nil {
		return page, draft, err
	}
	view, err := h.viewOf(instance)
	if err != nil {
		return page, draft, err
	}
	var last *solver.Options
	if len(page.Runs) > 0 {
		last = &page.Runs[0].Options
	}
	draft = view.Draft(last, r.PostForm)
	page.Description, page.Facts, page.Overview, page.Form = instance.Describe(), view.Facts(), view.Overview(), draft.Form
	page.Extras, page.Overview = view.Terms().Extras, templ.Join(h.roadsPanel(instance, id), page.Overview)
	if draft.Form.Sound() {
		page.Warnings = draft.Instance.Describe().Warnings
	}
	return page, draft, nil
}
