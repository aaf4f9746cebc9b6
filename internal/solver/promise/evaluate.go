package promise

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Evaluate checks given plans, and judges their windows on fresh scenarios. It leaves the given pool as it is.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	plans, err := pool.ReadGiven(in, given, options, in.evaluate)
	if err != nil {
		return nil, err
	}
	result := pool.Evaluated(Kind, given, plans)
	in.judge(ctx, result, day.Iterations(1), options)
	return result, nil
}

// Frames gives each scenario with the stops that order in it, and their promises as windows.
func (in *Instance) Frames(layout solver.Layout) (frames []routing.Frame) {
	plan := layout.(*Layout)
	for i, s := range in.Planned() {
		all, visited := in.dayOf(s)
		for k, stop := range all.Stops {
			if window, has := plan.Promised[stop.ID]; has {
				all.Stops[k].Windows = []routing.Window{window}
			}
		}
		frames = append(frames, routing.Frame{Name: s.Name, Instance: day.Select(all, visited), Routes: plan.Scenarios[i].Routes})
	}
	return frames
}

func (in *Instance) evaluate(given solver.Plan, path string, faults *document.Faults) solver.Plan {
	asked, _ := given.Layout.(*Layout)
	asked = cmp.Or(asked, new(Layout))
	scenarios, before := in.Planned(), len(*faults)
	faults.Length(path+".scenarios", len(asked.Scenarios), len(scenarios), "scenario")
	stops := day.Positions(in.AsRouting().Stops)
	for _, id := range slices.Sorted(maps.Keys(asked.Promised)) {
		if _, known := stops[id]; !known {
			faults.Add(path+".promised", "the instance has no stop %s: correct the id, or remove it", document.Quote(id))
		}
		checkWindow(faults, path+".promised."+id, asked.Promised[id])
	}
	if len(*faults) > before {
		return given
	}
	layout := &Layout{Promised: map[string]routing.Window{}, PlannedOn: asked.PlannedOn}
	maps.Copy(layout.Promised, asked.Promised)
	sum := day.Sum{Plan: solver.Plan{Level: given.Level, Layout: layout}, Visitable: "a stop that orders in this scenario"}
	for i, frame := range in.Frames(asked) {
		routes, cost := sum.Add(frame, scenarios[i].Probability, document.Index(path+".scenarios", i))
		layout.Scenarios = append(layout.Scenarios, Outcome{frame.Name, scenarios[i].Probability, routes, cost})
	}
	for _, stop := range in.Stops {
		broken := solver.Violation{Rule: "promise", Stop: stop.ID}
		switch window, has := asked.Promised[stop.ID]; {
		case !has && stop.isPromised():
			broken.Message = fmt.Sprintf("%s is promised no window.", stop.ID)
		case has && !stop.allows(window):
			broken.Message = fmt.Sprintf("%s is promised %g to %g, which is not of its width and within its hours, nor one of its options.", stop.ID, window[0], window[1])
		default:
			continue
		}
		sum.Violations = append(sum.Violations, broken)
	}
	*faults = append(*faults, sum.Faults...)
	return sum.Plan
}

// allows reports whether the stop may be promised a window.
func (s Stop) allows(window routing.Window) bool {
	if s.PromiseWidth == nil {
		return slices.Contains(s.PromiseOptions, window)
	}
	return math.Abs(window[1]-window[0]-*s.PromiseWidth) <= agree.Tolerance && s.isOpen(window)
}

func (s Stop) isOpen(window routing.Window) bool {
	return len(s.Windows) == 0 || slices.ContainsFunc(s.Windows, func(hours routing.Window) bool {
		return hours[0] <= window[0]+agree.Tolerance && window[1] <= hours[1]+agree.Tolerance
	})
}
