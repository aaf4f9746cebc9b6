package handlers

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/facilityview"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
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
	in := roads.Places(instance)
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

// roadsPanel says how an instance's travel is known, in the kinds that can go by road.
func (h *handler) roadsPanel(instance solver.Instance, id string) templ.Component {
	if in, ok := instance.(*facility.Instance); ok {
		return facilityview.New(in, h.backdrop()).RoadsPanel(id, h.roads.Source() != nil)
	}
	return h.roadsView(instance).Panel(id)
}

// measure gives an instance the legs of the server's roads.
func (h *handler) measure(ctx context.Context, instance solver.Instance) (roads.Followed, error) {
	source := h.roads.Source()
	if source == nil {
		return roads.Followed{}, errNoRoads()
	}
	followed, err := through(ctx, h.measurements, func(ctx context.Context) (roads.Followed, error) {
		return roads.Follow(ctx, source, instance, nil)
	})
	return followed, asRoadProblem(err)
}

func errNoRoads() error {
	return refuse(http.StatusConflict, "this server has no roads: upload an extract at %s, or start it with --roads or --osrm", web.RoadsURL)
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
	if h.roads.Source() == nil || !roads.Unspecified(result.Instance) {
		return
	}
	followed, err := h.measure(r.Context(), result.Instance)
	if err != nil {
		result.Warnings = append(result.Warnings, "At upload, travel was estimated from straight lines, since "+reasonOf(h.explain(r, err))+".")
		return
	}
	result.Instance, result.Warnings = followed.Instance, append(result.Warnings, followed.Warnings...)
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
	followed, err := h.measure(ctx, in)
	if failed, ok := errors.AsType[*problem](err); ok { // as a fault, so that a form keeps what was typed
		return nil, document.Refuse("", "%s: try again", failed.Detail)
	}
	return roads.Places(followed.Instance), err
}

// createUploaded stores what a page has imported, on the server's roads if it can be.
func (h *handler) createUploaded(r *http.Request, instance solver.Instance, warnings []string) (string, error) {
	result := &importer.Result{Instance: instance, Warnings: warnings}
	h.followRoads(r, result)
	return h.store.CreateInstance(r.Context(), result.Instance, result.Warnings)
}
