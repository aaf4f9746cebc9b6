package promise

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/solver/internal/simulation"
)

// judge routes fresh scenarios within each plan's windows, and with no promises at all. That gives the plans'
// simulations, in which a day is good if every order is served, and a study. It stops when the stint is over.
func (in *Instance) judge(ctx context.Context, result *solver.Pool, stint day.Stint, options solver.Options) {
	fresh := in.fresh(options.Days, options.Seed)
	if len(fresh) == 0 {
		if options.Days > 0 {
			result.Notes = append(result.Notes, "The windows were not judged on days that they were not planned for: that takes variation, or more history.")
		}
		return
	}
	p := in.problem(nil)
	windows, records := make([][]agree.Window, len(result.Plans)+1), make([]simulation.Record, len(result.Plans)+1)
	for i := range windows {
		windows[i], records[i] = p.Widest(), simulation.NewRecord(len(fresh))
	}
	for i, plan := range result.Plans {
		for k, stop := range in.Stops {
			if window, has := plan.Layout.(*Layout).Promised[stop.ID]; has {
				windows[i][k] = windowOf(window)
			}
		}
	}
	// All plans get the same iterations on a scenario, however many of those there is time for.
	effort, done := day.Iterations(min(2500, 40*len(in.Stops))), make([]bool, len(fresh))
	day.Iterations(0).Each(options.Threads, len(fresh), func(number int, _ day.Stint) {
		if number > 0 && stint.Used(ctx) >= 1 {
			return
		}
		s := in.scenario(fresh[number])
		var best []search.Tour
		for i, least := 0, 0.0; i < len(windows); i++ {
			var from []search.Tour
			if i == len(result.Plans) {
				from = best // what keeps a promise is a plan with none, too
			}
			routed, unserved := p.route(ctx, s, windows[i], from, effort, options.Seed)
			if i == 0 || routed.Cost < least {
				best, least = routed.Tours, routed.Cost
			}
			records[i].Costs[number], records[i].Failures[number] = search.Plan{Tours: routed.Tours}.Cost(), int32(unserved)
		}
		done[number] = ctx.Err() == nil
	})
	if days := slices.Index(append(done, false), false); days > 0 {
		summaries := simulation.Summarize(records, days)
		for i := range result.Plans {
			result.Plans[i].Simulation = summaries[i]
		}
		result.Studies = []solver.Study{study(result.Plans, summaries)}
	}
}

func study(plans []solver.Plan, summaries []*solver.Simulation) solver.Study {
	plannedOn := func(plan solver.Plan) int { return plan.Layout.(*Layout).PlannedOn }
	base := slices.MinFunc(plans, func(a, b solver.Plan) int { return cmp.Compare(plannedOn(a), plannedOn(b)) })
	study := solver.Study{
		Name: "fresh", Title: "On days that were not planned for", Columns: []string{"Windows", "Mean cost", "Saving, %", "Days with every order served, %"},
		Method: fmt.Sprintf("%s, each routed anew within each plan's windows. Savings are against the windows planned on the fewest scenarios.",
			document.Count(summaries[0].Days, "fresh scenario")),
	}
	for i, days := range summaries {
		label := "No promises"
		if i < len(plans) {
			label = cmp.Or(plans[i].Label, "Planned on "+document.Count(plannedOn(plans[i]), "scenario"))
		}
		study.Rows = append(study.Rows, solver.StudyRow{Label: label, Values: []float64{days.MeanCost, 100 * (base.Simulation.MeanCost - days.MeanCost) / cmp.Or(base.Simulation.MeanCost, 1), 100 * days.Reliability}})
	}
	return study
}
