package bound

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A link is how much a solution uses the leg between two stops, both ways together.
type link struct {
	to    int
	value float64
}

// links are by stop.
func (m *model) links(s solution) [][]link {
	links := make([][]link, m.n)
	add := func(from, to int, value float64) {
		if at := slices.IndexFunc(links[from], func(l link) bool { return l.to == to }); at >= 0 {
			links[from][at].value += value
		} else {
			links[from] = append(links[from], link{to, value})
		}
	}
	for i, c := range s.used {
		for j := 1; j < len(c.stops); j++ {
			add(c.stops[j-1], c.stops[j], s.values[i])
			add(c.stops[j], c.stops[j-1], s.values[i])
		}
	}
	return links
}

// A cutter looks for robust capacity cuts. A set of stops whose worst load needs r of the largest
// vehicles is visited in at least r stretches, so at most its size less r legs lie within it.
type cutter struct {
	*model
	// largest leaves out the fleets of single stops: any stop with a link fits one of the others.
	largest []float64
	tally   uncertainty.Tally // nil without a demand set
	random  *rand.Rand
	// keys has a random number for each stop. Their sum tells sets apart.
	keys []uint64
	// nearness is, for each stop, the cost of its cheapest leg back to a depot, negated.
	nearness []float64
}

// A breach is a set with too many legs within it.
type breach struct {
	stops    []int
	key      uint64
	most, by float64
}

func newCutter(m *model) *cutter {
	c := &cutter{model: m, largest: m.largestHolds(2), random: rand.New(rand.NewPCG(1, 1))}
	if m.Set != nil {
		c.tally = m.Set.NewTally()
	}
	for stop := range m.n {
		back := math.Inf(1)
		for _, f := range m.fleets {
			if f.MaxStops > 1 {
				back = min(back, f.cost[stop][m.n])
			}
		}
		c.keys, c.nearness = append(c.keys, c.random.Uint64()), append(c.nearness, -back)
	}
	return c
}

// cuts gives those that the solution breaks most, for the size of their sets.
func (c *cutter) cuts(ctx context.Context, s solution) (cuts []*row) {
	const mostSeeds = 150
	links, most := c.links(s), min(20+c.n/4, mostSeeds/2)
	var found []breach
	seen := map[uint64]bool{}
	try := func(order []int) {
		if b := c.worstPrefix(links, order, seen); b.stops != nil {
			found, seen[b.key] = append(found, b), true
		}
	}
	// Large sets are found by where their stops lie: far from the depots, or around one stop.
	try(linkedBy(links, c.nearness))
	for _, seed := range c.random.Perm(c.n)[:min(c.n, mostSeeds/5)] {
		around := slices.Clone(c.cheapest[seed])
		around[seed] = 0
		try(linkedBy(links, around))
	}
	for _, noise := range []float64{0.001, 0.3, 0.6} {
		for _, seed := range c.random.Perm(c.n)[:min(c.n, mostSeeds)] {
			if ctx.Err() != nil {
				return nil
			}
			try(c.grow(links, seed, noise))
		}
		if len(found) >= most {
			break
		}
	}
	slices.SortStableFunc(found, func(a, b breach) int { return cmp.Compare(b.merit(), a.merit()) })
	// Cuts that share most of their stops do the same work, and fill the program up.
	uses := make([]int, c.n)
	for _, b := range found {
		const often = 4
		if len(cuts) == most || !slices.ContainsFunc(b.stops, func(stop int) bool { return uses[stop] < often }) {
			continue
		}
		for _, stop := range b.stops {
			uses[stop]++
		}
		cut := c.setRow(b.stops, math.Inf(-1), b.most)
		cut.cut, cuts = true, append(cuts, cut)
	}
	return cuts
}

func (b breach) merit() float64 { return b.by / math.Sqrt(float64(len(b.stops)+1)) }

// linkedBy lists the stops that have links, by a rising figure.
func linkedBy(links [][]link, figures []float64) (order []int) {
	for stop := range links {
		if len(links[stop]) > 0 {
			order = append(order, stop)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(figures[a], figures[b]) })
	return order
}

// grow lists the stops from a seed on, each time taking the one most tied to those before it.
func (c *cutter) grow(links [][]link, seed int, noise float64) (order []int) {
	ties, reached := make([]float64, c.n), make([]bool, c.n)
	reached[seed] = true
	for border := []int{seed}; len(border) > 0; {
		at := 0
		for i, stop := range border {
			if ties[stop] > ties[border[at]] {
				at = i
			}
		}
		stop := border[at]
		order, border = append(order, stop), slices.Delete(border, at, at+1)
		for _, l := range links[stop] {
			if ties[l.to] += l.value; !reached[l.to] {
				ties[l.to] += noise * c.random.Float64()
				reached[l.to], border = true, append(border, l.to)
			}
		}
	}
	return order
}

// worstPrefix is the best breach not yet seen among the sets that an order of stops begins with.
func (c *cutter) worstPrefix(links [][]link, order []int, seen map[uint64]bool) (best breach) {
	const leastBreach = 0.02
	ties, sums := make([]float64, c.n), make([]float64, len(c.Loads))
	var set breach
	var within float64
	if c.tally != nil {
		c.tally.Reset()
	}
	for i, stop := range order {
		set.stops, set.key, within = order[:i+1], set.key+c.keys[stop], within+ties[stop]
		for _, l := range links[stop] {
			ties[l.to] += l.value
		}
		set.most = max(0, float64(i+1)-c.tripsWith(stop, sums))
		if set.by = within - set.most; set.by > leastBreach && set.merit() > best.merit() && !seen[set.key] {
			best = set
		}
	}
	return best
}

// tripsWith adds a stop to the set's sums of loads, and gives the fewest trips that can serve it.
func (c *cutter) tripsWith(stop int, sums []float64) float64 {
	trips := 1.0
	for load := range sums {
		if sums[load] += c.Loads[load][stop]; load == 0 && c.tally != nil {
			c.tally.Add(stop)
			sums[load] = c.tally.Worst()
		}
		trips = max(trips, roundUp(sums[load]/c.largest[load]))
	}
	return trips
}
