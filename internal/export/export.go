// Package export writes one plan of a pool in the formats that people and other programs read.
package export

import (
	"context"
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// A Format is one way to write a plan.
type Format struct {
	Name        string
	ContentType string
	// Extension ends a file's name. It has no dot.
	Extension string

	write func(io.Writer, solver.Instance, solver.Plan) error
}

// Formats lists every format.
func Formats() []Format {
	return []Format{
		{Name: "csv", ContentType: "text/csv; charset=utf-8", Extension: "csv", write: writeCSV},
		{Name: "json", ContentType: "application/json", Extension: "json", write: writeJSON},
	}
}

// Find returns the format of that name, or document.Faults.
func Find(name string) (Format, error) {
	var names []string
	for _, format := range Formats() {
		if format.Name == name {
			return format, nil
		}
		names = append(names, format.Name)
	}
	return Format{}, document.Refuse("format", "%s is unknown: give %s", document.Quote(name), document.Choices(names))
}

// Write writes the plan at that index of the pool. A plan that has only its routes is evaluated first.
func (f Format) Write(w io.Writer, instance solver.Instance, pool *solver.Pool, plan int) error {
	if plan < 0 || plan >= len(pool.Plans) {
		return document.Refuse("plan", "there is no plan %d: give 0 to %d", plan, len(pool.Plans)-1)
	}
	chosen := pool.Plans[plan]
	if !isEvaluated(chosen) {
		evaluated, err := instance.Evaluate(context.Background(), alone(instance, chosen), solver.Defaults())
		if err != nil {
			return err
		}
		chosen = evaluated.Plans[0]
	}
	return f.write(w, instance, chosen)
}

func isEvaluated(plan solver.Plan) bool {
	layout, ok := plan.Layout.(*routing.Layout)
	return ok && len(layout.Routes)+len(plan.Unserved) > 0 && !slices.ContainsFunc(layout.Routes, func(route routing.Route) bool {
		return route.Depart == nil || len(route.Visits) != len(route.Stops)
	})
}

// alone returns a pool of one plan, without the figures that compare it with others.
func alone(instance solver.Instance, plan solver.Plan) *solver.Pool {
	plan.Objectives = nil
	return &solver.Pool{Format: document.Format, Kind: instance.Describe().Kind, Plans: []solver.Plan{plan}}
}

func writeJSON(w io.Writer, instance solver.Instance, plan solver.Plan) error {
	data, err := document.Encode(alone(instance, plan))
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return err
}
