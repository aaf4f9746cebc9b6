package arc

import (
	"context"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/simulation"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A rehearsal is plans set up to meet the same days.
type rehearsal struct {
	capacity float64
	seed     uint64
	stress   solver.Stress
	// planned has the demand of each street that needs service, and sampler, if any, draws factors on it.
	planned []float64
	sampler *uncertainty.Sampler

	plans [][][]service // by plan, then route
	// records has what each day's trips back to the depot cost, and how many they were.
	records []simulation.Record
}

// A service is one served street of a route.
type service struct {
	// index is its place among the streets that need service, and position among the route's edges.
	index, position int
	refill          float64
}

// A routeTally adds up a route's days in whole numbers, so that threads cannot change the sums.
type routeTally struct {
	bad int
	// short counts the days on which the vehicle is short, and trips its trips, by position.
	short, trips []int
}

// A crew is one thread's part in a rehearsal.
type crew struct {
	*rehearsal
	demands []float64
	tallies [][]routeTally
}

// rehearse takes plans through the options' days, or through fewer if ctx ends.
func (g *graph) rehearse(ctx context.Context, plans [][][]way, options solver.Options, stress solver.Stress) (h *rehearsal, crews []*crew, days int) {
	required := g.in.required()
	law, planned := g.in.demandLaw(required)
	h = &rehearsal{capacity: g.in.capacity(), seed: options.Seed, stress: stress, planned: planned}
	if law != nil {
		h.sampler = law.Sampler(planned)
	}
	indexes := make(map[int]int, len(required))
	for index, street := range required {
		indexes[street] = index
	}
	for _, routes := range plans {
		services := make([][]service, len(routes))
		for r, ways := range routes {
			for position, w := range ways {
				// The others are violations, and have no part in the day.
				if index, needed := indexes[w.street()]; needed && !math.IsInf(g.refill(w), 1) {
					services[r] = append(services[r], service{index, position, g.refill(w)})
				}
			}
		}
		h.plans, h.records = append(h.plans, services), append(h.records, simulation.NewRecord(options.Days))
	}
	crews, days = simulation.Run(ctx, options.Days, options.Threads, func() *crew {
		c := &crew{rehearsal: h, demands: make([]float64, len(planned)), tallies: make([][]routeTally, len(plans))}
		for p, routes := range plans {
			for _, ways := range routes {
				c.tallies[p] = append(c.tallies[p], routeTally{short: make([]int, len(ways)), trips: make([]int, len(ways))})
			}
		}
		return c
	})
	return h, crews, days
}

// Simulate takes every plan through the day.
func (c *crew) Simulate(day int) {
	c.draw(day)
	for p, routes := range c.plans {
		for r, services := range routes {
			cost, trips := c.drive(services, &c.tallies[p][r])
			c.records[p].Costs[day] += cost
			c.records[p].Failures[day] += int32(trips)
		}
	}
}

func (c *crew) draw(day int) {
	if c.sampler != nil {
		c.sampler.Day(uncertainty.NewDice(c.seed, 0, day)).Fill(c.demands)
	}
	for i, planned := range c.planned {
		factor := 1.0
		if c.sampler != nil {
			factor = max(0, 1+(1+c.stress.Variation)*(c.demands[i]-1))
		}
		c.demands[i] = planned * factor * (1 + c.stress.Demand)
	}
}

// drive returns the cost and the number of a route's trips back to the depot. A vehicle that runs
// out uses up what it has, and takes the rest of the street's demand from the fresh load.
func (c *crew) drive(services []service, tally *routeTally) (cost float64, trips int) {
	const mostTrips = 100 // on one street; it keeps a wild draw from making the histograms huge
	left := c.capacity
	for _, s := range services {
		if left -= c.demands[s.index]; left >= -tolerance {
			continue
		}
		loads := math.Ceil((-left - tolerance) / c.capacity)
		left += loads * c.capacity
		made := int(min(loads, mostTrips))
		cost, trips = cost+float64(made)*s.refill, trips+made
		tally.short[s.position]++
		tally.trips[s.position] += made
	}
	tally.bad += min(trips, 1)
	return cost, trips
}

// simulate fills in the Simulation and the risks of plans that e.plan made. If ctx ends, it sums up the days done so far.
func (e *evaluator) simulate(ctx context.Context, plans []solver.Plan, options solver.Options, stress solver.Stress) {
	if options.Days == 0 || !e.in.varies() && stress.None() {
		return
	}
	drafts := make([][][]way, len(plans))
	for p, plan := range plans {
		drafts[p] = e.read(plan, "", new(document.Faults))
	}
	h, crews, days := e.rehearse(ctx, drafts, options, stress)
	for p, record := range h.records {
		for day := range days {
			record.Costs[day] += plans[p].Objective
		}
	}
	for p, summary := range simulation.Summarize(h.records, days) {
		var trips int
		for r, ways := range drafts[p] {
			total := &crews[0].tallies[p][r]
			for _, other := range crews[1:] {
				total.add(other.tallies[p][r])
			}
			trips += e.describeRisk(&routesOf(plans[p])[r], ways, *total, float64(days))
		}
		plans[p].Simulation, summary.Mishaps = summary, &solver.Mishaps{Short: float64(trips) / float64(days)}
	}
}

func (t *routeTally) add(other routeTally) {
	t.bad += other.bad
	for position := range t.short {
		t.short[position] += other.short[position]
		t.trips[position] += other.trips[position]
	}
}

// describeRisk puts a tally on its route, and returns the number of trips in it.
func (e *evaluator) describeRisk(route *Route, ways []way, tally routeTally, days float64) (trips int) {
	cost, position := route.Cost+route.Penalty, 0
	for i := range route.Walk {
		if step := &route.Walk[i]; step.Serve {
			if step.ShortRisk = float64(tally.short[position]) / days; step.ShortRisk > 0 {
				cost += e.refill(ways[position]) * float64(tally.trips[position]) / days
			}
			trips += tally.trips[position]
			position++
		}
	}
	route.Risk = &RouteRisk{Reliability: (days - float64(tally.bad)) / days, MeanCost: document.WithoutDust(cost)}
	return trips
}

// goodDays gives each plan's share of good days, the same as simulate would, and nothing else.
func (g *graph) goodDays(ctx context.Context, plans [][][]way, options solver.Options) (shares []float64) {
	h, _, days := g.rehearse(ctx, plans, options, solver.Stress{})
	for _, record := range h.records {
		good := days
		for _, trips := range record.Failures[:days] {
			good -= int(min(trips, 1))
		}
		shares = append(shares, float64(good)/float64(days))
	}
	return shares
}
