package routing

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/bound"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A relaxation is an instance at one level, with fewer rules and lower costs: any plan that keeps
// the instance's rules is a plan of the relaxation, and costs no more there than its objective.
// A route becomes its trips, and a stop that is left out becomes a free trip of its own.
type relaxation struct {
	*evaluator
	bound.Problem
	// lastTrips has the fleet of each type's last trip. That of its earlier ones is the one before.
	lastTrips map[string]int
	// stopShare and depotShare are how much of a leg's surcharge is counted, for each of its ends.
	stopShare, depotShare float64
}

// relax is for the plans at a level that leave out no more stops than a given one. The instance
// must have a stop. Other stops in the plan are passed over, as are its locked routes.
func (in *Instance) relax(level float64, plan solver.Plan) bound.Problem {
	e := newEvaluator(in)
	r := &relaxation{evaluator: e, lastTrips: map[string]int{}}
	r.Loads, r.Set = slices.Concat(e.demand, e.pickup), e.growingSet(level)
	for _, stop := range in.Stops {
		window := [2]float64{math.Inf(-1), math.Inf(1)}
		if last := len(stop.Windows) - 1; last >= 0 {
			window = [2]float64{stop.Windows[0][0], stop.Windows[last][1] + e.lateness.Tolerance}
		}
		r.Windows = append(r.Windows, window)
	}
	if budget := e.protection.Cost; budget != nil {
		// The largest gamma surcharges are at least any mix of them whose shares add up to gamma.
		// A stop is the end of two legs, and the depots are the end of at most as many as all stops.
		perStop := level * budget.Gamma / float64(len(in.Stops))
		r.stopShare, r.depotShare = min(1, perStop)/2, min(1, max(0, perStop-1))/2
	}
	for i := range e.duties {
		r.addFleets(&e.duties[i])
	}
	for _, route := range plan.Layout.(*Layout).Routes {
		r.addKnown(route)
	}
	r.addLeftOut(plan.Unserved)
	return r.Problem
}

// growingSet is the demand set at a level. It is nil unless part of a trip always fits if the whole does.
func (e *evaluator) growingSet(level float64) *uncertainty.Loads {
	if set := e.guardAt(level).loads; set != nil && level > 0 && set.Grows() {
		return set
	}
	return nil
}

func (r *relaxation) addFleets(d *duty) {
	stops := len(r.in.Stops)
	f := bound.Fleet{Count: document.ValueOr(d.Count, stops), MaxStops: document.ValueOr(d.MaxStops, stops), Hours: [2]float64{d.leave[0], d.finish[1]}}
	if f.Count == 0 {
		return
	}
	for load := range r.Loads {
		f.Capacity = append(f.Capacity, d.capacity(load%len(r.demand)))
	}
	// Without windows, a route takes no longer for leaving first thing.
	if d.MaxDuration != nil && !slices.ContainsFunc(r.in.Stops, func(s Stop) bool { return len(s.Windows) > 0 }) {
		f.Hours[1] = min(f.Hours[1], f.Hours[0]+*d.MaxDuration)
	}
	if d.Reload != nil {
		earlier := f
		earlier.Count, earlier.NeedsNext, earlier.Leg = stops, true, r.legsOf(d, false)
		r.Fleets = append(r.Fleets, earlier)
	}
	f.Leg, r.lastTrips[d.ID] = r.legsOf(d, true), len(r.Fleets)
	r.Fleets = append(r.Fleets, f)
}

// legsOf prices a type's last trip, which pays the fixed cost, or one that ends in a reload.
func (r *relaxation) legsOf(d *duty, last bool) func(from, to int) (cost, minutes float64) {
	admitted, first := make([]bool, len(r.in.Stops)), len(r.in.Depots)
	for stop := range admitted {
		admitted[stop] = r.admits(stop, d)
	}
	return func(from, to int) (cost, minutes float64) {
		switch {
		case from != bound.Depot && !admitted[from] || to != bound.Depot && !admitted[to]:
			return math.Inf(1), 0
		case from == bound.Depot:
			if cost, minutes = r.leg(d, d.home, first+to, 0, r.depotShare+r.stopShare); last {
				cost += d.FixedCost
			}
			return cost, minutes
		case to != bound.Depot:
			return r.leg(d, first+from, first+to, r.in.Stops[from].Service, 2*r.stopShare)
		}
		service, share := r.in.Stops[from].Service, r.stopShare+r.depotShare
		if !last {
			return r.leg(d, first+from, d.home, service+*d.Reload, share)
		}
		cost, minutes = r.leg(d, first+from, d.end, service, share)
		if d.Reload != nil && d.end != nowhere {
			// A reload with nothing after it can be a short cut to the end.
			home, homeMinutes := r.leg(d, first+from, d.home, service, share)
			on, onMinutes := r.leg(d, d.home, d.end, 0, 0)
			cost, minutes = min(cost, home+on), min(minutes, homeMinutes+onMinutes)
		}
		return cost, minutes
	}
}

// leg prices some minutes of work at a place, and the drive on from it, with a share of its surcharge.
func (r *relaxation) leg(d *duty, from, to int, work, share float64) (cost, minutes float64) {
	if to == nowhere {
		return d.HourCost * work / 60, work
	}
	c := r.newCall(from, to)
	if c.noWay {
		return math.Inf(1), math.Inf(1)
	}
	minutes = work + c.drive + c.parking
	cost = d.perDistance*c.distance + d.HourCost*minutes/60
	if share > 0 && from != to {
		cost += share * r.surchargeOf(&itinerary{duty: d}, &c)
	}
	return cost, minutes
}

func (r *relaxation) addKnown(route Route) {
	if route.Locked {
		return
	}
	trips := slices.DeleteFunc(r.newItinerary(r.dutyOf[route.Vehicle], route.Stops).trips, func(trip []int) bool { return len(trip) == 0 })
	for i, stops := range trips {
		fleet := r.lastTrips[route.Vehicle]
		if i < len(trips)-1 {
			fleet--
		}
		r.Known = append(r.Known, bound.Trip{Fleet: fleet, Stops: stops})
	}
}

// addLeftOut lets as many stops go unserved, among those of no higher priority.
func (r *relaxation) addLeftOut(unserved []solver.Unserved) {
	if len(unserved) == 0 {
		return
	}
	highest := highestPriority(unserved)
	for _, left := range unserved {
		r.Known = append(r.Known, bound.Trip{Fleet: len(r.Fleets), Stops: []int{r.stopAt(r.places[left.Stop])}})
	}
	r.Fleets = append(r.Fleets, bound.Fleet{
		Count: len(unserved), MaxStops: 1, Capacity: slices.Repeat([]float64{math.Inf(1)}, len(r.Loads)), Hours: [2]float64{math.Inf(-1), math.Inf(1)},
		Leg: func(from, to int) (cost, minutes float64) {
			if r.in.Stops[max(from, to)].Priority > highest {
				return math.Inf(1), 0
			}
			return 0, 0
		},
	})
}

func highestPriority(unserved []solver.Unserved) int {
	return slices.MaxFunc(unserved, func(a, b solver.Unserved) int { return cmp.Compare(a.Priority, b.Priority) }).Priority
}
