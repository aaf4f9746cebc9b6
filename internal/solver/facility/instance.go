// Package facility chooses which sites to open, so that opening them and serving each customer from
// the cheapest costs the least: uncapacitated facility location.
package facility

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "facility"

// An Instance is the facility document. It has Travel or Costs.
type Instance struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Name   string `json:"name,omitempty"`
	// Currency is the sign or code of the money that costs are in. It is only a label.
	Currency string `json:"currency,omitempty"`

	// Serving a customer costs its demand times the distance from the site times DistanceCost, which is 1 when left out.
	Travel       *Travel  `json:"travel,omitempty"`
	DistanceCost *float64 `json:"distance_cost,omitempty"`
	// Services is how many services are placed, one after the other; left out, one.
	// Each serves every customer, and a site hosts at most one.
	Services int `json:"services,omitempty"`

	Sites     []Site     `json:"sites"`
	Customers []Customer `json:"customers"`
	// Costs has a row for each site, with what it costs to serve each customer's whole demand; +Inf where it cannot.
	Costs document.Matrix `json:"costs,omitempty"`

	// Variation may have a law of demand. A customer's cost on a day goes up and down with it.
	Variation *uncertainty.Variation `json:"variation,omitempty"`
}

// Hops is the metric of a network: the fewest links between two nodes. The other metrics are routing's.
const Hops = "hops"

// Travel says how far each customer is from each site.
type Travel struct {
	Metric string `json:"metric"`
	// Rounding and Detour belong to straight lines, as in routing.
	Rounding string  `json:"rounding,omitempty"`
	Detour   float64 `json:"detour,omitempty"`
	// Distance belongs to the matrix metric. It has a row for each site, with an entry for each customer.
	Distance document.Matrix `json:"distance,omitempty"`
	// Roads names the map on which Distance was measured, if it was.
	Roads string `json:"roads,omitempty"`
	// Links belong to the hops metric, and go both ways. A site or a customer is at the node that has its id.
	Links []Link `json:"links,omitempty"`
}

// A Link joins two nodes, given by their ids.
type Link [2]string

// A Site is a place that may be opened.
type Site struct {
	routing.Place
	// OpeningCost is paid if the site is open, over the same period as the customers' demand.
	OpeningCost float64 `json:"opening_cost"`
}

// RequiredKeys names the keys that a document may not leave out.
func (Site) RequiredKeys() []string { return []string{"opening_cost"} }

// A Customer is served from one site.
type Customer struct {
	routing.Place
	// Demand is 1 when left out.
	Demand *float64 `json:"demand,omitempty"`
}

// Amount is the customer's demand.
func (c Customer) Amount() float64 { return document.ValueOr(c.Demand, 1) }

// Places lists the sites and then the customers.
func (in *Instance) Places() []routing.Place {
	places := make([]routing.Place, 0, len(in.Sites)+len(in.Customers))
	for _, site := range in.Sites {
		places = append(places, site.Place)
	}
	for _, customer := range in.Customers {
		places = append(places, customer.Place)
	}
	return places
}

// IsNetwork reports whether distances are hops.
func (in *Instance) IsNetwork() bool { return in.Travel != nil && in.Travel.Metric == Hops }

func (in *Instance) services() int { return max(1, in.Services) }

func (in *Instance) demands() []float64 {
	demands := make([]float64, len(in.Customers))
	for i, customer := range in.Customers {
		demands[i] = customer.Amount()
	}
	return demands
}
