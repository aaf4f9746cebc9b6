package routing

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// paddings are the levels of the sweep, as shares of the most padding.
var paddings = []float64{0, 0.15, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1}

// addPaddedLevels sweeps what planners do today: the same spare capacity in every vehicle, and
// the same extra time on every drive and service. Together the levels get the given weight.
func (s *solving) addPaddedLevels(role ladder.Role, first search.Plan, weight float64) {
	values := paddings
	if role == ladder.ForPool && len(s.Options.Levels) > 0 {
		values = s.Options.Levels
	}
	s.mostPadding = s.Model.MostPadding(first)
	for _, value := range values {
		s.addLevel(&ladder.Level{Role: role, Value: value, Weight: weight / float64(len(values)), Model: s.Model.Padded(s.mostPadding.Times(value))})
	}
}

// unpad prices a padded plan as it is. A stop that only the padding shut out is served after all.
func (s *solving) unpad(padded search.Plan) search.Plan {
	plan := s.Plain.Plan(padded)
	if len(plan.Unserved) == 0 || s.unfinished {
		return plan
	}
	return s.Mend(context.Background(), s.Plain.ServeAlone(plan), search.Terms{})
}

// addBaseline simulates the padded plans on the pool's days, and says how the recommended plan compares.
func (s *solving) addBaseline(ctx context.Context, result *solver.Pool) {
	ours := result.Plans[result.Recommended]
	if s.unfinished {
		result.Notes = append(result.Notes, "There was no time to compare with padding. Give the run more time.")
		return
	}
	var plans []solver.Plan
	for _, l := range s.LevelsFor(forBaseline) {
		c := s.candidateOf(l)
		c.Level = 0
		if plan := s.evaluate(c); len(plans) == 0 || solver.CompareService(plan, ours) <= 0 {
			plan.Level = l.Value
			plans = append(plans, plan)
		}
	}
	for i, share := range s.evaluator.reliability(ctx, plans, ours.Simulation.Days, s.Options.Seed, s.Options.Threads) {
		plans[i].Simulation = &solver.Simulation{Reliability: share}
	}
	for _, plan := range pool.Frontier(plans) {
		result.Baseline = append(result.Baseline, solver.Point{
			Label: sayPadding(s.mostPadding.Times(plan.Level)), Cost: plan.Cost, Reliability: plan.Simulation.Reliability,
		})
	}
	note := compareWithPadding(ours, result.Baseline)
	if slices.ContainsFunc(plans, func(p solver.Plan) bool { return solver.CompareService(p, ours) < 0 }) {
		note = "The padded plans serve more stops than the recommended plan, so their costs cannot be compared."
	}
	result.Notes = append(result.Notes, note)
}

func sayPadding(p search.Padding) string {
	spare, slow := fmt.Sprintf("%.0f%% spare capacity", 100*p.Spare), fmt.Sprintf("%.0f%% extra time", 100*p.Slow)
	switch {
	case p == search.Padding{}:
		return "no padding"
	case p.Slow == 0:
		return spare
	case p.Spare == 0:
		return slow
	}
	return spare + ", " + slow
}

// compareWithPadding reads the baseline at the plan's reliability, between its two nearest points.
func compareWithPadding(plan solver.Plan, baseline []solver.Point) string {
	reliability := plan.Simulation.Reliability
	i := slices.IndexFunc(baseline, func(p solver.Point) bool { return p.Reliability >= reliability })
	if i < 0 {
		return fmt.Sprintf("No padded plan reached the recommended plan's %s good days; the safest had %s.",
			pool.Percent(reliability), pool.Percent(baseline[len(baseline)-1].Reliability))
	}
	above, below := baseline[i], baseline[max(0, i-1)]
	cost := above.Cost
	if i > 0 {
		cost -= (above.Cost - below.Cost) * (above.Reliability - reliability) / (above.Reliability - below.Reliability)
	}
	if saving := (cost - plan.Cost) / math.Max(cost, 1e-9); saving >= 0.01 {
		return fmt.Sprintf("At %s good days, the recommended plan costs %s less than padding would.", pool.Percent(reliability), pool.Percent(saving))
	}
	return fmt.Sprintf("Here padding does about as well at %s good days (%s). That is usual when all stops vary alike.", pool.Percent(reliability), above.Label)
}
