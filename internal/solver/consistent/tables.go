package consistent

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// tables hold a problem's legs for the aligners and the proof. The depot is the node after the last stop.
type tables struct {
	*problem
	depot int32
	// costs from the depot include the vehicle's fixed cost. A leg with no way is very long.
	costs, gaps [][]float64
	near        [][]int32
	hours       []agree.Stop
	// rate is the cost of a minute's driving, and visits the number on all days.
	rate   float64
	visits int
	// limited is set if anything but the clock can rule out a route, and timed if any stop has hours.
	limited, timed bool
}

func newTables(p *problem) *tables {
	t := &tables{problem: p, depot: int32(len(p.Stops)), visits: len(slices.Concat(p.days...))}
	v, nodes := p.vehicle, append(day.Every(p.Problem), search.Depot)
	var cost, minutes, dearest, longest float64
	for _, from := range nodes {
		costs, gaps := make([]float64, len(nodes)), make([]float64, len(nodes))
		for i, to := range nodes {
			if from == to {
				continue
			}
			distance, gap := agree.Step(&p.Problem, v, from, to)
			if costs[i], gaps[i] = distance*v.PerDistance, gap; from == search.Depot {
				costs[i] += v.Fixed
			}
			if gap < math.Inf(1) {
				cost, minutes, dearest, longest = cost+costs[i], minutes+gap, max(dearest, costs[i]), max(longest, gap)
			}
		}
		t.costs, t.gaps = append(t.costs, costs), append(t.gaps, gaps)
	}
	t.rate = cmp.Or(cost, 1) / cmp.Or(minutes, 1)
	t.limited = min(slices.Min(v.Capacity), v.MaxStops, v.MaxDistance) < math.Inf(1)
	for from := range nodes {
		for to := range nodes {
			if t.gaps[from][to] == math.Inf(1) {
				t.costs[from][to], t.gaps[from][to], t.limited = 1000*dearest, longest, true
			}
		}
		t.near = append(t.near, t.nearest(from))
	}
	for _, stop := range p.Stops {
		t.hours = append(t.hours, agree.Stop{Hours: stop.Windows})
		t.timed = t.timed || stop.Windows[0] != search.Window{Closes: math.Inf(1)}
	}
	return t
}

func (t *tables) nearest(from int) []int32 {
	const neighbours = 14
	others := slices.DeleteFunc(append(day.Every(t.Problem), t.depot), func(to int32) bool { return int(to) == from })
	apart := func(to int32) float64 { return min(t.costs[from][to], t.costs[to][from]) }
	slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(apart(a), apart(b)) })
	return slices.Clone(others[:min(neighbours, len(others))])
}

// timeless is the problem without its clock.
func (p *problem) timeless() search.Problem {
	always := search.Window{Closes: math.Inf(1)}
	free := p.Problem
	free.Stops, free.Vehicles = slices.Clone(p.Stops), slices.Clone(p.Vehicles)
	free.Vehicles[0].Depart, free.Vehicles[0].Finish = always, always
	for i := range free.Stops {
		free.Stops[i].Windows = []search.Window{always}
	}
	return free
}
