package routing

import (
	"context"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/simulation"
)

// A rehearsal is plans set up to meet the same days.
type rehearsal struct {
	plans   [][]*drill
	records []simulation.Record
	samples [][]routeSample // by plan, then route
}

// A routeSample keeps a route's first days, from which its ranges are taken.
type routeSample struct {
	ends  []float32
	peaks [][]float32 // by load, then day
}

// routeCounts count the days on which a route went wrong.
type routeCounts struct {
	bad, short, late, overtime int
	visits                     []visitCounts
}

func (e *evaluator) drillsOf(plans []solver.Plan, c *chances) [][]*drill {
	drills := make([][]*drill, len(plans))
	for p, plan := range plans {
		drills[p] = e.newDrills(plan.Layout.(*Layout).Routes, c)
	}
	return drills
}

// simulate fills in the Simulation and the risks of plans that e.plan made. If ctx ends, it
// sums up the days done so far.
func (e *evaluator) simulate(ctx context.Context, plans []solver.Plan, days int, seed uint64, threads int) {
	if days == 0 || !e.varies() && e.chances().stress.None() {
		return
	}
	h := &rehearsal{plans: e.drillsOf(plans, e.chances())}
	for _, plan := range h.plans {
		h.records = append(h.records, simulation.NewRecord(days))
		h.samples = append(h.samples, e.newSamples(len(plan), days))
	}
	workers, done := simulation.Run(ctx, days, threads, func() *riskCounter {
		return h.newRiskCounter(e.newDrawnDay(e.chances(), seed))
	})
	for p, summary := range simulation.Summarize(h.records, done) {
		plans[p].Simulation, summary.Mishaps = summary, &solver.Mishaps{}
		for r := range h.plans[p] {
			total := &workers[0].counts[p][r]
			for _, worker := range workers[1:] {
				total.add(worker.counts[p][r])
			}
			describeRisk(&plans[p].Layout.(*Layout).Routes[r], *total, h.samples[p][r], done)
			total.addMishaps(summary.Mishaps, done)
		}
	}
}

// newSamples keeps 1,024 days, or as few as 128 for a plan with very many routes.
func (e *evaluator) newSamples(routes, days int) []routeSample {
	const valuesPerPlan = 1 << 19
	days = min(days, 1024, max(128, valuesPerPlan/max(1, routes*(1+e.loadCount))))
	samples := make([]routeSample, routes)
	for r := range samples {
		samples[r].ends = make([]float32, days)
		for range e.loadCount {
			samples[r].peaks = append(samples[r].peaks, make([]float32, days))
		}
	}
	return samples
}

// A riskCounter is one thread's part in a rehearsal. It writes its own counts, and its own days of the rest.
type riskCounter struct {
	*rehearsal
	today  *drawnDay
	counts [][]routeCounts
}

func (h *rehearsal) newRiskCounter(today *drawnDay) *riskCounter {
	w := &riskCounter{rehearsal: h, today: today}
	for _, plan := range h.plans {
		counts := make([]routeCounts, len(plan))
		for r, route := range plan {
			counts[r].visits = make([]visitCounts, len(route.ids))
		}
		w.counts = append(w.counts, counts)
	}
	return w
}

// Simulate takes every plan through the day.
func (w *riskCounter) Simulate(day int) {
	w.today.begin(day)
	for p, plan := range w.plans {
		cost, failures := w.today.surcharge(plan), 0
		for r, route := range plan {
			counts := &w.counts[p][r]
			result := w.today.drive(route, counts.visits)
			cost += result.cost
			failures += counts.note(result)
			if sample := &w.samples[p][r]; day < len(sample.ends) {
				sample.ends[day] = float32(result.end)
				for load, peaks := range sample.peaks {
					peaks[day] = float32(w.today.peaks[load])
				}
			}
		}
		w.records[p].Costs[day], w.records[p].Failures[day] = cost, int32(failures)
	}
}

// note counts a day, and returns how many things went wrong on it.
func (c *routeCounts) note(result outcome) int {
	failures := result.short + result.late
	if result.overtime {
		c.overtime++
		failures++
	}
	c.short += min(1, result.short)
	c.late += min(1, result.late)
	c.bad += min(1, failures)
	return failures
}

func (c *routeCounts) add(other routeCounts) {
	c.bad += other.bad
	c.short += other.short
	c.late += other.late
	c.overtime += other.overtime
	for i, visit := range other.visits {
		c.visits[i].short += visit.short
		c.visits[i].late += visit.late
	}
}

func (c *routeCounts) addMishaps(mishaps *solver.Mishaps, days int) {
	var late, short int
	for _, visit := range c.visits {
		late, short = late+int(visit.late), short+int(visit.short)
	}
	add := func(mean *float64, count int) { *mean = document.WithoutDust(*mean + float64(count)/float64(days)) }
	add(&mishaps.Late, late)
	add(&mishaps.Short, short)
	add(&mishaps.Overtime, c.overtime)
}

func describeRisk(route *Route, counts routeCounts, sample routeSample, days int) {
	share := func(count int) float64 { return float64(count) / float64(days) }
	spread := func(values []float32) (ends [2]float64) {
		values = values[:min(days, len(values))]
		slices.Sort(values)
		for i, at := range []float64{0.05, 0.95} {
			ends[i] = shortDecimal(simulation.Percentile(values, at))
		}
		return ends
	}
	route.Risk = &RouteRisk{
		Bad: share(counts.bad), Short: share(counts.short), Late: share(counts.late), Overtime: share(counts.overtime),
		End: spread(sample.ends),
	}
	for _, peaks := range sample.peaks {
		route.Risk.Load = append(route.Risk.Load, spread(peaks))
	}
	for i, visit := range counts.visits {
		route.Visits[i].ShortRisk, route.Visits[i].LateRisk = share(int(visit.short)), share(int(visit.late))
	}
}

// shortDecimal widens a number so that 0.3 stays 0.3.
func shortDecimal(x float32) float64 {
	wide, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'g', -1, 32), 64) // what is formatted parses
	return wide
}

// rehearse returns how routes fare on a day, for one goroutine.
func (e *evaluator) rehearse(routes []Route, seed uint64) func(day int) (cost float64, failures int) {
	drills, today := e.newDrills(routes, e.chances()), e.newDrawnDay(e.chances(), seed)
	return func(day int) (cost float64, failures int) {
		today.begin(day)
		for _, route := range drills {
			result := today.drive(route, nil)
			cost, failures = cost+result.cost, failures+new(routeCounts).note(result)
		}
		return cost, failures
	}
}

// reliability gives each plan's share of good days, the same as simulate would, and nothing else.
func (e *evaluator) reliability(ctx context.Context, plans []solver.Plan, days int, seed uint64, threads int) []float64 {
	drills := e.drillsOf(plans, e.chances())
	workers, done := simulation.Run(ctx, max(1, days), threads, func() *goodDayCounter {
		return &goodDayCounter{plans: drills, today: e.newDrawnDay(e.chances(), seed), good: make([]int, len(plans))}
	})
	shares := make([]float64, len(plans))
	for p := range shares {
		for _, worker := range workers {
			shares[p] += float64(worker.good[p])
		}
		shares[p] /= float64(done)
	}
	return shares
}

type goodDayCounter struct {
	plans [][]*drill
	today *drawnDay
	good  []int
}

// Simulate counts the day for each plan that holds.
func (w *goodDayCounter) Simulate(day int) {
	w.today.begin(day)
	for p, plan := range w.plans {
		if w.today.holdsAll(plan) {
			w.good[p]++
		}
	}
}
