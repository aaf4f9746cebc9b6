package consistent

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A problem is an instance in numbers. All days number the stops alike.
type problem struct {
	// Day has every stop. Its vehicle leaves as early as it may, so the longest duration is a time to be back by.
	day.Day
	vehicle *search.Vehicle
	days    [][]int32
	waiting bool
}

func (in *Instance) problem() *problem {
	p := &problem{Day: day.Of(in.AsRouting()), waiting: in.Waiting}
	v := &p.Vehicles[0]
	v.Depart.Closes = min(v.Depart.Closes, v.Depart.Opens)
	v.Finish.Closes, v.MaxDuration = min(v.Finish.Closes, v.Depart.Opens+v.MaxDuration), math.Inf(1)
	p.vehicle = v
	positions := day.Positions(in.Stops)
	for _, ids := range in.Days {
		stops := make([]int32, len(ids))
		for i, id := range ids {
			stops[i] = int32(positions[id])
		}
		p.days = append(p.days, stops)
	}
	return p
}

// terms are what the days must agree on, for a spread. They have no horizon, which only a proof needs.
func (p *problem) terms(spread float64) *agree.Problem {
	terms := &agree.Problem{Weights: slices.Repeat([]float64{1}, len(p.days)), Waiting: p.waiting}
	for _, stop := range p.Stops {
		terms.Stops = append(terms.Stops, agree.Stop{Hours: stop.Windows, Width: spread})
	}
	return terms
}

// A draft is every day's tours. excess is 0 if they keep to the spread that they were made for.
type draft struct {
	days         [][]search.Tour
	cost, excess float64
}

func (a draft) better(b draft) bool {
	return a.excess < b.excess-1e-9 || a.excess <= b.excess && a.cost < b.cost-1e-9
}

func (a draft) hasSeveralRoutes() bool {
	return slices.ContainsFunc(a.days, func(tours []search.Tour) bool { return len(tours) > 1 })
}

func (p *problem) agreeDays(days [][]search.Tour) []agree.Day {
	timed := make([]agree.Day, len(days))
	for d, tours := range days {
		timed[d] = agree.DayOf(&p.Problem, tours)
	}
	return timed
}
