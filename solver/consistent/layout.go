package consistent

import (
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// Layout is the consistent part of a plan. The routes' stops and starts decide it; evaluation fills in the rest.
type Layout struct {
	Days []Day `json:"days"`
	// MaxSpread is the spread that the plan was made for; left out, the instance's. Spread is the widest that any stop has.
	MaxSpread *float64 `json:"max_spread,omitempty"`
	Spread    float64  `json:"spread"`
}

// A Day is one day's work.
type Day struct {
	Routes []Route `json:"routes"`
	Cost   float64 `json:"cost"`
}

// A Route is routing's, with the start of each service.
type Route struct {
	routing.Route
	Starts []float64 `json:"starts,omitempty"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }
