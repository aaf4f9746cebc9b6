package handlers

import (
	"net/http"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web/routingview"
)

// viewOf is the one place where the pages ask what kind an instance is.
func (h *handler) viewOf(instance solver.Instance) (*routingview.View, error) {
	if in, ok := instance.(*routing.Instance); ok {
		return routingview.New(in, h.tiles.URL), nil
	}
	return nil, refuse(http.StatusNotImplemented, "there is no page for the %s kind: use the API or the command line", instance.Describe().Kind)
}
