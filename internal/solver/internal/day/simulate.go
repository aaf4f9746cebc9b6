package day

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/simulation"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Draw says how a plan fares on one simulated draw, by its number. It serves one goroutine.
type Draw = func(number int) (cost float64, failures int)

// Rehearse draws an evaluated plan's frames one after another, each on a day of its own.
func Rehearse(frames []routing.Frame, seed uint64) Draw {
	var days []Draw
	for _, frame := range frames {
		if len(frame.Routes) == 0 {
			days = append(days, func(int) (float64, int) { return 0, 0 })
		} else {
			days = append(days, Of(frame.Instance).Rehearse(frame.Routes, seed))
		}
	}
	return func(number int) (cost float64, failures int) {
		for d, day := range days {
			paid, failed := day(number*len(days) + d)
			cost, failures = cost+paid, failures+failed
		}
		return cost, failures
	}
}

// Simulate takes the plans through the options' days, if any. If ctx ends it sums up those done so far.
func Simulate(ctx context.Context, plans []solver.Plan, options solver.Options, rehearse func(plan int) Draw) {
	if options.Days == 0 {
		return
	}
	records := make([]simulation.Record, len(plans))
	for p := range records {
		records[p] = simulation.NewRecord(options.Days)
	}
	_, done := simulation.Run(ctx, options.Days, options.Threads, func() drawer {
		d := drawer{records: records}
		for p := range plans {
			d.plans = append(d.plans, rehearse(p))
		}
		return d
	})
	for p, summary := range simulation.Summarize(records, done) {
		plans[p].Simulation = summary
	}
}

type drawer struct {
	plans   []Draw
	records []simulation.Record
}

// Simulate takes every plan through one draw.
func (d drawer) Simulate(number int) {
	for p, draw := range d.plans {
		cost, failures := draw(number)
		d.records[p].Costs[number], d.records[p].Failures[number] = cost, int32(failures)
	}
}
