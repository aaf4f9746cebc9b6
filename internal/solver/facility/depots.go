package facility

import (
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// CanRoute reports whether the instance has what Routing needs.
func (in *Instance) CanRoute() bool { return in.services() == 1 && in.IsLocated() }

// IsLocated reports whether every place has coordinates.
func (in *Instance) IsLocated() bool {
	return !slices.ContainsFunc(in.Places(), func(p routing.Place) bool { return p.X == nil && p.Lat == nil })
}

// Routing returns the routing instance whose depots are a plan's open sites, and whose stops are the customers.
// Each depot has as many vehicles as are needed, of any capacity. Travel is by straight lines. It returns document.Faults.
func (in *Instance) Routing(layout *Layout) (*routing.Instance, error) {
	if !in.CanRoute() {
		return nil, document.Refuse("format", "routes need one service, and coordinates for every site and customer: add them to the instance, or choose another format")
	}
	var faults document.Faults
	open := in.placementOf(solver.Plan{Layout: layout}, "plan", &faults)[0]
	if err := faults.Err(); err != nil {
		return nil, err
	}
	out := &routing.Instance{
		Format: document.Format, Kind: routing.Kind, Name: strings.TrimSpace(in.Name + " routes"),
		Travel: routing.Travel{Metric: routing.Euclidean}, Variation: in.Variation,
	}
	if in.Sites[0].Lat != nil {
		out.Travel.Metric = routing.Geo
	}
	if in.Travel != nil && in.Travel.Metric == out.Travel.Metric {
		out.Travel = in.Travel.straight()
	}
	taken := map[string]bool{routing.OpenEnd: true}
	for _, customer := range in.Customers {
		out.Stops, taken[customer.ID] = append(out.Stops, routing.Stop{Place: customer.Place, Demand: []float64{customer.Amount()}}), true
	}
	for _, site := range open {
		// Sites and customers may share ids, which depots and stops may not.
		place := in.Sites[site].Place
		for taken[place.ID] {
			place.ID = "site-" + place.ID
		}
		taken[place.ID] = true
		out.Depots = append(out.Depots, routing.Depot{Place: place})
		out.Vehicles = append(out.Vehicles, routing.Vehicle{ID: "van-" + place.ID, Depot: place.ID})
	}
	if err := out.Validate(); err != nil {
		return nil, err
	}
	return out, nil
}
