package handlers

import (
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// planRoutesFromSites makes a routing instance whose depots are the selected plan's open sites.
func (h *handler) planRoutesFromSites(w http.ResponseWriter, r *http.Request) error {
	run, err := h.viewRun(r)
	if err != nil {
		return err
	}
	sites, ok := run.Instance.(*facility.Instance)
	if !ok || run.comparison == nil {
		return refuse(http.StatusConflict, "the run has no open sites to plan routes from: choose sites first")
	}
	routes, err := sites.Routing(run.comparison.Pool.Plans[run.comparison.Selected].Layout.(*facility.Layout))
	if err != nil {
		return err
	}
	id, err := h.createUploaded(r, routes, []string{
		"Each open site is now a depot, with as many vehicles as are needed. Give the vehicles a capacity, and check that the demands are those of one day.",
	})
	if err != nil {
		return err
	}
	redirect(w, r, web.InstanceURL(id))
	return nil
}
