package handlers

import (
	"fmt"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// downloadsOf lists the formats that suit a run, for its chosen plan and for each route of it.
func downloadsOf(run store.LoadedRun) (d web.Downloads) {
	if run.Chosen == nil {
		return d
	}
	url := func(format export.Format) string {
		return fmt.Sprintf("/api/v1/runs/%s/plans/%d/export?format=%s", run.ID, *run.Chosen, format.Name)
	}
	formats := export.FormatsOf(run.Instance)
	for _, f := range formats {
		d.Files = append(d.Files, web.Download{Title: f.Title, URL: url(f), Extension: f.Extension, Purpose: f.Purpose})
	}
	forDrivers := map[string]string{"pdf": "Sheet", "links": "Links", "gpx": "GPX"}
	for _, directions := range export.DirectionsOf(export.Request{Instance: run.Instance, Pool: run.Pool, Plan: *run.Chosen}) {
		route := web.RouteDownloads{Number: directions.Route, Gist: directions.Gist}
		for _, f := range formats {
			if title, ok := forDrivers[f.Name]; ok {
				route.Files = append(route.Files, web.Download{Title: title, URL: fmt.Sprint(url(f), "&route=", route.Number)})
			}
		}
		for _, link := range directions.Links {
			route.Directions = append(route.Directions, web.Download{Title: link.Label, URL: link.URL})
		}
		d.Routes = append(d.Routes, route)
	}
	return d
}
