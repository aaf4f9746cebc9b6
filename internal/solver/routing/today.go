package routing

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Round is a route as a planner gives it: the fields of Route that decide it.
type Round struct {
	Vehicle string   `json:"vehicle"`
	Depart  *float64 `json:"depart,omitempty"`
	Stops   []string `json:"stops"`
}

// Routes turns rounds into routes that are yet to be evaluated.
func Routes(rounds []Round) (routes []Route) {
	for _, round := range rounds {
		routes = append(routes, Route{Vehicle: round.Vehicle, Depart: round.Depart, Stops: round.Stops})
	}
	return routes
}

// Rounds leaves out all that evaluation adds to routes.
func Rounds(routes []Route) (rounds []Round) {
	for _, route := range routes {
		rounds = append(rounds, Round{Vehicle: route.Vehicle, Depart: route.Depart, Stops: route.Stops})
	}
	return rounds
}

// TodaysPlan is some rounds as the plan that the planner drives today, yet to be evaluated.
func TodaysPlan(rounds []Round) solver.Plan {
	return solver.Plan{Label: solver.TodaysRoutes, Layout: &Layout{Routes: Routes(rounds)}}
}

// FitRounds makes rounds of an earlier version of the instance valid for this one. Places that
// are gone drop out, and a type of vehicle that is gone gives way to the first.
func (in *Instance) FitRounds(rounds []Round) []Round {
	rounds = slices.Clone(rounds)
	for i := range rounds {
		if in.vehicleIndex(rounds[i].Vehicle) < 0 {
			rounds[i].Vehicle = in.Vehicles[0].ID
		}
	}
	return Rounds(in.fit(Routes(rounds)))
}

func (v *validator) today() {
	for i, round := range v.in.Today {
		path := document.Index("today", i)
		if _, known := v.vehicleIDs[round.Vehicle]; !known {
			v.Add(path+".vehicle", "no vehicle type has the id %s: give one from vehicles", document.Quote(round.Vehicle))
		}
		if round.Depart != nil {
			v.Amount(path+".depart", *round.Depart)
		}
		if len(round.Stops) == 0 {
			v.Add(path+".stops", "there are none: list the route's stops, or remove it")
		}
		for k, id := range round.Stops {
			if _, known := v.placeIDs[id]; !known {
				v.Add(document.Index(path+".stops", k), "no stop or depot has the id %s: correct the id, or remove it", document.Quote(id))
			}
		}
	}
}
