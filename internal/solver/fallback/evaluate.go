package fallback

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/adapt"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Evaluate checks and simulates given plans, each at its own level. It leaves the given pool as it is.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	plans, err := pool.ReadGiven(in, given, options, in.evaluate)
	if err != nil {
		return nil, err
	}
	in.problem().simulate(ctx, plans, options)
	return pool.Evaluated(Kind, given, plans), nil
}

// Frames gives each alternative.
func (in *Instance) Frames(layout solver.Layout) (frames []routing.Frame) {
	for k, alternative := range layout.(*Layout).Alternatives {
		frames = append(frames, routing.Frame{Name: fmt.Sprintf("Plan %c", 'A'+k), Instance: in.AsRouting(), Routes: alternative.Routes})
	}
	return frames
}

func (in *Instance) evaluate(given solver.Plan, path string, faults *document.Faults) solver.Plan {
	asked, _ := given.Layout.(*Layout)
	asked = cmp.Or(asked, new(Layout))
	layout := new(Layout)
	sum := day.Sum{Plan: solver.Plan{Level: given.Level, Layout: layout}}
	sum.Faults.Size(path+".alternatives", len(asked.Alternatives), maxAlternatives)
	for k, frame := range in.Frames(asked) {
		routes, cost := sum.Add(frame, 0, document.Index(path+".alternatives", k))
		layout.Alternatives = append(layout.Alternatives, Alternative{Routes: routes, Cost: cost})
	}
	if *faults = append(*faults, sum.Faults...); len(sum.Faults) > 0 {
		return given
	}
	if count := len(layout.Alternatives); count > in.Alternatives {
		sum.Violations = append(sum.Violations, solver.Violation{Rule: "alternatives", Amount: float64(count - in.Alternatives),
			Message: fmt.Sprintf("The plan has %d alternatives, and drivers learn %d.", count, in.Alternatives)})
	}
	p, gamma := in.problem(), in.Protection.Cost.Gamma
	candidates := p.candidates(layout)
	sum.Cost = math.Inf(1)
	for k, c := range candidates {
		sum.Cost, layout.Alternatives[k].Alone = min(sum.Cost, c.Cost), adapt.Judge(candidates[k:k+1], gamma).Worst
	}
	sum.Objective = adapt.Judge(candidates, given.Level*gamma).Worst
	worst := adapt.Judge(candidates, gamma)
	layout.Worst, layout.WorstMorning = worst.Worst, p.delays(worst.Morning)
	return sum.Plan
}

// candidates takes an evaluated layout.
func (p problem) candidates(layout *Layout) (candidates []*candidate) {
	for _, alternative := range layout.Alternatives {
		c := p.candidate(search.Plan{Tours: p.Tours(alternative.Routes)})
		c.Cost = alternative.Cost
		candidates = append(candidates, c)
	}
	return candidates
}

func (p problem) delays(morning []adapt.Amount) (delays []Delay) {
	places := p.in.AsRouting().Places()
	for _, share := range morning {
		delays = append(delays, Delay{From: places[share.From].ID, To: places[share.To].ID, Share: min(1, document.WithoutDust(share.Value))})
	}
	return delays
}
