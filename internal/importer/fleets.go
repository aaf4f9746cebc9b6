package importer

import (
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

var (
	goldenHead   = numericHead(6, 4)
	taillardHead = numericHead(1, 4)
)

// vehicleType reads a capacity, a fixed cost and a cost per distance, and how many such vehicles there are.
// One for each customer is how these files say that there is no limit.
func (l *listing) vehicleType(k, line int, costs []string, most string, customers int) routing.Vehicle {
	vehicle := routing.Vehicle{
		ID: strconv.Itoa(k + 1), Capacity: []float64{l.amount(line, "capacity", costs[0])},
		FixedCost: l.amount(line, "fixed cost", costs[1]), DistanceCost: new(l.amount(line, "distance cost", costs[2])),
	}
	if most == "0" {
		vehicle.Count = new(0)
	} else if count := l.whole(line, "number of vehicles", most, 1e9); count < customers {
		vehicle.Count = &count
	}
	return vehicle
}

// readGolden reads the mixed fleets of Golden et al. (1984) as Prins and Lacomme laid them out:
// the counts, the vehicle types, the depot and the customers, none of them numbered.
func (r *reading) readGolden(text string) *routing.Instance {
	const noRange = 999999
	l := r.newListing(text)
	head := l.next(1, "counts", "...")[0]
	customers := l.whole(head.line, "customers", head.cells[0], routing.MaxStops)
	types := l.whole(head.line, "vehicle types", head.cells[1], routing.MaxStops)
	reach, service := l.amount(head.line, "range", head.cells[2]), l.amount(head.line, "service time", head.cells[3])
	if len(l.faults) > 0 {
		return nil
	}
	var fleet []routing.Vehicle
	for k, row := range l.next(types, "vehicle types", "number", "capacity", "fixed cost", "distance cost") {
		vehicle := l.vehicleType(k, row.line, row.cells[1:], row.cells[0], customers)
		if vehicle.Depot = "0"; reach > 0 && reach < noRange {
			vehicle.MaxDuration = new(reach)
		}
		fleet = append(fleet, vehicle)
	}
	var depots []routing.Depot
	for _, row := range l.next(1, "depot", "x", "y") {
		depots = append(depots, routing.Depot{Place: l.place(row.line, "0", row.cells[0], row.cells[1])})
	}
	var stops []routing.Stop
	for i, row := range l.next(customers, "customers", "x", "y", "demand") {
		stops = append(stops, routing.Stop{
			Place:  l.place(row.line, strconv.Itoa(i+1), row.cells[0], row.cells[1]),
			Demand: []float64{l.amount(row.line, "demand", row.cells[2])}, Service: service,
		})
	}
	return l.end(depots, fleet, stops)
}

// readTaillard reads the mixed fleets of Taillard (1999): the number of customers, the depot
// and the customers, then the number of vehicle types, and the types.
func (r *reading) readTaillard(text string) *routing.Instance {
	l := r.newListing(text)
	customers := l.count("customers")
	if len(l.faults) > 0 {
		return nil
	}
	var places []routing.Stop
	for _, row := range l.next(1+customers, "depot and customers", "number", "x", "y", "demand") {
		places = append(places, routing.Stop{
			Place:  l.place(row.line, row.cells[0], row.cells[1], row.cells[2]),
			Demand: []float64{l.amount(row.line, "demand", row.cells[3])},
		})
	}
	types := l.count("vehicle types")
	if len(l.faults) > 0 {
		return nil
	}
	depot := places[0]
	if depot.Demand[0] != 0 {
		l.faults.AddRow(l.ids[depot.ID], "demand", "the first place is the depot, yet it has a demand: put the depot first, with 0")
	}
	var fleet []routing.Vehicle
	for k, row := range l.next(types, "vehicle types", "capacity", "fixed cost", "distance cost", "minimum number", "maximum number") {
		if l.amount(row.line, "minimum number", row.cells[3]) > 0 {
			l.faults.AddRow(row.line, "minimum number", "Hedgeroute cannot honour a minimum fleet of %s: give 0 to plan without it", row.cells[3])
		}
		fleet = append(fleet, l.vehicleType(k, row.line, row.cells, row.cells[4], customers))
		fleet[k].Depot = depot.ID
	}
	return l.end([]routing.Depot{{Place: depot.Place}}, fleet, places[1:])
}
