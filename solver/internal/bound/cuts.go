package bound

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver/uncertainty"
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
	for range m.n {
		c.keys = append(c.keys, c.random.Uint64())
	}
	return c
}

// cuts gives those that the solution breaks most, for the size of their sets.
func (c *cutter) cuts(ctx context.Context, s solution) (cuts []*row) {
	links, most := c.links(s), 20+c.n/4
	var found []breach
	seen := map[uint64]bool{}
	for _, noise := range []float64{0.001, 0.3, 0.6} {
		for seed := 0; seed < c.n && ctx.Err() == nil; seed++ {
			if b := c.grow(links, seed, noise, seen); b.stops != nil {
				found, seen[b.key] = append(found, b), true
			}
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

// grow adds to a stop, one at a time, those most tied to the set, and returns the best breach on the way.
func (c *cutter) grow(links [][]link, seed int, noise float64, seen map[uint64]bool) (best breach) {
	const leastBreach = 0.02
	ties, reached, sums := make([]float64, c.n), make([]bool, c.n), make([]float64, len(c.Loads))
	var set breach
	var within float64
	if c.tally != nil {
		c.tally.Reset()
	}
	reached[seed] = true
	for border := []link{{to: seed}}; len(border) > 0; { // a link's value is here its stop's luck
		at := 0
		for i, b := range border {
			if ties[b.to]+b.value > ties[border[at].to]+border[at].value {
				at = i
			}
		}
		stop := border[at].to
		border = slices.Delete(border, at, at+1)
		set.stops, set.key, within = append(set.stops, stop), set.key+c.keys[stop], within+ties[stop]
		for _, l := range links[stop] {
			if ties[l.to] += l.value; !reached[l.to] {
				reached[l.to], border = true, append(border, link{l.to, noise * c.random.Float64()})
			}
		}
		set.most = max(0, float64(len(set.stops))-c.tripsWith(stop, sums))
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
