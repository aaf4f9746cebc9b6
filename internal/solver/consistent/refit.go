package consistent

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// refits reports whether the shared search can improve a draft. Where vehicles may wait, a window for each stop is all
// that ties a day to the others. The search then packs several vehicles better than an aligner does, but not one.
func (p *problem) refits(d draft) bool {
	return p.waiting && d.hasSeveralRoutes()
}

// routeWithin routes a day with a window for each stop, and reports whether it serves them all.
func (p *problem) routeWithin(ctx context.Context, d int, windows []agree.Window, from []search.Tour, stint day.Stint, seed uint64) (tours []search.Tour, complete bool) {
	bound := p.Problem
	bound.Stops = slices.Clone(p.Stops)
	for _, i := range p.days[d] {
		stop := agree.Stop{Hours: p.Stops[i].Windows}
		if bound.Stops[i].Windows = stop.Within(windows[i]); len(bound.Stops[i].Windows) == 0 {
			return nil, false
		}
	}
	plan := day.RouteSome(ctx, bound, p.days[d], from, stint, seed)
	return plan.Tours, len(plan.Unserved) == 0
}

// centred routes every day within windows around the middle of each stop's starts in a draft, which need not keep to the spread.
func (p *problem) centred(ctx context.Context, spread float64, from draft, stint day.Stint, seed uint64) (found draft, complete bool) {
	terms := p.terms(spread)
	timing, _ := terms.Earliest(p.agreeDays(from.days), terms.Widest())
	windows := make([]agree.Window, len(p.Stops))
	for i, span := range timing.Spans {
		opens := max(p.vehicle.Depart.Opens, (span.Opens+span.Closes-spread)/2)
		windows[i] = agree.Window{Opens: opens, Closes: opens + spread}
	}
	for d := range p.days {
		tours, complete := p.routeWithin(ctx, d, windows, from.days[d], stint.Part(1/float64(len(p.days)-d)), seed)
		if !complete {
			return found, false
		}
		found.days = append(found.days, tours)
	}
	return found, true
}

// refit routes one day after another within the times that the other days leave it. The draft keeps to the spread.
func (p *problem) refit(ctx context.Context, spread float64, best draft, stint day.Stint, random *rand.Rand) draft {
	terms, effort := p.terms(spread), 200+10*len(p.Stops)
	for d := random.IntN(len(p.days)); stint.Used(ctx) < 1; d = (d + 1) % len(p.days) {
		stint.Spend(effort)
		windows, agreed := terms.Leeway(p.agreeDays(best.days), d)
		if !agreed {
			break
		}
		tours, complete := p.routeWithin(ctx, d, windows, best.days[d], day.Iterations(effort), random.Uint64())
		if less := (search.Plan{Tours: best.days[d]}).Cost() - (search.Plan{Tours: tours}).Cost(); complete && less >= 0 {
			best.days = slices.Clone(best.days)
			best.days[d], best.cost = tours, best.cost-less
		}
	}
	return best
}
