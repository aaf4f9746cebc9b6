package handlers

import (
	"context"
	"net/http"

	"github.com/hedgeroute/hedgeroute/web"
)

func (h *handler) showHome(w http.ResponseWriter, r *http.Request) error {
	page, err := h.homePage(r.Context())
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Home(page))
}

func (h *handler) homePage(ctx context.Context) (page web.HomePage, err error) {
	if page.Runs, err = h.store.RecentRuns(ctx, listLength); err != nil {
		return page, err
	}
	page.Instances, err = h.store.RecentInstances(ctx, listLength)
	return page, err
}
