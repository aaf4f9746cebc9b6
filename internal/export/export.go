// Package export writes one plan of a pool in the formats that people and other programs read.
package export

import (
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// A Request says what to export. The fields after Plan may be left out.
type Request struct {
	Instance solver.Instance
	Pool     *solver.Pool
	// Plan indexes the pool's plans.
	Plan int

	// Route, counted from 1, leaves out all the others.
	Route int
	// Date is the plan's day, as 2026-03-02, and Zone its time zone, as Europe/Berlin.
	Date, Zone string
	// Target is the share of good days that the run was asked for.
	Target float64
	// Path gives the way along the roads from one place to the next. Without it, and where it
	// returns nothing, a leg is a straight line.
	Path func(from, to routing.Place) []Point
}

// A Format is one way to write a plan.
type Format struct {
	Name        string
	ContentType string
	// Extension ends a file's name. It has no dot.
	Extension string
	// Title and Purpose describe the format in a menu.
	Title, Purpose string

	needs need
	// takes lists the optional fields of a Request that the format honours.
	takes []string
	write func(io.Writer, Request) error
}

// A need is what a format asks of an instance.
type need int

const (
	anyKind need = iota
	routes
	routesOnGlobe
)

const plainText = "text/plain; charset=utf-8"

// Formats lists every format, in the order of a menu.
func Formats() []Format {
	return []Format{
		{"pdf", "application/pdf", "pdf", "Driver sheets", "A page per route, with its map", routes, []string{"route", "date"}, writeSheets},
		{"report", "application/pdf", "pdf", "Manager's report", "What this plan costs and buys", anyKind, []string{"date"}, writeReport},
		{"xlsx", workbookType, "xlsx", "Workbook", "Summary, visits and unserved stops", routes, nil, writeWorkbook},
		{"csv", "text/csv; charset=utf-8", "csv", "Table of visits", "A row each, with your own columns", routes, []string{"route"}, writeCSV},
		{"links", plainText, "txt", "Navigation links", "To paste into a message", routesOnGlobe, []string{"route"}, writeLinks},
		{"gpx", "application/gpx+xml", "gpx", "Satnav routes", "For navigation apps and devices", routesOnGlobe, []string{"route", "date", "zone"}, writeGPX},
		{"geojson", "application/geo+json", "geojson", "Map layer", "Routes and stops, for a GIS", routesOnGlobe, []string{"route"}, writeGeoJSON},
		{"json", "application/json", "json", "Plan document", "For scripts, and to evaluate again", anyKind, nil, writeJSON},
		{"sol", plainText, "sol", "VRPLIB solution", "For other solvers and checkers", routes, nil, writeSolution},
	}
}

// Find returns the format of that name, or document.Faults.
func Find(name string) (Format, error) {
	for _, format := range Formats() {
		if format.Name == name {
			return format, nil
		}
	}
	return Format{}, document.Refuse("format", "%s is unknown: give %s", document.Quote(name), choices(func(Format) bool { return true }))
}

func choices(keep func(Format) bool) string {
	var names []string
	for _, format := range Formats() {
		if keep(format) {
			names = append(names, format.Name)
		}
	}
	return document.Choices(names)
}

// Suits reports whether the instance's plans can be written in this format.
func (f Format) Suits(instance solver.Instance) bool {
	in, isRouting := instance.(*routing.Instance)
	return f.needs == anyKind || isRouting && (f.needs == routes || onGlobe(in))
}

// Binary reports whether the format is not text.
func (f Format) Binary() bool { return f.Extension == "pdf" || f.Extension == "xlsx" }

// Write writes the plan, or reports document.Faults. A plan that has only its routes, or whose
// routes or instance have been edited since its times were worked out, is evaluated first.
func (f Format) Write(w io.Writer, r Request) (err error) {
	if err := f.check(r); err != nil {
		return err
	}
	if r.Pool, err = upToDate(r.Instance, r.Pool); err != nil {
		return err
	}
	if layout, ok := r.plan().Layout.(*routing.Layout); ok && (r.Route < 0 || r.Route > len(layout.Routes)) {
		return document.Refuse("route", "there is no route %d: the plan has %d, counted from 1", r.Route, len(layout.Routes))
	}
	return f.write(w, r)
}

func (f Format) check(r Request) error {
	var faults document.Faults
	if r.Plan < 0 || r.Plan >= len(r.Pool.Plans) {
		faults.Add("plan", "there is no plan %d: give 0 to %d", r.Plan, len(r.Pool.Plans)-1)
	}
	if !f.Suits(r.Instance) {
		what := map[need]string{routes: "routing plans", routesOnGlobe: "routes between places with a latitude and a longitude"}[f.needs]
		faults.Add("format", "%s is for %s: give %s", f.Name, what, choices(func(f Format) bool { return f.Suits(r.Instance) }))
	}
	given := map[string]bool{"route": r.Route != 0, "date": r.Date != "", "zone": r.Zone != ""}
	for _, option := range []string{"route", "date", "zone"} {
		if takes := func(f Format) bool { return slices.Contains(f.takes, option) }; given[option] && !takes(f) {
			faults.Add(option, "%s has no use for it: leave it out, or give the format %s", f.Name, choices(takes))
		}
	}
	if len(faults) == 0 {
		r.checkDay(&faults, slices.Contains(f.takes, "zone"))
	}
	return faults.Err()
}

func (r Request) plan() solver.Plan { return r.Pool.Plans[r.Plan] }

func writeJSON(w io.Writer, r Request) error {
	data, err := document.Encode(alone(r.Instance, r.plan()))
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return err
}
