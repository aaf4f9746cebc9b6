package inventory

import (
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// The most that an instance may have.
const (
	MaxClients  = 1000
	MaxPeriods  = 60
	MaxVehicles = 100
)

// maxQuantity keeps the rounding in sums of quantities below the tolerance.
const maxQuantity = 1e8

// A validator gathers the faults of an instance.
type validator struct {
	document.Faults
	in *Instance
}

// Validate reports everything that is wrong with the instance, as document.Faults.
// A client who must run dry is no fault: Describe warns of it, and every plan names it.
func (in *Instance) Validate() error {
	v := &validator{in: in}
	v.Header(in.Format, in.Kind, Kind)
	v.Label("currency", in.Currency, "a sign or a code, such as € or CHF")
	v.Label("unit", in.Unit, "a short unit, such as l or kg")
	v.Within("periods", float64(in.Periods), 1, MaxPeriods)
	if policies := []string{MaxLevel, OrderUpTo}; in.Policy != "" && !slices.Contains(policies, in.Policy) {
		v.Unknown("policy", in.Policy, policies)
	}
	v.Size("clients", len(in.Clients), MaxClients)
	v.places()
	v.fleet(in.Vehicles)
	v.supplier(in.Supplier)
	for i, client := range in.Clients {
		v.client(document.Index("clients", i), client)
	}
	v.lateness()
	v.variation()
	return v.Err()
}

func (v *validator) places() {
	in, places := v.in, v.in.Places()
	if in.Travel.Metric == "" {
		v.Unknown("travel.metric", "", []string{routing.Euclidean, routing.Geo, routing.Matrix})
	}
	faults := routing.CheckPlaces(in.Travel, routing.PlaceList{Key: "supplier", Places: places[:1]}, routing.PlaceList{Key: "clients", Places: places[1:]})
	for _, fault := range faults {
		fault.Field = strings.Replace(fault.Field, "supplier[0]", "supplier", 1)
		v.Faults = append(v.Faults, fault)
	}
	if i, taken := in.ClientPositions()[in.Supplier.ID]; taken && in.Supplier.ID != "" {
		v.Add(document.Index("clients", i)+".id", "%s is the supplier's id too: give each its own", document.Quote(in.Supplier.ID))
	}
}

func (v *validator) fleet(f Fleet) {
	v.Within("vehicles.count", float64(f.Size()), 1, MaxVehicles)
	v.Amount("vehicles.distance_cost", document.ValueOr(f.DistanceCost, 1))
	if f.Capacity != nil && v.Amount("vehicles.capacity", *f.Capacity) && *f.Capacity == 0 {
		v.Add("vehicles.capacity", "a vehicle of capacity 0 carries nothing: give more, or leave it out for no limit")
	}
}

func (v *validator) supplier(s Supplier) {
	v.perPeriod("supplier.output", s.Output, document.Largest)
	v.Amount("supplier.holding_cost", s.HoldingCost)
	if s.Stock != nil {
		v.Amount("supplier.stock", *s.Stock)
	} else if s.Output.All != 0 || s.Output.Each != nil || s.HoldingCost != 0 {
		v.Add("supplier.stock", "it is missing, and output and holding_cost need it: give the opening stock, or leave out all three for a supplier who never runs out")
	}
}

func (v *validator) client(path string, c Client) {
	v.perPeriod(path+".use", c.Use, maxQuantity)
	v.Amount(path+".holding_cost", c.HoldingCost)
	hasMax := v.Within(path+".tank_size", c.TankSize, 0, maxQuantity)
	if v.Within(path+".stock", c.Stock, 0, maxQuantity) && hasMax && c.Stock > c.TankSize {
		v.Add(path+".stock", "client %s starts with %g and holds at most %g: lower the stock, or raise max", document.Quote(c.ID), c.Stock, c.TankSize)
	}
	if v.Within(path+".reserve", c.Reserve, 0, maxQuantity) && hasMax && c.Reserve > c.TankSize {
		v.Add(path+".reserve", "client %s must keep %g and holds at most %g: lower its reserve, or raise its tank_size", document.Quote(c.ID), c.Reserve, c.TankSize)
	}
}

func (v *validator) perPeriod(path string, n document.Numbers, most float64) {
	if n.Each == nil {
		v.Within(path, n.All, 0, most)
	} else if v.Length(path, len(n.Each), v.in.Periods, "period") {
		v.Each(path, n.Each, 0, most)
	}
}

func (v *validator) lateness() {
	v.Amount("late_penalty", v.in.LatePenalty)
	switch limit := v.in.TimeLimit; {
	case limit == nil && v.in.LatePenalty != 0:
		v.Add("late_penalty", "no tour is late without a time_limit: add one, or remove this")
	case limit != nil && v.Amount("time_limit", *limit) && *limit == 0:
		v.Add("time_limit", "every tour takes longer than 0: give more minutes, or leave it out for no limit")
	}
}

func (v *validator) variation() {
	variation := v.in.Variation
	if variation != nil && (variation.Demand != nil || variation.Service != nil) {
		v.Add("variation", "only travel varies in a plan of refills: remove demand and service, and keep a reserve against higher use with each client's min")
		return
	}
	clients := uncertainty.Stops{Noun: "client"}
	for _, client := range v.in.Clients {
		clients.IDs = append(clients.IDs, client.ID)
	}
	variation.Validate(&v.Faults, clients)
}
