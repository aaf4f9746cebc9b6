package promise

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// dust is the share by which equal costs may differ when they are summed in another order.
const dust = 1e-12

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
	d = n.reroute(ctx, d, stint, n.threads, n.random.Uint64())
	if n.best.days == nil || ctx.Err() == nil && n.cost(d) <= n.cost(n.best)*(1+dust) {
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
	const freeEffort, mendEffort = 8, 4
	for ; stint.Used(ctx) < 1 && len(n.promised) > 0; stint.Spend(n.quick()) {
		free, area := n.neighbours()
		d, widest := n.recentre(n.best, area, n.random.Float64), n.Widest()
		for _, stop := range free {
			d.windows[stop] = widest[stop]
		}
		d = n.rerouteArea(ctx, d, func(int) bool { return true }, area, freeEffort)
		for _, stop := range free {
			if n.cost(d) > n.cost(n.best) || stint.Used(ctx) >= 1 {
				d.days = nil
				break
			}
			d.windows[stop] = n.choose(stop, n.reaches(d, stop), n.random.Float64())
			d = n.rerouteArea(ctx, d, func(s int) bool { return !n.FitsAt(d.days[s], d.windows, stop) }, area, mendEffort)
		}
		if d.days != nil && n.cost(d) <= n.cost(n.best)*(1+dust) {
			n.offer(ctx, d, day.Iterations(0)) // Fits knows nothing of breaks, nor of what waiting costs
		}
	}
}

// rerouteArea searches on in some scenarios, but only among the routes that call in an area. effort is the iterations for each of their stops.
func (n *negotiator) rerouteArea(ctx context.Context, d draft, which func(s int) bool, area []int32, effort int) draft {
	days, seed := slices.Clone(d.days), n.random.Uint64()
	var chosen []int
	for s := range days {
		if which(s) {
			chosen = append(chosen, s)
		}
	}
	parallel.Each(n.threads, len(chosen), func(i int) {
		s := chosen[i]
		var near, far []search.Tour
		for _, tour := range days[s].Tours {
			if slices.ContainsFunc(tour.Stops, func(stop int32) bool { return slices.Contains(area, stop) }) {
				near = append(near, tour)
			} else {
				far = append(far, tour)
			}
		}
		rest := n.scenarios[s].without(far)
		routed, unserved := n.route(ctx, rest, d.windows, near, day.Iterations(effort*len(rest.visited)), seed+uint64(s))
		days[s] = agree.DayOf(&n.scenarios[s].Problem, append(far, routed.Tours...))
		days[s].Cost += n.penalty * float64(unserved)
	})
	return draft{d.windows, days}
}

// recentre moves some promises, each within the times that suit all scenarios' routes as they are.
func (n *negotiator) recentre(d draft, stops []int32, where func() float64) draft {
	moved, widest := draft{slices.Clone(d.windows), d.days}, n.Widest()
	for _, i := range n.random.Perm(len(stops)) {
		stop := stops[i]
		moved.windows[stop] = widest[stop]
		reaches := n.reaches(moved, stop)
		moved.windows[stop] = n.choose(stop, reaches, where())
		// A longest duration ties a route's starts together in ways that reaches do not show.
		if len(reaches) == 0 || !n.fitsAt(moved, stop) && n.fitsAt(d, stop) {
			moved.windows[stop] = d.windows[stop]
		}
	}
	return moved
}

func (p *problem) fitsAt(d draft, stop int32) bool {
	return !slices.ContainsFunc(d.days, func(routed agree.Day) bool { return !p.FitsAt(routed, d.windows, stop) })
}

// centre moves all promises to the middle of what suits the scenarios' routes, or misses them least.
func (n *negotiator) centre(d draft) draft {
	for range 3 {
		d = n.recentre(d, n.promised, func() float64 { return 0.5 })
	}
	return d
}

// neighbours picks the promised stops nearest to one, in a random order, and an area that has them and a few more.
func (n *negotiator) neighbours() (stops, area []int32) {
	const most, margin = 8, 4
	town := n.scenarios[0].Problem
	centre, stops := town.Stops[n.promised[n.random.IntN(len(n.promised))]].Place, slices.Clone(n.promised)
	apart := func(stop int32) float64 { distance, _ := town.Leg(centre, town.Stops[stop].Place); return distance }
	slices.SortStableFunc(stops, func(a, b int32) int { return cmp.Compare(apart(a), apart(b)) })
	count := 1 + n.random.IntN(min(most, len(stops)))
	stops, area = stops[:count], stops[:min(len(stops), count+margin)]
	n.random.Shuffle(len(stops), func(i, j int) { stops[i], stops[j] = stops[j], stops[i] })
	return stops, area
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
