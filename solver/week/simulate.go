package week

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/solver/internal/search"
)

// simulate takes evaluated plans through weeks in which potential orders come.
func (in *Instance) simulate(ctx context.Context, plans []solver.Plan, options solver.Options) {
	if len(in.Potential) == 0 && in.Variation == nil {
		return
	}
	p := in.problem()
	day.Simulate(ctx, plans, options, func(plan int) day.Draw {
		layout := plans[plan].Layout.(*Layout)
		h, drive := in.newHost(p, layout), func(int) (float64, int) { return plans[plan].Cost, 0 }
		if in.Variation != nil {
			drive = day.Rehearse(in.Frames(layout), options.Seed)
		}
		return func(number int) (float64, int) {
			cost, failures := drive(number)
			extra, refused := h.take(in.draw(p, options.Seed, number))
			return cost + extra, failures + refused
		}
	})
}

// draw gives the potential orders that are placed in one week. One with a chance comes by that, whatever the caps.
// One without comes in half of the weeks, as far as the caps allow.
func (in *Instance) draw(p *problem, seed uint64, number int) (placed []int) {
	random, used := rand.New(rand.NewPCG(seed, uint64(number))), make([]int, len(p.most))
	for _, o := range random.Perm(len(in.Potential)) {
		if chance, die := in.Potential[o].Chance, random.Float64(); chance != nil && die < *chance || chance == nil && die < 0.5 && p.allows(o, used) {
			p.count(o, used, 1)
			placed = append(placed, o)
		}
	}
	slices.SortStableFunc(placed, func(a, b int) int { return cmp.Compare(p.potential[a].first, p.potential[b].first) })
	return placed
}

// A host finds days for new orders in a plan whose pending orders keep theirs.
type host struct {
	*problem
	reserved []int
	// pending is by day, and detours by potential order and then day. alone is the cost of a trip of its own.
	pending [][]int
	loads   []float64
	detours [][]float64
	alone   []float64
}

func (in *Instance) newHost(p *problem, layout *Layout) *host {
	h := &host{problem: p}
	router, tours := day.NewRouter(p.asOneDay(p.orders)), in.tours(layout)
	for d, planned := range layout.Days {
		h.pending, h.loads = append(h.pending, on(d, p.days(tours))), append(h.loads, planned.Load)
	}
	for i, o := range p.potential {
		place, alone := p.town.Stops[o.stop].Place, math.Inf(1)
		for v, vehicle := range p.town.Vehicles {
			alone = min(alone, vehicle.Fixed+router.Detour(search.Tour{Vehicle: v}, 0, place))
		}
		if !(alone < math.Inf(1)) {
			alone = 0 // there is no way there to put a cost on
		}
		detours := slices.Repeat([]float64{alone}, p.horizon)
		for _, tour := range tours {
			for position := range len(tour.Stops) + 1 {
				if d, extra := p.dayOf(tour.Vehicle), router.Detour(tour, position, place); extra < detours[d] {
					detours[d] = max(0, extra)
				}
			}
		}
		h.reserved, h.detours, h.alone = append(h.reserved, layout.Reserved[in.Potential[i].ID]-1), append(h.detours, detours), append(h.alone, alone)
	}
	return h
}

// take gives each order in turn its reserved day or else the emptiest with room, and counts those that find none.
func (h *host) take(placed []int) (cost float64, refused int) {
	taken, loads := make([][]int, h.horizon), slices.Clone(h.loads)
	for _, o := range placed {
		choice := none
		for d := h.potential[o].first; d <= h.potential[o].last; d++ {
			preferred := choice == none || d == h.reserved[o] || choice != h.reserved[o] && loads[d] < loads[choice]
			if preferred && h.fits(d, loads[d], append(taken[d], o)) {
				choice = d
			}
		}
		if choice == none {
			cost, refused = cost+h.alone[o], refused+1
			continue
		}
		cost, taken[choice] = cost+h.detours[o][choice], append(taken[choice], o)
		loads[choice] += h.potential[o].quantity
	}
	return cost, refused
}

// fits reports whether a day with some load has room for the last of its new orders.
func (h *host) fits(d int, load float64, taken []int) bool {
	quantity, bins := h.potential[taken[len(taken)-1]].quantity, float64(len(h.fleet.bins))
	switch capacity := h.fleet.capacity(); {
	case capacity == 0:
	case load+bins*quantity <= capacity: // then the emptiest vehicle has room
		return true
	case load+quantity > capacity+tolerance:
		return false
	}
	return h.dayOverflow(h.pending[d], taken, 1) == 0
}
