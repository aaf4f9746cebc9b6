package arc

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

const (
	// MaxStreets is the most streets that an instance may have, and the most nodes.
	MaxStreets = 100_000
	// MaxRequired is the most of them that may need service. The search keeps the distances between all their ends.
	MaxRequired = 6_000
)

// A validator gathers the faults of an instance.
type validator struct {
	document.Faults
	in *Instance
	// nodeIDs and streetIDs give the path at which each id is first used.
	nodeIDs, streetIDs map[string]string
}

// Validate reports everything that is wrong with the instance, as document.Faults. A street that
// cannot be served is no fault: Describe warns of it, and plans leave it out and say why.
func (in *Instance) Validate() error {
	v := &validator{in: in, nodeIDs: map[string]string{}, streetIDs: map[string]string{}}
	v.Header(in.Format, in.Kind, Kind)
	v.Label("currency", in.Currency, "a sign or a code, such as € or km")
	v.Label("unit", in.Unit, "a short one, such as kg")
	v.Size("nodes", len(in.Nodes), MaxStreets)
	v.Size("streets", len(in.Streets), MaxStreets)
	for i := range in.Nodes {
		v.node(document.Index("nodes", i), &in.Nodes[i])
	}
	v.nodeID("depot", in.Depot)
	v.fleet()
	for i := range in.Streets {
		v.street(document.Index("streets", i), &in.Streets[i])
	}
	switch required := len(in.required()); {
	case required == 0 && len(in.Streets) > 0:
		v.Add("streets", "none needs service: give some a demand, or mark them as required")
	case required > MaxRequired:
		v.Add("streets", "%d need service, which is too many: give at most %d, and plan the rest apart", required, MaxRequired)
	}
	v.softLimit()
	v.variation()
	return v.Err()
}

func isFlat(n *Node) bool  { return n.X != nil || n.Y != nil }
func onGlobe(n *Node) bool { return n.Lat != nil || n.Lon != nil }

func (v *validator) node(path string, n *Node) {
	v.ID(path, n.ID, v.nodeIDs)
	switch first := &v.in.Nodes[0]; {
	case isFlat(n) && onGlobe(n):
		v.Add(path, "it has two kinds of coordinates: give x and y, or lat and lon")
	case isFlat(first) && onGlobe(first):
	case isFlat(n) != isFlat(first) || onGlobe(n) != onGlobe(first):
		v.Add(path, "%s is not placed in the same way as %s: give all nodes x and y, or all lat and lon, or no coordinates at all",
			document.Quote(n.ID), document.Quote(first.ID))
	case isFlat(n):
		v.Coordinate(path+".x", n.X, document.Largest)
		v.Coordinate(path+".y", n.Y, document.Largest)
	case onGlobe(n):
		v.Coordinate(path+".lat", n.Lat, 90)
		v.Coordinate(path+".lon", n.Lon, 180)
	}
}

func (v *validator) nodeID(path, id string) {
	switch {
	case id == "":
		v.Add(path, "it is missing: give the id of a node")
	case len(v.nodeIDs) > 0 && v.nodeIDs[id] == "":
		v.Add(path, "no node has the id %s: give one from nodes, such as %s", document.Quote(id), document.Quote(v.in.Nodes[0].ID))
	}
}

func (v *validator) fleet() {
	if capacity := v.in.Capacity; capacity != nil && !(*capacity > tolerance && *capacity <= document.Largest) {
		v.Add("capacity", "%g is out of range: give a number above 0, or leave it out for no limit", *capacity)
	}
	if count := v.in.Vehicles; count != nil && *count < 1 {
		v.Add("vehicles", "%d is too few: give 1 or more, or leave it out for as many as are needed", *count)
	}
}

func (v *validator) street(path string, s *Street) {
	v.ID(path, s.ID, v.streetIDs)
	v.nodeID(path+".from", s.From)
	v.nodeID(path+".to", s.To)
	v.Amount(path+".cost", s.Cost)
	v.Amount(path+".demand", s.Demand)
	if len(s.Shape) == 0 || len(v.in.Nodes) == 0 {
		return
	}
	limits := [2]float64{document.Largest, document.Largest}
	if first := &v.in.Nodes[0]; onGlobe(first) {
		limits = [2]float64{90, 180}
	} else if !isFlat(first) {
		v.Add(path+".shape", "the nodes have no coordinates: give them some, or remove the shape")
	}
	for i, point := range s.Shape {
		for axis, limit := range limits {
			if !(point[axis] >= -limit && point[axis] <= limit) {
				v.Within(document.Index(document.Index(path+".shape", i), axis), point[axis], -limit, limit)
			}
		}
	}
}

func (v *validator) softLimit() {
	limit := v.in.SoftLimit
	if limit == nil {
		return
	}
	if !(limit.RouteCost > 0 && limit.RouteCost <= document.Largest) {
		v.Add("soft_limit.route_cost", "%g is out of range: give the most that a route should cost, above 0", limit.RouteCost)
	}
	step, weight, power, most := limit.constants()
	v.Amount("soft_limit.step", step)
	v.Amount("soft_limit.weight", weight)
	v.Within("soft_limit.power", power, 0, 100)
	v.Amount("soft_limit.max_penalty", most)
}

func (v *validator) variation() {
	given := v.in.Variation
	if given == nil {
		return
	}
	const untimed = "streets have a cost and no time, so only demand can vary: remove it"
	if given.Travel != nil {
		v.Add("variation.travel", untimed)
	}
	if given.Service != nil {
		v.Add("variation.service", untimed)
	}
	if given.Demand == nil {
		v.Add("variation.demand", "it is missing: give the law of the streets' demands, or leave variation out")
		return
	}
	if v.in.Capacity == nil {
		v.Add("variation.demand", "a vehicle with no capacity is never short: give a capacity, or leave variation out")
	}
	streets := uncertainty.Stops{Noun: "street"}
	for i := range v.in.Streets {
		streets.IDs, streets.Demands = append(streets.IDs, v.in.Streets[i].ID), append(streets.Demands, v.in.Streets[i].Demand)
	}
	(&uncertainty.Variation{Demand: given.Demand}).Validate(&v.Faults, streets)
}

// RequiredKeys names the keys that a document may not leave out.
func (Street) RequiredKeys() []string { return []string{"cost"} }

// RequiredKeys names the keys that a document may not leave out.
func (SoftLimit) RequiredKeys() []string { return []string{"route_cost"} }

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"routes"} }

// RequiredKeys names the keys that a document may not leave out.
func (Route) RequiredKeys() []string { return []string{"edges"} }
