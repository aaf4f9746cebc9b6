package promise

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A problem is some scenarios in numbers, with what they must agree on. All number the stops alike.
type problem struct {
	agree.Problem
	scenarios []scenario
	// promised lists the stops that get a window, and penalty is the price of leaving a stop out.
	promised []int32
	penalty  float64
	// dawn is the earliest that any vehicle may leave.
	dawn float64
}

type scenario struct {
	day.Day
	visited []int32
}

func (in *Instance) problem(scenarios []Scenario) *problem {
	p := &problem{Problem: agree.Problem{Waiting: true}, dawn: math.Inf(1)}
	for _, s := range scenarios {
		p.scenarios, p.Weights = append(p.scenarios, in.scenario(s)), append(p.Weights, s.Probability)
	}
	plain := day.Of(in.AsRouting())
	router, longest := day.NewRouter(plain.Problem), 0.0
	for _, vehicle := range plain.Vehicles {
		p.dawn = min(p.dawn, vehicle.Depart.Opens)
	}
	for i, stop := range in.Stops {
		terms := stop.terms()
		if p.Stops = append(p.Stops, terms); stop.isPromised() {
			p.promised = append(p.promised, int32(i))
		}
		for _, hours := range slices.Concat(terms.Hours, terms.Options) {
			p.Horizon = max(p.Horizon, hours.Opens)
		}
		var trip float64
		for v := range plain.Vehicles {
			vehicle := &plain.Vehicles[v]
			_, gap := agree.Step(&plain.Problem, vehicle, search.Depot, int32(i))
			if cost := vehicle.Fixed + router.Detour(search.Tour{Vehicle: v}, 0, plain.Stops[i].Place) + 2*gap*vehicle.PerMinute; cost < math.Inf(1) {
				p.penalty, trip, p.Horizon = max(p.penalty, 10*cost), max(trip, 2*gap+stop.Service), max(p.Horizon, vehicle.Depart.Opens)
			}
		}
		longest += trip
	}
	// An order must be served in the least likely scenario too, whatever that costs in the others.
	rarest := slices.Min(append([]float64{1}, p.Weights...))
	p.Horizon, p.penalty = p.Horizon+longest, cmp.Or(p.penalty, 1)/max(rarest, 1e-6)
	return p
}

func (in *Instance) scenario(s Scenario) (reduced scenario) {
	all, visited := in.dayOf(s)
	reduced.Day = day.Of(all)
	for _, stop := range visited {
		reduced.visited = append(reduced.visited, int32(stop))
	}
	return reduced
}

// without is what is left to plan beside some tours.
func (s scenario) without(tours []search.Tour) scenario {
	served := make([]bool, len(s.Stops))
	s.Vehicles = slices.Clone(s.Vehicles)
	for _, tour := range tours {
		s.Vehicles[tour.Vehicle].Count--
		for _, stop := range tour.Stops {
			if stop != search.Reload {
				served[stop] = true
			}
		}
	}
	s.visited = slices.DeleteFunc(slices.Clone(s.visited), func(stop int32) bool { return served[stop] })
	return s
}

// first is the problem of only so many scenarios.
func (p *problem) first(count int) *problem {
	fewer := *p
	fewer.scenarios, fewer.Weights = p.scenarios[:count], p.Weights[:count]
	return &fewer
}

func (s Stop) isPromised() bool { return s.PromiseWidth != nil || len(s.PromiseOptions) > 0 }

// terms leaves out the hours in which no promise can lie, and the options that lie within others.
func (s Stop) terms() agree.Stop {
	terms := agree.Stop{Width: math.Inf(1)}
	if s.PromiseWidth != nil {
		terms.Width = *s.PromiseWidth
	}
	for _, w := range s.Windows {
		if s.PromiseWidth == nil || w[1]-w[0] >= terms.Width-agree.Tolerance {
			terms.Hours = append(terms.Hours, windowOf(w))
		}
	}
	byStart := func(a, b routing.Window) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(b[1], a[1])) }
	for _, w := range slices.SortedFunc(slices.Values(s.PromiseOptions), byStart) {
		if n := len(terms.Options); n == 0 || w[1] > terms.Options[n-1].Closes {
			terms.Options = append(terms.Options, windowOf(w))
		}
	}
	if len(terms.Options) > 0 {
		terms.Hours = joined(terms.Options)
	}
	return terms
}

// joined makes one of windows that touch. Both their ends rise from each to the next.
func joined(windows []agree.Window) (parts []agree.Window) {
	for _, w := range windows {
		if last := len(parts) - 1; last >= 0 && w.Opens <= parts[last].Closes {
			parts[last].Closes = w.Closes
		} else {
			parts = append(parts, w)
		}
	}
	return parts
}

func windowOf(w routing.Window) agree.Window { return agree.Window{Opens: w[0], Closes: w[1]} }

// route has the shared search route a scenario within windows. The day's cost includes the penalties.
func (p *problem) route(ctx context.Context, s scenario, windows []agree.Window, from []search.Tour, stint day.Stint, seed uint64) (routed agree.Day, unserved int) {
	bound := s.Problem
	bound.Stops = slices.Clone(s.Stops)
	var stops []int32
	for _, i := range s.visited {
		if bound.Stops[i].Windows = p.Stops[i].Within(windows[i]); len(bound.Stops[i].Windows) > 0 {
			stops = append(stops, i)
		}
	}
	plan := day.RouteSome(ctx, bound, stops, from, stint, seed)
	routed, unserved = agree.DayOf(&s.Problem, plan.Tours), len(plan.Unserved)+len(s.visited)-len(stops)
	routed.Cost += p.penalty * float64(unserved)
	return routed, unserved
}

// A draft is windows, and each scenario's routes within them.
type draft struct {
	windows []agree.Window
	days    []agree.Day
}

func (p *problem) cost(d draft) (expected float64) {
	for s, weight := range p.Weights {
		expected += weight * d.days[s].Cost
	}
	return expected
}

// reroute searches on in all scenarios, side by side. One that has no routes yet starts from the first one's.
func (p *problem) reroute(ctx context.Context, d draft, stint day.Stint, threads int, seed uint64) draft {
	days := make([]agree.Day, len(p.scenarios))
	stint.Each(threads, len(days), func(s int, own day.Stint) {
		from := d.days[0]
		if s < len(d.days) {
			from = d.days[s]
		}
		days[s], _ = p.route(ctx, p.scenarios[s], d.windows, from.Tours, own, seed+uint64(s))
	})
	return draft{d.windows, days}
}
