package importer

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func (r *reading) readVRPLIB(text string) *routing.Instance {
	v := r.splitParts(text)
	in := &routing.Instance{Format: document.Format, Kind: routing.Kind}
	if name := v.take("NAME"); name != nil {
		in.Name = name.value
	}
	v.take("COMMENT")
	v.take("DISPLAY_DATA_TYPE")
	if v.size = v.dimension(); v.size == 0 {
		return nil
	}
	kind := v.problemType()
	nodes := v.nodes(kind)
	depot := v.depot()
	in.Travel = v.travel(nodes, depot)
	v.setPlaces(in, nodes, depot)
	in.Vehicles = v.fleet(in, kind)
	if len(r.faults) == 0 {
		v.refuseTheRest()
	}
	return in
}

func (v *vrplib) dimension() int {
	p := v.take("DIMENSION")
	if p == nil {
		v.faults.Add("DIMENSION", "it is missing: give the number of nodes, the depot included")
		return 0
	}
	return v.whole(p.line, p.name, p.value, routing.MaxStops+1)
}

// problemType refuses a type whose name implies rules that no section states, such as open routes.
func (v *vrplib) problemType() string {
	known := []string{"TSP", "ATSP", "VRP", "CVRP", "ACVRP", "DCVRP", "VRPTW", "CVRPTW", "SDVRPTW"}
	kind, line := v.word("TYPE")
	if kind != "" && !slices.Contains(known, kind) {
		v.faults.AddRow(line, "TYPE", "Hedgeroute does not read %s: give a file of type %s", document.Quote(kind), document.Choices(known))
	}
	return kind
}

func isTour(kind string) bool { return kind == "TSP" || kind == "ATSP" }

// nodes reads every node, the depot too, as a stop.
func (v *vrplib) nodes(kind string) []routing.Stop {
	nodes := make([]routing.Stop, v.size)
	for i := range nodes {
		nodes[i].ID = strconv.Itoa(i + 1)
	}
	hasDemand := v.each("DEMAND_SECTION", v.size, 1, func(i, line int, words []string) {
		nodes[i].Demand = []float64{v.amount(line, "DEMAND_SECTION", words[0])}
	})
	if !hasDemand && !isTour(kind) && v.parts["CAPACITY"] != nil {
		v.faults.Add("DEMAND_SECTION", "it is missing: give each node's demand, or check that the file is complete")
	}
	v.each("TIME_WINDOW_SECTION", v.size, 2, func(i, line int, words []string) {
		nodes[i].Windows = []routing.Window{v.window(line, "TIME_WINDOW_SECTION", words[0], words[1])}
	})
	v.each("SERVICE_TIME_SECTION", v.size, 1, func(i, line int, words []string) {
		nodes[i].Service = v.amount(line, "SERVICE_TIME_SECTION", words[0])
	})
	return nodes
}

// depot returns the depot's index among the nodes. It is the first unless the file names another.
func (v *vrplib) depot() int {
	section := v.take("DEPOT_SECTION")
	if section == nil {
		return 0
	}
	var words []string
	for _, row := range section.rows {
		words = append(words, row.cells...)
	}
	if words = slices.DeleteFunc(words, func(word string) bool { return word == "-1" }); len(words) != 1 {
		v.faults.AddRow(section.line, section.name, "it has %d numbers: give one depot's, or state several depots in an instance document", len(words))
		return 0
	}
	return max(0, v.whole(section.line, section.name, words[0], v.size)-1)
}

func (v *vrplib) setPlaces(in *routing.Instance, nodes []routing.Stop, depot int) {
	home := nodes[depot]
	if len(v.faults) == 0 && (home.Service != 0 || home.Demand != nil && home.Demand[0] != 0) {
		v.faults.Add("DEPOT_SECTION", "node %s is the depot, yet it has a demand or a service time: give it 0, or name another depot", home.ID)
	}
	in.Depots = []routing.Depot{{Place: home.Place}}
	if home.Windows != nil {
		in.Depots[0].Window = &home.Windows[0]
	}
	in.Stops = slices.Delete(nodes, depot, depot+1)
	if slices.ContainsFunc(in.Stops, func(stop routing.Stop) bool { return stop.Service > 0 }) {
		return // a SERVICE_TIME beside the section is left over, and refused
	}
	if service := v.limit("SERVICE_TIME"); service != nil {
		for i := range in.Stops {
			in.Stops[i].Service = *service
		}
	}
}

// fleet reads the vehicle types.
func (v *vrplib) fleet(in *routing.Instance, kind string) []routing.Vehicle {
	common := routing.Vehicle{ID: "1", Depot: in.Depots[0].ID}
	if p := v.take("VEHICLES"); p != nil {
		common.Count = new(v.whole(p.line, p.name, p.value, routing.MaxStops))
	} else if isTour(kind) {
		common.Count = new(1)
	}
	if capacity := v.limit("CAPACITY"); capacity != nil {
		common.Capacity = []float64{*capacity}
	}
	common.MaxDistance = v.limit("VEHICLES_MAX_DISTANCE")
	// DISTANCE limits driving and service together, as in Christofides, Mingozzi and Toth (1979).
	if common.MaxDuration = v.limit("VEHICLES_MAX_DURATION"); common.MaxDuration == nil {
		common.MaxDuration = v.limit("DISTANCE")
	}
	listed := v.parts["CAPACITY_SECTION"] != nil || v.parts["VEHICLES_ALLOWED_CLIENTS_SECTION"] != nil
	if !listed || common.Count == nil || *common.Count == 0 {
		return []routing.Vehicle{common}
	}
	return v.listedFleet(common, in.Stops)
}

// listedFleet reads the sections with a row for each vehicle. Vehicles that agree in both become one type.
func (v *vrplib) listedFleet(common routing.Vehicle, stops []routing.Stop) []routing.Vehicle {
	vehicles := slices.Repeat([]routing.Vehicle{common}, *common.Count)
	v.each("CAPACITY_SECTION", len(vehicles), 1, func(k, line int, words []string) {
		vehicles[k].Capacity = []float64{v.amount(line, "CAPACITY_SECTION", words[0])}
	})
	const section = "VEHICLES_ALLOWED_CLIENTS_SECTION"
	clients := make([][]int, len(vehicles))
	restricted := v.each(section, len(vehicles), anyWidth, func(k, line int, words []string) {
		for _, word := range words {
			clients[k] = append(clients[k], v.whole(line, section, word, v.size))
		}
		clients[k] = slices.Compact(slices.Sorted(slices.Values(clients[k])))
	})
	types, allowed := groupVehicles(vehicles, clients)
	for i, stop := range stops {
		if stops[i].Vehicles = allowed[stop.ID]; restricted && stops[i].Vehicles == nil {
			v.faults.Add(section, "no vehicle may visit node %s: add it to a vehicle's row", stop.ID)
		}
	}
	return types
}

// groupVehicles returns the types among the vehicles, and the types allowed at each client.
func groupVehicles(vehicles []routing.Vehicle, clients [][]int) (types []routing.Vehicle, allowed map[string][]string) {
	allowed = map[string][]string{}
	counts := map[string]*int{}
	for k, vehicle := range vehicles {
		key := fmt.Sprint(vehicle.Capacity, clients[k])
		if count := counts[key]; count != nil {
			*count++
			continue
		}
		vehicle.ID, vehicle.Count = strconv.Itoa(len(types)+1), new(1)
		types, counts[key] = append(types, vehicle), vehicle.Count
		for _, client := range clients[k] {
			id := strconv.Itoa(client)
			allowed[id] = append(allowed[id], vehicle.ID)
		}
	}
	return types, allowed
}
