package importer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/solver/uncertainty"
)

// A table is a grid whose columns have a meaning.
type table struct {
	*reading
	header  row
	rows    grid
	columns columns
	loads   []routing.Load
	types   []string // of vehicle, as the rows name them
}

// readTable makes an instance of a customer table, whose first row is its header.
func (r *reading) readTable(rows grid) *routing.Instance {
	if len(rows) == 0 {
		r.faults.Add("file", "it has no rows: give a table with a header and a row for each stop")
		return nil
	}
	if len(rows)-1 > routing.MaxStops {
		r.faults.Add("file", "it has more than %d stops: split it by depot or by region", routing.MaxStops)
		return nil
	}
	t := table{reading: r, header: rows[0], rows: rows[1:], columns: r.mapColumns(rows[0])}
	t.loads = r.mapLoads(t.header, t.columns)
	if len(t.columns) == 0 {
		r.faults.AddRow(t.header.line, "", "no header on this row is known: make the headers the first row, or give an instance document or a benchmark file")
		return nil
	}
	if len(rows) == 1 && len(r.faults) == 0 {
		r.faults.Add("file", "it has a header and no stops: add a row for each stop")
	}
	r.warnOfUnused(rows, t.columns)

	in := &routing.Instance{Format: document.Format, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Geo}}
	if !t.onGlobe() {
		in.Travel.Metric = routing.Euclidean
	}
	in.Loads = t.namedLoads()
	depot := t.depot()
	in.Stops = t.stops()
	in.Variation = t.variation()
	if len(r.faults) > 0 {
		return nil
	}
	taken := t.nameStops(in.Stops)
	depot.ID = freeID("depot", taken)
	if t.onGlobe() {
		depot.Window = workingDay(depot.Place, in.Stops)
		t.warnOfStrays(depot.Place, in.Stops)
		t.warnOfSmallHours(in.Stops)
	}
	in.Depots = []routing.Depot{depot}
	in.Vehicles = t.fleet(depot.ID, taken)
	if len(t.loads) > 0 && r.options.Capacity == nil {
		r.warn("No capacity is given, so a vehicle carries any amount.")
	}
	return in
}

// fleet has the types that the stops allow, or else a van.
func (t *table) fleet(depot string, taken map[string]bool) []routing.Vehicle {
	if len(t.types) == 0 {
		return []routing.Vehicle{{ID: freeID("van", taken), Depot: depot}}
	}
	fleet := make([]routing.Vehicle, len(t.types))
	for k, name := range t.types {
		fleet[k] = routing.Vehicle{ID: name, Depot: depot}
	}
	t.warn("The fleet is the types that the stops allow (%s), all alike: give each its own capacity, count and costs.", strings.Join(t.types, ", "))
	return fleet
}

func (t *table) onGlobe() bool { return !t.columns.has("x") && !t.columns.has("y") }

func (t *table) depot() routing.Depot {
	var depot routing.Depot
	switch at := t.options.Depot; {
	case at == nil && t.onGlobe():
		t.faults.AddOption("depot", "a customer table does not say where the vehicles start: give the depot's latitude and longitude, such as 52.52,13.40")
	case at == nil:
		t.faults.AddOption("depot", "a customer table does not say where the vehicles start: give the depot's x and y, such as 0,0")
	case !t.onGlobe():
		depot.X, depot.Y = new(at[0]), new(at[1])
	case math.Abs(at[0]) > 90 || math.Abs(at[1]) > 180:
		t.faults.AddOption("depot", "%g,%g is not on the globe: give latitude (-90 to 90), then longitude (-180 to 180)", at[0], at[1])
	default:
		depot.Lat, depot.Lon = new(at[0]), new(at[1])
	}
	return depot
}

func (t *table) stops() []routing.Stop {
	stops := make([]routing.Stop, len(t.rows))
	firstLine := map[string]int{}
	for i, cells := range t.rows {
		e := entry{t, cells}
		stops[i] = e.stop()
		if line, repeated := firstLine[stops[i].ID]; repeated {
			e.refuse("id", "is the id of row %d too: give each row its own", line)
		} else if stops[i].ID != "" {
			firstLine[stops[i].ID] = cells.line
		}
	}
	return stops
}

// variation reads the stops' own spreads. The demand-cv option is used up on the stops that have none.
func (t *table) variation() *uncertainty.Variation {
	if !t.columns.has("demand_cv") {
		return nil
	}
	each := make([]float64, len(t.rows))
	if t.options.DemandCV != nil {
		each = slices.Repeat([]float64{*t.options.DemandCV}, len(t.rows))
	}
	own := 0
	for i, cells := range t.rows {
		if cv, ok := (entry{t, cells}).value("demand_cv", parseCV, "is not a spread: "+cvRemedy); ok {
			each[i] = cv
			own++
		}
	}
	if t.options.DemandCV != nil && own == len(t.rows) {
		t.warn("Every stop has its own demand variation in the file, so the one given for all stops changes nothing.")
	}
	t.options.DemandCV = nil
	if law := logNormal(document.Numbers{Each: each}); law != nil {
		return &uncertainty.Variation{Demand: law}
	}
	return nil
}

// nameStops gives each stop without an id its position, and returns all the ids.
func (t *table) nameStops(stops []routing.Stop) map[string]bool {
	taken := map[string]bool{}
	for _, stop := range stops {
		taken[stop.ID] = true
	}
	for i := range stops {
		if stops[i].ID == "" {
			stops[i].ID = freeID(fmt.Sprint(i+1), taken)
		}
	}
	if taken[""] && t.columns.has("id") {
		t.warn("Some rows have no id, and were given their position in the table as one.")
	}
	return taken
}

// freeID takes the wanted id, or else the first of wanted-2, wanted-3, ... that is free.
func freeID(wanted string, taken map[string]bool) string {
	id := wanted
	for n := 2; taken[id]; n++ {
		id = fmt.Sprintf("%s-%d", wanted, n)
	}
	taken[id] = true
	return id
}
