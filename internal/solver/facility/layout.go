package facility

import "github.com/hedgeroute/hedgeroute/internal/solver"

// Layout is the facility part of a plan. Open and Hosts decide it; evaluation fills in the rest.
type Layout struct {
	// Open are the ids of the open sites.
	Open []string `json:"open"`
	// Hosts is the service, from 1, that each of Open hosts. It is left out where there is one service.
	Hosts []int `json:"hosts,omitempty"`

	// The two costs add up to the plan's.
	OpeningCost float64 `json:"opening_cost"`
	ServingCost float64 `json:"serving_cost"`
	// Reach is over all customers and services.
	Reach *Reach `json:"reach,omitempty"`
	// Catchments has an entry for each of Open.
	Catchments []Catchment `json:"catchments,omitempty"`
}

// A Catchment is what one open site serves.
type Catchment struct {
	Site        string   `json:"site"`
	Customers   []string `json:"customers"`
	Demand      float64  `json:"demand"`
	OpeningCost float64  `json:"opening_cost"`
	ServingCost float64  `json:"serving_cost"`
	Reach       *Reach   `json:"reach,omitempty"`
}

// Reach is how far customers are from their sites. A table of costs has none.
type Reach struct {
	Mean     float64 `json:"mean"`
	Farthest float64 `json:"farthest"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"open"} }

// OpenSites names the first of a layout's measures.
const OpenSites = "open sites"

// Measures gives the number of open sites and the two parts of the cost.
func (l *Layout) Measures() []solver.Measure {
	return []solver.Measure{
		{Name: OpenSites, Value: float64(len(l.Open))},
		{Name: "opening cost", Value: l.OpeningCost},
		{Name: "serving cost", Value: l.ServingCost},
	}
}

// Service is the service, from 1, that an entry of Open hosts.
func (l *Layout) Service(entry int) int {
	if l.Hosts == nil {
		return 1
	}
	return l.Hosts[entry]
}
