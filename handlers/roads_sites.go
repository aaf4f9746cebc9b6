package handlers

import (
	"context"
	"net/http"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/facility"
	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/facilityview"
)

// travelOfSites returns the instance on the server's roads, or back on straight lines, with its warnings.
func (h *handler) travelOfSites(ctx context.Context, in *facility.Instance, onRoads bool) (_ *facility.Instance, warnings []string, err error) {
	if !onRoads {
		if in.Travel != nil && in.Travel.Roads != "" {
			in.Travel = &facility.Travel{Metric: routing.Geo}
		}
		return in, nil, nil
	}
	source := h.roads.Source()
	if source == nil {
		return nil, nil, errNoRoads()
	}
	type measured struct {
		instance *facility.Instance
		warnings []string
	}
	m, err := through(ctx, h.measurements, func(ctx context.Context) (m measured, err error) {
		m.instance, m.warnings, err = roads.MeasureSites(ctx, source, in, nil)
		return m, err
	})
	return m.instance, m.warnings, asRoadProblem(err)
}

func errNoRoads() error {
	return refuse(http.StatusConflict, "this server has no roads: upload an extract at %s, or start it with --roads or --osrm", web.RoadsURL)
}

// roadsPanel says how an instance's travel is known, in the kinds that can go by road.
func (h *handler) roadsPanel(instance solver.Instance, id string) templ.Component {
	if in, ok := instance.(*facility.Instance); ok {
		return facilityview.New(in, h.backdrop()).RoadsPanel(id, h.roads.Source() != nil)
	}
	return h.roadsView(instance).Panel(id)
}
