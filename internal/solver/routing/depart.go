package routing

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A dispatcher turns the search's tours into routes, each with its departure.
type dispatcher struct {
	in    *Instance
	model *search.Model
	// careful weighs every delay that the instance knows of, for vehicles whose waiting is free.
	careful *search.Appraiser
}

func (in *Instance) newDispatcher(model *search.Model) *dispatcher {
	careful := search.Terms{TimeShare: in.statedTerms(1).TimeShare, RiskPrice: model.TokenRiskPrice()}
	return &dispatcher{in: in, model: model, careful: search.NewAppraiser(model, careful)}
}

// depart chooses a tour's departure, given the appraiser of the level that it was made for.
func (d *dispatcher) depart(own *search.Appraiser, tour search.Tour) *float64 {
	depart := own.Depart(tour.Vehicle, tour.Stops)
	waitsForFree := d.model.Vehicles[tour.Vehicle].PerMinute == 0 && d.model.Balance.By != search.ByDuration
	if waitsForFree && (d.in.Variation != nil || d.in.Protection != nil) {
		depart = own.Earlier(tour.Vehicle, tour.Stops, depart, d.careful.Depart(tour.Vehicle, tour.Stops))
	}
	return &depart
}

// routes lists a plan's tours by vehicle type, and then in the order of their first stops in the instance.
func (d *dispatcher) routes(plan search.Plan, own *search.Appraiser) []Route {
	tours := slices.SortedFunc(slices.Values(plan.Tours), func(a, b search.Tour) int {
		return cmp.Or(cmp.Compare(a.Vehicle, b.Vehicle), cmp.Compare(a.Stops[0], b.Stops[0]))
	})
	routes := d.in.routes(tours)
	for i, tour := range tours {
		routes[i].Depart = d.depart(own, tour)
	}
	return routes
}

// routes names the vehicles and stops of tours.
func (in *Instance) routes(tours []search.Tour) []Route {
	routes := make([]Route, len(tours))
	for i, tour := range tours {
		vehicle := &in.Vehicles[tour.Vehicle]
		routes[i] = Route{Vehicle: vehicle.ID, Stops: make([]string, len(tour.Stops))}
		for k, stop := range tour.Stops {
			if routes[i].Stops[k] = vehicle.Depot; stop != search.Reload {
				routes[i].Stops[k] = in.Stops[stop].ID
			}
		}
	}
	return routes
}

// tours is the reverse of routes, for routes whose ids are the instance's. The tours are not priced.
func (in *Instance) tours(routes []Route) []search.Tour {
	index := make(map[string]int32, len(in.Stops))
	for i := range in.Stops {
		index[in.Stops[i].ID] = int32(i)
	}
	tours := make([]search.Tour, len(routes))
	for i, route := range routes {
		tours[i].Vehicle = slices.IndexFunc(in.Vehicles, func(v Vehicle) bool { return v.ID == route.Vehicle })
		for _, id := range route.Stops {
			stop, isStop := index[id]
			if !isStop {
				stop = search.Reload
			}
			tours[i].Stops = append(tours[i].Stops, stop)
		}
	}
	return tours
}

// chooseDepartures sets Depart on each route that has none.
func (in *Instance) chooseDepartures(routes []Route, level float64) {
	if !slices.ContainsFunc(routes, func(r Route) bool { return r.Depart == nil }) {
		return
	}
	model := search.NewModel(in.problem())
	dispatcher, own := in.newDispatcher(model), search.NewAppraiser(model, in.statedTerms(level))
	for i, tour := range in.tours(routes) {
		if routes[i].Depart == nil {
			routes[i].Depart = dispatcher.depart(own, tour)
		}
	}
}
