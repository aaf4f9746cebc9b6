package week

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A draft is a plan for the week as one day of routing.
type draft struct {
	search.Plan
	// reserved has each potential order's day. It is nil where no days are reserved.
	reserved []int
	overflow float64
}

func (a draft) better(b draft) bool {
	return cmp.Or(cmp.Compare(len(a.Unserved), len(b.Unserved)), cmp.Compare(a.overflow, b.overflow), cmp.Compare(a.Cost(), b.Cost()-1e-9)) < 0
}

// A planner moves orders between days until there is room for the potential ones, at as little cost as it can.
// It anneals, with a price on overflow. The shared search gives it its first plan, and tidies its days.
type planner struct {
	room
	router *day.Router
	random *rand.Rand

	current, best draft
	// stride is the cost of a usual order, and price that of one unit of overflow, which moves around fairPrice.
	stride, price, fairPrice float64
}

func newPlanner(r room, start draft, seed uint64) *planner {
	p := &planner{room: r, router: day.NewRouter(r.asOneDay(r.orders)), random: rand.New(rand.NewPCG(seed, 3))}
	p.stride = max(start.Cost(), 1e-9) / float64(max(1, len(r.orders)))
	heaviest := slices.MaxFunc(p.potential, func(a, b order) int { return cmp.Compare(a.quantity, b.quantity) })
	p.fairPrice = 2 * p.stride / max(heaviest.quantity, tolerance)
	p.price = p.fairPrice
	p.current = p.adopt(start)
	p.best = p.current
	return p
}

// adopt measures a plan that was made for another level, or for none.
func (p *planner) adopt(d draft) draft {
	days := p.days(d.Tours)
	if p.lower != nil {
		d.reserved = nil
	} else if d.reserved == nil {
		d.reserved = p.reserve(days)
	}
	d.overflow = p.overflow(days, d.reserved)
	return d
}

// offer shows the planner a plan from elsewhere.
func (p *planner) offer(d draft) {
	if d = p.adopt(d); d.better(p.best) {
		p.current, p.best = d, d
	}
}

// reserve gives the potential orders, least free and largest first, the day that they overflow least, and then the emptiest.
func (p *planner) reserve(days []int) []int {
	reserved, loads := slices.Repeat([]int{none}, len(p.potential)), make([]float64, p.horizon)
	for o, d := range days {
		if d != none {
			loads[d] += p.orders[o].quantity
		}
	}
	queue := on(none, reserved)
	slices.SortStableFunc(queue, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.potential[a].last-p.potential[a].first, p.potential[b].last-p.potential[b].first), p.bySize(a, b))
	})
	for _, o := range queue {
		choice, least := none, math.Inf(1)
		for d := p.potential[o].first; d <= p.potential[o].last; d++ {
			reserved[o] = none
			before := p.onDay(d, days, reserved)
			reserved[o] = d
			if more := p.onDay(d, days, reserved) - before; more < least || more == least && loads[d] < loads[choice] {
				choice, least = d, more
			}
		}
		reserved[o] = choice
	}
	return reserved
}

// anneal cools once over a stint.
func (p *planner) anneal(ctx context.Context, stint day.Stint) {
	const hottest, coldest, work = 0.4, 0.01, 4 // strides, and iterations of the shared search that one change is worth
	cooling := stint.Part(0.85)
	p.current = p.best
	for used := cooling.Used(ctx); used < 1; used = cooling.Used(ctx) {
		cooling.Spend(work)
		stint.Spend(work)
		score := func(d draft) float64 { return d.Cost() + p.price*d.overflow + 100*p.stride*float64(len(d.Unserved)) }
		ceiling := score(p.current) + p.stride*hottest*math.Pow(coldest/hottest, used)*p.random.ExpFloat64()
		if next := p.change(); score(next) < ceiling || len(next.Unserved) < len(p.best.Unserved) {
			if p.shiftReservations(&next); score(next) < ceiling {
				p.current = next
			}
			if next.better(p.best) {
				p.best = next
			}
		}
		p.adjustPrice(used)
	}
	p.tidy(ctx, stint.Part(1))
}

// adjustPrice keeps the search near the edge of having room. Until a plan with room is known, that comes first.
// A high price freezes the search, so it is allowed only near the end.
func (p *planner) adjustPrice(cooled float64) {
	factor := 1 / 1.01
	if p.best.overflow > 0 {
		factor = 1.2
	} else if p.current.overflow > 0 {
		factor = 1.01
	}
	most := 8.0
	if cooled > 0.75 {
		most = 200
	}
	p.price = min(max(p.price*factor, p.fairPrice/10), most*p.fairPrice)
}

// tidy has the shared search route the best plan's days, with no order leaving its own.
func (p *planner) tidy(ctx context.Context, stint day.Stint) {
	pinned := slices.Clone(p.orders)
	for o, d := range p.days(p.best.Tours) {
		if d != none {
			pinned[o].first, pinned[o].last = d, d
		}
	}
	routed := day.NewRouter(p.asOneDay(pinned)).Route(ctx, p.best.Tours, stint, p.random.Uint64())
	p.offer(draft{Plan: routed, reserved: p.best.reserved})
}

// change takes a few orders out of the current plan and puts each back where it costs least. Its overflow is not measured.
func (p *planner) change() draft {
	next, removed := draft{reserved: p.current.reserved}, p.choose()
	for _, tour := range p.current.Tours {
		kept := slices.DeleteFunc(slices.Clone(tour.Stops), func(o int32) bool { return slices.Contains(removed, o) })
		if len(kept) == len(tour.Stops) {
			next.Tours = append(next.Tours, tour)
		} else if shorter, holds := p.router.Tour(tour.Vehicle, kept); holds && len(kept) > 0 && !slices.Contains(kept, search.Reload) {
			next.Tours = append(next.Tours, shorter)
		} else {
			removed = append(removed, slices.DeleteFunc(kept, func(o int32) bool { return o == search.Reload })...)
		}
	}
	removed = append(removed, slices.DeleteFunc(slices.Clone(p.current.Unserved), func(o int32) bool { return slices.Contains(removed, o) })...)
	p.random.Shuffle(len(removed), func(i, j int) { removed[i], removed[j] = removed[j], removed[i] })
	days, price := p.days(next.Tours), p.price*float64(p.random.IntN(2)) // reservations may yet make way
	for _, o := range removed {
		p.insert(&next, o, days, price)
	}
	return next
}

// choose picks the orders nearest to one.
func (p *planner) choose() []int32 {
	const most = 10
	if len(p.orders) == 0 {
		return nil
	}
	centre, apart := p.router.Stops[p.random.IntN(len(p.orders))].Place, make([]float64, len(p.orders))
	chosen := make([]int32, len(p.orders))
	for o := range chosen {
		distance, _ := p.router.Leg(centre, p.router.Stops[o].Place)
		chosen[o], apart[o] = int32(o), distance*(1+2*p.random.Float64())
	}
	slices.SortFunc(chosen, func(a, b int32) int { return cmp.Compare(apart[a], apart[b]) })
	return chosen[:1+p.random.IntN(min(most, len(chosen)))]
}

func (p *planner) insert(into *draft, o int32, days []int, price float64) {
	var best search.Tour
	place, least, skipped := none, math.Inf(1), p.random.IntN(3*p.horizon)
	for d := p.orders[o].first; d <= p.orders[o].last; d++ {
		longer, at, found := p.router.Insert(into.Tours, o, func(v int) bool { return p.dayOf(v) == d })
		if !found {
			continue
		}
		extra := longer.Cost
		if at < len(into.Tours) {
			extra -= into.Tours[at].Cost
		}
		if d == skipped { // now and then a dearer day gets its chance
			extra += 10 * p.stride
		}
		if price > 0 && extra < least {
			days[o] = none
			extra -= price * p.onDay(d, days, into.reserved)
			days[o] = d
			extra += price * p.onDay(d, days, into.reserved)
		}
		if extra < least {
			best, place, least = longer, at, extra
		}
	}
	switch days[o] = p.dayOf(best.Vehicle); place {
	case none:
		into.Unserved, days[o] = append(into.Unserved, o), none
	case len(into.Tours):
		into.Tours = append(into.Tours, best)
	default:
		into.Tours[place] = best
	}
}

// shiftReservations measures a plan's overflow, and tries to lower it by moving a few potential orders.
func (p *planner) shiftReservations(d *draft) {
	const tries = 6
	days := p.days(d.Tours)
	d.overflow = p.overflow(days, d.reserved)
	for try := 0; try < tries && d.overflow > 0 && d.reserved != nil; try++ {
		shifted, crowded := slices.Clone(d.reserved), p.random.IntN(p.horizon)
		for p.onDay(crowded, days, shifted) == 0 {
			crowded = (crowded + 1) % p.horizon
		}
		// One leaves the crowded day, and may push another off its new one.
		for moves := 1 + p.random.IntN(3); moves > 0; moves-- {
			if there := on(crowded, shifted); len(there) > 0 {
				o := there[p.random.IntN(len(there))]
				crowded = p.potential[o].first + p.random.IntN(p.potential[o].last-p.potential[o].first+1)
				shifted[o] = crowded
			}
		}
		if overflow := p.overflow(days, shifted); overflow <= d.overflow {
			d.reserved, d.overflow = shifted, overflow
		}
	}
}
