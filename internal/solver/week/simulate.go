package week

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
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
