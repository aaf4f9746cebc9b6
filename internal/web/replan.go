package web

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// PlanURL is the address that leads to a plan of a finished run, by its index.
func PlanURL(runID string, plan int) string { return RunURL(runID) + "/plans/" + strconv.Itoa(plan) }

// ReplanPage asks what has happened since a plan was made.
type ReplanPage struct {
	Run   store.Run
	Index int
	Plan  solver.Plan
	// Map and Form come from the instance's kind.
	Map  templ.Component
	Form *Form
}

func (p ReplanPage) url() string { return PlanURL(p.Run.ID, p.Index) + "/replan" }

func (p ReplanPage) planName() string { return cmp.Or(p.Plan.Label, "Plan "+strconv.Itoa(p.Index)) }

func (p ReplanPage) planFigures() string {
	if p.Plan.Simulation == nil {
		return figures(p.Plan.Cost, p.Run.Currency, nil)
	}
	return figures(p.Plan.Cost, p.Run.Currency, &p.Plan.Simulation.Reliability)
}

// fewestChanges is the index of the plan that changes least, or -1.
func fewestChanges(plans []solver.Plan) int {
	return slices.IndexFunc(plans, func(p solver.Plan) bool { return p.Label == solver.FewestChanges })
}
