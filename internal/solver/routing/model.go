package routing

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Reduce lends a valid instance to the kinds that are built on routing. Its argument is of an internal type, so it is of no use to others.
func (in *Instance) Reduce(into *search.Reduction[Route]) {
	e := sync.OnceValue(func() *evaluator { return newEvaluator(in) })
	*into = search.Reduction[Route]{
		Problem: in.problem(), Routes: in.routes,
		Tours:    func(routes []Route) []search.Tour { return in.tours(in.fit(routes)) },
		Rehearse: func(routes []Route, seed uint64) func(int) (float64, int) { return e().rehearse(routes, seed) },
	}
}

// problem reduces the document to the search's numbers. Places are numbered as in the network.
func (in *Instance) problem() search.Problem {
	network := newNetwork(in)
	p := search.Problem{Leg: network.leg, SameAddress: network.sameAddress, Symmetric: network.Metric != Matrix && network.Slowing == nil}
	loads := in.loadCount()
	for i := range in.Vehicles {
		p.Vehicles = append(p.Vehicles, in.searchVehicle(&in.Vehicles[i], loads))
	}
	for i := range in.Stops {
		p.Stops = append(p.Stops, in.searchStop(i, loads))
	}
	if in.Lateness != nil {
		p.Tolerance, p.LateMinuteCost = in.Lateness.Tolerance, in.Lateness.MinuteCost
	}
	if in.Balance != nil {
		by := map[string]search.Work{"duration": search.ByDuration, "distance": search.ByDistance, "stops": search.ByStops, "load": search.ByLoad}
		p.Balance = search.Balance{By: by[in.Balance.By], Weight: cmp.Or(in.Balance.Weight, 1)}
	}
	in.addVariation(&p)
	in.addBudgets(&p)
	return p
}

// loadCount is the length of the search's lists of loads: at least one.
func (in *Instance) loadCount() int {
	count := 1
	for i := range in.Vehicles {
		count = max(count, len(in.Vehicles[i].Capacity))
	}
	for i := range in.Stops {
		count = max(count, len(in.Stops[i].Demand), len(in.Stops[i].Pickup))
	}
	return count
}

func (in *Instance) searchVehicle(v *Vehicle, loads int) search.Vehicle {
	unlimited := math.Inf(1)
	home := in.depotIndex(v.Depot)
	shift := in.hours(home)
	if v.Shift != nil {
		shift = search.Window{Opens: v.Shift[0], Closes: v.Shift[1]}
	}
	onShift := func(hours search.Window) search.Window {
		return search.Window{Opens: max(shift.Opens, hours.Opens), Closes: min(shift.Closes, hours.Closes)}
	}
	out := search.Vehicle{
		Start: home, End: search.Nowhere, Depart: onShift(in.hours(home)), Finish: shift,
		Count:    min(document.ValueOr(v.Count, len(in.Stops)), len(in.Stops)),
		Capacity: filled(v.Capacity, loads, unlimited),
		Fixed:    v.FixedCost, PerDistance: document.ValueOr(v.DistanceCost, 1), PerMinute: v.HourCost / 60,
		MaxStops: unlimited, MaxDuration: document.ValueOr(v.MaxDuration, unlimited), MaxDistance: document.ValueOr(v.MaxDistance, unlimited),
	}
	if v.End != OpenEnd {
		out.End = in.depotIndex(cmp.Or(v.End, v.Depot))
		out.Finish = onShift(in.hours(out.End))
	}
	if v.MaxStops != nil {
		out.MaxStops = float64(*v.MaxStops)
	}
	if v.Break != nil {
		out.Break = &search.Pause{Window: search.Window{Opens: v.Break.Window[0], Closes: v.Break.Window[1]}, Minutes: v.Break.Duration}
	}
	if v.Reload != nil {
		out.Reload = &search.Pause{Window: in.hours(home), Minutes: *v.Reload}
	}
	return out
}

func (in *Instance) depotIndex(id string) int {
	return slices.IndexFunc(in.Depots, func(d Depot) bool { return d.ID == id })
}

func (in *Instance) hours(depot int) search.Window {
	window := document.ValueOr(in.Depots[depot].Window, Window{0, math.Inf(1)})
	return search.Window{Opens: window[0], Closes: window[1]}
}

func (in *Instance) searchStop(i, loads int) search.Stop {
	s := &in.Stops[i]
	out := search.Stop{
		Place: len(in.Depots) + i, Demand: filled(s.Demand, loads, 0), Pickup: filled(s.Pickup, loads, 0),
		Parking: s.Parking, Service: s.Service, Priority: s.Priority,
	}
	for _, window := range s.Windows {
		out.Windows = append(out.Windows, search.Window{Opens: window[0], Closes: window[1]})
	}
	if len(out.Windows) == 0 {
		out.Windows = []search.Window{{Closes: math.Inf(1)}}
	}
	if len(s.Vehicles) > 0 {
		for _, v := range in.Vehicles {
			out.Allowed = append(out.Allowed, slices.Contains(s.Vehicles, v.ID))
		}
	}
	return out
}

func (in *Instance) addVariation(p *search.Problem) {
	laws := document.ValueOr(in.Variation, uncertainty.Variation{})
	demands, services := make([]float64, len(p.Stops)), make([]float64, len(p.Stops))
	for i := range p.Stops {
		demands[i], services[i] = plannedFor(laws.Demand, p.Stops[i].Demand[0], p.Stops[i].Pickup[0]), p.Stops[i].Service
	}
	demandFactors, serviceFactors := laws.Demand.Moments(demands), laws.Service.Moments(services)
	for i := range p.Stops {
		p.Stops[i].DemandFactor, p.Stops[i].ServiceFactor = demandFactors[i], serviceFactors[i]
	}
	if laws.Travel != nil {
		p.TravelFactor = laws.Travel.MomentsAt
	}
}

// plannedFor is the quantity against which a law of demand measures a stop. History tells of deliveries alone.
func plannedFor(law *uncertainty.Law, demand, pickup float64) float64 {
	if law != nil && law.Law == uncertainty.History {
		return demand
	}
	return cmp.Or(demand, pickup)
}

func (in *Instance) addBudgets(p *search.Problem) {
	protection := document.ValueOr(in.Protection, uncertainty.Protection{})
	if protection.Cost != nil {
		p.CostDeviation = protection.Cost.Deviation.At
	}
	if protection.Time != nil {
		p.TimeDeviation = protection.Time.Deviation.At
		penalty := document.ValueOr(protection.Time.LatePenalty, document.Numbers{All: math.Inf(1)})
		for i := range p.Stops {
			p.Stops[i].LatePenalty = penalty.At(i)
		}
	}
}

// statedTerms are the instance's protection at a level.
func (in *Instance) statedTerms(level float64) (terms search.Terms) {
	if in.Protection == nil || level == 0 {
		return terms
	}
	if set := in.Protection.Demand; set != nil {
		ids, planned := make([]string, len(in.Stops)), make([]float64, len(in.Stops))
		for i := range in.Stops {
			ids[i], planned[i] = in.Stops[i].ID, filled(in.Stops[i].Demand, 1, 0)[0]
		}
		terms.Loads = set.At(level, ids, planned)
	}
	if budget := in.Protection.Cost; budget != nil {
		terms.CostGamma = level * budget.Gamma
	}
	if budget := in.Protection.Time; budget != nil {
		terms.TimeShare = level * budget.Share
	}
	return terms
}

// filled returns a list with at least a number of entries.
func filled(list []float64, length int, missing float64) []float64 {
	if len(list) >= length {
		return list
	}
	return append(slices.Clone(list), slices.Repeat([]float64{missing}, length-len(list))...)
}
