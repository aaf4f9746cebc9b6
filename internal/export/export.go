// Package export writes one plan of a pool in the formats that people and other programs read.
package export

import (
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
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
	// Title and Purpose describe the format in a menu. Only FormatsOf sets them.
	Title, Purpose string
}

const (
	plainText = "text/plain; charset=utf-8"
	csvType   = "text/csv; charset=utf-8"
)

// Formats lists every format, in the order of a menu.
func Formats() []Format {
	return []Format{
		{Name: "promised", ContentType: csvType, Extension: "csv"},
		{Name: "pdf", ContentType: "application/pdf", Extension: "pdf"},
		{Name: "report", ContentType: "application/pdf", Extension: "pdf"},
		{Name: "xlsx", ContentType: workbookType, Extension: "xlsx"},
		{Name: "csv", ContentType: csvType, Extension: "csv"},
		{Name: "links", ContentType: plainText, Extension: "txt"},
		{Name: "gpx", ContentType: "application/gpx+xml", Extension: "gpx"},
		{Name: "geojson", ContentType: "application/geo+json", Extension: "geojson"},
		{Name: "json", ContentType: "application/json", Extension: "json"},
		{Name: "sol", ContentType: plainText, Extension: "sol"},
		{Name: "routing", ContentType: "application/json", Extension: "json"},
	}
}

// FormatsOf lists the formats that an instance's plans can be written in.
func FormatsOf(instance solver.Instance) (formats []Format) {
	kind := exporterOf(instance)
	for _, f := range Formats() {
		if w := kind.writer(f.Name); w.usable() {
			f.Title, f.Purpose = w.title, w.purpose
			formats = append(formats, f)
		}
	}
	return formats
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

// Binary reports whether the format is not text.
func (f Format) Binary() bool { return f.Extension == "pdf" || f.Extension == "xlsx" }

// Write writes the plan, or reports document.Faults. A plan that has only its routes, or whose
// routes or instance have been edited since its times were worked out, is evaluated first.
func (f Format) Write(w io.Writer, r Request) (err error) {
	kind := exporterOf(r.Instance)
	if err := f.check(kind, r); err != nil {
		return err
	}
	if r.Pool, err = upToDate(r.Instance, r.Pool); err != nil {
		return err
	}
	if r.Route != 0 {
		whole := r
		whole.Route = 0
		if routes := len(DirectionsOf(whole)); r.Route < 0 || r.Route > routes {
			return document.Refuse("route", "there is no route %d: the plan has %d, counted from 1", r.Route, routes)
		}
	}
	return kind.writer(f.Name).write(w, r)
}

func (f Format) check(kind exporter, r Request) error {
	var faults document.Faults
	if r.Plan < 0 || r.Plan >= len(r.Pool.Plans) {
		faults.Add("plan", "there is no plan %d: give 0 to %d", r.Plan, len(r.Pool.Plans)-1)
	}
	w, usable := kind.writer(f.Name), choices(func(f Format) bool { return kind.writer(f.Name).usable() })
	if w.write == nil {
		faults.Add("format", "plans of the %s kind cannot be written as %s: give %s", r.Instance.Describe().Kind, f.Name, usable)
		return faults
	}
	if w.needs != "" {
		faults.Add("format", "%s is for %s: give %s", f.Name, w.needs, usable)
	}
	given := map[string]bool{"route": r.Route != 0, "date": r.Date != "", "zone": r.Zone != ""}
	for _, option := range []string{"route", "date", "zone"} {
		takes := func(f Format) bool { return slices.Contains(kind.writer(f.Name).takes, option) }
		switch {
		case !given[option] || takes(f):
		case slices.ContainsFunc(Formats(), takes):
			faults.Add(option, "%s has no use for it: leave it out, or give the format %s", f.Name, choices(takes))
		default:
			faults.Add(option, "%s has no use for it: leave it out", f.Name)
		}
	}
	if len(faults) == 0 {
		r.checkDay(&faults, slices.Contains(w.takes, "zone"))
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
