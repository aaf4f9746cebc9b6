// Package inventory plans for a supplier who keeps its clients in stock: when to refill each, with
// how much, and by which tour, so that holding and travel cost the least. The model is Lefever's (2014).
//
// In each period the supplier's output comes in, the tours deliver, the clients use, and what is left is charged for.
package inventory

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "inventory"

// The policies.
const (
	MaxLevel  = "max_level"   // a visit brings any quantity that fits
	OrderUpTo = "order_up_to" // a visit fills its client to the maximum
)

// An Instance is the inventory document.
type Instance struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Name   string `json:"name,omitempty"`
	// Currency labels costs and Unit quantities, as in "€" and "l".
	Currency string `json:"currency,omitempty"`
	Unit     string `json:"unit,omitempty"`

	Periods int `json:"periods"`
	// Policy is MaxLevel when left out.
	Policy string `json:"policy,omitempty"`
	// Travel is as in routing. A matrix runs over the supplier and then the clients.
	Travel   routing.Travel `json:"travel"`
	Vehicles Fleet          `json:"vehicles"`
	Supplier Supplier       `json:"supplier"`
	Clients  []Client       `json:"clients"`

	// A tour that drives strictly longer than TimeLimit, in minutes, is late and pays LatePenalty.
	TimeLimit   *float64 `json:"time_limit,omitempty"`
	LatePenalty float64  `json:"late_penalty,omitempty"`
	// Variation may have a law of travel. A leg's time and its cost go up and down together.
	Variation *uncertainty.Variation `json:"variation,omitempty"`
}

// A Fleet is vehicles of one type, each of which makes at most one tour a period.
type Fleet struct {
	// Left out, Count is 1, Capacity is no limit and DistanceCost is 1.
	Count        *int     `json:"count,omitempty"`
	Capacity     *float64 `json:"capacity,omitempty"`
	DistanceCost *float64 `json:"distance_cost,omitempty"`
}

// Size is the number of vehicles.
func (f Fleet) Size() int { return document.ValueOr(f.Count, 1) }

// The Supplier is where every tour starts and ends.
type Supplier struct {
	routing.Place
	// Stock is the opening stock. Left out, the supplier never runs out, and has no Output or HoldingCost.
	Stock *float64 `json:"stock,omitempty"`
	// Output comes in at the start of each period: one number, or one for each.
	Output document.Numbers `json:"output,omitzero"`
	// HoldingCost is per unit and period.
	HoldingCost float64 `json:"holding_cost,omitempty"`
}

// A Client is kept between Reserve and TankSize.
type Client struct {
	routing.Place
	// Stock is the opening stock.
	Stock float64 `json:"stock"`
	// Reserve binds at the end of each period, and TankSize just after a delivery.
	Reserve  float64 `json:"reserve,omitempty"`
	TankSize float64 `json:"tank_size"`
	// Use is one number for every period, or one for each.
	Use document.Numbers `json:"use"`
	// HoldingCost is per unit and period.
	HoldingCost float64 `json:"holding_cost,omitempty"`
}

// RequiredKeys names the keys that a document may not leave out.
func (Client) RequiredKeys() []string { return []string{"stock", "tank_size", "use"} }

// Places lists the supplier and then the clients.
func (in *Instance) Places() []routing.Place {
	places := append(make([]routing.Place, 0, 1+len(in.Clients)), in.Supplier.Place)
	for _, client := range in.Clients {
		places = append(places, client.Place)
	}
	return places
}

// ClientPositions gives each client's position in Clients, by its id.
func (in *Instance) ClientPositions() map[string]int {
	positions := make(map[string]int, len(in.Clients))
	for i, client := range in.Clients {
		positions[client.ID] = i
	}
	return positions
}

// AsRouting gives the places and the travel as a day on which every client is visited, for road travel.
func (in *Instance) AsRouting() *routing.Instance {
	day := &routing.Instance{
		Format: document.Format, Kind: routing.Kind, Name: in.Name, Currency: in.Currency, Travel: in.Travel,
		Depots: []routing.Depot{{Place: in.Supplier.Place}}, Vehicles: []routing.Vehicle{{ID: "vehicle", Depot: in.Supplier.ID}},
	}
	for _, client := range in.Clients {
		day.Stops = append(day.Stops, routing.Stop{Place: client.Place})
	}
	return day
}

// WithTravel returns a copy that travels in another way.
func (in *Instance) WithTravel(travel routing.Travel) routing.Mapped {
	changed := *in
	changed.Travel = travel
	return &changed
}
