package promise

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/solver/internal/day"
)

// A negotiator improves the windows for a problem's scenarios. It only ever has single scenarios routed.
type negotiator struct {
	*problem
	random  *rand.Rand
	threads int

	best draft
}

// quick is what one routing takes where little has changed.
func (n *negotiator) quick() int { return 100 + 4*len(n.Stops) }

// offer routes the scenarios within some windows, going on from a draft's routes, and keeps the result if it is the best.
func (n *negotiator) offer(ctx context.Context, d draft, stint day.Stint) {
	d = n.reroute(ctx, d, every, stint, n.threads, n.random.Uint64())
	if n.best.days == nil || ctx.Err() == nil && n.cost(d) <= n.cost(n.best)*(1+1e-12) {
		n.best = d
	}
}

// template gives the windows that suit one scenario. If there are others, even the stops without an order are called at.
func (p *problem) template(ctx context.Context, s scenario, stint day.Stint, seed uint64) draft {
	windows := p.Widest()
	if len(p.scenarios) > 1 {
		s.visited = day.Every(s.Problem)
	}
	routed, _ := p.route(ctx, s, windows, nil, stint, seed)
	timing, _ := p.Earliest([]agree.Day{routed}, windows)
	for _, stop := range p.promised {
		windows[stop] = p.choose(stop, nil, 0) // for a stop that cannot be served
	}
	return draft{p.around(timing, windows), []agree.Day{routed}}
}

// improve takes back the promises of a few neighbours, lets every scenario do what it likes with them, and
// promises them anew one by one, rerouting the scenarios that a promise no longer suits.
func (n *negotiator) improve(ctx context.Context, stint day.Stint) {
	for ; stint.Used(ctx) < 1 && len(n.promised) > 0; stint.Spend(n.quick()) {
		d, widest, free := n.recentre(n.best, n.random.Float64), n.Widest(), n.neighbours()
		for _, stop := range free {
			d.windows[stop] = widest[stop]
		}
		d = n.reroute(ctx, d, every, day.Iterations(n.quick()), n.threads, n.random.Uint64())
		for _, stop := range free {
			if n.cost(d) > n.cost(n.best) || stint.Used(ctx) >= 1 {
				d.days = nil
				break
			}
			d.windows[stop] = n.choose(stop, n.reaches(d, stop), n.random.Float64())
			d = n.mend(ctx, d)
		}
		if d.days != nil && n.cost(d) <= n.cost(n.best) {
			n.offer(ctx, d, day.Iterations(0)) // Fits knows nothing of breaks, nor of what waiting costs
		}
	}
}

func (n *negotiator) mend(ctx context.Context, d draft) draft {
	unfit := func(s int) bool { return !n.Fits(d.days[s], d.windows) }
	return n.reroute(ctx, d, unfit, day.Iterations(n.quick()/2), n.threads, n.random.Uint64())
}

// recentre moves each promise within the times that suit all scenarios' routes as they are.
func (n *negotiator) recentre(d draft, where func() float64) draft {
	moved, widest := draft{slices.Clone(d.windows), d.days}, n.Widest()
	for _, i := range n.random.Perm(len(n.promised)) {
		stop := n.promised[i]
		moved.windows[stop] = widest[stop]
		reaches := n.reaches(moved, stop)
		moved.windows[stop] = n.choose(stop, reaches, where())
		// A longest duration ties a route's starts together in ways that reaches do not show.
		if len(reaches) == 0 || slices.ContainsFunc(d.days, func(routed agree.Day) bool { return !n.FitsAt(routed, moved.windows, stop) }) {
			moved.windows[stop] = d.windows[stop]
		}
	}
	return moved
}

// neighbours picks the promised stops nearest to one, in a random order.
func (n *negotiator) neighbours() []int32 {
	const most = 8
	town := n.scenarios[0].Problem
	centre, stops := town.Stops[n.promised[n.random.IntN(len(n.promised))]].Place, slices.Clone(n.promised)
	apart := func(stop int32) float64 { distance, _ := town.Leg(centre, town.Stops[stop].Place); return distance }
	slices.SortStableFunc(stops, func(a, b int32) int { return cmp.Compare(apart(a), apart(b)) })
	stops = stops[:1+n.random.IntN(min(most, len(stops)))]
	n.random.Shuffle(len(stops), func(i, j int) { stops[i], stops[j] = stops[j], stops[i] })
	return stops
}

// branch searches the thesis's tree. The shared search routes its nodes, so it proves nothing.
func (n *negotiator) branch(ctx context.Context, stint day.Stint) {
	tree := agree.NewTree(&n.Problem, func(ctx context.Context, task agree.Task) (agree.Day, bool, bool) {
		routed, _ := n.route(ctx, n.scenarios[task.Day], task.Windows, task.From.Tours, day.Iterations(n.quick()), n.random.Uint64())
		return routed, true, false
	})
	for ceiling := n.cost(n.best); tree.Open() > 0 && stint.Used(ctx) < 1; stint.Spend(1) {
		if plan, found := tree.Step(ctx, ceiling); found {
			n.offer(ctx, draft{n.around(plan.Timing, n.best.windows), plan.Days}, day.Iterations(n.quick()))
			ceiling = math.Min(ceiling, n.cost(n.best))
		}
	}
}
