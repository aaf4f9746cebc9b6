package adapt

import (
	"math/rand/v2"
	"slices"
)

// An Oracle looks for the plan of least cost plus tolls, perhaps starting from another. toll takes an edge and its deviation.
// It returns nil if it finds none to offer.
type Oracle[T any] func(toll func(edge Edge, deviation float64) float64, from *Plan[T]) *Plan[T]

// Reply asks the oracle for a plan in one place of a choice, or in a new place after the last, with the others frozen.
// That is a step of the thesis's sequential heuristic. It returns nil if the oracle only repeats a plan that is there.
//
// The worst case is the least, over weights and a threshold, of the mixed cost, the budget times the threshold, and
// each mixed deviation's excess over that. With the weights and the threshold fixed, what is left is a toll on each edge.
// They are drawn near those of the choice.
func Reply[T any](c Choice[T], place int, budget float64, oracle Oracle[T], random *rand.Rand) *Plan[T] {
	plans, weights := slices.Clone(c.Plans), slices.Clone(c.weights)
	if place == len(plans) {
		plans, weights = append(plans, plans[random.IntN(place)]), append(weights, 0)
	}
	var total float64
	for k, noise := 0, random.Float64(); k < len(weights); k++ {
		if weights[k] += noise * random.Float64() / float64(len(weights)); k == place && len(weights) > 1 {
			weights[k] = max(weights[k], random.Float64()/float64(len(weights)))
		}
		total += weights[k]
	}
	for k := range weights {
		weights[k] /= total
	}
	var sizes []float64
	for _, d := range mix(plans, weights) {
		sizes = append(sizes, d.Value)
	}
	slices.Sort(sizes)
	threshold, own := 0.0, weights[place]
	if at := len(sizes) - 1 - int(min(float64(len(sizes)), budget*(0.3+2.2*random.Float64()))); at >= 0 {
		threshold = sizes[at] * (0.6 + 0.6*random.Float64())
	}
	weights[place] = 0
	others := map[Edge]float64{}
	for _, d := range mix(plans, weights) {
		others[d.Edge] = d.Value
	}
	found := oracle(func(edge Edge, deviation float64) float64 {
		before := others[edge] - threshold
		return (max(0, before+own*deviation) - max(0, before)) / own
	}, plans[place])
	if found == nil || slices.ContainsFunc(c.Plans, func(p *Plan[T]) bool { return found.sameAs(p) && p.Cost <= found.Cost }) {
		return nil
	}
	return found
}

// With gives the best choice of at most so many plans that a new plan makes possible, in any place.
// A choice that has room takes the plan even for no gain, unless it has the same edges as another.
func With[T any](c Choice[T], plan *Plan[T], most int, budget float64) Choice[T] {
	twin := slices.IndexFunc(c.Plans, plan.sameAs)
	if twin < 0 && len(c.Plans) < most {
		return Judge(append(slices.Clip(c.Plans), plan), budget)
	}
	best := c
	// If the morning that is worst now suits the plan no better, it cannot help in any place.
	for k := 0; k < len(c.Plans) && plan.In(c.Morning) < c.Worst; k++ {
		if twin >= 0 && k != twin {
			continue
		}
		plans := slices.Clone(c.Plans)
		plans[k] = plan
		if changed := Judge(plans, budget); changed.Worst < best.Worst*(1-1e-10) {
			best = changed
		}
	}
	return best
}
