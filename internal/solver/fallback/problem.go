package fallback

import (
	"context"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/adapt"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

type (
	candidate = adapt.Plan[search.Plan]
	choice    = adapt.Choice[search.Plan]
)

// A problem is an instance in numbers.
type problem struct {
	day.Day
	in *Instance
}

func (in *Instance) problem() problem { return problem{day.Of(in.AsRouting()), in} }

// A leg is driven between two places, and costs so much for its distance.
type leg struct {
	from, to int
	cost     float64
}

func (p problem) legs(tours []search.Tour) (legs []leg) {
	for _, tour := range tours {
		v := &p.Vehicles[tour.Vehicle]
		places := []int{v.Start}
		for _, stop := range tour.Stops {
			if places = append(places, v.Start); stop != search.Reload {
				places[len(places)-1] = p.Stops[stop].Place
			}
		}
		if v.End != search.Nowhere {
			places = append(places, v.End)
		}
		for i := 1; i < len(places); i++ {
			distance, _ := p.Leg(places[i-1], places[i])
			legs = append(legs, leg{places[i-1], places[i], distance * v.PerDistance})
		}
	}
	return legs
}

// deviation is finite, even for a leg with no way in a plan that breaks that rule.
func (p problem) deviation(l leg) float64 {
	if deviation := p.in.Protection.Cost.Deviation.At(l.from, l.to, l.cost); deviation <= mostDeviation {
		return deviation
	}
	return mostDeviation
}

func (p problem) candidate(plan search.Plan) *candidate {
	c := &candidate{Cost: plan.Cost(), Own: plan}
	for _, l := range p.legs(plan.Tours) {
		c.Deviations = append(c.Deviations, adapt.Amount{Edge: adapt.Between(l.from, l.to), Value: p.deviation(l)})
	}
	c.Deviations = adapt.Sum(c.Deviations)
	return c
}

// oracle is the shared search. It offers only plans that leave out the same stops as the one that it starts from.
func (p problem) oracle(ctx context.Context, stint day.Stint, seed uint64) adapt.Oracle[search.Plan] {
	return func(toll func(adapt.Edge, float64) float64, from *candidate) *candidate {
		router := day.NewTolledRouter(p.Problem, func(from, to int, cost float64) float64 {
			return toll(adapt.Between(from, to), p.deviation(leg{from, to, cost}))
		})
		plan := router.Route(ctx, from.Own.Tours, stint, seed)
		if !slices.Equal(slices.Sorted(slices.Values(plan.Unserved)), slices.Sorted(slices.Values(from.Own.Unserved))) {
			return nil
		}
		return p.candidate(plan)
	}
}
