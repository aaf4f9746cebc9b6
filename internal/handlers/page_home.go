package handlers

import (
	"context"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/views"
)

func (h *handler) showHome(w http.ResponseWriter, r *http.Request) error {
	page, err := h.homePage(r.Context(), r.URL.Query().Get("kind"))
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Home(page))
}

func (h *handler) homePage(ctx context.Context, kind string) (page web.HomePage, err error) {
	page.Offers, page.Kind = views.Offers(), kind
	if page.Runs, err = h.store.RecentRuns(ctx, listLength); err != nil {
		return page, err
	}
	page.Instances, err = h.store.RecentInstances(ctx, listLength)
	return page, err
}
