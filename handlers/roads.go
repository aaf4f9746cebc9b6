package handlers

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm"
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/facility"
	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/routingview"
)

func (h *handler) roadsAPI(r chi.Router) {
	r.Get("/v1/roads", h.api(h.apiShowRoads))
	r.Put("/v1/instances/{id}/travel", h.api(h.apiSetTravel))
	r = r.With(h.administratorsOnly)
	r.Post("/v1/roads", h.api(h.apiUploadExtract))
	r.Delete("/v1/roads", h.api(h.apiRemoveExtract))
}

func (h *handler) roadPages(r chi.Router) {
	r.Get("/roads", h.page(h.showRoads))
	r.Get("/roads/legs", h.api(h.showLegs))
	r.Get("/roads/tiles/{z}/{x}/{y}.svg", h.api(h.showTile))
	r.Post("/instances/{id}/travel", h.page(h.setTravel))
	r = r.With(h.administratorsOnly)
	r.Post("/roads", h.page(h.uploadExtract))
	r.Post("/roads/remove", h.page(h.removeExtract))
}

// roadsView is what the pages show of an instance's roads.
func (h *handler) roadsView(instance solver.Instance) routingview.Roads {
	in, _ := instance.(*routing.Instance)
	view := routingview.Roads{Instance: in, Source: h.roads.Source()}
	if network := h.roads.Network(); network != nil && in != nil && roads.Covers(network, in) {
		view.Streets = h.streetTiles()
	}
	return view
}

// streetTiles is the URL template of a base map drawn from the extract, or empty if there is none.
func (h *handler) streetTiles() string {
	network := h.roads.Network()
	if network == nil {
		return ""
	}
	return fmt.Sprintf("%s/tiles/{z}/{x}/{y}.svg?of=%s", web.RoadsURL, network.ID())
}

// measure gives an instance the legs of the server's roads.
func (h *handler) measure(ctx context.Context, in *routing.Instance) (*routing.Instance, error) {
	source := h.roads.Source()
	if source == nil {
		return nil, errNoRoads()
	}
	measured, err := through(ctx, h.measurements, func(ctx context.Context) (*routing.Instance, error) {
		return roads.Measure(ctx, source, in, nil)
	})
	return measured, asRoadProblem(err)
}

func asRoadProblem(err error) error {
	if _, failed := errors.AsType[*osrm.Failure](err); failed {
		return refuse(http.StatusBadGateway, "%v", err)
	}
	return err
}

// followRoads gives an upload that says nothing about its travel the server's roads, if there are any.
// Where they cannot be used the upload is kept all the same, and a warning says why.
func (h *handler) followRoads(r *http.Request, result *importer.Result) {
	if h.roads.Source() == nil {
		return
	}
	measured, warnings, err := result.Instance, []string(nil), error(nil)
	switch in := result.Instance.(type) {
	case *routing.Instance:
		if in.Travel.Metric == routing.Geo && in.Travel.Speed == 0 && in.Travel.Detour == 0 {
			measured, err = h.measure(r.Context(), in)
		}
	case *facility.Instance:
		if in.Travel != nil && in.Travel.Metric == routing.Geo && in.Travel.Detour == 0 && in.Travel.Rounding == "" {
			measured, warnings, err = h.travelOfSites(r.Context(), in, true)
		}
	}
	if err != nil {
		result.Warnings = append(result.Warnings, "At upload, travel was estimated from straight lines, since "+reasonOf(h.explain(r, err))+".")
		return
	}
	result.Instance, result.Warnings = measured, append(result.Warnings, warnings...)
}

// reasonOf leaves out the field, which the planner never filled in.
func reasonOf(told *problem) string {
	if len(told.Faults) > 0 {
		return told.Faults[0].Message
	}
	return told.Detail
}

// remeasure gives the stops that were added or moved their row and column. If the server no longer has
// the instance's roads, their legs stay estimates, of which the instance warns.
func (h *handler) remeasure(ctx context.Context, in *routing.Instance) (*routing.Instance, error) {
	if source := h.roads.Source(); source == nil || in.Travel.Roads == nil || in.Travel.Roads.ID != source.ID() {
		return in, nil
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	measured, err := h.measure(ctx, in)
	if failed, ok := errors.AsType[*problem](err); ok { // as a fault, so that a form keeps what was typed
		return nil, document.Refuse("", "%s: try again", failed.Detail)
	}
	return measured, err
}

// snapWarnings are those of an instance of any kind.
func snapWarnings(instance solver.Instance) []string {
	if in, ok := instance.(*routing.Instance); ok {
		return in.SnapWarnings()
	}
	return nil
}

// createUploaded stores what a page has imported, on the server's roads if it can be.
func (h *handler) createUploaded(r *http.Request, instance solver.Instance, warnings []string) (string, error) {
	result := &importer.Result{Instance: instance, Warnings: warnings}
	h.followRoads(r, result)
	return h.store.CreateInstance(r.Context(), result.Instance, result.Warnings)
}
