package week

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// Evaluate checks and simulates given plans, each at its own level. It leaves the given pool as it is.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	plans, err := pool.ReadGiven(in, given, options, in.evaluate)
	if err != nil {
		return nil, err
	}
	in.simulate(ctx, plans, options)
	return pool.Evaluated(Kind, given, plans), nil
}

// Frames gives each day, with its orders as stops.
func (in *Instance) Frames(layout solver.Layout) (frames []routing.Frame) {
	for d, planned := range layout.(*Layout).Days {
		frames = append(frames, routing.Frame{Name: day.Name(in.DayNames, d), Instance: in.dayWith(in.ordersOn(planned.Routes)), Routes: planned.Routes})
	}
	return frames
}

// ordersOn lists the pending orders that routes name.
func (in *Instance) ordersOn(routes []routing.Route) (orders []int) {
	named := map[string]bool{}
	for _, route := range routes {
		for _, id := range route.Stops {
			named[id] = true
		}
	}
	for i, o := range in.Orders {
		if named[o.ID] {
			orders = append(orders, i)
		}
	}
	return orders
}

// dayWith makes a day of routing whose stops are some pending orders.
func (in *Instance) dayWith(orders []int) *routing.Instance {
	stops, positions := day.Positions(in.Stops), make([]int, len(orders))
	for i, o := range orders {
		positions[i] = stops[in.Orders[o].Stop]
	}
	selected := day.Select(in.AsRouting(), positions)
	for i, o := range orders {
		stop := &selected.Stops[i]
		stop.ID, stop.Name, stop.Demand = in.Orders[o].ID, cmp.Or(stop.Name, stop.ID), []float64{in.Orders[o].Quantity}
	}
	return selected
}

// An audit works out one plan.
type audit struct {
	day.Sum
	in      *Instance
	problem *problem
	layout  *Layout
	// days and reserved are the pending and the potential orders'.
	days, reserved []int
}

func (in *Instance) evaluate(given solver.Plan, path string, faults *document.Faults) solver.Plan {
	layout, _ := given.Layout.(*Layout)
	if layout = cmp.Or(layout, new(Layout)); !faults.Length(path+".days", len(layout.Days), in.Horizon, "day") {
		return given
	}
	a := audit{in: in, problem: in.problem(), layout: &Layout{Model: layout.Model}, days: slices.Repeat([]int{none}, len(in.Orders))}
	a.Level, a.Layout, a.Visitable = given.Level, a.layout, "a firm order"
	a.readReserved(layout.Reserved, path)
	for d, frame := range in.Frames(layout) {
		routes, cost := a.Add(frame, 1, document.Index(path+".days", d))
		a.layout.Days = append(a.layout.Days, Day{Routes: routes, Cost: cost, Capacity: a.problem.fleet.capacity()})
		a.checkDay(d)
	}
	a.explainUnserved()
	switch {
	case layout.Model != "" && !slices.Contains([]string{Deterministic, Lower, Upper}, layout.Model):
		a.Faults.Unknown(path+".model", layout.Model, []string{Deterministic, Lower, Upper})
	case a.Level == 0:
		a.layout.Model = Deterministic
	case layout.Model == Lower:
		a.checkLower()
	default:
		a.layout.Model = Upper
		a.checkRoom()
	}
	if a.Level > 0 && len(in.Potential) > 0 && in.limitsMoreThanLoad() {
		a.Notes = append(a.Notes, "Room is kept by load alone. Hours, a route's limits or the vehicles that a stop admits may still keep a new order out.")
	}
	*faults = append(*faults, a.Faults...)
	return a.Plan
}

func (in *Instance) limitsMoreThanLoad() bool {
	return slices.ContainsFunc(in.Depots, func(d routing.Depot) bool { return d.Window != nil }) ||
		slices.ContainsFunc(in.Stops, func(s routing.Stop) bool { return len(s.Windows)+len(s.Vehicles) > 0 }) ||
		slices.ContainsFunc(in.Vehicles, func(v routing.Vehicle) bool {
			return v.Shift != nil || v.MaxStops != nil || v.MaxDuration != nil || v.MaxDistance != nil
		})
}

func (a *audit) broken(rule, stop string, amount float64, format string, args ...any) {
	a.Violations = append(a.Violations, solver.Violation{Rule: rule, Stop: stop, Amount: amount, Message: fmt.Sprintf(format, args...)})
}

func (a *audit) readReserved(given map[string]int, path string) {
	a.layout.Reserved, a.reserved = maps.Clone(given), make([]int, len(a.in.Potential))
	unknown := maps.Clone(given)
	for i, o := range a.in.Potential {
		d, has := given[o.ID]
		if delete(unknown, o.ID); has && (d < o.Days[0] || d > o.Days[1]) {
			a.Faults.Add(path+".reserved."+o.ID, "day %d is not one of the order's: give %d to %d", d, o.Days[0], o.Days[1])
			d = 0
		}
		a.reserved[i] = d - 1
	}
	for _, id := range slices.Sorted(maps.Keys(unknown)) {
		a.Faults.Add(path+".reserved", "the instance has no potential order %s: correct the id, or remove it", document.Quote(id))
	}
}

func (a *audit) checkDay(d int) {
	planned := &a.layout.Days[d]
	for _, i := range a.in.ordersOn(planned.Routes) {
		o := a.in.Orders[i]
		if a.days[i] != none {
			a.broken("served_twice", o.ID, 0, "Order %s is served on day %d and again on day %d.", o.ID, a.days[i]+1, d+1)
		}
		if d+1 < o.Days[0] || d+1 > o.Days[1] {
			a.broken("days", o.ID, 0, "Order %s is served on day %d, and is due from day %d to day %d.", o.ID, d+1, o.Days[0], o.Days[1])
		}
		a.days[i], planned.Load = d, document.WithoutDust(planned.Load+o.Quantity)
	}
	heaviest, _ := a.problem.worst(on(d, a.reserved), a.problem.total)
	planned.Heaviest, planned.Kept = a.in.potentialIDs(heaviest), document.WithoutDust(a.Level*a.problem.total(heaviest))
}

func (in *Instance) potentialIDs(scenario []int) (ids []string) {
	for _, o := range scenario {
		ids = append(ids, in.Potential[o].ID)
	}
	return ids
}

// explainUnserved asks routing what keeps each order that has no day from being served alone.
func (a *audit) explainUnserved() {
	var alone day.Sum
	alone.Add(routing.Frame{Name: "On any day", Instance: a.in.dayWith(on(none, a.days))}, 1, "")
	for _, left := range alone.Unserved {
		if left.Reason == "left_out" {
			left.Reason, left.Message = "no_room", "It can be served alone, but none of its days has a place for it in this plan. Add a vehicle, or allow it more days."
		}
		a.Unserved = append(a.Unserved, left)
	}
}

const roomRemedy = "Add a vehicle, allow the orders more days, or lower a cap."

func (a *audit) checkRoom() {
	if missing := a.in.potentialIDs(on(none, a.reserved)); len(missing) > 0 {
		a.broken("reserved", "", 0, "No day is reserved for %s. Give each a day, or evaluate the plan at level 0.", document.Some(missing, 8, ", "))
	}
	for d, planned := range a.layout.Days {
		switch scenario, overflow := a.problem.breach(on(d, a.days), on(d, a.reserved), a.Level); {
		case overflow == 0:
		case len(scenario) == 0:
			a.broken("room", "", overflow, "%s may lack room: its caps cross in too many ways to check every scenario. %s", day.Name(a.in.DayNames, d), roomRemedy)
		default:
			a.layout.Days[d].Breaks = a.in.potentialIDs(scenario)
			a.broken("room", "", overflow, "%s has no room if %s come: no way was found to load their %g beside the %g that is planned. %s",
				day.Name(a.in.DayNames, d), document.Some(a.in.potentialIDs(scenario), 12, ", "), document.WithoutDust(a.Level*a.problem.total(scenario)), planned.Load, roomRemedy)
		}
	}
}

func (a *audit) checkLower() {
	scenarios, complete := a.problem.scenarios()
	if at, overflow := a.problem.lowerBreach(a.days, scenarios, a.Level); overflow > 0 {
		a.broken("room", "", overflow, "After this first day no way was found to make room if %s come, even with the other days planned again. %s",
			document.Some(a.in.potentialIDs(scenarios[at]), 12, ", "), roomRemedy)
	}
	note := "Only day 1 is firm: the later days may have to be planned again, and that works only if all the week's orders are known by then."
	if !complete {
		note += fmt.Sprintf(" It was checked on %d of the allowed scenarios.", len(scenarios))
	}
	a.Notes = append(a.Notes, note)
}
