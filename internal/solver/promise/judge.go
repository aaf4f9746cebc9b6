package promise

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/simulation"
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
	p, windows := in.withoutPromises().problem(nil), in.windowsOf(result.Plans)
	records := make([]simulation.Record, len(windows))
	for i := range records {
		records[i] = simulation.NewRecord(len(fresh))
	}
	// All plans get the same iterations on a scenario, however many of those there is time for.
	effort, done := day.Iterations(min(2500, 40*len(in.Stops))), make([]bool, len(fresh))
	day.Iterations(0).Each(cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), len(fresh), func(number int, _ day.Stint) {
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
	days := slices.Index(append(done, false), false)
	if days == 0 {
		result.Notes = append(result.Notes, "There was no time to judge the windows on days that they were not planned for.")
		return
	}
	saved := savings(result.Plans, records, days) // before Summarize puts the costs in order
	summaries := simulation.Summarize(records, days)
	for i := range result.Plans {
		result.Plans[i].Simulation = summaries[i]
	}
	result.Studies = []solver.Study{study(result.Plans, summaries, saved)}
	pool.NoteMissingDays(result, len(fresh))
}

// withoutPromises is a copy in which only their hours bind the stops.
func (in *Instance) withoutPromises() *Instance {
	free := *in
	free.Stops = make([]Stop, len(in.Stops))
	for i, stop := range in.Stops {
		free.Stops[i].Stop = stop.Stop
	}
	return &free
}

// windowsOf gives each plan's window for each stop, and then windows that promise nothing.
func (in *Instance) windowsOf(plans []solver.Plan) (all [][]agree.Window) {
	unbound := slices.Repeat([]agree.Window{{Closes: math.Inf(1)}}, len(in.Stops))
	for _, plan := range plans {
		windows := slices.Clone(unbound)
		for i, stop := range in.Stops {
			if window, has := plan.Layout.(*Layout).Promised[stop.ID]; has {
				windows[i] = windowOf(window)
			}
		}
		all = append(all, windows)
	}
	return append(all, unbound)
}

func plannedOn(plan solver.Plan) int { return plan.Layout.(*Layout).PlannedOn }

// savings are in percent, against the plan on the fewest scenarios. To leave an order out is no saving,
// so a day counts only if the two serve as many.
func savings(plans []solver.Plan, records []simulation.Record, days int) (saved []float64) {
	base := 0
	for i, plan := range plans {
		// A plan that was made by hand was planned on none.
		if cmp.Or(plannedOn(plan), math.MaxInt) < cmp.Or(plannedOn(plans[base]), math.MaxInt) {
			base = i
		}
	}
	for _, record := range records {
		var before, after float64
		for d := range days {
			if record.Failures[d] == records[base].Failures[d] {
				before, after = before+records[base].Costs[d], after+record.Costs[d]
			}
		}
		saved = append(saved, 100*(before-after)/cmp.Or(before, 1))
	}
	return saved
}

func study(plans []solver.Plan, summaries []*solver.Simulation, saved []float64) solver.Study {
	study := solver.Study{
		Name: "fresh", Title: "On days that were not planned for", Columns: []string{"Windows", "Mean cost", "Saving, %", "Days with every order served, %"},
		Method: fmt.Sprintf("%s, each routed anew within each plan's windows. Savings are against the windows planned on the fewest scenarios, over the days on which both serve as many orders.",
			document.Count(summaries[0].Days, "fresh scenario")),
	}
	for i, days := range summaries {
		label := "No promises"
		switch {
		case i == len(plans):
		case plannedOn(plans[i]) == 0:
			label = cmp.Or(plans[i].Label, fmt.Sprintf("Plan %d", i+1))
		default:
			label = cmp.Or(plans[i].Label, "Planned on "+document.Count(plannedOn(plans[i]), "scenario"))
		}
		study.Rows = append(study.Rows, solver.StudyRow{Label: label, Values: []float64{days.MeanCost, saved[i], 100 * days.Reliability}})
	}
	return study
}
