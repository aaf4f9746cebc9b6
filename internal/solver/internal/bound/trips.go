package bound

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// tripPricer's columns are whole trips that keep their fleet's capacity and the stops' windows.
// They are the ng-routes of Baldacci, Mingozzi and Roberti (2011): a trip may come back to a stop,
// but only after it has left that stop's neighbourhood.
type tripPricer struct {
	*model
	// limits has, by fleet, the two knapsacks that its trips are held to. The second may be empty.
	limits [][2]knapsack
	labels *labeller
}

// suitsTrips reports whether the trips are few and short enough to be priced one by one.
func (m *model) suitsTrips() bool {
	const mostStops, longestTrip = 400, 40
	return m.n <= mostStops && m.n <= longestTrip*max(1, len(m.Known))
}

func newTripPricer(m *model) *tripPricer {
	p := &tripPricer{model: m, labels: newLabeller(m)}
	for _, f := range m.fleets {
		p.limits = append(p.limits, tightest(f.holds))
	}
	return p
}

// tightest picks the two knapsacks that the stops overfill most, as shares of their capacities.
// The last of holds counts stops, and is picked if nothing else keeps a trip from going on for ever.
func tightest(holds []knapsack) [2]knapsack {
	var shares []knapsack
	for _, hold := range holds {
		// Every stop takes up a little, so that a trip's cost can be divided by its load.
		const little = 1e-9
		share := knapsack{make([]float64, len(hold.amounts)), 1 + 2*little*float64(len(hold.amounts))}
		for stop, amount := range hold.amounts {
			share.amounts[stop] = max(0, amount)/hold.capacity + little
		}
		shares = append(shares, share)
	}
	count, n := shares[len(shares)-1], len(holds[0].amounts)
	slices.SortStableFunc(shares, func(a, b knapsack) int { return cmp.Compare(b.total(), a.total()) })
	picked := [2]knapsack{shares[0], {make([]float64, n), 1}}
	if shares[1].total() > shares[1].capacity {
		picked[1] = shares[1]
	}
	var weightless int
	for stop := range n {
		if picked[0].amounts[stop]+picked[1].amounts[stop] < 0.01/float64(n) {
			weightless++
		}
	}
	// Two or more could take turns, where they are not each other's neighbours.
	if weightless > 1 {
		picked[1] = count
	}
	return picked
}

func (k knapsack) total() (sum float64) {
	for _, amount := range k.amounts {
		sum += amount
	}
	return sum
}

func (p *tripPricer) trip(fleet int, stops []int) *column {
	c, cost, from := &column{fleet: fleet, stops: stops, starts: true, ends: true}, p.fleets[fleet].cost, p.n
	for _, stop := range stops {
		c.cost, from = c.cost+cost[from][stop], stop
	}
	c.cost += cost[from][p.n]
	return c
}

func (p *tripPricer) first() (columns []*column) {
	for _, trip := range p.Known {
		columns = append(columns, p.trip(trip.Fleet, trip.Stops))
	}
	return columns
}

func (p *tripPricer) guess(ctx context.Context, r *rebates) (columns []*column) {
	for k := range p.fleets {
		if err := p.labels.run(ctx, k, p.limits[k], r, true); err == nil {
			columns = append(columns, p.found(k)...)
		}
	}
	return columns
}

// price has two floors, and gives the higher. Each fleet makes at most its count of its best trip;
// and each stop costs at least its load, at the best rate per load of any trip.
func (p *tripPricer) price(ctx context.Context, r *rebates) (columns []*column, floor float64, err error) {
	var byCount float64
	byStop := knapsack{amounts: make([]float64, p.n)}
	for k, f := range p.fleets {
		if err := p.labels.run(ctx, k, p.limits[k], r, false); err != nil {
			return nil, math.Inf(-1), err
		}
		columns = append(columns, p.found(k)...)
		byCount += float64(f.Count) * slices.Min(p.labels.lowest)
		for stop, amount := range p.limits[k][0].amounts {
			byStop.amounts[stop] = min(byStop.amounts[stop], p.labels.rate*amount)
		}
	}
	return columns, max(byCount, byStop.total()), nil
}

// found gives the best trips of the last run, each with a last stop of its own.
func (p *tripPricer) found(fleet int) (columns []*column) {
	for _, stop := range least(p.labels.lowest, max(10, 40/len(p.fleets))) {
		if p.labels.lowest[stop] < 0 {
			columns = append(columns, p.trip(fleet, p.labels.tripTo(stop)))
		}
	}
	return columns
}
