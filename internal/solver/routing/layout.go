package routing

import "github.com/hedgeroute/hedgeroute/internal/solver"

// Layout is the routing part of a plan.
type Layout struct {
	Routes []Route `json:"routes"`
}

// A Route is one vehicle's day. Vehicle, Depart and Stops decide it; evaluation fills in the rest.
type Route struct {
	Vehicle string `json:"vehicle"`
	// Depart may be left out of a plan to be evaluated, and is then chosen as the solver would.
	Depart *float64 `json:"depart,omitempty"`
	// Stops are ids in the order visited. A depot's id is a reload.
	Stops []string `json:"stops"`
	// Locked marks a route that replanning keeps as it is.
	Locked bool `json:"locked,omitempty"`

	Cost     float64 `json:"cost"`
	Distance float64 `json:"distance"`
	// Load is the most on board at any time, per load.
	Load []float64 `json:"load,omitempty"`

	// The four spans add up to End less Depart. Service includes parking and reloading.
	End     float64 `json:"end"`
	Driving float64 `json:"driving"`
	Waiting float64 `json:"waiting"`
	Service float64 `json:"service"`
	Break   float64 `json:"break"`
	// BreakStart is set when the route has a break.
	BreakStart *float64 `json:"break_start,omitempty"`

	// Visits has an entry for each of Stops.
	Visits []Visit    `json:"visits,omitempty"`
	Risk   *RouteRisk `json:"risk,omitempty"`
}

// A Visit is a stop or a reload, as planned.
type Visit struct {
	// Distance is that of the leg that leads here.
	Distance float64 `json:"distance"`
	Arrive   float64 `json:"arrive"`
	Start    float64 `json:"start"`
	Leave    float64 `json:"leave"`
	// Window is the one planned for, if the stop has any. Late is the minutes past its close.
	Window *Window `json:"window,omitempty"`
	Late   float64 `json:"late,omitempty"`
	// Load is what is on board on leaving.
	Load []float64 `json:"load,omitempty"`

	// LateRisk and ShortRisk are the shares of simulated days on which the vehicle is late or short here.
	LateRisk  float64 `json:"late_risk,omitempty"`
	ShortRisk float64 `json:"short_risk,omitempty"`
}

// RouteRisk is how one route fared on the simulated days.
type RouteRisk struct {
	// Bad is the share of days on which the route was short, late at a stop or back after its
	// shift. The other three count each cause alone.
	Bad      float64 `json:"bad"`
	Short    float64 `json:"short"`
	Late     float64 `json:"late"`
	Overtime float64 `json:"overtime"`
	// Load (one entry per load) and End are ranges from the 5th to the 95th percentile.
	Load [][2]float64 `json:"load,omitempty"`
	End  [2]float64   `json:"end"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }

// Measures gives the number of vehicles, the distance and the hours of work.
func (l *Layout) Measures() []solver.Measure {
	var distance, minutes float64
	for _, route := range l.Routes {
		distance += route.Distance
		minutes += route.Driving + route.Waiting + route.Service + route.Break
	}
	return []solver.Measure{
		{Name: "vehicles", Value: float64(len(l.Routes))},
		{Name: "distance", Value: distance},
		{Name: "hours", Value: minutes / 60},
	}
}
