package arc

import (
	"encoding/json"
	"errors"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// Layout is the arc part of a plan.
type Layout struct {
	Routes []Route `json:"routes"`
}

// A Route is one vehicle's round. Edges and Streets decide it; evaluation fills in the rest.
type Route struct {
	// Edges are the streets served, in order and in the direction served.
	Edges []Edge `json:"edges"`
	// Streets has the id of each of Edges. A plan to be evaluated may leave it out: of several
	// streets between the same two nodes, an edge then means the first that is still unserved.
	Streets []string `json:"streets,omitempty"`

	// Cost is that of the whole walk, and Passing the part of it that serves nothing.
	Cost    float64 `json:"cost"`
	Passing float64 `json:"passing"`
	Load    float64 `json:"load"`
	// Penalty is what the soft limit adds to the plan's objective.
	Penalty float64 `json:"penalty,omitempty"`

	// Walk has every street driven, from the depot and back to it, by shortest paths between those served.
	Walk []Step     `json:"walk,omitempty"`
	Risk *RouteRisk `json:"risk,omitempty"`
}

// An Edge is the ids of two nodes: from the first to the second.
type Edge [2]string

// UnmarshalJSON also takes ids that are written as numbers, as they are in benchmark files.
func (e *Edge) UnmarshalJSON(data []byte) error {
	notAnEdge := errors.New("it is not an edge: give the ids of two nodes, as [from, to]")
	var ends []json.RawMessage
	if json.Unmarshal(data, &ends) != nil || len(ends) != len(e) {
		return notAnEdge
	}
	for i, end := range ends {
		if json.Unmarshal(end, &e[i]) != nil && json.Unmarshal(end, (*json.Number)(&e[i])) != nil {
			return notAnEdge
		}
	}
	return nil
}

// A Step is one street of a walk, from one node to another.
type Step struct {
	Street string `json:"street"`
	From   string `json:"from"`
	To     string `json:"to"`
	// Serve is false where the vehicle only passes through.
	Serve bool `json:"serve,omitempty"`
	// ShortRisk is the share of simulated days on which the vehicle is short on this street.
	ShortRisk float64 `json:"short_risk,omitempty"`
}

// RouteRisk is how one route fared on the simulated days.
type RouteRisk struct {
	// Reliability is the share of days on which the vehicle was never short.
	Reliability float64 `json:"reliability"`
	// MeanCost is the expected cost: Cost, Penalty and the mean cost of the trips back to the depot.
	MeanCost float64 `json:"mean_cost"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }

// Measures gives the number of vehicles, and the cost of serving and of passing through.
func (l *Layout) Measures() []solver.Measure {
	var cost, passing float64
	for _, route := range l.Routes {
		cost, passing = cost+route.Cost, passing+route.Passing
	}
	return []solver.Measure{
		{Name: "vehicles", Value: float64(len(l.Routes))},
		{Name: "serving", Value: cost - passing},
		{Name: "passing through", Value: passing},
	}
}

func routesOf(plan solver.Plan) []Route { return plan.Layout.(*Layout).Routes }
