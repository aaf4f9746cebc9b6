package handlers

import (
	"bytes"
	"net/http"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/static"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// listLength is how many runs or instances a page lists.
const listLength = 8

// pages adds the routes that browsers use.
func (h *handler) pages(r chi.Router) {
	r.Get("/static/*", static.Serve)
	r.Get("/", h.page(h.showHome))
	r.Get("/template.csv", h.page(downloadTemplate))
	r.Post("/example", h.page(h.openExample))
	r.Post("/instances", h.page(h.uploadInstance))
	r.Get("/area", h.page(h.showArea))
	r.Get("/area/streets", h.api(h.previewArea))
	r.Get("/uploads/{id}", h.page(h.showPreview))
	r.Post("/uploads/{id}", h.page(h.changePreview))
	r.Get("/instances/{id}", h.page(h.showInstance))
	r.Post("/instances/{id}/runs", h.page(h.startRun))
	r.Post("/instances/{id}/warnings", h.page(h.showWarnings))
	h.historyPages(r)
	r.Get("/runs/{id}", h.page(h.showRun(web.Run)))
	r.Get("/runs/{id}/regions", h.page(h.showRun(web.RunRegions)))
	r.Get("/runs/{id}/adjust", h.page(h.showAdjust(web.Adjust)))
	r.Get("/runs/{id}/adjust/regions", h.page(h.showAdjust(web.AdjustRegions)))
	r.Post("/runs/{id}/adjust", h.page(h.saveAdjust))
	r.Get("/runs/{id}/parts/{n}", h.page(h.showPart))
	r.Get("/runs/{id}/events", h.page(h.streamRun))
	r.Post("/runs/{id}/stop", h.page(h.stopRun))
	r.Post("/runs/{id}/routing", h.page(h.planRoutesFromSites))
	r.Post("/runs/{id}/choose", h.page(h.choosePlan))
	h.housekeepingPages(r)
	r.NotFound(h.page(func(http.ResponseWriter, *http.Request) error {
		return refuse(http.StatusNotFound, "there is no page at this address")
	}))
}

// A pageAction answers a browser, or returns an error having written nothing.
type pageAction func(http.ResponseWriter, *http.Request) error

func (h *handler) page(action pageAction) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		if err := action(w, r); err != nil {
			h.showProblem(w, r, h.explain(r, err))
		}
	}
}

// render writes a component in full first, so that a failure is an error and not half a page.
func render(w http.ResponseWriter, r *http.Request, status int, component templ.Component) error {
	var page bytes.Buffer
	if err := component.Render(r.Context(), &page); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = page.WriteTo(w) // only a client that has gone makes this fail
	return nil
}

func fromHTMX(r *http.Request) bool { return r.Header.Get("HX-Request") == "true" }

// redirect sends the browser on after a form, whether htmx posted it or the browser itself.
func redirect(w http.ResponseWriter, r *http.Request, url string) {
	if fromHTMX(r) {
		w.Header().Set("HX-Redirect", url)
		return
	}
	http.Redirect(w, r, url, http.StatusSeeOther)
}
