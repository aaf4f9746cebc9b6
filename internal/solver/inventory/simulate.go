package inventory

import (
	"context"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/simulation"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A drive is one tour, ready to be simulated.
type drive struct {
	period int
	legs   []drivenLeg
	route  *Route
}

type drivenLeg struct {
	// index picks the leg's dice, so that plans which drive it in the same period meet the same traffic.
	index         int
	shape         uncertainty.Shape
	minutes, cost float64
}

// isSimulated reports whether days can differ, or be spoilt.
func (m *model) isSimulated(options solver.Options) bool {
	return options.Days > 0 && (m.law != nil || m.TimeLimit != nil)
}

// simulate takes all plans through the same days. A simulated day is the whole horizon, with traffic
// drawn anew for each period, and is good if no tour is late.
func (m *model) simulate(ctx context.Context, given []evaluated, options solver.Options) []solver.Plan {
	plans := make([]solver.Plan, len(given))
	for i, plan := range given {
		plans[i] = plan.Plan
	}
	if !m.isSimulated(options) {
		return plans
	}
	law := m.law
	if law == nil {
		law = &uncertainty.Law{Law: uncertainty.Uniform} // with no spread
	}
	sampler := law.Sampler(make([]float64, len(m.Clients)))
	drives, records := make([][]drive, len(given)), make([]simulation.Record, len(given))
	for i, plan := range given {
		drives[i], records[i] = m.drivesOf(plan, sampler), simulation.NewRecord(options.Days)
	}
	drivers, done := simulation.Run(ctx, options.Days, options.Threads, func() *driver {
		d := &driver{model: m, plans: given, drives: drives, records: records, sampler: sampler, seed: options.Seed, traffic: make([]uncertainty.Day, m.Periods)}
		for _, own := range drives {
			d.late = append(d.late, make([]int, len(own)))
		}
		return d
	})
	for i, summary := range simulation.Summarize(records, done) {
		plans[i].Simulation, summary.CostOnly = summary, m.TimeLimit == nil
		if m.law != nil {
			summary.Estimate = m.estimate(given[i], summary.Costs, done)
		}
		for k, tour := range drives[i] {
			late := 0
			for _, d := range drivers {
				late += d.late[i][k]
			}
			tour.route.LateChance = float64(late) / float64(done)
		}
	}
	return plans
}

func (m *model) drivesOf(plan evaluated, sampler *uncertainty.Sampler) (drives []drive) {
	for t, tours := range plan.tours {
		for k, tour := range tours {
			d := drive{period: t, route: &plan.layout.Periods[t].Routes[k]}
			for from, to := range legsOf(tour.Stops) {
				if distance, minutes := m.leg(from, to); !math.IsInf(distance, 1) {
					d.legs = append(d.legs, drivenLeg{from*(1+len(m.Clients)) + to, sampler.Shape(spreadOwner(from, to), minutes), minutes, m.costOf(distance)})
				}
			}
			drives = append(drives, d)
		}
	}
	return drives
}

// A driver simulates days on one thread.
type driver struct {
	*model
	plans   []evaluated
	drives  [][]drive
	records []simulation.Record
	sampler *uncertainty.Sampler
	seed    uint64
	traffic []uncertainty.Day
	// late counts the days on which each of the drives was late.
	late [][]int
}

func (d *driver) Simulate(day int) {
	for t := range d.traffic {
		d.traffic[t] = d.sampler.Day(uncertainty.NewDice(d.seed, t, day))
	}
	limit := d.timeLimit() + refill.Tolerance
	for i, drives := range d.drives {
		cost, failures := d.plans[i].layout.HoldingCost, int32(0)
		for k, tour := range drives {
			minutes := 0.0
			for _, leg := range tour.legs {
				factor := d.traffic[tour.period].Factor(leg.index, leg.shape)
				minutes, cost = minutes+factor*leg.minutes, cost+factor*leg.cost
			}
			if minutes > limit {
				cost, failures = cost+d.LatePenalty, failures+1
				d.late[i][k]++
			}
		}
		d.records[i].Costs[day], d.records[i].Failures[day] = cost, failures
	}
}
