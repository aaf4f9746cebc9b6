package importer

import (
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

var cordeauHead = numericHead(4, 2)

// The types of problem, among those that share Cordeau's format, that have several depots.
const (
	multiDepot        = "2"
	multiDepotWindows = "6"
)

// readCordeau reads the multi-depot files of Cordeau, Gendreau and Laporte (1997): the counts,
// each depot's limits on duration and load, the customers, and the depots.
func (r *reading) readCordeau(text string) *routing.Instance {
	l := r.newListing(text)
	head := l.next(1, "counts", "...")[0]
	kind := head.cells[0]
	if kind != multiDepot && kind != multiDepotWindows {
		l.faults.AddRow(head.line, "type", "Hedgeroute does not read Cordeau's type %s: give type 2 (several depots) or 6 (with time windows too)", kind)
	}
	perDepot := l.whole(head.line, "vehicles", head.cells[1], routing.MaxStops)
	customers := l.whole(head.line, "customers", head.cells[2], routing.MaxStops)
	sites := l.whole(head.line, "depots", head.cells[3], routing.MaxStops)
	if len(l.faults) > 0 {
		return nil
	}
	var fleet []routing.Vehicle
	for k, row := range l.next(sites, "limits of the depots", "longest duration", "capacity") {
		fleet = append(fleet, routing.Vehicle{ID: strconv.Itoa(k + 1), Count: new(perDepot), Capacity: []float64{l.amount(row.line, "capacity", row.cells[1])}})
		if longest := l.amount(row.line, "longest duration", row.cells[0]); longest > 0 {
			fleet[k].MaxDuration = &longest
		}
	}
	fields := []string{"number", "x", "y", "service time", "demand", "frequency", "combinations", "..."}
	var stops []routing.Stop
	for _, row := range l.next(customers, "customers", fields...) {
		if row.cells[5] != "1" {
			l.faults.AddRow(row.line, "frequency", "Hedgeroute cannot honour %s visits to a customer: give 1, or check the count of customers", row.cells[5])
		}
		stops = append(stops, l.cordeauPlace(row, kind, sites))
	}
	var depots []routing.Depot
	for _, row := range l.next(sites, "depots", fields...) {
		depots = append(depots, l.cordeauDepot(row, kind))
	}
	for k := range min(len(fleet), len(depots)) {
		fleet[k].Depot = depots[k].ID
	}
	return l.end(depots, fleet, stops)
}

func (l *listing) cordeauDepot(row row, kind string) routing.Depot {
	place := l.cordeauPlace(row, kind, 0)
	if place.Demand[0] != 0 || place.Service != 0 {
		l.faults.AddRow(row.line, "", "by the file's counts this is a depot, yet it has a demand or a service time: give 0 for both")
	}
	depot := routing.Depot{Place: place.Place}
	if place.Windows != nil {
		depot.Window = &place.Windows[0]
	}
	return depot
}

// cordeauPlace reads a row that lists so many visit combinations: for a customer, one for each depot that may serve it.
func (l *listing) cordeauPlace(row row, kind string, combinations int) routing.Stop {
	line, words := row.line, row.cells
	place := routing.Stop{
		Place:   l.place(line, words[0], words[1], words[2]),
		Service: l.amount(line, "service time", words[3]), Demand: []float64{l.amount(line, "demand", words[4])},
	}
	width := 7 + combinations
	if kind == multiDepotWindows {
		width += 2
	}
	switch {
	case words[6] != strconv.Itoa(combinations):
		l.faults.AddRow(line, "combinations", "Hedgeroute cannot honour a choice of %s depots here: give %d, or limit the stop's vehicles in an instance document", words[6], combinations)
	case len(words) != width:
		l.faults.AddRow(line, "", "it has %d values: give %d in a file of type %s", len(words), width, kind)
	case kind == multiDepotWindows:
		place.Windows = []routing.Window{l.window(line, "window", words[width-2], words[width-1])}
	}
	return place
}
