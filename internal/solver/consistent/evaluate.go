package consistent

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/agree"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Evaluate checks and simulates given plans. It leaves the given pool as it is.
// Where vehicles may wait and a plan has no starts, it gets the earliest that keep to the spread.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	plans, err := pool.ReadGiven(in, given, options, in.evaluate)
	if err != nil {
		return nil, err
	}
	in.simulate(ctx, plans, options)
	return pool.Evaluated(Kind, given, plans), nil
}

// Frames gives each day with its own stops.
func (in *Instance) Frames(layout solver.Layout) (frames []routing.Frame) {
	stops := day.Positions(in.Stops)
	for d, planned := range layout.(*Layout).Days {
		positions := make([]int, len(in.Days[d]))
		for i, id := range in.Days[d] {
			positions[i] = stops[id]
		}
		frames = append(frames, routing.Frame{Name: day.Name(in.DayNames, d), Instance: day.Select(in.AsRouting(), positions), Routes: planned.plain()})
	}
	return frames
}

// heldFrames are Frames in which no stop opens before its planned start, so that routing waits as planned.
func (in *Instance) heldFrames(layout *Layout) []routing.Frame {
	frames := in.Frames(layout)
	for d := 0; in.Waiting && d < len(frames); d++ {
		stops := frames[d].Instance.Stops
		positions := day.Positions(stops)
		for _, route := range layout.Days[d].Routes {
			for k, start := range route.Starts {
				if i, known := positions[route.Stops[k]]; known {
					stops[i].Windows = from(start, stops[i].Windows)
				}
			}
		}
	}
	return frames
}

// from gives what is left of a stop's windows from some time on, or all of them if nothing is.
func from(start float64, windows []routing.Window) []routing.Window {
	if len(windows) == 0 {
		return []routing.Window{{start, document.Largest}}
	}
	left := slices.DeleteFunc(slices.Clone(windows), func(w routing.Window) bool { return w[1] < start-agree.Tolerance })
	if len(left) == 0 {
		return windows
	}
	left[0][0] = min(max(left[0][0], start), left[0][1])
	return left
}

func (in *Instance) simulate(ctx context.Context, plans []solver.Plan, options solver.Options) {
	if in.Variation != nil {
		day.Simulate(ctx, plans, options, func(plan int) day.Draw {
			return day.Rehearse(in.heldFrames(plans[plan].Layout.(*Layout)), options.Seed)
		})
	}
}

func (in *Instance) evaluate(given solver.Plan, path string, faults *document.Faults) solver.Plan {
	p := in.problem()
	asked, sound := in.read(given, p, path, faults)
	if !sound {
		return given
	}
	// A plan cannot allow itself more than its level does, though the instance may have done so when it was made.
	if asked.MaxSpread != nil && given.Level > 0 {
		asked.MaxSpread = new(min(*asked.MaxSpread, in.spreadAt(given.Level)))
	}
	limit, layout := document.ValueOr(asked.MaxSpread, in.MaxSpread), &Layout{MaxSpread: asked.MaxSpread}
	in.schedule(p, asked, limit)
	sum := day.Sum{Plan: solver.Plan{Level: given.Level, Layout: layout}, Visitable: "a stop of this day"}
	for d, frame := range in.heldFrames(asked) {
		routes, cost := sum.Add(frame, 1, document.Index(path+".days", d))
		layout.Days = append(layout.Days, Day{Cost: cost, Routes: []Route{}})
		for r, route := range routes {
			timed, broken := in.timed(route, asked.Days[d].Routes[r].Starts, frame.Name)
			layout.Days[d].Routes, sum.Violations = append(layout.Days[d].Routes, timed), append(sum.Violations, broken...)
		}
	}
	spans := layout.Spans()
	for _, stop := range in.Stops {
		spread := document.WithoutDust(spans[stop.ID][1] - spans[stop.ID][0])
		if layout.Spread = max(layout.Spread, spread); spread > limit+2*agree.Tolerance {
			sum.Violations = append(sum.Violations, solver.Violation{Rule: "spread", Stop: stop.ID, Amount: spread - limit,
				Message: fmt.Sprintf("The starts at %s lie %.4g minutes apart, and may lie %g.", stop.ID, spread, limit)})
		}
	}
	*faults = append(*faults, sum.Faults...)
	return sum.Plan
}

// read copies what decides a plan, without routes that have no stops, and with each leaving at the start of the day.
func (in *Instance) read(given solver.Plan, p *problem, path string, faults *document.Faults) (asked *Layout, sound bool) {
	layout, _ := given.Layout.(*Layout)
	layout = cmp.Or(layout, new(Layout))
	before, depart := len(*faults), p.vehicle.Depart.Opens
	faults.Length(path+".days", len(layout.Days), len(in.Days), "day")
	faults.Amount(path+".max_spread", document.ValueOr(layout.MaxSpread, 0))
	asked = &Layout{MaxSpread: layout.MaxSpread, Days: make([]Day, len(layout.Days))}
	for d, planned := range layout.Days {
		for r, route := range planned.Routes {
			at := document.Index(document.Index(path+".days", d)+".routes", r)
			if route.Starts != nil && faults.Length(at+".starts", len(route.Starts), len(route.Stops), "stop") {
				faults.Each(at+".starts", route.Starts, 0, document.Largest)
			}
			if document.ValueOr(route.Depart, depart) != depart {
				faults.Add(at+".depart", "every route leaves at the start of the day: give %g, or leave it out", depart)
			}
			if slices.ContainsFunc(in.Depots, func(depot routing.Depot) bool { return slices.Contains(route.Stops, depot.ID) }) {
				faults.Add(at+".stops", "a route makes one trip here: remove the depot from its stops")
			}
			if len(route.Stops) > 0 {
				plain := routing.Route{Vehicle: cmp.Or(route.Vehicle, in.Vehicles[0].ID), Depart: new(depart), Stops: route.Stops}
				asked.Days[d].Routes = append(asked.Days[d].Routes, Route{plain, route.Starts})
			}
		}
	}
	return asked, len(*faults) == before
}

// schedule gives starts to a plan that has none and may wait: those that keep to the spread, or else to the least that they can.
func (in *Instance) schedule(p *problem, asked *Layout, spread float64) {
	days := make([]agree.Day, len(asked.Days))
	for d, planned := range asked.Days {
		days[d] = agree.DayOf(&p.Problem, p.Tours(planned.plain()))
		known := func(timed agree.Route, route Route) bool {
			return len(timed.Stops) == len(route.Stops) && route.Starts == nil
		}
		if !in.Waiting || !slices.EqualFunc(days[d].Routes, planned.Routes, known) {
			return
		}
	}
	if timing, agreed := p.nearestTiming(days, spread); agreed {
		for d, routes := range timing.Starts {
			for r, starts := range routes {
				if !slices.Contains(starts, math.Inf(1)) {
					asked.Days[d].Routes[r].Starts = starts
				}
			}
		}
	}
}

// nearestTiming widens a spread by bisection until the days agree. It fails only if a route is late whatever the spread.
func (p *problem) nearestTiming(days []agree.Day, spread float64) (timing agree.Timing, agreed bool) {
	if timing, agreed = p.terms(spread).Schedule(days); agreed {
		return timing, true
	}
	timing, agreed = p.terms(math.Inf(1)).Schedule(days)
	tooNarrow, wideEnough := spread, spread
	for _, span := range timing.Spans {
		wideEnough = max(wideEnough, span.Closes-span.Opens)
	}
	for step := 0; agreed && step < 16; step++ {
		middle := (tooNarrow + wideEnough) / 2
		if nearer, fits := p.terms(middle).Schedule(days); fits {
			timing, wideEnough = nearer, middle
		} else {
			tooNarrow = middle
		}
	}
	return timing, agreed
}

// timed gives an evaluated route its starts and its stops' own windows, and reports the first start that is not as asked.
func (in *Instance) timed(route routing.Route, asked []float64, dayName string) (timed Route, broken []solver.Violation) {
	stops := day.Positions(in.Stops)
	timed.Route = route
	for k := range route.Visits {
		visit, hours := &route.Visits[k], in.Stops[stops[route.Stops[k]]].Windows
		timed.Starts = append(timed.Starts, visit.Start)
		if i := slices.IndexFunc(hours, func(w routing.Window) bool { return w[1] == visit.Window[1] }); i >= 0 {
			visit.Window = new(hours[i])
		} else {
			visit.Window = nil
		}
		if asked != nil && broken == nil && math.Abs(asked[k]-visit.Start) > 1e-3 {
			broken = []solver.Violation{{Rule: "starts", Stop: route.Stops[k], Amount: math.Abs(asked[k] - visit.Start),
				Message: fmt.Sprintf("%s: service at %s is to start at %g, and starts at %g.", dayName, route.Stops[k], asked[k], document.WithoutDust(visit.Start))}}
		}
	}
	return timed, broken
}
