package inventory

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refillmip"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// published lists the thesis's methods by name.
var published = map[string]method{
	"naive":     {checkExact, exactly(refillmip.Naive)},
	"robust":    {checkUncertain, exactly(refillmip.Robust)},
	"two-phase": {checkUncertain, exactly(refillmip.TwoPhase)},
	"scenario":  {checkUncertain, exactly(refillmip.Scenario)},
}

const (
	// mostEdgeChoices limits the formulation, which has a column for each edge, period and vehicle.
	mostEdgeChoices = 50_000
	// startIterations is the search's effort on each starting plan.
	startIterations = 300
)

// checkExact refuses what the formulation cannot express.
func checkExact(in *Instance, options solver.Options, faults *document.Faults) {
	if len(options.Levels) > 0 {
		faults.Add("levels", "%s chooses its own: leave this out, or use auto", options.Method)
	}
	if options.Reliability > 0 {
		faults.Add("reliability", "%s looks for the lowest mean cost: leave this out, or use auto", options.Method)
	}
	if in.Validate() != nil {
		return
	}
	clients := len(in.Clients)
	if choices := clients * (clients + 1) / 2 * in.Periods * min(in.Vehicles.Size(), clients); choices > mostEdgeChoices {
		faults.Add("method", "%s takes up to %d choices of an edge, a period and a vehicle, and this instance has %d: use auto",
			options.Method, mostEdgeChoices, choices)
	} else if !in.model().isSymmetric() {
		faults.Add("method", "%s needs a way between every two places that is the same in both directions: use auto, or straight-line travel", options.Method)
	}
}

// checkUncertain also asks for the thesis's time limit and travel times.
func checkUncertain(in *Instance, options solver.Options, faults *document.Faults) {
	checkExact(in, options, faults)
	if in.TimeLimit == nil {
		faults.Add("time_limit", "%s weighs the risk of late tours: give a time_limit and a late_penalty, or use naive or auto", options.Method)
	}
	if in.uniformSpread() == 0 {
		faults.Add("variation", `%s needs travel times that are uniform, with one spread for all: give {"travel": {"law": "uniform", "spread": 0.5}}, or use naive or auto`, options.Method)
	}
}

func (m *model) isSymmetric() bool {
	same := func(a, b float64) bool { return math.Abs(a-b) <= 1e-9 } // false for no way
	for from := range 1 + len(m.Clients) {
		for to := range from {
			distance, minutes := m.leg(from, to)
			if distanceBack, minutesBack := m.leg(to, from); !same(distance, distanceBack) || !same(minutes, minutesBack) {
				return false
			}
		}
	}
	return true
}

// uniformSpread is the share by which every leg's time may differ, or 0 if travel does not vary as in the thesis.
func (in *Instance) uniformSpread() float64 {
	if in.Variation == nil || in.Variation.Travel == nil {
		return 0
	}
	law := in.Variation.Travel
	if law.Law != uncertainty.Uniform || law.Spread == nil || law.DayCV > 0 {
		return 0
	}
	if each := law.Spread.Each; each != nil && (len(each) == 0 || slices.Min(each) != slices.Max(each)) {
		return 0
	}
	return law.Spread.At(0)
}

func exactly(solve func(context.Context, *refill.Problem, refillmip.Settings) (refillmip.Outcome, error)) func(context.Context, *solving) (outcome, error) {
	return func(ctx context.Context, s *solving) (outcome, error) {
		found, err := solve(ctx, s.problem, refillmip.Settings{
			Spread: s.uniformSpread(), Seed: s.options.Seed, Nodes: s.options.Iterations, Earlier: s.soundStarts(),
			Start: func(ctx context.Context, longest float64) (refill.Plan, bool) {
				return refill.Quick(ctx, s.problem, s.options.Seed, startIterations, longest)
			},
			Report: func(found refillmip.Outcome) { s.report(ctx, outcomeOf(found)) },
		})
		if errors.Is(err, refillmip.ErrInfeasible) {
			err = document.Refuse("method", "it is proved that %v: add capacity or supply, or use auto, which names those who run dry", err)
		}
		return outcomeOf(found), err
	}
}

// soundStarts are the plans of the pool to go on from that break no rule of this instance.
func (s *solving) soundStarts() (plans []refill.Plan) {
	if s.options.Start == nil {
		return nil
	}
	for _, given := range s.options.Start.Plans {
		var faults document.Faults
		if plan := s.planOf(given, "", &faults); len(faults) == 0 && len(s.evaluate(plan).Violations) == 0 {
			plans = append(plans, plan)
		}
	}
	return plans
}

func outcomeOf(found refillmip.Outcome) outcome {
	o := outcome{notes: found.Notes, iterations: found.Nodes}
	for _, r := range found.Results {
		c := candidate{plan: r.Plan, level: r.Level, objective: r.Objective, bound: r.Bound, proven: r.Proven}
		if r.Note != "" {
			c.notes = []string{r.Note}
		}
		o.candidates = append(o.candidates, c)
	}
	return o
}
