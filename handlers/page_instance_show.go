package handlers

import (
	"context"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/web"
)

func (h *handler) showInstance(w http.ResponseWriter, r *http.Request) error {
	page, err := h.instancePage(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Instance(page))
}

func (h *handler) instancePage(ctx context.Context, id string) (page web.InstancePage, err error) {
	if page.Stored, err = h.store.Instance(ctx, id); err != nil {
		return page, err
	}
	if page.Runs, err = h.store.InstanceRuns(ctx, id, listLength); err != nil {
		return page, err
	}
	instance, err := h.store.LoadInstance(ctx, id)
	if err != nil {
		return page, err
	}
	view, err := h.viewOf(instance)
	if err != nil {
		return page, err
	}
	page.Description, page.Facts, page.Overview = instance.Describe(), view.Facts(), view.Overview()
	page.Form = append(view.Form(), web.TimeFieldset(page.Description.Seconds))
	return page, nil
}
