package handlers

import (
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
	"github.com/hedgeroute/hedgeroute/internal/web/views"
)

func (h *handler) backdrop() web.Backdrop {
	under := web.Backdrop{Tiles: h.tiles.URL, Streets: h.streetTiles()}
	if network := h.roads.Network(); network != nil {
		under.Bounds = network.Bounds()
	}
	return under
}

func (h *handler) viewOf(instance solver.Instance) (web.View, error) {
	if view := views.Of(instance, h.backdrop()); view != nil {
		return view, nil
	}
	return nil, refuse(http.StatusNotImplemented, "there is no page for the %s kind: use the API or the command line", instance.Describe().Kind)
}

// routingViewOf is for the pages that only the routing kind has.
func (h *handler) routingViewOf(instance solver.Instance) (*routingview.View, error) {
	in, err := asRouting(instance)
	if err != nil {
		return nil, err
	}
	return routingview.New(in, h.tiles.URL), nil
}
