// Package export writes one plan of a pool in the formats that people and other programs read.
package export

import (
	"context"
	"io"
	"math"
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

// Write writes the plan at that index of the pool. A plan that has only its routes,
// or whose routes or instance have been edited since its times were worked out, is evaluated first.
func (f Format) Write(w io.Writer, instance solver.Instance, pool *solver.Pool, plan int) error {
	if plan < 0 || plan >= len(pool.Plans) {
		return document.Refuse("plan", "there is no plan %d: give 0 to %d", plan, len(pool.Plans)-1)
	}
	chosen, err := upToDate(instance, pool.Plans[plan])
	if err != nil {
		return err
	}
	return f.write(w, instance, chosen)
}

// upToDate keeps a plan whose figures are right, so that its risks stay those that the planner saw.
func upToDate(instance solver.Instance, plan solver.Plan) (solver.Plan, error) {
	onPaper, err := instance.Evaluate(context.Background(), alone(instance, plan), solver.Options{Days: 0})
	if err != nil {
		return plan, err
	}
	if sameOnPaper(plan, onPaper.Plans[0]) {
		return plan, nil
	}
	simulated, err := instance.Evaluate(context.Background(), alone(instance, plan), solver.Defaults())
	if err != nil {
		return plan, err
	}
	return simulated.Plans[0], nil
}

func sameOnPaper(a, b solver.Plan) bool {
	first, ok := a.Layout.(*routing.Layout)
	return ok && near(a.Cost, b.Cost) && len(a.Unserved) == len(b.Unserved) && len(a.Violations) == len(b.Violations) &&
		slices.EqualFunc(first.Routes, b.Layout.(*routing.Layout).Routes, sameRoute)
}

func sameRoute(a, b routing.Route) bool {
	return a.Depart != nil && near(a.End, b.End) && slices.EqualFunc(a.Visits, b.Visits, func(a, b routing.Visit) bool {
		return near(a.Arrive, b.Arrive) && near(a.Leave, b.Leave) && slices.EqualFunc(a.Load, b.Load, near)
	})
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6 }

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
